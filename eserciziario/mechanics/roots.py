"""Two searches along one variable, on plain floats."""

from collections.abc import Callable


def solve_increasing(
    f: Callable[[float], float], low: float, high: float, guess: float, step: float, small: float
) -> float:
    """Where `f`, which never decreases from `low` to `high`, is within `small` of zero.

    Secants from `guess` and `guess + step`, with a bisection whenever one leaves the bracket or
    they are slow: stress resultants have kinks and flat stretches.
    """
    x, last_x, last_y = min(max(guess, low), high), 0.0, 0.0
    for attempt in range(140):
        y = f(x)
        if -small <= y <= small:
            break
        if y < 0:
            low = x
        else:
            high = x
        if attempt == 0:
            move = step if y < 0 else -step
        elif y == last_y or (attempt > 12 and attempt % 2):
            move = 0.0
        else:
            move = y * (last_x - x) / (y - last_y)
        last_x, last_y = x, y
        x = x + move if low < x + move < high else (low + high) / 2
    return x


def summit(f: Callable[[float], float], low: float, high: float) -> float:
    """Where `f`, which rises and then falls from `low` to `high`, is greatest."""
    for _ in range(50):
        third = (high - low) / 3
        if f(low + third) < f(high - third):
            low += third
        else:
            high -= third
    return (low + high) / 2
