"""Integer variables in `solve`, files, the analyses and `Solver`."""

import pickle
from dataclasses import replace
from typing import Any

import numpy as np
import pytest

import lpa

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
    assert conflict == lpa.Conflict([], [], irreducible=False, integrality=True)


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
