"""LPA as a solver for CVXPY: `problem.solve(solver="LPA")` once this is imported, or `solver=LPA(…)`."""

from __future__ import annotations

import math
import warnings
from typing import TYPE_CHECKING, Any

import numpy as np
from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers import defines, utilities
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from . import _runtime, _warm_start
from ._calls import solve_wire
from ._options import Options, check_options
from ._problem import Problem, problem_to_wire
from ._results import Result
from ._wire import LpaWarning, Vector

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["LPA"]

_STATUSES = {
    "optimal": settings.OPTIMAL,
    "infeasible": settings.INFEASIBLE,
    "unbounded": settings.UNBOUNDED,
    "iteration_limit": settings.USER_LIMIT,
    "node_limit": settings.USER_LIMIT,
    "time_limit": settings.USER_LIMIT,
    "interrupted": settings.USER_LIMIT,
    "numerical_trouble": settings.SOLVER_ERROR,
}
# CVXPY reads this keyword itself, and then passes it on with the solver's.
_CVXPY_OPTIONS = ("use_quad_obj",)


class LPA(ConicSolver):
    """Solves whatever CVXPY reduces to a linear program. `solver_stats.extra_stats` is the `lpa.Result`.

    Integer and boolean variables are kept whole unless `relax_integrality` is true, and duals are then those of the LP
    with the integers fixed. Further keywords are the options of `lpa.solve`. Those given to `problem.solve` override
    them, but there `method` is CVXPY's own keyword.
    """

    BOUNDED_VARIABLES = True
    MIP_CAPABLE = True
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS

    def __init__(self, *, relax_integrality: bool = False, **options: Unpack[Options]) -> None:
        check_options(options)
        super().__init__()
        self._options = options
        self._relax = bool(relax_integrality)

    def name(self) -> str:
        return "LPA"

    def import_solver(self) -> None:
        if not _runtime.is_available():
            raise ImportError("LPA cannot find Deno")

    def cite(self, data: Any) -> str:
        return "@misc{lpa, title = {{LPA}: a solver for linear and integer programs}}"

    def apply(self, problem: Any) -> Any:
        # CVXPY 1.7 files each solver object under its name, where its options would reach every later `solver="LPA"`.
        defines.SOLVER_MAP_CONIC["LPA"] = _BY_NAME
        return super().apply(problem)

    def solve_via_data(
        self, data: Any, warm_start: bool, verbose: bool, solver_opts: Any, solver_cache: Any = None
    ) -> Result:
        given = {**self._options, **solver_opts}
        options = {name: value for name, value in given.items() if name not in _CVXPY_OPTIONS}
        relax = options.pop("relax_integrality", self._relax)
        cache = {} if solver_cache is None else solver_cache
        problem = _to_problem(data, relax)
        if warm_start:
            options = _warm_start.warm_start(problem, options, cache.get(self.name())) | options
        result = cache[self.name()] = solve_wire(problem_to_wire(problem), {"verbose": bool(verbose), **options})
        return result

    def invert(self, solution: Result, inverse_data: Any) -> Any:
        status = _STATUSES[solution.outcome]
        if status == settings.SOLVER_ERROR:
            raise SolverError(f"LPA: {solution.message}")
        if status == settings.USER_LIMIT:
            if not solution.has_solution:  # With that status, CVXPY would hand the point to the user as a solution.
                raise SolverError(f"LPA: {solution.message}. It has no feasible point to give")
            warnings.warn(f"LPA: {solution.message}. The point is feasible, but not proved optimal", LpaWarning, 2)
        attributes = {
            settings.SOLVE_TIME: solution.seconds,
            settings.NUM_ITERS: solution.iterations,
            settings.EXTRA_STATS: solution,
        }
        if status not in settings.SOLUTION_PRESENT:
            failure = failure_solution(status, attributes)
            failure.dual_vars = self._duals(solution.farkas, inverse_data) or {}
            return failure
        objective = solution.objective + inverse_data[settings.OFFSET]
        values = {inverse_data[self.VAR_ID]: solution.x}
        return Solution(status, objective, values, self._duals(solution.row_duals, inverse_data), attributes)

    def _duals(self, multipliers: Vector | None, inverse_data: Any) -> Any:
        """CVXPY's multiplier of `Ax <= b` is positive, where the objective's rate of change is negative."""
        if multipliers is None:
            return None
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        return utilities.get_dual_values(0.0 - multipliers, utilities.extract_dual_value, constraints)


def _to_problem(data: Any, relax: bool) -> Problem:
    """The first rows of `Ax <= b` are equalities."""
    cost, limits = data[settings.C], data[settings.B]
    lower, upper = (
        np.full(len(cost), no_bound) if given is None else np.array(given, dtype=np.float64)
        for given, no_bound in ((data[settings.LOWER_BOUNDS], -math.inf), (data[settings.UPPER_BOUNDS], math.inf))
    )
    x = data[settings.PARAM_PROB].x
    booleans, integers = ([int(index[0]) for index in marked] for marked in (x.boolean_idx, x.integer_idx))
    integer = np.isin(np.arange(len(cost)), booleans + integers) if booleans or integers else None
    lower[booleans], upper[booleans] = np.maximum(lower[booleans], 0), np.minimum(upper[booleans], 1)
    row_lower = np.where(np.arange(len(limits)) < data[ConicSolver.DIMS].zero, limits, -math.inf)
    return Problem(
        cost,
        data[settings.A],
        row_lower=row_lower,
        row_upper=limits,
        col_lower=lower,
        col_upper=upper,
        integer=integer,
        relax=relax,
    )


_BY_NAME = LPA()
if "LPA" not in defines.SOLVER_MAP_CONIC:
    defines.SOLVER_MAP_CONIC["LPA"] = _BY_NAME
    for _kind in ("CONIC", "MI", "INSTALLED", "INSTALLED_CONIC", "INSTALLED_MI"):
        getattr(defines, f"{_kind}_SOLVERS").append("LPA")
