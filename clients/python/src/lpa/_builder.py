"""Collects the rows of a modelling library's problem, for the plug-ins that get them one at a time."""

from collections.abc import Iterable
from typing import Any

from ._problem import Problem, Sense


class RowBuilder:
    """Rows in compressed form. A limit of None is no limit."""

    def __init__(self) -> None:
        self._start = [0]
        self._index: list[int] = []
        self._value: list[float] = []
        self._lower: list[float | None] = []
        self._upper: list[float | None] = []

    def add(self, index: Iterable[int], value: Iterable[float], lower: float | None, upper: float | None) -> None:
        self._index.extend(index)
        self._value.extend(value)
        self._start.append(len(self._index))
        self._lower.append(lower)
        self._upper.append(upper)

    def to_problem(
        self,
        costs: Iterable[tuple[int, float]],
        offset: float,
        sense: Sense,
        bounds: list[tuple[Any, Any]],
        integer: list[bool],
        relax: bool = False,
    ) -> Problem:
        """Returns the problem with these rows, given its nonzero costs by column and each column's bounds and mark."""
        cost = [0.0] * len(bounds)
        for j, coefficient in costs:
            cost[j] += coefficient
        return Problem(
            cost,
            {"format": "sparse_by_rows", "start": self._start, "index": self._index, "value": self._value},
            row_lower=self._lower,
            row_upper=self._upper,
            col_lower=[lower for lower, _ in bounds],
            col_upper=[upper for _, upper in bounds],
            integer=integer if any(integer) else None,
            relax=relax,
            sense=sense,
            offset=offset,
        )
