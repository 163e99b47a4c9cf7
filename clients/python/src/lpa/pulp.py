"""LPA as a solver for PuLP 3.3 and 4: `problem.solve(LPA())`, or `pulp.getSolver("LPA")` once this is imported."""

from __future__ import annotations

import contextlib
import copy
import json
import math
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pulp

from . import _runtime
from ._builder import RowBuilder
from ._calls import solve
from ._options import Options, check_options
from ._problem import Problem
from ._results import Result
from ._warm_start import has_integers, warm_start

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["LPA"]

_IS_PULP_4 = hasattr(pulp.LpSolver, "buildStats")
# For each outcome, the name of PuLP 4's LpSolveStatus and of PuLP 3's status constant.
_STATUSES = {
    "optimal": ("Optimal", "LpStatusOptimal"),
    "infeasible": ("Infeasible", "LpStatusInfeasible"),
    "unbounded": ("Unbounded", "LpStatusUnbounded"),
    "iteration_limit": ("IterationLimit", "LpStatusNotSolved"),
    "node_limit": ("NodeLimit", "LpStatusNotSolved"),
    "time_limit": ("TimeLimit", "LpStatusNotSolved"),
    "interrupted": ("Interrupted", "LpStatusNotSolved"),
    "numerical_trouble": ("NumericalError", "LpStatusUndefined"),
}


class LPA(pulp.LpSolver):
    """Sets `varValue` and `dj` on variables and `pi` and `slack` on constraints, or None or NaN for no value.

    Integer variables are kept whole, and special ordered sets refused, unless `mip` is false. With integers, `dj` and
    `pi` are those of the LP with the integers fixed. `warmStart` starts from the variables' values, or without integers
    from this solver's last basis. `msg` prints the log, unless `logPath` names a file for it. Further keywords are the
    options of `lpa.solve`, which `options` may also list as strings such as `"method=primal"`.
    """

    name = "LPA"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = False,
        timeLimit: float | None = None,
        gapRel: float | None = None,
        warmStart: bool = False,
        logPath: str | None = None,
        options: Iterable[str] | None = None,
        **keywords: Unpack[Options],
    ) -> None:
        listed = list(options or ())
        check_options({**_parse_options(listed), **keywords})
        usual = {"gapRel": gapRel, "warmStart": warmStart or None, "logPath": logPath}
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit, options=listed, **usual, **keywords)
        self.result: Result | None = None
        """The last solve in full, with its certificate. Rows and variables are in PuLP's order."""

    def available(self) -> bool:
        return _runtime.is_available()

    def copy(self) -> LPA:
        return copy.copy(self)

    def actualSolve(self, lp: Any) -> Any:
        started = pulp.apis.core.clocks() if _IS_PULP_4 else None
        variables, constraints = (
            lp.variables(),
            lp.constraints() if callable(lp.constraints) else [*lp.constraints.values()],
        )
        if self.mip and (lp.has_sos() if _IS_PULP_4 else lp.sos1 or lp.sos2):
            raise pulp.PulpSolverError(
                "LPA cannot solve a problem with special ordered sets: LPA(mip=False) solves the relaxation"
            )
        result = self.result = self._solve(_to_problem(lp, variables, constraints, relax=not self.mip), variables)
        has_solution = result.has_solution
        _assign(variables, "varValue", result.x if has_solution else None)
        _assign(variables, "dj", result.reduced_costs)
        _assign(constraints, "pi", result.row_duals)
        _assign(constraints, "slack", _slacks(constraints, result) if has_solution else None)
        new_status, old_status = _STATUSES[result.outcome]
        if _IS_PULP_4:
            return self.buildStats(lp, pulp.LpSolveStatus[new_status], has_solution, start=started)
        stopped_at_point = has_solution and result.outcome != "optimal"
        lp.assignStatus(getattr(pulp, old_status), pulp.LpSolutionIntegerFeasible if stopped_at_point else None)
        return lp.status

    def _solve(self, problem: Problem, variables: list[Any]) -> Result:
        options: Any = {"time_limit": self.timeLimit, **_parse_options(self.options), **self.optionsDict}
        options.setdefault("relative_gap", options.pop("gapRel", None))
        if options.pop("warmStart", False):
            if has_integers(problem):  # In PuLP, the start is whatever values the variables hold.
                options.setdefault("start", [variable.varValue for variable in variables])
            else:
                options = warm_start(problem, options, self.result) | options
        with contextlib.ExitStack() as files:
            if path := options.pop("logPath", None):
                log = files.enter_context(Path(path).open("w", buffering=1, encoding="utf-8"))
                options["on_log"] = lambda line: print(line, file=log)
            return solve(problem, **{"verbose": bool(self.msg) and not path, **options})


def _parse_options(texts: Iterable[str]) -> dict[str, Any]:
    """Reads `name=value` or `name value`, as PuLP's other solvers take them."""
    options = {}
    for text in texts:
        name, _, value = (part.strip() for part in text.strip().lstrip("-").replace("=", " ", 1).partition(" "))
        try:
            options[name] = json.loads({"on": "true", "off": "false"}.get(value.lower(), value.lower()))
        except ValueError:
            options[name] = value
    return options


def _to_problem(lp: Any, variables: list[Any], constraints: list[Any], relax: bool) -> Problem:
    # PuLP 4 makes a new object for a variable at each access, and PuLP 3 lets names repeat.
    key = (lambda variable: variable.id) if _IS_PULP_4 else id
    column = {key(variable): j for j, variable in enumerate(variables)}
    rows = RowBuilder()
    for constraint in constraints:
        terms = list(constraint.items())
        rows.add((column[key(v)] for v, _ in terms), (a for _, a in terms), constraint.getLb(), constraint.getUb())
    objective = lp.objective if lp.objective is not None else pulp.lpSum([])
    return rows.to_problem(
        ((column[key(variable)], cost) for variable, cost in objective.items()),
        objective.constant,
        "maximize" if lp.sense == pulp.LpMaximize else "minimize",
        [(variable.lowBound, variable.upBound) for variable in variables],
        [variable.cat != pulp.LpContinuous for variable in variables],
        relax,
    )


def _slacks(constraints: list[Any], result: Result) -> Any:
    """The room that is left, which is positive for `<=` and `>=` alike, as with PuLP's HiGHS."""
    excess = result.row_activity + [constraint.constant for constraint in constraints]
    return excess * [-1 if constraint.sense == pulp.LpConstraintLE else 1 for constraint in constraints] + 0.0


def _assign(owners: list[Any], attribute: str, values: Any) -> None:
    for owner, value in zip(owners, [None] * len(owners) if values is None else values.tolist(), strict=True):
        setattr(owner, attribute, value)
        if value is None and getattr(owner, attribute) is not None:
            setattr(owner, attribute, math.nan)  # PuLP 4 cannot forget the dual of an earlier solve.


if all(solver.name != LPA.name for solver in pulp.apis._all_solvers):
    pulp.apis._all_solvers.append(LPA)
