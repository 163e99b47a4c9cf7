"""A stand-in for `scipy.optimize.linprog`."""

import math
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from ._arrays import to_marks
from ._calls import solve_aloud
from ._child import InputError
from ._linprog_input import read_options, read_problem, reject_non_finite
from ._results import Result
from ._scipy import OptimizeResult, OptimizeWarning
from ._wire import Json, Vector

# Programs written for SciPy may name any of these.
_METHODS = ("highs", "highs-ds", "highs-ipm", "simplex", "revised simplex", "interior-point")
_STATUSES = {
    "optimal": (0, "Optimization terminated successfully."),
    "iteration_limit": (1, "Iteration limit reached."),
    "time_limit": (1, "Time limit reached."),
    "interrupted": (1, "The solve was interrupted."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "numerical_trouble": (4, "Numerical difficulties encountered."),
}
# SciPy's code for an integer variable. Greater ones are semi-continuous, which dropping integrality does not relax.
_INTEGER = 1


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
) -> Any:
    """Minimizes `c @ x` with `A_ub @ x <= b_ub`, `A_eq @ x == b_eq` and `bounds`, and returns an `OptimizeResult`.

    Arguments, fields, marginals and status codes are those of SciPy's `highs` methods. Every `method` runs our `auto`.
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
    say = print if ours.pop("disp", False) else None
    try:
        result = solve_aloud(problem, ours, say)
    except InputError:
        reject_non_finite(c=c, A_ub=A_ub, b_ub=b_ub, A_eq=A_eq, b_eq=b_eq)
        # We call these bad input, and SciPy infeasible.
        lower, upper = _col_bounds(problem)
        if math.inf in lower or -math.inf in upper:
            return _without_point("infeasible", "A lower bound is inf or an upper bound is -inf", 0)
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


def _without_point(outcome: str, detail: str, iterations: int) -> Any:
    status, message = _STATUSES[outcome]
    return OptimizeResult(
        x=None,
        fun=None,
        slack=None,
        con=None,
        success=status == 0,
        status=status,
        message=f"{message} (LPA: {detail})",
        nit=iterations,
        crossover_nit=0,
        **{side: OptimizeResult(residual=None, marginals=None) for side in ("ineqlin", "eqlin", "lower", "upper")},
    )


def _to_optimize_result(result: Result, problem: Json, inequalities: int) -> Any:
    answer = _without_point(result.outcome, result.message, result.iterations)
    if not result.feasible or result.outcome == "unbounded":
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
