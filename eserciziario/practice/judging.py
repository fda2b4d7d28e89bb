"""What to tell a student about the numbers typed for a variant."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from eserciziario.errors import InputError
from eserciziario.italian import listing
from eserciziario.practice.variant import Question, Variant
from eserciziario.reading import readings

RIGHT = "✓ Giusto."
WRONG = "✗ Non torna."


@dataclass(frozen=True)
class Judgement:
    kind: Literal["right", "wrong", "unreadable"]
    message: str


def judge(variant: Variant, typed: Mapping[str, str]) -> dict[str, Judgement]:
    """A judgement for each answer that is not blank. Either reading of 1.120 counts."""
    judged: dict[str, Judgement] = {}
    wrong: dict[str, list[float]] = {}
    for question in variant.questions:
        symbol = question.symbol
        if not (text := typed.get(symbol.name, "").strip()):
            continue
        try:
            values = [value / symbol.size for value in readings(text, symbol.unit)]
        except InputError as error:
            judged[symbol.name] = Judgement("unreadable", str(error))
            continue
        if any(map(question.right.fits, values)):
            judged[symbol.name] = Judgement("right", RIGHT)
        else:
            # The reading nearer to the right value comes first.
            wrong[symbol.name] = sorted(values, key=lambda v: abs(v - question.right.value))
    for question in variant.questions:
        if values := wrong.get(question.symbol.name, []):
            fitting = (trap.reason for trap in question.traps if any(map(trap.fits, values)))
            reasons = _carried(variant, question, wrong) or " ".join(dict.fromkeys(fitting))
            judged[question.symbol.name] = Judgement("wrong", f"{WRONG} {reasons}".strip())
    return judged


def _carried(variant: Variant, question: Question, wrong: Mapping[str, list[float]]) -> str:
    """Say so if the answer follows from the student's own wrong values of earlier results."""
    name, symbols = question.symbol.name, variant.record.symbols
    earlier = [other for other in wrong if other != name and other in variant.inputs[name]]
    for names in [*([other] for other in earlier), earlier] if earlier else []:
        follows = variant.replay({n: wrong[n][0] * symbols[n].size for n in names}).get(name)
        if follows is not None and any(map(question.right.moved(follows).fits, wrong[name])):
            labels = listing(symbols[other].label for other in names)
            whose = "il tuo valore" if len(names) == 1 else "i tuoi valori"
            return f"Però è coerente con {whose} di {labels}: probabilmente l'errore è lì."
    return ""
