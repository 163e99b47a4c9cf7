"""LPA for linopy and PyPSA: `solve(model)` and `optimize(network)`. linopy has no way to register a solver."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from linopy import constants

from ._calls import solve as solve_problem
from ._options import OPTION_NAMES, Options
from ._problem import Problem
from ._wire import Vector

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["optimize", "solve"]

_CONDITIONS = {
    "node_limit": "terminated_by_limit",
    "interrupted": "user_interrupt",
    "numerical_trouble": "internal_solver_error",
}


def solve(model: Any, **options: Unpack[Options]) -> tuple[str, str]:
    """Does what `model.solve()` does: fills in solutions and duals, and returns the status and the condition.

    The options are those of `lpa.solve`. The status is `ok` only if there is a feasible point. With integers, duals are
    those of the LP with the integers fixed. `model.solver_model` is not set.
    """
    model.constraints.sanitize_zeros()
    model.constraints.sanitize_infinities()
    matrices = model.matrices
    result = solve_problem(_to_problem(model, matrices), **options)
    condition = _CONDITIONS.get(result.outcome, result.outcome)
    status = constants.Status.process("ok" if result.has_solution else "warning", condition)
    solution = constants.Solution()
    if result.has_solution:
        solution = constants.Solution(
            _by_label(result.x, matrices.vlabels, model._xCounter), objective=result.objective
        )
    if result.row_duals is not None:
        solution.dual = _by_label(result.row_duals, matrices.clabels, model._cCounter)
    model.reset_solution()
    ending: tuple[str, str] = model.assign_result(constants.Result(status, solution, solver_name="lpa"))
    return ending


def optimize(
    network: Any,
    snapshots: Any = None,
    *,
    extra_functionality: Callable[[Any, Any], object] | None = None,
    assign_all_duals: bool = False,
    solver_options: Mapping[str, Any] | None = None,
    model_kwargs: Mapping[str, Any] | None = None,
    **keywords: Any,
) -> tuple[str, str]:
    """Does what `network.optimize()` does: fills in the dispatch, the capacities and the nodal prices.

    The options of `lpa.solve` go in `solver_options` or among the keywords. Other keywords, such as
    `multi_investment_periods`, are for `network.optimize.create_model`.
    """
    options: Any = {**(solver_options or {}), **{name: keywords.pop(name) for name in OPTION_NAMES if name in keywords}}
    model = network.optimize.create_model(snapshots, **keywords, **(model_kwargs or {}))
    if extra_functionality is not None:
        extra_functionality(network, network.snapshots if snapshots is None else snapshots)
    status, condition = solve(model, **options)
    if status == "ok":
        network.optimize.assign_solution()
        network.optimize.assign_duals(assign_all_duals)
        network.optimize.post_processing()
    return status, condition


def _to_problem(model: Any, matrices: Any) -> Problem:
    unsupported = {
        "a quadratic objective": model.is_quadratic,
        "semi-continuous variables": (matrices.vtypes == "S").any(),
        "special ordered sets": len(model.variables.sos) > 0,
        "indicator constraints": matrices.indicator_A is not None,
    }
    for feature, is_there in unsupported.items():
        if is_there:
            raise ValueError(f"LPA cannot solve a model with {feature}")
    return Problem(
        matrices.c,
        matrices.A,
        row_lower=np.where(matrices.sense == "<", -math.inf, matrices.b),
        row_upper=np.where(matrices.sense == ">", math.inf, matrices.b),
        col_lower=matrices.lb,
        col_upper=matrices.ub,
        integer=matrices.vtypes != "C",
        sense=model.sense,
    )


def _by_label(values: Vector, labels: Any, count: int) -> Vector:
    """A label that is masked out has no value."""
    spread = np.full(count, math.nan)
    spread[labels] = values
    return spread
