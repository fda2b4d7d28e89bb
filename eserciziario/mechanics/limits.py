"""The refusal of a number that a material or a section cannot take."""

from typing import Any

from eserciziario.errors import InputError
from eserciziario.italian import quoted
from eserciziario.units import measure


def within(name: str, value: Any, low: float, high: float, unit: str = "") -> float:
    """`value` as a float, if it is a number from `low` to `high`. `unit` is for the message."""
    try:
        if low <= value <= high:
            return float(value)
        shown = measure(value, unit, figures=6)
    except (TypeError, ValueError, OverflowError):
        shown = quoted(value)
    allowed = f"tra {measure(low, unit)} e {measure(high, unit)}"
    raise InputError(f"{name} = {shown}: serve un numero {allowed}.")
