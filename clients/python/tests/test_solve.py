"""`Problem`, `solve` and the analyses."""

import dataclasses
import logging
import math
import pickle
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse

import lpa

from .support import corpus_model, endless_problem, needs_corpus, packing_problem, run_python

ROWS = [[1, 2, 0], [2, 1, 0]]


def test_optimum_with_duals_and_basis(plan: lpa.Problem) -> None:
    result = lpa.solve(plan)
    assert (result.outcome, result.feasible, result.farkas, result.ray) == ("optimal", True, None, None)
    assert result.objective == pytest.approx(1100)
    assert_allclose(result.x, [20, 10])
    assert_allclose(result.row_activity, [40, 50])
    assert_allclose(result.row_duals, [70 / 3, 10 / 3])
    assert_allclose(result.reduced_costs, 0, atol=1e-12)
    assert result.basis == lpa.Basis(rows=["upper", "upper"], cols=["basic", "basic"])
    assert result.check
    assert result.x.flags.writeable


@pytest.mark.parametrize(
    "matrix",
    [
        ROWS,
        np.array(ROWS, dtype=np.int8),
        np.asfortranarray(ROWS, dtype=">f8"),
        np.repeat(np.array(ROWS, dtype=np.float32), 2, axis=1)[:, ::2],
        *(sparse.coo_array(ROWS).asformat(scheme) for scheme in ("csc", "csr", "coo", "lil", "dok", "dia", "bsr")),
        sparse.csr_matrix(ROWS),
        sparse.csr_array(([1, 1, 1, 1, 2], np.array([1, 0, 1, 1, 0]), np.array([0, 3, 5])), shape=(2, 3)),
        {"format": "coordinate", "row": [0, 0, 1, 1], "col": [0, 1, 0, 1], "value": [1, 2, 2, 1]},
    ],
)
@pytest.mark.parametrize("row_upper", [30, [30, 30]])
def test_every_kind_of_matrix(matrix: Any, row_upper: Any) -> None:
    if isinstance(matrix, dict):
        row_upper = [30, 30]  # A named scheme has no shape to give the number of rows.
    assert_allclose(lpa.solve(lpa.Problem([-30, -50, 1], matrix, row_upper=row_upper)).x, [10, 10, 0])


def test_large_dense_matrix_agrees_with_sparse() -> None:
    problem = packing_problem(60)
    dense = dataclasses.replace(problem, matrix=problem.matrix.toarray())
    assert lpa.solve(dense).objective == pytest.approx(lpa.solve(problem).objective)


@pytest.mark.parametrize("free", [None, -math.inf, -1e20, [None], [-np.inf], np.ma.masked_array([5.0], [True])])
def test_spellings_of_no_bound(free: Any) -> None:
    assert lpa.solve({"cost": [1], "matrix": [[1]], "row_lower": [-3], "col_lower": free}).objective == -3


@pytest.mark.parametrize("matrix", [None, [], np.empty((0, 2)), sparse.csc_array((0, 2))])
def test_no_rows(matrix: Any) -> None:
    assert lpa.solve(lpa.Problem([1, -1], matrix, col_upper=np.int64(4), offset=np.float32(1))).objective == -3


def test_infeasible_has_a_certificate_and_a_conflict(plan: lpa.Problem) -> None:
    assert lpa.find_conflict(plan) is None
    plan.col_lower = [0, 30]
    result = lpa.solve(plan)
    assert result.outcome == "infeasible" and math.isnan(result.objective) and result.row_duals is None
    assert lpa.verify(plan, {"outcome": "infeasible", "farkas": result.farkas})
    assert lpa.find_conflict(plan) == lpa.Conflict(
        rows=[lpa.ConflictMember(0, "upper", "wood")],
        cols=[lpa.ConflictMember(0, "lower", "chairs"), lpa.ConflictMember(1, "lower", "tables")],
        irreducible=True,
    )


def test_unbounded_has_a_ray() -> None:
    problem = lpa.Problem([1, 1], [[1, -1]], row_upper=1, sense="maximize")
    result = lpa.solve(problem)
    assert (result.outcome, result.objective) == ("unbounded", math.inf)
    assert result.ray.sum() > 0 and lpa.verify(problem, result)


def test_verify_judges_another_solvers_answer(plan: lpa.Problem) -> None:
    answer = {"outcome": "optimal", "x": [20, 10], "row_duals": [70 / 3, 10 / 3]}
    assert lpa.verify(plan, answer).ok
    nearly = {**answer, "x": [20.001, 10]}
    assert not lpa.verify(plan, nearly) and lpa.verify(plan, nearly).primal_residual > 0
    assert lpa.verify(plan, nearly, primal_tolerance=1e-2, dual_tolerance=1e-2)
    assert "row_duals is missing" in lpa.verify(plan, {**answer, "row_duals": None}).message
    with pytest.raises(TypeError, match="did you mean 'row_duals'"):
        lpa.verify(plan, {**answer, "rowduals": [0, 0]})


def test_sensitivity(plan: lpa.Problem) -> None:
    ranges = lpa.sensitivity(plan, lpa.solve(plan))
    assert_allclose([ranges.costs.lower, ranges.costs.upper], [[25, 15], [100, 60]])
    assert_allclose([ranges.rows.lower, ranges.rows.upper], [[25, 20], [100, 80]])
    with pytest.raises(ValueError, match="optimal"):
        lpa.sensitivity(plan, lpa.solve(plan, iteration_limit=0))


def test_options_reach_the_solver() -> None:
    problem = packing_problem(80)
    result = lpa.solve(problem, time_limit=math.inf, seed=np.int64(3), presolve=np.False_, method=None)
    assert result.iterations > 5
    assert lpa.solve(problem, basis=result.basis).iterations == 0
    assert lpa.solve(problem, iteration_limit=5).outcome == "iteration_limit"
    assert lpa.solve(problem, time_limit=0).outcome == "time_limit"


@pytest.mark.parametrize(
    ("fields", "error", "message"),
    [
        ({"cost": [1, math.nan]}, ValueError, r"cost\[1\]"),
        ({"cost": [1, None]}, ValueError, r"cost\[1\]"),
        ({"cost": ["1", "2"]}, TypeError, "cost: expected real numbers"),
        ({"cost": [1j, 2]}, TypeError, "cost: expected real numbers"),
        ({"cost": [[1, 2]]}, ValueError, r"cost.*shape \(1, 2\)"),
        ({"cost": None}, TypeError, "cost"),
        ({"matrix": [[1, 2], [3]]}, ValueError, "matrix.*length"),
        ({"matrix": [1, 2]}, ValueError, "matrix: expected two dimensions"),
        ({"matrix": sparse.csr_array((2, 1))}, ValueError, "1 columns, but cost has 2"),
        ({"matrix": sparse.csc_array((1, 2))}, ValueError, "row_upper: it has 2 entries, but matrix has 1 rows"),
        ({"matrix": sparse.csc_array([[1j, 0], [0, 1]])}, TypeError, "matrix: expected real"),
        ({"matrix": {"format": "coordinate", "row": [2**32], "col": [0], "value": [1]}}, ValueError, r"row\[0\]"),
        ({"matrix": {"format": "coordinate", "row": [0.5], "col": [0], "value": [1]}}, ValueError, r"row\[0\]"),
        ({"row_upper": [None, math.nan]}, ValueError, r"row_upper\[1\]"),
        ({"col_lower": math.nan}, ValueError, "col_lower"),
        ({"col_upper": [1, 2, 3]}, ValueError, "col_upper"),
        ({"offset": math.inf}, ValueError, "offset"),
        ({"sense": "most"}, ValueError, "sense"),
        ({"col_names": "ab"}, TypeError, "col_names"),
        ({"col_names": ["a", "a"]}, ValueError, '"a"'),
        ({"rowUpper": [1, 2]}, TypeError, "did you mean 'row_upper'"),
    ],
)
def test_bad_problem_is_named(plan: lpa.Problem, fields: dict[str, Any], error: type, message: str) -> None:
    with pytest.raises(error, match=message):
        lpa.solve({**vars(plan), **fields})
    assert lpa.solve(plan).outcome == "optimal"


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"timelimit": 1}, TypeError, "did you mean 'time_limit'"),
        ({"time_limit": -1}, ValueError, "time_limit"),
        ({"time_limit": math.nan}, ValueError, "time_limit"),
        ({"method": "ellipsoid"}, ValueError, "ellipsoid"),
        ({"seed": object()}, TypeError, "seed"),
        ({"basis": [1]}, TypeError, "basis"),
        ({"on_progress": True}, TypeError, "on_progress"),
    ],
)
def test_bad_option_is_named(plan: lpa.Problem, options: dict[str, Any], error: type, message: str) -> None:
    with pytest.raises(error, match=message):
        lpa.solve(plan, **options)


@pytest.mark.parametrize("extreme", [1, 255, 256, -1, 0.5, 2**31 - 1, 2**31, -(2**31), -(2**31) - 1, 5e-324])
def test_long_arrays_arrive_exactly(extreme: float) -> None:
    cost = np.ones(3000)
    cost[-1] = extreme
    assert_array_equal(lpa.Solver(lpa.Problem(cost)).get_problem().cost, cost)


def test_large_problems_are_still_faulted_by_name() -> None:
    names = [f"x{j}" for j in range(600)]
    problem = lpa.Problem(np.ones(600), col_lower=np.full(600, 2.0), col_upper=np.full(600, 3.0), col_names=names)
    assert lpa.solve(problem).objective == 1200
    problem.col_upper[7] = 1
    assert '"x7"' in lpa.solve(problem).message
    problem.col_upper[7] = math.nan
    with pytest.raises(ValueError, match='"x7"'):
        lpa.solve(problem)
    problem.col_upper = None
    for problem.col_names in (names[1:], ["x1", *names[1:]]):
        with pytest.raises(ValueError, match="col_names"):
            lpa.solve(problem)


def test_progress_reaches_the_callback_and_the_log(caplog: pytest.LogCaptureFixture) -> None:
    reports: list[lpa.Progress] = []
    with caplog.at_level(logging.INFO, "lpa"):
        result = lpa.solve(endless_problem(), time_limit=1, on_progress=reports.append)
    assert reports and reports[-1].iterations <= result.iterations
    assert caplog.messages[-1].startswith("LPA: time_limit") and reports[0].phase in str(reports[0])
    assert caplog.messages[-1].startswith("LPA: time_limit")


def test_results_print_briefly_and_pickle(plan: lpa.Problem) -> None:
    assert repr(plan) == "<Problem: maximize, 2 variables, 2 rows>"
    assert {"outcome: optimal", "objective: 1100", "x: {'chairs': 20, 'tables': 10}"} <= set(
        map(str.strip, str(lpa.solve(plan)).split("\n"))
    )
    large = lpa.solve(packing_problem(100))
    assert "(200 entries)" in repr(large) and len(repr(large)) < 1000 and len(repr(large.basis)) < 300
    assert_array_equal(pickle.loads(pickle.dumps(large)).x, large.x)


def test_import_is_light() -> None:
    loaded = run_python("import lpa, sys; print(*sys.modules); lpa.solve(lpa.Problem([1])); print(*sys.modules)")
    at_import, after_solve = (set(line.split()) for line in loaded.splitlines())
    assert "numpy" not in at_import and "scipy" not in after_solve


def test_every_public_name_loads() -> None:
    assert all(getattr(lpa, name).__name__ == name for name in lpa.__all__)
    assert set(lpa.__all__) <= set(dir(lpa)) and not hasattr(lpa, "slove")


@needs_corpus
@pytest.mark.parametrize("name", ["afiro", "boeing2", "ken-07"])
def test_real_models(name: str) -> None:
    problem, objective = corpus_model(name)
    result = lpa.solve(problem)
    assert result.objective == pytest.approx(objective, rel=1e-8)
    assert_allclose(problem.matrix @ result.x, result.row_activity, atol=1e-6)


def test_an_input_error_has_its_field_in_python_spelling(plan: lpa.Problem) -> None:
    bad = lpa.Problem([1], [[1]], row_lower=[float("inf")], row_names=["rowUpper"])
    with pytest.raises(lpa.InputError, match=r'row_lower\[0\] \(row "rowUpper"\) .* or None for no bound') as caught:
        lpa.solve(bad)
    assert pickle.loads(pickle.dumps(caught.value)).field == ("row_lower", 0)
    with pytest.raises(lpa.InputError, match="time_limit") as caught:
        lpa.Solver(plan).solve(time_limit=-1)
    assert caught.value.field == ("options", "time_limit")
    with pytest.raises(lpa.InputError, match=r"node_limit.*time_limit"):
        lpa.find_conflict(plan, node_limit=1)
    with pytest.raises(lpa.InputError, match="row_duals must have length 2"):
        lpa.verify(plan, {"outcome": "optimal", "x": [0, 0], "row_duals": [0]})
