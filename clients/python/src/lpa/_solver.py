"""A model that stays in the server, so that a solve after a change starts from the last basis."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import to_vector
from ._calls import run_solve
from ._names import python_names
from ._options import Options, basis_to_wire, options_to_wire
from ._problem import Problem, ProblemLike, problem_from_wire, problem_to_wire, to_number
from ._results import Basis, Progress, Result, basis_from_wire
from ._session import Session
from ._wire import Json

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

Key = int | str | np.integer[Any]
"""The index or the name of a row or variable."""

# After this many changes the journal gives way to a copy of the problem, which bounds its memory at little cost.
_JOURNAL_LENGTH = 10_000


class Solver:
    """Keeps a copy of a problem with its basis and factors. A change that is refused leaves it as it was.

    Rows and variables are given by index or by name, and a bound of None is no bound. The server's memory is freed by
    `close`, a `with` block or the garbage collector.
    """

    def __init__(self, problem: ProblemLike, **options: Unpack[Options]) -> None:
        params = {"problem": copy.deepcopy(problem_to_wire(problem)), "options": options_to_wire(options)}
        self._on_progress = options.get("on_progress")
        with python_names():
            self._session = Session(("solver.create", params), "solver.close", "Solver")

    def solve(
        self,
        *,
        time_limit: float | None = None,
        iteration_limit: int | None = None,
        on_progress: Callable[[Progress], object] | None = None,
    ) -> Result:
        """Solves the problem as it now stands. These options replace the solver's own for this call alone."""
        options = {"time_limit": time_limit, "iteration_limit": iteration_limit, "on_progress": on_progress}
        params = {"options": options_to_wire(options)}
        return run_solve(self._session.call, "solver.solve", params, on_progress or self._on_progress)

    def set_col_bounds(self, j: Key, lower: float | None, upper: float | None) -> None:
        """Replaces both bounds of a variable."""
        self._change("set_col_bounds", col=_key(j), **_bounds(lower, upper))

    def set_row_bounds(self, i: Key, lower: float | None, upper: float | None) -> None:
        """Replaces both limits of a row."""
        self._change("set_row_bounds", row=_key(i), **_bounds(lower, upper))

    def set_cost(self, j: Key, value: float) -> None:
        """Replaces the objective coefficient of a variable."""
        self._change("set_cost", col=_key(j), value=to_number(value, "value"))

    def set_entry(self, i: Key, j: Key, value: float) -> None:
        """Replaces one entry of the matrix. Zero removes it."""
        self._change("set_entry", row=_key(i), col=_key(j), value=to_number(value, "value"))

    def add_row(
        self,
        index: Iterable[Key],
        value: ArrayLike,
        *,
        lower: float | None = None,
        upper: float | None = None,
        name: str | None = None,
    ) -> int:
        """Adds a row with entries `value` at the variables `index`, and returns its index."""
        return int(self._change("add_row", **_entries(index, value), **_bounds(lower, upper), name=name)["index"])

    def add_col(
        self,
        index: Iterable[Key],
        value: ArrayLike,
        cost: float,
        *,
        lower: float | None = 0.0,
        upper: float | None = None,
        name: str | None = None,
    ) -> int:
        """Adds a variable with entries `value` in the rows `index`, and returns its index."""
        column = {**_entries(index, value), **_bounds(lower, upper), "cost": to_number(cost, "cost"), "name": name}
        return int(self._change("add_col", **column)["index"])

    def remove_rows(self, rows: Iterable[Key]) -> None:
        """Removes rows. Those after them move up."""
        self._change("remove_rows", rows=_keys(rows))

    def remove_cols(self, cols: Iterable[Key]) -> None:
        """Removes variables. Those after them move up."""
        self._change("remove_cols", cols=_keys(cols))

    def get_problem(self) -> Problem:
        """Returns a copy of the problem as it now stands."""
        return problem_from_wire(self._session.call("solver.get_problem", {"packed": True}))

    def get_basis(self) -> Basis:
        """Returns the basis that the next solve starts from."""
        return basis_from_wire(self._session.call("solver.get_basis", {"packed": True})["basis"])

    def set_basis(self, basis: Basis) -> None:
        """Makes the next solve start from a basis. A wrong count or a singular basis is repaired."""
        self._session.call("solver.set_basis", {"basis": basis_to_wire(basis)})

    def close(self) -> None:
        """Has the server free its copy, along with the next call. The solver cannot be used afterwards."""
        self._session.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _change(self, method: str, **params: Any) -> Any:
        if len(self._session.journal) >= _JOURNAL_LENGTH:
            self._shorten_journal()
        with python_names():
            return self._session.change(f"solver.{method}", params)

    def _shorten_journal(self) -> None:
        session = self._session
        method, params = session.opening
        options = {name: value for name, value in params["options"].items() if name != "basis"}  # Its shape is old.
        problem = session.call("solver.get_problem", {"packed": True})
        session.opening, session.journal = (method, {"problem": problem, "options": options}), []


def _key(key: Key) -> int | str:
    if isinstance(key, bool) or not isinstance(key, int | str | np.integer):
        raise TypeError(f"Cannot find row or variable {key!r}: expected an index or a name")
    return key if isinstance(key, str) else int(key)


def _keys(keys: Iterable[Key]) -> list[int | str]:
    if isinstance(keys, str) or not isinstance(keys, Iterable):
        raise TypeError(f"Cannot use {keys!r}: expected a list of indices or names")
    if isinstance(keys, np.ndarray) and keys.dtype.kind in "iu":
        return list(keys.tolist())
    return [_key(key) for key in keys]


def _entries(index: Iterable[Key], value: ArrayLike) -> Json:
    return {"index": _keys(index), "value": to_vector(value, "value").copy()}


def _bounds(lower: float | None, upper: float | None) -> Json:
    return {"lower": to_number(lower, "lower", -math.inf), "upper": to_number(upper, "upper", math.inf)}
