"""The one rule by which the plug-ins start a solve from their last one."""

from collections.abc import Mapping, Sequence
from typing import Any

from ._problem import Problem
from ._results import Basis, Result
from ._wire import Json

Origins = Sequence[int | None]
"""For each row or variable, its index in the last problem, or None if it is new."""


def has_integers(problem: Problem) -> bool:
    return problem.integer is not None and not problem.relax


def warm_start(
    problem: Problem, options: Mapping[str, Any], last: Result | None, origins: tuple[Origins, Origins] | None = None
) -> Json:
    """Returns the option that starts from `last`: its point if there are integers, and otherwise its basis.

    `origins` are those of the rows and of the variables. Without them, both problems must have the same shape.
    """
    if last is None:
        return {}
    if origins is None:
        if (len(last.row_activity), len(last.x)) != (len(problem.row_lower), len(problem.cost)):
            return {}
        origins = range(len(last.row_activity)), range(len(last.x))
    rows, cols = origins
    if has_integers(problem):
        return {"start": _carry_over(last.x.tolist(), cols, None)} if last.has_solution else {}
    # These options act only on a solve that has no basis.
    wants_cold = options.get("method") == "barrier" or True in (options.get("presolve"), options.get("dualize"))
    never_began = last.iterations == 0 and last.check is None
    if wants_cold or never_began or last.nodes is not None or last.outcome == "numerical_trouble":
        return {}
    return {"basis": Basis(_carry_over(last.basis.rows, rows, "basic"), _carry_over(last.basis.cols, cols, "lower"))}


def _carry_over(old: Sequence[Any], origins: Origins, new: Any) -> list[Any]:
    return [new if k is None else old[k] for k in origins]
