"""Files written by PuLP, Pyomo and highspy solve to the optimum that those tools find."""

import json
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import highspy
import pulp
import pyomo.environ as pyo
import pytest

ROOT = Path(__file__).resolve().parents[2]
PLANTS = {"São Paulo": 35.5, "Zürich": 50.0}
MARKETS = {"north-east": 20.0, "west (2)": 30.25, "end": 10.0}
MARGIN = {
    (plant, market): 1 / 3 + (7 * i + 3 * j) % 5 - 2
    for i, plant in enumerate(PLANTS)
    for j, market in enumerate(MARKETS)
}


def solve_file(path: Path) -> dict[str, Any]:
    command = ["deno", "run", "-A", "src/cli/main.ts", "solve", str(path), "--json"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", timeout=120, check=False)
    assert done.returncode == 0, done.stderr
    result: dict[str, Any] = json.loads(done.stdout)
    return result


def pulp_model(sense: int) -> pulp.LpProblem:
    """A transport problem with free, negative and integer variables. PuLP's writers drop a constant, so it has none."""
    model = pulp.LpProblem("shipping", sense)
    variable = getattr(model, "add_variable", pulp.LpVariable)  # PuLP 3.3.0 has only the second, and 4 the first.
    # PuLP 4 leaves a minus sign in a name, which no LP file can hold.
    ship = {key: variable(f"ship_{key}".replace("-", "_"), lowBound=0) for key in MARGIN}
    balance = variable("inflow")
    debt = variable("e1", upBound=-2)
    trucks = variable("trucks", lowBound=0, cat="Integer")
    opened = variable("opened", cat="Binary")
    model += pulp.lpSum(MARGIN[key] * ship[key] for key in MARGIN) + 0.5 * balance + debt - 2 * trucks + 7 * opened
    for plant, supply in PLANTS.items():
        model += pulp.lpSum(ship[plant, market] for market in MARKETS) <= supply
    for market, demand in MARKETS.items():
        model += pulp.lpSum(ship[plant, market] for plant in PLANTS) >= demand
    model += balance == 5 - pulp.lpSum(ship.values()), "balance"
    model += 8 * trucks == pulp.lpSum(ship.values()) + opened
    model += debt >= -9
    return model


PULP_WRITERS: dict[str, Callable[[pulp.LpProblem, str], object]] = {
    "plain.lp": lambda model, path: model.writeLP(path),
    "plain.mps": lambda model, path: model.writeMPS(path),
    "renamed.mps": lambda model, path: model.writeMPS(path, rename=True),
    "objsense.mps": lambda model, path: model.writeMPS(path, with_objsense=True),
}


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
@pytest.mark.parametrize("file_name", PULP_WRITERS)
def test_pulp(tmp_path: Path, sense: int, file_name: str) -> None:
    model = pulp_model(sense)
    PULP_WRITERS[file_name](model, str(tmp_path / file_name))
    model.solve(pulp.HiGHS(msg=False))
    assert solve_file(tmp_path / file_name)["objective"] == pytest.approx(pulp.value(model.objective))


def pyomo_model(sense: int) -> pyo.ConcreteModel:
    """The same shipments, with ranged rows and a constant in the objective."""
    model = pyo.ConcreteModel()
    model.ship = pyo.Var(list(MARGIN), within=pyo.NonNegativeReals)
    model.balance = pyo.Var()
    model.debt = pyo.Var(bounds=(None, -2))
    shipped = sum(MARGIN[key] * model.ship[key] for key in MARGIN)
    model.gain = pyo.Objective(expr=shipped + 0.5 * model.balance + model.debt + 12.5, sense=sense)
    model.rows = pyo.ConstraintList()
    for plant, supply in PLANTS.items():
        model.rows.add((supply / 2, sum(model.ship[plant, market] for market in MARKETS), supply))
    for market, demand in MARKETS.items():
        model.rows.add(sum(model.ship[plant, market] for plant in PLANTS) >= demand)
    model.rows.add(model.balance == 5 - sum(model.ship.values()))
    model.rows.add(model.debt >= -9)
    return model


@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
@pytest.mark.parametrize("symbolic", [False, True])
@pytest.mark.parametrize("file_name", ["model.lp", "model.mps"])
def test_pyomo(tmp_path: Path, sense: int, symbolic: bool, file_name: str) -> None:
    model = pyomo_model(sense)
    model.write(str(tmp_path / file_name), io_options={"symbolic_solver_labels": symbolic})
    assert pyo.check_optimal_termination(pyo.SolverFactory("appsi_highs").solve(model))
    assert solve_file(tmp_path / file_name)["objective"] == pytest.approx(pyo.value(model.gain))


@pytest.mark.parametrize("file_name", ["model.lp", "model.mps"])
def test_highspy(tmp_path: Path, file_name: str) -> None:
    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    solver.silent()
    x, y, z = solver.addVariable(lb=-highspy.kHighsInf), solver.addVariable(ub=4), solver.addVariable(lb=-3, ub=-1)
    solver.addConstr(2 <= x + y + z <= 9)
    solver.addConstr(x - y / 3 <= 6)
    solver.maximize(3 * x + 2 * y - z + 1.5)
    solver.writeModel(str(tmp_path / file_name))
    assert solve_file(tmp_path / file_name)["objective"] == pytest.approx(solver.getObjectiveValue())
