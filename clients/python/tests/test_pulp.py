"""The PuLP plug-in. These tests hold for PuLP 3.3 and for PuLP 4, which needs Python 3.12."""

import math
from typing import Any

import pulp
import pytest

from lpa.pulp import LPA

from .support import market_split


def variable(plan, *arguments):
    """PuLP 3.3.0 has only the class, and PuLP 4 only the method."""
    return getattr(plan, "add_variable", pulp.LpVariable)(*arguments)


def rows(plan):
    return plan.constraints() if callable(plan.constraints) else list(plan.constraints.values())


def row(plan, name):
    return next(constraint for constraint in rows(plan) if constraint.name == name)


def workshop(sense: int = pulp.LpMaximize, category: str = "Continuous") -> tuple[Any, Any, Any]:
    plan = pulp.LpProblem("workshop", sense)
    chairs, tables = variable(plan, "chairs", 0, None, category), variable(plan, "tables", 0, 9)
    desks, overtime = variable(plan, "desks", 0), variable(plan, "overtime")
    plan += -sense * (30 * chairs + 70 * tables + 20 * desks - 4 * overtime + 100)
    plan += chairs + 2 * tables + 3 * desks <= 40.5, "wood"
    plan += 2 * chairs + tables + desks - overtime == 50, "time"
    plan += chairs + tables + 2 >= 7, "orders"
    plan += tables + desks <= 30, "space"
    return plan, chairs, tables


def status_of(returned: Any) -> int:
    return int(getattr(returned, "status", returned))


def answer(plan: Any) -> list[float]:
    columns = [number for v in plan.variables() for number in (v.varValue, v.dj)]
    return [pulp.value(plan.objective), *columns, *(number for c in rows(plan) for number in (c.pi, c.slack))]


def test_minimum_matches_highs() -> None:
    ours, theirs = workshop(pulp.LpMinimize)[0], workshop(pulp.LpMinimize)[0]
    assert status_of(ours.solve(LPA())) == status_of(theirs.solve(pulp.HiGHS(msg=False))) == 1
    assert answer(ours) == pytest.approx(answer(theirs))


def test_duals_of_a_maximum_are_rates_of_change() -> None:
    """PuLP 3's HiGHS negates a maximum, and its duals with it, so HiGHS solves the minimum here."""
    (plan, _, tables), mirror = workshop(), workshop(pulp.LpMinimize)[0]
    plan.solve(LPA())
    mirror.solve(pulp.HiGHS(msg=False))
    assert [v.varValue for v in plan.variables()] == pytest.approx([v.varValue for v in mirror.variables()])
    assert [v.dj for v in plan.variables()] == pytest.approx([-v.dj for v in mirror.variables()])
    assert [c.pi for c in rows(plan)] == pytest.approx([-c.pi for c in rows(mirror)])
    assert (row(plan, "wood").pi, tables.dj) == pytest.approx((22, 22))


def test_infeasible_leaves_no_stale_values() -> None:
    plan, chairs, _ = workshop()
    solver = LPA()
    plan.solve(solver)
    plan += chairs >= 100
    assert status_of(plan.solve(solver)) == -1
    assert chairs.varValue is None
    assert all(dual is None or math.isnan(dual) for dual in (chairs.dj, rows(plan)[0].pi))
    assert solver.result.farkas is not None


def test_unbounded_and_no_objective() -> None:
    plan = pulp.LpProblem("open", pulp.LpMaximize)
    x = variable(plan, "x", 0)
    plan += x >= 3
    assert status_of(plan.solve(LPA())) == 1 and x.varValue >= 3
    plan.setObjective(2 * x)
    assert status_of(plan.solve(LPA())) == -2


def test_integers_are_whole_unless_relaxed() -> None:
    plan, chairs, _ = workshop(category="Integer")
    assert status_of(plan.solve(LPA(gapRel=0))) == 1 and chairs.varValue.is_integer()
    best, stopped = pulp.value(plan.objective), LPA(warmStart=True, timeLimit=0)
    plan.solve(stopped)
    assert stopped.result.objective == pytest.approx(best)
    assert status_of(plan.solve(LPA(mip=False))) == 1 and chairs.varValue == pytest.approx(22.5)


def test_options(capsys: pytest.CaptureFixture) -> None:
    assert LPA().available()
    for solver, outcome in ((LPA(timeLimit=0), "time_limit"), (LPA(iteration_limit=0).copy(), "iteration_limit")):
        assert status_of(workshop()[0].solve(solver)) != 1 and solver.result.outcome == outcome
    assert capsys.readouterr().out == ""
    workshop()[0].solve(LPA(msg=True))
    assert "LPA: optimal" in capsys.readouterr().out
    with pytest.raises(TypeError, match="gapAbs"):
        LPA(gapAbs=0.1)


def test_by_name_with_the_usual_keywords(tmp_path, capsys):
    log, plan = tmp_path / "solve.log", workshop()[0]
    solver = pulp.getSolver("LPA", threads=2, logPath=str(log), msg=True, options=["method=primal", "presolve off"])
    assert status_of(plan.solve(solver)) == 1 and "LPA" in pulp.listSolvers(onlyAvailable=True)
    assert "Presolve: off" in log.read_text() and "primal simplex, as asked" in log.read_text()
    assert capsys.readouterr().out == ""
    with pytest.raises(TypeError, match="mehtod"):
        LPA(options=["mehtod=primal"])


def test_a_warm_start_without_integers_takes_the_last_basis():
    plan, solver = workshop()[0], LPA(warmStart=True, presolve=False)
    plan.solve(solver)
    assert solver.result.iterations > 0
    plan.solve(solver)
    assert solver.result.iterations == 0


def test_a_node_limit_gives_the_best_point() -> None:
    split, plan, solver = market_split(), pulp.LpProblem("split"), LPA(node_limit=2)
    x = [variable(plan, f"x{j}", 0, 1, "Integer") for j in range(16)]
    plan += pulp.lpDot(split.cost.tolist(), x)
    for weights, room in zip(split.matrix.tolist(), split.row_upper.tolist(), strict=True):
        plan += pulp.lpDot(weights, x) <= room
    assert status_of(plan.solve(solver)) != 1 and solver.result.outcome == "node_limit"
    assert pulp.value(plan.objective) == solver.result.objective < 0
