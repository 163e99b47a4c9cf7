"""The proof of a verdict in rational arithmetic."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Generic, TypeVar

from ._wire import Json

Number = TypeVar("Number", str, Fraction)


@dataclass(frozen=True)
class ExactAnswer(Generic[Number]):
    """The evidence of a verdict, as strings "p/q" in lowest terms. A field that does not apply is None."""

    objective: Number | None
    x: list[Number] | None
    row_duals: list[Number] | None
    farkas: list[Number] | None
    ray: list[Number] | None

    def fractions(self: ExactAnswer[str]) -> ExactAnswer[Fraction]:
        """Returns the same with each number as a `fractions.Fraction`, however many digits it has."""
        vectors = (self.x, self.row_duals, self.farkas, self.ray)
        return ExactAnswer(
            None if self.objective is None else _to_fraction(self.objective),
            *(None if vector is None else [_to_fraction(text) for text in vector] for vector in vectors),
        )


def exact_from_wire(wire: Json) -> ExactAnswer[str]:
    return ExactAnswer(wire["objective"], wire["x"], wire["rowDuals"], wire["farkas"], wire["ray"])


def _to_fraction(text: str) -> Fraction:
    # `int` and `Fraction` refuse a string of more than 4,300 digits, and `Decimal` does not.
    numerator, denominator = (int(Decimal(part)) for part in text.split("/"))
    return Fraction(numerator, denominator)
