"""linopy and PyPSA, beside HiGHS."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from .support import market_split

linopy = pytest.importorskip("linopy", reason="linopy and PyPSA need Python 3.11")
pypsa = pytest.importorskip("pypsa")

import lpa.linopy  # noqa: E402 (only where linopy is there)

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")


def plan(sense):
    model, days = linopy.Model(), pd.RangeIndex(4, name="day")
    is_open = pd.Series([True, False, True, True], days)
    x, y = model.add_variables(0, 18, [days], "x", mask=is_open), model.add_variables(0, coords=[days], name="y")
    model.add_constraints(x + 2 * y <= pd.Series([40, 41, 42, 43], days), name="wood")
    model.add_constraints(2 * x + y >= 45, name="time", mask=is_open)
    model.add_constraints(y.loc[1] == 3, name="order")
    model.add_objective((30 * x + 70 * y).sum() * (1 if sense == "max" else -1), sense=sense)
    return model


@pytest.mark.parametrize("sense", ["max", "min"])
def test_values_and_duals_match_highs(sense):
    ours, theirs = plan(sense), plan(sense)
    assert lpa.linopy.solve(ours) == theirs.solve("highs", log_to_console=False) == ("ok", "optimal")
    assert ours.objective.value == pytest.approx(theirs.objective.value)
    for field in ("solution", "dual"):
        for name, values in getattr(theirs, field).items():
            assert_allclose(getattr(ours, field)[name], values, atol=1e-8)


def test_integers_limits_and_refusals():
    model = plan("max")
    vans = model.add_variables(0, 99, integer=True, name="vans")
    model.add_constraints(8 * vans >= model["y"].sum())
    model.objective = model.objective.expression - 1 * vans
    assert lpa.linopy.solve(model)[0] == "ok" and float(vans.solution).is_integer()
    model.add_constraints(vans <= 0)
    assert lpa.linopy.solve(model) == ("warning", "infeasible")
    with pytest.raises(AttributeError, match="not optimized"):
        _ = vans.solution
    assert lpa.linopy.solve(plan("max"), time_limit=0) == ("warning", "time_limit")
    model.objective = vans * vans
    with pytest.raises(ValueError, match="quadratic"):
        lpa.linopy.solve(model)


def network():
    random, grid = np.random.default_rng(0), pypsa.Network()
    grid.set_snapshots(range(24))
    for k, bus in enumerate(("north", "south")):
        grid.add("Bus", bus)
        grid.add("Load", bus, bus=bus, p_set=random.uniform(40, 90, 24))
        grid.add("Generator", f"gas {k}", bus=bus, p_nom=150, marginal_cost=random.uniform(50, 90, 24))
    grid.add(
        "Generator", "wind", bus="north", p_nom_extendable=True, capital_cost=300, p_max_pu=random.uniform(size=24)
    )
    grid.add(
        "StorageUnit", "battery", bus="south", p_nom=30, max_hours=4, efficiency_store=0.9, cyclic_state_of_charge=True
    )
    grid.add("Line", "link", bus0="north", bus1="south", x=0.1, r=0.01, s_nom=45)
    return grid


def test_a_network_with_storage_gets_the_prices_of_highs():
    ours, theirs, seen = network(), network(), []
    assert lpa.linopy.optimize(ours, extra_functionality=lambda _, hours: seen.append(len(hours)), method="dual") == (
        "ok",
        "optimal",
    )
    theirs.optimize(solver_name="highs", log_to_console=False)
    assert ours.objective == pytest.approx(theirs.objective) and seen == [24]
    assert_allclose(ours.buses_t.marginal_price, theirs.buses_t.marginal_price, atol=1e-6)
    assert_allclose(ours.generators.p_nom_opt, theirs.generators.p_nom_opt, atol=1e-6)


def test_a_node_limit_gives_the_best_point():
    split, model = market_split(), linopy.Model()
    x = model.add_variables(coords=[pd.RangeIndex(16, name="item")], name="x", binary=True)
    for weights, room in zip(split.matrix, split.row_upper, strict=True):
        model.add_constraints((x * weights).sum() <= room)
    model.add_objective((x * split.cost).sum())
    assert lpa.linopy.solve(model, node_limit=2) == ("ok", "terminated_by_limit")
    assert model.objective.value == split.cost @ x.solution.values < 0
