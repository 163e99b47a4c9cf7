"""A `Solver` that follows an optlang model, whose own objects hold the numbers.

Nothing is sent before the first solve, so building or copying a model costs no round trip.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from ._builder import RowBuilder
from ._results import Result
from ._solver import Solver

Terms = Mapping[Any, float]


class Positions(dict[int, int]):
    """The index in the solver of each variable or constraint, by its `id`. It only grows, so a result can share it."""

    def of(self, items: Iterable[Any]) -> list[int]:
        return [self[id(item)] for item in items]

    def without(self, items: Iterable[Any]) -> "Positions":
        gone = set(map(id, items))
        return Positions((key, k) for k, key in enumerate(key for key in self if key not in gone))


def bounds_of(item: Any) -> tuple[float | None, float | None]:
    """A constraint that is a bare number has that as its constant."""
    constant = getattr(item, "_constant", 0.0)
    return None if item.lb is None else float(item.lb) - constant, None if item.ub is None else float(
        item.ub
    ) - constant


class Mirror:
    """Takes note of each change to a model that has been solved."""

    def __init__(self, variables: list[Any], constraints: list[Any], objective: Any, options: dict[str, Any]) -> None:
        self.options = options
        self.cols = Positions((id(variable), j) for j, variable in enumerate(variables))
        self.rows = Positions((id(constraint), i) for i, constraint in enumerate(constraints))
        builder = RowBuilder()
        for constraint in constraints:
            builder.add(self.cols.of(constraint._terms), constraint._terms.values(), *bounds_of(constraint))
        costs = zip(self.cols.of(objective._terms), objective._terms.values(), strict=True)
        marks = [variable.type != "continuous" for variable in variables]
        self._direction = "min"
        self.solver = Solver(
            builder.to_problem(costs, 0, "minimize", list(map(bounds_of, variables)), marks), **options
        )

    def add_variable(self, variable: Any) -> None:
        (lower, upper), integer = bounds_of(variable), variable.type != "continuous"
        self.cols[id(variable)] = self.solver.add_col([], [], 0, lower=lower, upper=upper, integer=integer)

    def add_constraint(self, constraint: Any) -> None:
        (lower, upper), terms = bounds_of(constraint), constraint._terms
        self.rows[id(constraint)] = self.solver.add_row(
            self.cols.of(terms), [*terms.values()], lower=lower, upper=upper
        )

    def remove_variables(self, variables: list[Any]) -> None:
        self.solver.remove_cols(self.cols.of(variables))
        self.cols = self.cols.without(variables)

    def remove_constraints(self, constraints: list[Any]) -> None:
        self.solver.remove_rows(self.rows.of(constraints))
        self.rows = self.rows.without(constraints)

    def set_bounds(self, item: Any) -> None:
        if id(item) in self.cols:
            self.solver.set_col_bounds(self.cols[id(item)], *bounds_of(item))
        elif id(item) in self.rows:
            self.solver.set_row_bounds(self.rows[id(item)], *bounds_of(item))

    def set_type(self, variable: Any) -> None:
        self.solver.set_integer(self.cols[id(variable)], variable.type != "continuous")
        self.set_bounds(variable)

    def set_terms(self, owner: Any, terms: Terms) -> None:
        """`owner` is a constraint, or else the objective."""
        i = self.rows.get(id(owner))
        for variable, value in terms.items():
            if i is None:
                self.solver.set_cost(self.cols[id(variable)], value)
            else:
                self.solver.set_entry(i, self.cols[id(variable)], value)

    def solve(self, direction: str, **options: Any) -> Result:
        if direction != self._direction:
            self.solver.set_sense("maximize" if direction == "max" else "minimize")
            self._direction = direction
        return self.solver.solve(**options)
