"""A model that stays in the server, so that a solve after a change starts from the last basis."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ._child import Child
from ._edit_input import Axis, Key
from ._editor import Editor
from ._journal import Journal
from ._options import (
    WATCHERS,
    Options,
    basis_to_wire,
    options_to_wire,
    sensitivity_options,
    thread_default,
    watching,
)
from ._problem import Problem, ProblemLike, problem_from_wire, problem_to_wire
from ._repair import Repair, repair_from_wire, repair_options
from ._results import (
    Basis,
    Conflict,
    Result,
    Sensitivity,
    basis_from_wire,
    conflict_from_wire,
    result_from_wire,
    sensitivity_from_wire,
)
from ._wire import Json

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


class Solver(Editor):
    """Keeps a copy of a problem with its basis and factors. A change that is refused leaves it as it was.

    Rows and variables are given by name, or by index unless whole numbers are among their labels. A bound of None is
    no bound. The server's memory is freed by
    `close`, a `with` block or the garbage collector.
    """

    def __init__(self, problem: ProblemLike, **options: Unpack[Options]) -> None:
        wire = copy.deepcopy(problem_to_wire(problem))
        self._watchers = {name: options.get(name) for name in WATCHERS}
        settings = thread_default() | options_to_wire(options, Axis.of_cols(wire) if "start" in options else None)
        super().__init__(Journal(wire, settings), wire)

    def solve(self, **options: Unpack[Options]) -> Result:
        """Solves the problem as it now stands. The options replace the solver's own for this call alone."""
        self._require_idle()
        try:
            self._solving = True
            return self._solve(options)
        finally:
            self._solving = False

    async def solve_async(self, **options: Unpack[Options]) -> Result:
        """Like `solve`, while the event loop goes on. Cancelling the task stops the solve, and the next one resumes it.

        Other calls on this solver are refused until it is over. `on_progress` is called in another thread.
        """
        from ._async import solve_in_thread  # Only those who use it pay for loading asyncio.

        self._require_idle()
        try:
            self._solving = True
            return await solve_in_thread(self._solve, {**options, **self._watchers_for(options)})
        finally:
            self._solving = False

    def sensitivity(
        self, *, cols: Iterable[Key] | None = None, rows: Iterable[Key] | None = None, time_limit: float | None = None
    ) -> Sensitivity:
        """Solves, and returns the ranges of `lpa.sensitivity`. Any outcome but `optimal` raises `ValueError`."""
        options = sensitivity_options(time_limit, cols=(self._cols, cols), rows=(self._rows, rows))
        return sensitivity_from_wire(self._call("solver.sensitivity", {"options": options, "packed": True}))

    def find_conflict(self, *, time_limit: float | None = None) -> Conflict | None:
        """Returns a set of bounds that cannot all hold, or None if the problem as it now stands is feasible."""
        options = options_to_wire({"time_limit": time_limit})
        return conflict_from_wire(self._call("solver.find_conflict", {"options": options}))

    def find_repair(
        self, *, row_weights: Any = 1.0, col_weights: Any = 1.0, time_limit: float | None = None
    ) -> Repair | None:
        """Returns what `lpa.find_repair` does, for the problem as it now stands."""
        names = self._rows.labels(), self._cols.labels()
        options = repair_options((row_weights, col_weights), names, {"time_limit": time_limit})
        return repair_from_wire(self._call("solver.find_repair", {"options": options, "packed": True}))

    def get_problem(self) -> Problem:
        """Returns a copy of the problem as it now stands."""
        problem = problem_from_wire(self._call("solver.get_problem", {"packed": True}))
        problem.row_names = self._rows.labelled(problem.row_names)
        problem.col_names = self._cols.labelled(problem.col_names)
        return problem

    def get_basis(self) -> Basis:
        """Returns the basis that the next solve starts from."""
        return basis_from_wire(self._call("solver.get_basis", {"packed": True})["basis"])

    def set_basis(self, basis: Basis) -> None:
        """Makes the next solve start from a basis. A wrong count or a singular basis is repaired."""
        self._call("solver.set_basis", {"basis": basis_to_wire(basis)})

    def close(self) -> None:
        """Has the server free its copy, along with the next call. The solver cannot be used afterwards."""
        self._journal.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _watchers_for(self, options: Mapping[str, Any]) -> Json:
        return {name: own if options.get(name) is None else options[name] for name, own in self._watchers.items()}

    def _solve(self, options: Mapping[str, Any]) -> Result:
        settings = options and options_to_wire(options, self._cols)
        wishes, listener = watching(self._watchers_for(options) if options else self._watchers)
        names = self._cols.labels(), self._rows.labels()

        def solve_on(child: Child, handle: int) -> Result:
            params: Json = {"handle": handle, "packed": True, **wishes}
            if settings:
                params["options"] = settings
            wire = self._journal.send(child, "solver.solve", params, listener)
            return result_from_wire(wire, *names)

        return self._journal.use(solve_on)
