"""What makes a loop quick: held edits, edits in bulk, and one round trip for each turn."""

import contextlib
import copy
import dataclasses
import math
import pickle
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import lpa
from lpa._child import Child

from .support import kill_servers, packing_problem, plan_profit


@pytest.fixture
def calls(monkeypatch: pytest.MonkeyPatch) -> list[tuple[str, Any]]:
    """The method and the answer of each round trip."""
    made, call = [], Child.call

    def record(child: Child, method: str, *rest: Any) -> Any:
        answer = call(child, method, *rest)
        made.append((method, copy.copy(answer)))
        return answer

    monkeypatch.setattr(Child, "call", record)
    return made


def test_edits_of_every_kind_cost_no_round_trip(plan: lpa.Problem, calls: list[tuple[str, Any]]) -> None:
    solver = lpa.Solver(plan)
    costs = np.array([3.0, 5.0])
    solver.set_cost(range(2), costs)
    costs[:] = math.nan
    solver.set_sense("minimize")
    solver.set_col_bounds(["chairs", "tables"], [1, None], math.inf)
    solver.set_row_bounds(np.arange(2), 10, [None, 1e30])
    solver.set_entry("wood", [0, 1], [4, 0])
    assert solver.add_cols([{"index": ["time"], "value": [2], "cost": 1, "name": "stools", "upper": 3}]) == [2]
    assert solver.add_rows({"index": ["stools", j], "value": [1, 1], "lower": j} for j in range(2)) == [2, 3]
    solver.remove_rows(["time"])
    solver.remove_cols(["chairs"])
    solver.set_entry(["wood"], "stools", 5)
    assert (solver.row_count, solver.col_count) == (3, 2)
    assert solver.solve().objective == pytest.approx(-7)
    assert [method for method, _ in calls] == ["solver.create", "solver.solve"]
    assert_array_equal(solver.get_problem().matrix.toarray(), [[0, 5], [0, 1], [1, 1]])


@pytest.mark.parametrize(
    ("edit", "error", "message"),
    [
        (lambda solver: solver.set_cost([0, 2], 1), ValueError, "from 0 to 1, received 2"),
        (lambda solver: solver.set_cost(np.full(50, 2**32), 1), ValueError, "received 4294967296"),
        (lambda solver: solver.set_cost([0, 1], [1]), ValueError, "a list of 2"),
        (lambda solver: solver.set_cost([0, 1], [1, math.inf]), ValueError, r"value\[1\] must be a finite"),
        (lambda solver: solver.set_cost(0, None), ValueError, "NaN"),
        (lambda solver: solver.set_cost(0, [1, 2]), TypeError, "one number"),
        (lambda solver: solver.set_col_bounds([0, 1], [0, 1e20], None), ValueError, r"lower\[1\] must be"),
        (lambda solver: solver.set_row_bounds([0] * 50, 0, np.full(50, -math.inf)), ValueError, r"upper\[0\]"),
        (lambda solver: solver.set_row_bounds(-1, 0, 1), ValueError, "no such row"),
        (lambda solver: solver.set_entry([0, 1], [0], 1), ValueError, "a list of 2"),
        (lambda solver: solver.set_sense("most"), ValueError, '"minimize" or "maximize"'),
        (lambda solver: solver.add_row([0, 0], [1e308, 1e308]), ValueError, "sum of entries"),
        (lambda solver: solver.add_row([0], [1], name="wood"), ValueError, "already has the name"),
        (lambda solver: solver.add_rows([{"index": [], "value": [], "name": "a"}] * 2), ValueError, "two of them"),
        (lambda solver: solver.add_rows([{"index": [], "value": [], "uper": 1}]), TypeError, "did you mean 'upper'"),
        (lambda solver: solver.add_cols([{"index": [], "value": []}]), ValueError, "cost"),
        (lambda solver: solver.remove_cols(["chairs", "sofas"]), ValueError, "sofas"),
        (lambda solver: solver.solve(time_limit=-1), ValueError, "time_limit"),
    ],
)
def test_a_bad_call_raises_at_once_and_loses_nothing(
    plan: lpa.Problem, edit: Callable[[lpa.Solver], object], error: type[Exception], message: str
) -> None:
    solver = lpa.Solver(plan)
    solver.set_row_bounds("wood", None, 70)
    solver.add_row([0], [1], upper=1000)
    with pytest.raises(error, match=message):
        edit(solver)
    assert solver.solve().objective == pytest.approx(plan_profit(70))
    assert (solver.row_count, solver.col_count, len(solver.get_problem().row_lower)) == (3, 2, 3)


@pytest.mark.parametrize("size", [0, 1, 9.9e19, 1e20, 1e30, math.inf, math.nan])
@pytest.mark.parametrize("count", [None, 2, 50])
def test_a_number_is_held_only_if_the_server_accepts_it(size: float, count: int | None) -> None:
    """A held edit that the server refused would raise in `get_problem`, and not where it was made."""
    solver, j = lpa.Solver(lpa.Problem([1, 2])), [0] * count if count else 0
    for number in (size, -size):
        value = [number] * count if count else number
        for edit, arguments, is_valid in (
            (solver.set_cost, (value,), math.isfinite(number)),
            (solver.set_col_bounds, (value, None), number < 1e20),
            (solver.set_col_bounds, (None, value), number > -1e20),
        ):
            with contextlib.nullcontext() if is_valid else pytest.raises(ValueError):
                edit(j, *arguments)
            solver.get_problem()


def test_names_are_made_up_as_in_the_server() -> None:
    random, names = np.random.default_rng(0), [None, None, None, "column_0", "column_1", "column_2_", "column_3", "a"]
    for _ in range(30):
        solver = lpa.Solver(lpa.Problem([1, 2]))
        for _ in range(6):
            with contextlib.suppress(lpa.InputError):
                if random.random() < 0.3:
                    solver.remove_cols([random.choice(names[3:]) if random.random() < 0.5 else 0])
                else:
                    chosen = random.integers(len(names), size=random.integers(1, 3))
                    solver.add_cols({"index": [], "value": [], "cost": 1, "name": names[k]} for k in chosen)
        assert list(solver.solve().col_names or ()) == (solver.get_problem().col_names or [])


def test_names_that_the_server_made_up_serve_too() -> None:
    solver = lpa.Solver(lpa.Problem([1, 2, 3], col_lower=1))
    solver.add_col([], [], 4, lower=1, name="last")
    with pytest.raises(ValueError, match="already has the name"):
        solver.add_col([], [], 1, name="column_0")
    solver.remove_cols(["column_1"])
    solver.set_cost("last", 10)
    assert (solver.col_count, solver.solve().objective) == (3, 14)


@pytest.mark.parametrize(
    "ending", [lambda _: None, lpa.Solver.close, lambda _: lpa.shutdown(), lambda _: kill_servers()]
)
def test_results_outlive_later_edits_and_the_server(plan: lpa.Problem, ending: Callable[[lpa.Solver], None]) -> None:
    solver, woods, results = lpa.Solver(plan), np.linspace(30, 70, 150), []
    for wood in woods:
        solver.set_row_bounds("wood", None, wood)
        results.append(solver.solve())
    solver.remove_cols([0])
    solver.solve()
    ending(solver)
    for wood, result in zip(woods, results, strict=True):
        assert lpa.verify(dataclasses.replace(plan, row_upper=[wood, 50]), result)
        assert result.basis.cols == ["basic", "basic"]


def test_an_unread_result_can_be_copied(plan: lpa.Problem) -> None:
    solver = lpa.Solver(plan)
    pickled, replaced = pickle.loads(pickle.dumps(solver.solve())), dataclasses.replace(solver.solve(), message="")
    for result in (pickled, replaced):
        assert result.check and result.has_solution and result.basis.cols == ["basic", "basic"]
        assert not hasattr(result, "duals")


def test_a_result_pickled_before_it_had_has_solution(plan: lpa.Problem) -> None:
    state, result = lpa.solve(plan).__getstate__(), object.__new__(lpa.Result)
    del state["has_solution"]
    result.__setstate__(state)
    assert result.value("chairs") == pytest.approx(20)


def test_an_interrupted_solve_makes_its_edits_once() -> None:
    def stop(_: lpa.Progress) -> None:
        raise KeyboardInterrupt

    solver = lpa.Solver(packing_problem(80))
    rows = solver.add_row([0], [1], upper=1) + 1
    with pytest.raises(KeyboardInterrupt):
        solver.solve(on_progress=stop)
    assert len(solver.solve(method="primal").row_activity) == rows


def test_analysis_of_the_problem_as_it_stands(plan: lpa.Problem) -> None:
    solver = lpa.Solver(plan)
    ranges = solver.sensitivity(cols=["tables"], rows=[])
    assert_allclose([*ranges.costs.lower, *ranges.costs.upper, *ranges.rows.lower], [15, 60])
    assert ranges.complete and solver.find_conflict() is None
    unfinished = lpa.sensitivity(plan, solver.solve(), rows=[1], time_limit=0)
    assert not unfinished.complete and np.isnan(unfinished.rows.upper).tolist() == [True]
    solver.set_col_bounds("tables", 30, None)
    assert solver.find_conflict(time_limit=10).rows == [lpa.ConflictMember(0, "upper", "wood")]
    with pytest.raises(ValueError, match="infeasible"):
        solver.sensitivity()
