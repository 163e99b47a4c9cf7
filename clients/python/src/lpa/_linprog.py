"""A stand-in for `scipy.optimize.linprog`."""

import math
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._arrays import to_marks
from ._calls import solve_wire
from ._errors import InputError
from ._linprog_input import read_options, read_problem, reject_non_finite
from ._results import Result
from ._scipy import OptimizeResult, OptimizeWarning
from ._wire import Json, Vector

# Programs written for SciPy may name any of these.
_INTERIOR_METHODS = ("highs-ipm", "interior-point")
_METHODS = ("highs", "highs-ds", "simplex", "revised simplex", *_INTERIOR_METHODS)
_STATUSES = {
    "optimal": (0, "Optimization terminated successfully."),
    "iteration_limit": (1, "Iteration limit reached."),
    "node_limit": (1, "Node limit reached."),
    "time_limit": (1, "Time limit reached."),
    "interrupted": (1, "The solve was interrupted."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "numerical_trouble": (4, "Numerical difficulties encountered."),
}
# SciPy's code for an integer variable. Greater ones are semi-continuous, which dropping integrality does not relax.
_INTEGER = 1
# A limit of this size is infinite, here as in HiGHS.
_INFINITE = 1e20


class Marginals(OptimizeResult):
    """How far some limits or bounds are from binding, and the objective's rate of change with each."""

    residual: Vector | None
    marginals: Vector | None


class LinprogResult(OptimizeResult):
    """SciPy's `OptimizeResult`, with the types of the fields that `linprog` gives it."""

    x: Vector | None
    fun: float | None
    slack: Vector | None
    con: Vector | None
    success: bool
    status: int
    message: str
    nit: int
    crossover_nit: int
    ineqlin: Marginals
    eqlin: Marginals
    lower: Marginals
    upper: Marginals
    mip_node_count: int
    mip_dual_bound: float
    mip_gap: float


def linprog(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: Any = None,
    options: Mapping[str, Any] | None = None,
    x0: Any = None,
    integrality: Any = None,
) -> LinprogResult:
    """Minimizes `c @ x` with `A_ub @ x <= b_ub`, `A_eq @ x == b_eq` and `bounds`, and returns an `OptimizeResult`.

    Arguments, fields, marginals and status codes are those of SciPy's `highs` methods. The interior-point methods run
    our `barrier`, and the others our `auto`.
    `integrality` holds unless `options` has `relax_integrality`. Marginals are then those with the integers fixed.
    """
    if not isinstance(method, str) or method.lower() not in _METHODS:
        raise ValueError(f"Unknown solver {method!r}: expected one of {', '.join(_METHODS)}")
    if callback is not None:
        raise NotImplementedError("Cannot use callback, as in SciPy's highs methods: lpa.solve has on_progress")
    if x0 is not None:
        warnings.warn("x0 is ignored: lpa.Solver and the option `basis` of lpa.solve start warm", OptimizeWarning, 2)
    ours = read_options(options or {})
    problem, inequalities = read_problem(c, A_ub, b_ub, A_eq, b_eq, bounds)
    problem |= _integer_fields(integrality, len(problem["cost"]), method.lower(), ours.pop("relax_integrality", False))
    if method.lower() in _INTERIOR_METHODS and "integer" not in problem:
        ours["method"] = "barrier"
    try:
        result = solve_wire(problem, ours)
    except InputError:
        reject_non_finite(c=c, A_ub=A_ub, b_ub=b_ub, A_eq=A_eq, b_eq=b_eq)
        # We call these bad input, and SciPy infeasible.
        sides = (("colLower", 1), ("rowLower", 1), ("colUpper", -1), ("rowUpper", -1))
        if any((sign * np.asarray(problem[field], np.float64) >= _INFINITE).any() for field, sign in sides):
            return _without_point("infeasible", "A lower limit is 1e20 or more, or an upper one -1e20 or less", 0)
        raise
    return _to_optimize_result(result, problem, inequalities)


def _integer_fields(integrality: Any, cols: int, method: str, relax: bool) -> Json:
    if integrality is None or not np.any(integrality):
        return {}
    if method != "highs" and not relax:
        # In SciPy, choosing another method is the request for the relaxation.
        warnings.warn(f"method={method!r} has no integer variables: ignoring `integrality`", OptimizeWarning, 3)
        return {}
    if np.max(integrality) > _INTEGER:
        raise ValueError("Cannot use integrality: LPA has no semi-continuous variables")
    marks = to_marks(np.squeeze(integrality), "integrality")
    if np.shape(marks) not in ((), (cols,)):
        raise ValueError(f"Cannot use integrality: it has {len(marks)} entries, but c has {cols}")
    return {"integer": marks, "relax": relax}


def _col_bounds(problem: Json) -> tuple[Vector, Vector]:
    """One number for all variables becomes an array of no dimension."""
    return np.asarray(problem["colLower"], np.float64), np.asarray(problem["colUpper"], np.float64)


def _without_point(outcome: str, detail: str, iterations: int) -> LinprogResult:
    status, message = _STATUSES[outcome]
    return LinprogResult(
        x=None,
        fun=None,
        slack=None,
        con=None,
        success=status == 0,
        status=status,
        message=f"{message} (LPA: {detail})",
        nit=iterations,
        crossover_nit=0,
        **{side: Marginals(residual=None, marginals=None) for side in ("ineqlin", "eqlin", "lower", "upper")},
    )


def _to_optimize_result(result: Result, problem: Json, inequalities: int) -> LinprogResult:
    answer = _without_point(result.outcome, result.message, result.iterations)
    if not result.has_solution:
        return answer
    lower, upper = _col_bounds(problem)
    room = problem["rowUpper"] - result.row_activity
    answer.update(x=result.x, fun=result.objective, slack=room[:inequalities], con=room[inequalities:])
    answer.update(mip_node_count=result.nodes or 0, mip_dual_bound=result.bound or 0.0, mip_gap=result.gap or 0.0)
    residuals = answer["slack"], answer["con"], result.x - lower, upper - result.x
    marginals: tuple[Vector | None, ...] = (None,) * len(residuals)
    if result.row_duals is not None and result.reduced_costs is not None:
        duals = result.row_duals
        marginals = duals[:inequalities], duals[inequalities:], *_bound_marginals(result.reduced_costs, lower, upper)
    for side, residual, marginal in zip(("ineqlin", "eqlin", "lower", "upper"), residuals, marginals, strict=True):
        answer[side].update(residual=residual, marginals=marginal)
    return answer


def _bound_marginals(reduced_costs: Vector, lower: Vector, upper: Vector) -> tuple[Vector, Vector]:
    """A reduced cost belongs to the bound that its sign selects. Rounding error never goes to an infinite one."""
    has_lower, has_upper = lower > -math.inf, upper < math.inf
    of_lower = np.where(has_lower & ((reduced_costs > 0) | ~has_upper), reduced_costs, 0.0)
    return of_lower, np.where(has_upper, reduced_costs - of_lower, 0.0)
