"""The Pyomo plug-in, through the classic interface and the new one."""

from typing import Any

import pyomo.environ as pyo
import pytest
from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.factory import SolverFactory

import lpa.pyomo

from .support import market_split, packing_problem


def workshop(sense: Any = pyo.maximize) -> Any:
    model = pyo.ConcreteModel()
    model.make = pyo.Var(["chairs", "tables", "desks"], within=pyo.NonNegativeReals)
    chairs, tables, desks = model.make.values()
    tables.setub(9)
    model.overtime, model.scrap = pyo.Var(), pyo.Var(initialize=1.5)
    model.scrap.fix()
    model.stock = pyo.Param(initialize=42, mutable=True)
    profit = 30 * chairs + 70 * tables + 20 * desks - 4 * model.overtime + 100
    model.profit = pyo.Objective(expr=-int(sense) * profit, sense=sense)
    model.wood = pyo.Constraint(expr=(10, chairs + 2 * tables + 3 * desks + model.scrap, model.stock))
    model.shop = pyo.Block()
    model.shop.time = pyo.Constraint(expr=2 * chairs + tables + desks - model.overtime == 50)
    model.orders = pyo.Constraint(expr=desks >= 0.1 * tables)
    model.dual, model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT), pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


def answer(model: Any) -> list[float]:
    variables = [*model.make.values(), model.overtime]
    duals = [model.dual[constraint] for constraint in (model.wood, model.shop.time, model.orders)]
    return [pyo.value(model.profit), *(v.value for v in variables), *(model.rc[v] for v in variables), *duals]


@pytest.mark.parametrize("factory", [pyo.SolverFactory, SolverFactory])
@pytest.mark.parametrize("sense", [pyo.maximize, pyo.minimize])
def test_values_and_duals_match_highs(factory: Any, sense: Any) -> None:
    ours, theirs = workshop(sense), workshop(sense)
    assert factory("lpa").available()
    factory("lpa").solve(ours)
    factory("highs").solve(theirs)
    assert answer(ours) == pytest.approx(answer(theirs))


def test_classic_statuses() -> None:
    model, solver, ending = workshop(), pyo.SolverFactory("lpa"), pyo.TerminationCondition
    pyo.assert_optimal_termination(solver.solve(model))
    model.wood.deactivate()
    assert solver.solve(model).solver.termination_condition == ending.unbounded
    model.impossible = pyo.Constraint(expr=model.scrap >= 2)
    assert solver.solve(model).solver.termination_condition == ending.infeasible
    assert len(model.dual) == 0
    limited = pyo.SolverFactory("lpa").solve(workshop(), options={"iteration_limit": 0})
    assert limited.solver.termination_condition == ending.maxIterations
    assert solver.solve(workshop(), timelimit=0).solver.termination_condition == ending.maxTimeLimit


def test_new_interface(capsys: pytest.CaptureFixture) -> None:
    model, solver = workshop(), lpa.pyomo.LPA()
    results = solver.solve(model, load_solutions=False, tee=True)
    assert model.overtime.value is None and "LPA: optimal" in capsys.readouterr().out
    assert results.solution_loader.get_duals([model.wood]) == {model.wood: pytest.approx(22)}
    results.solution_loader.load_solution()
    assert pyo.value(model.profit) == pytest.approx(results.incumbent_objective)
    assert ".".join(map(str, results.solver_version)) == lpa.__version__
    model.stock = 5
    with pytest.raises(util.NoOptimalSolutionError):
        solver.solve(model)
    with pytest.raises(util.NoSolutionError):
        solver.solve(model, raise_exception_on_nonoptimal_result=False).solution_loader.get_vars()


def test_integers_are_whole_unless_relaxed() -> None:
    model = workshop()
    model.lots = pyo.Set(initialize=[0, 2, 7])
    model.make["desks"].domain = model.lots
    with pytest.raises(util.IncompatibleModelError, match=r"make\[desks\].*gaps"):
        pyo.SolverFactory("lpa").solve(model)
    vans = pyo.ConcreteModel()
    vans.used = pyo.Var(within=pyo.NonNegativeIntegers)
    vans.cost = pyo.Objective(expr=3 * vans.used)
    vans.load_all = pyo.Constraint(expr=2 * vans.used >= 5)
    assert SolverFactory("lpa").solve(vans, rel_gap=0).objective_bound == pytest.approx(9) and vans.used.value == 3
    model = workshop()
    model.make["tables"].domain = pyo.Binary
    pyo.SolverFactory("lpa").solve(model, options={"relax_integrality": True})
    assert (model.make["tables"].value, model.make["desks"].value) == pytest.approx((1, 0.1))
    assert SolverFactory("lpa").solve(model, relax_integrality=True).extra_info.result.outcome == "optimal"


@pytest.mark.parametrize(
    ("component", "message"),
    [
        (lambda model: pyo.Constraint(expr=model.overtime**2 <= 4), "'extra' is not linear"),
        (lambda model: pyo.SOSConstraint(var=model.make, sos=1), "SOSConstraint"),
        (lambda model: pyo.Objective(expr=model.overtime), "one active objective"),
    ],
)
def test_what_is_not_a_linear_program_is_refused(component: Any, message: str) -> None:
    model = workshop()
    model.extra = component(model)
    with pytest.raises(util.IncompatibleModelError, match=message):
        pyo.SolverFactory("lpa").solve(model)


def test_a_solve_that_loads_nothing_warns(caplog: pytest.LogCaptureFixture) -> None:
    model = workshop()
    model.stock = 5
    pyo.SolverFactory("lpa").solve(model)
    assert "keep the values that they had" in caplog.text and "infeasible" in caplog.text


def test_the_options_of_one_solve_do_not_last(capsys: pytest.CaptureFixture) -> None:
    model, solver = workshop(), pyo.SolverFactory("lpa")
    model.make["desks"].domain = pyo.NonNegativeIntegers
    solver.options["seed"] = 3
    solver.solve(model, options={"relax_integrality": True}, timelimit=50, report_timing=True)
    assert model.make["desks"].value == pytest.approx(0.9) and "translate" in capsys.readouterr().out
    solver.solve(model)
    assert (model.make["desks"].value, solver.options.value(), solver.config.time_limit) == (1, {"seed": 3}, None)


def packing(rows: int) -> Any:
    problem, model = packing_problem(rows), pyo.ConcreteModel()
    model.x = pyo.Var(range(2 * rows), within=pyo.NonNegativeReals)
    x, matrix = list(model.x.values()), problem.matrix.toarray()
    model.gain = pyo.Objective(expr=problem.cost @ x, sense=pyo.maximize)
    model.rows = pyo.Constraint(range(rows), rule=lambda _, i: matrix[i] @ x <= problem.row_upper[i])
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


@pytest.mark.parametrize("load_solutions", [True, False])
def test_a_stop_at_a_limit_has_no_duals_and_no_error(load_solutions: bool) -> None:
    model, options = packing(30), {"iteration_limit": 2, "method": "primal"}
    results = pyo.SolverFactory("lpa").solve(model, options=options, load_solutions=load_solutions)
    assert (results.solver.termination_condition, len(model.dual)) == (pyo.TerminationCondition.maxIterations, 0)


def test_a_changed_model_is_solved_warm() -> None:
    model, solver = packing(60), lpa.pyomo.LPA()
    cold = solver.solve(model).extra_info.result.iterations
    model.rows[7].deactivate()
    model.extra = pyo.Constraint(expr=model.x[0] + model.x[2] <= 1.8)
    warm = solver.solve(model)
    assert warm.extra_info.result.iterations < cold / 3
    assert warm.incumbent_objective == pytest.approx(lpa.pyomo.LPA().solve(model).incumbent_objective)


@pytest.mark.parametrize("option", ["presolve", "dualize"])
def test_a_warm_start_does_not_leave_an_option_idle(option: str) -> None:
    model, solver = packing(10), lpa.pyomo.LPA()
    first, second = (solver.solve(model, solver_options={option: True}).extra_info.result for _ in range(2))
    assert first.iterations == second.iterations > 0


def test_the_classic_interface_takes_rel_gap_among_its_options() -> None:
    with pytest.raises(ValueError, match="relative_gap"):
        pyo.SolverFactory("lpa").solve(packing(3), options={"rel_gap": -1})


def test_a_node_limit_gives_the_best_point() -> None:
    split, model = market_split(), pyo.ConcreteModel()
    model.x = pyo.Var(range(16), within=pyo.Binary)
    model.cost = pyo.Objective(expr=split.cost @ list(model.x.values()))
    model.rows = pyo.Constraint(
        range(3), rule=lambda _, i: split.matrix[i] @ list(model.x.values()) <= split.row_upper[i]
    )
    results = pyo.SolverFactory("lpa").solve(model, options={"node_limit": 2})
    assert results.solver.termination_condition == pyo.TerminationCondition.maxIterations
    assert pyo.value(model.cost) < 0
