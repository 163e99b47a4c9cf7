"""Integer variables in `solve`, files, the analyses and `Solver`."""

import asyncio
import importlib
import pickle
from collections.abc import Callable
from dataclasses import replace
from typing import Any, get_args

import numpy as np
import pandas as pd
import pytest

import lpa
from lpa._results import Outcome

from .support import market_split

# The relaxation gives 21 at (3, 1.5).
VANS = lpa.Problem([5, 4], [[6, 4], [1, 2]], row_upper=[24, 6], sense="maximize", integer=True)


def test_solve_gives_the_figures_of_the_search() -> None:
    reports: list[lpa.Progress] = []
    result = pickle.loads(pickle.dumps(lpa.solve(VANS, relative_gap=0, on_progress=reports.append)))
    assert (result.x.tolist(), result.bound, result.gap, result.relaxed) == ([4, 0], 20, 0, False)
    assert (reports[-1].bound, reports[-1].nodes) == (20, result.nodes) and "bound 20" in str(reports[-1])
    assert lpa.verify(VANS, result) and lpa.sensitivity(VANS, result).integers_fixed
    stopped = lpa.solve(VANS, start=np.array([1, 1]), time_limit=0)
    assert (stopped.outcome, stopped.objective, stopped.bound) == ("time_limit", 9, np.inf)


def test_a_file_keeps_its_integers_unless_asked() -> None:
    text = lpa.write(VANS, "mps")
    assert lpa.solve(lpa.read(text)).objective == 20
    result = lpa.solve(lpa.read(text, integers=False))
    assert (result.objective, result.relaxed, result.nodes) == (pytest.approx(21), True, None)
    assert "(relaxation)" in repr(result).splitlines()[0]


def test_a_conflict_of_integrality_alone() -> None:
    conflict = lpa.find_conflict(lpa.Problem([1], [[2]], row_lower=1, row_upper=1, integer=[True]))
    assert conflict is not None
    assert [(row.index, row.side) for row in conflict.rows] == [(0, "lower"), (0, "upper")]
    assert (conflict.cols, conflict.irreducible, conflict.integrality) == ([], True, True)


def test_marks_survive_edits_and_a_new_server() -> None:
    with lpa.Solver(VANS) as solver:
        solver.set_integer(1, False)
        solver.add_col([0], [5], 1, integer=True)
        solver.add_cols([{"index": [0], "value": [9], "cost": 0}, {"index": [], "value": [], "cost": 0, "integer": 1}])
        solver.set_relax(True)
        assert solver.solve().relaxed
        solver.set_relax(False)
        lpa.shutdown()
        assert solver.get_problem().integer.tolist() == [True, False, True, False, True]
        assert solver.solve(start=[1, 0, 0, 0, 0], time_limit=0).objective == 5
        with pytest.raises(ValueError, match="list of 2"):
            solver.set_integer([0, 1], [True])


@pytest.mark.parametrize("fields", [{"integer": [0, 2]}, {"integer": [True]}, {"integer": "yes"}, {"relax": "no"}])
def test_bad_marks_are_named(fields: dict[str, Any]) -> None:
    with pytest.raises((TypeError, ValueError), match=next(iter(fields))):
        lpa.solve(replace(VANS, **fields))


def _solve_one_of_many(problem: lpa.Problem, **options: Any) -> lpa.Result:
    (answer,) = lpa.solve_many([problem], **options)
    if isinstance(answer, Exception):
        raise answer
    return answer


Solve = Callable[..., lpa.Result]
CALLS: dict[str, Solve] = {
    "solve": lpa.solve,
    "solve_async": lambda problem, **options: asyncio.run(lpa.solve_async(problem, **options)),
    "solve_many": _solve_one_of_many,
    "Solver": lambda problem, **options: lpa.Solver(problem, **options).solve(),
    "Solver.solve": lambda problem, **options: lpa.Solver(problem).solve(**options),
    "Solver.solve_async": lambda problem, **options: asyncio.run(lpa.Solver(problem).solve_async(**options)),
}
every_call = pytest.mark.parametrize("solve", CALLS.values(), ids=CALLS)


@every_call
def test_a_search_stops_at_the_node_limit_or_the_absolute_gap(solve: Solve) -> None:
    stopped = solve(market_split(), node_limit=2)
    assert (stopped.outcome, stopped.nodes) == ("node_limit", 2)
    near = solve(market_split(), absolute_gap=500, relative_gap=0)
    assert near.outcome == "optimal" and 1 <= near.objective - near.bound <= 500
    with pytest.raises(ValueError, match="absolute_gap"):
        solve(VANS, absolute_gap=-1)
    with pytest.raises(ValueError, match="node_limit"):
        solve(VANS, node_limit=-1)


# Choose one of three. With a wide gap, the first point that is found ends the search.
CHOICE = lpa.Problem([1, 2, 3], [[1, 1, 1]], row_lower=1, row_upper=1, col_upper=1, integer=True)


@every_call
@pytest.mark.parametrize(
    ("names", "start"),
    [
        (None, [None, None, 1]),
        (None, {2: 1}),
        (["a", "b", "c"], {"c": 1, "a": None}),
        (["a", "b", "c"], pd.Series({"c": 1})),
        (["a", "b", "c"], pd.Series({"c": 1, "a": np.nan, "b": 0})),
        ([2, 1, 0], {0: 1}),
        ([("a", 1), ("a", 2), ("b", 1)], pd.Series({("b", 1): 1})),
    ],
)
def test_the_search_completes_a_partial_start(solve: Solve, names: Any, start: Any) -> None:
    assert solve(replace(CHOICE, col_names=names), start=start, absolute_gap=10).x.tolist() == [0, 0, 1]


@every_call
@pytest.mark.parametrize(
    ("start", "message"),
    [({"d": 1}, "no variable 'd'"), ({3: 1}, "no variable 3"), ({"a": 1, 0: 1}, "twice"), ([1], "start")],
)
def test_a_bad_start_is_named(solve: Solve, start: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message):
        solve(replace(CHOICE, col_names=["a", "b", "c"]), start=start)


@pytest.mark.parametrize(
    ("module", "table"),
    [
        ("_linprog", "_STATUSES"),
        ("cvxpy", "_STATUSES"),
        ("optlang", "_STATUSES"),
        ("pulp", "_STATUSES"),
        ("pyomo", "_CONDITIONS"),
    ],
)
def test_each_host_has_a_status_for_every_outcome(module: str, table: str) -> None:
    assert set(getattr(importlib.import_module(f"lpa.{module}"), table)) == set(get_args(Outcome))
