"""A formula is written once; its display, its value and its dimensions all come from that text."""

from eserciziario.formula.expression import Expression
from eserciziario.formula.formula import Formula

__all__ = ["Expression", "Formula"]
