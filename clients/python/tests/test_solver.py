"""`Solver`, and its life across servers."""

import copy
import gc
import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import lpa
from lpa._servers import call

from .support import kill_servers, packing_problem, plan_profit


def test_every_change_by_name_and_by_index(plan: lpa.Problem) -> None:
    with lpa.Solver(plan) as solver:
        assert solver.solve().objective == pytest.approx(1100)
        solver.set_row_bounds("wood", None, 70)
        assert solver.solve().objective == pytest.approx(plan_profit(70))
        solver.set_col_bounds(np.int64(1), 1, 20)
        solver.set_cost("chairs", 10)
        solver.set_entry("time", 0, 3)
        assert solver.add_col(["wood", 1], [1, 1], 5, upper=4, name="stools") == 2
        assert solver.add_row(np.array([0, 2]), [1, 1], lower=2, name="seats") == 2
        changed = lpa.Problem(
            [10, 50, 5],
            [[1, 2, 1], [3, 1, 1], [1, 0, 1]],
            row_lower=[None, None, 2],
            row_upper=[70, 50, None],
            col_lower=[0, 1, 0],
            col_upper=[None, 20, 4],
            sense="maximize",
        )
        assert_array_equal(solver.get_problem().matrix.toarray(), changed.matrix)
        assert solver.solve().objective == pytest.approx(lpa.solve(changed).objective)
        solver.remove_rows(["time"])
        solver.remove_cols([0])
        assert (solver.get_problem().row_names, solver.get_problem().col_names) == (
            ["wood", "seats"],
            ["tables", "stools"],
        )
        assert solver.solve().objective == pytest.approx(1020)
    with pytest.raises(RuntimeError, match="closed"):
        solver.solve()


def test_solves_are_warm_and_a_basis_moves() -> None:
    problem = packing_problem(80)
    first, second = lpa.Solver(problem), lpa.Solver(problem)
    assert set(first.get_basis().rows) == {"basic"}
    assert first.solve(iteration_limit=0).outcome == "iteration_limit"
    assert first.solve().iterations > 0 and first.solve().iterations == 0
    second.set_basis(first.get_basis())
    assert second.solve().iterations == 0


def test_refused_change_leaves_it_as_it_was(plan: lpa.Problem) -> None:
    solver = lpa.Solver(plan)
    with pytest.raises(ValueError, match="chairz"):
        solver.set_cost("chairz", 1)
    with pytest.raises(ValueError, match="NaN"):
        solver.set_col_bounds(0, float("nan"), 1)
    with pytest.raises(TypeError, match="index or a name"):
        solver.set_cost(0.5, 1)
    with pytest.raises(TypeError, match="list"):
        solver.remove_rows("wood")
    with pytest.raises(TypeError, match="index or a name"):
        solver.remove_rows(np.array([True, False]))
    assert solver.solve().objective == pytest.approx(1100)


@pytest.mark.parametrize("changes", [3, 25])
def test_changes_outlive_the_server(plan: lpa.Problem, changes: int, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("lpa._journal._LEAST_CAPACITY", 100)
    plan.cost = np.array(plan.cost, dtype=float)
    solver = lpa.Solver(plan)
    plan.cost[:] = 0
    solver.add_row(["tables"], [1], upper=1000, name="demand")
    for wood in np.linspace(30, 70, changes):
        solver.set_row_bounds("wood", None, wood)
    kill_servers()
    assert solver.solve().objective == pytest.approx(plan_profit(70))
    assert solver.get_problem().row_names == ["wood", "time", "demand"]


def test_a_forgotten_solver_gives_back_its_handle(plan: lpa.Problem) -> None:
    solver = lpa.Solver(plan)
    handle = {"handle": solver._journal.use(lambda _, handle: handle)}
    assert call("solver.get_problem", handle)["cost"] == [30, 50]
    del solver
    gc.collect()
    with pytest.raises(lpa.ServerError, match="handle"):
        call("solver.get_problem", handle)


def test_pickling_is_refused_with_a_reason(plan: lpa.Problem) -> None:
    for duplicate in (pickle.dumps, copy.deepcopy):
        with pytest.raises(TypeError, match="this Solver: it lives in a server"):
            duplicate(lpa.Solver(plan))
