"""The CVXPY plug-in, under CVXPY's own tests."""

import cvxpy as cp
import numpy as np
import pytest
from cvxpy.tests import solver_test_helpers as cvxpy_tests
from numpy.testing import assert_allclose

from lpa.cvxpy import LPA

from .support import market_split, packing_problem

CONTINUOUS = [name for name in vars(cvxpy_tests.StandardTestLPs) if name.startswith("test_lp")]
INFEASIBLE = getattr(cvxpy_tests, "StandardTestInfeasibleProblems", None)


@pytest.mark.parametrize("name", CONTINUOUS)
def test_standard_lps(name: str) -> None:
    if name == "test_lp_7":
        pytest.skip("CVXPY runs this one only for the multiple-precision build of SDPA, which it imports")
    getattr(cvxpy_tests.StandardTestLPs, name)(solver=LPA())


@pytest.mark.skipif(INFEASIBLE is None, reason="this release of CVXPY has no standard tests of certificates")
@pytest.mark.parametrize("name", [name for name in dir(INFEASIBLE) if name.startswith("test_lp")])
def test_standard_certificates_of_infeasibility(name: str) -> None:
    getattr(INFEASIBLE, name)(solver=LPA())


def test_values_and_duals_match_highs() -> None:
    x = cp.Variable(3, bounds=[0, 18])
    constraints = [x[0] + 2 * x[1] + x[2] <= 40, 2 * x[0] + x[1] >= 5, x[2] == 0.2 * x[0] + 1]
    problem = cp.Problem(cp.Maximize(np.array([30, 50, 7]) @ x - cp.abs(x[1] - 3) + 11), constraints)
    answers = []
    for solver in (LPA(), "HIGHS"):
        problem.solve(solver=solver)
        answers.append([problem.solution.opt_val, *x.value, *(constraint.dual_value for constraint in constraints)])
    assert_allclose(*answers, atol=1e-8)


def test_integers_are_whole_unless_relaxed() -> None:
    whole, flag = cp.Variable(integer=True), cp.Variable(2, boolean=True)
    problem = cp.Problem(cp.Maximize(whole + flag[0] - flag[1]), [2 * whole <= 3])
    solver = LPA()
    for _ in range(2):  # The second starts from the point of the first.
        problem.solve(solver=solver)
        assert_allclose([problem.value, whole.value, *flag.value], [2, 1, 1, 0])
    problem.solve(solver=LPA(relax_integrality=True))
    assert_allclose([problem.value, whole.value, *flag.value], [2.5, 1.5, 1, 0])
    assert problem.solve(solver="LPA") == pytest.approx(2)


def test_options_warm_start_and_limits(capsys: pytest.CaptureFixture) -> None:
    model, solver = packing_problem(40), LPA()
    x = cp.Variable(80, nonneg=True)
    problem = cp.Problem(cp.Maximize(model.cost @ x), [model.matrix @ x <= model.row_upper, cp.sum(x) >= 1])
    with pytest.raises(cp.SolverError):
        problem.solve(solver=solver, iteration_limit=0)
    with pytest.raises(TypeError, match="time_limit"):
        problem.solve(solver=solver, timelimit=1)
    iterations = []
    for warm_start in (True, True, False):
        problem.solve(solver=solver, warm_start=warm_start, verbose=not warm_start)
        iterations.append(problem.solver_stats.num_iters)
    assert iterations[0] == iterations[2] > iterations[1] == 0
    assert "LPA: optimal" in capsys.readouterr().out


def test_options_of_the_solver_yield_to_those_of_the_call() -> None:
    x = cp.Variable(2, nonneg=True)
    problem = cp.Problem(cp.Maximize(30 * x[0] + 50 * x[1]), [x[0] + 2 * x[1] <= 40, 2 * x[0] + x[1] <= 50])
    solver = LPA(method="primal", iteration_limit=0)
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=solver)
    assert problem.status == cp.USER_LIMIT
    assert problem.solve(solver=solver, iteration_limit=100) == pytest.approx(1100)
    with pytest.raises(ValueError, match="method"):
        problem.solve(solver=LPA(method="ellipsoid"))


@pytest.mark.parametrize("name", [name for name in vars(cvxpy_tests.StandardTestLPs) if name.startswith("test_mi_lp")])
def test_standard_mixed_integer_lps_by_name(name: str) -> None:
    """All of the linear ones run. `test_mi_socp_*` and `test_mi_pcp_*` are left out, as they need cones."""
    assert "LPA" in cp.installed_solvers()
    getattr(cvxpy_tests.StandardTestLPs, name)(solver="LPA")


def test_a_time_limit_says_that_it_was_one() -> None:
    x = cp.Variable(2)
    with pytest.raises(cp.SolverError, match="time limit"):
        cp.Problem(cp.Minimize(x[0]), [x >= 1, cp.sum(x) >= 3]).solve(solver="LPA", time_limit=0)


def test_the_barrier_method_runs_again_in_spite_of_the_warm_start(capsys: pytest.CaptureFixture) -> None:
    x, solver = cp.Variable(2, nonneg=True), LPA(method="barrier", verbose=True)
    problem = cp.Problem(cp.Maximize(30 * x[0] + 50 * x[1]), [x[0] + 2 * x[1] <= 40, 2 * x[0] + x[1] <= 50])
    assert [problem.solve(solver=solver) for _ in range(2)] == pytest.approx([1100, 1100])
    assert capsys.readouterr().out.count("Method: barrier") == 2


def test_a_node_limit_gives_the_best_point() -> None:
    model, x = market_split(), cp.Variable(16, boolean=True)
    problem = cp.Problem(cp.Minimize(model.cost @ x), [model.matrix @ x <= model.row_upper])
    with pytest.warns(UserWarning):
        problem.solve(solver="LPA", node_limit=2)
    assert problem.status == cp.USER_LIMIT and problem.value == pytest.approx(model.cost @ x.value)


def test_the_gap_is_relative_for_a_small_objective() -> None:
    """The least conditional value at risk of four assets is below 0.01, so an absolute gap of 1% would allow any."""
    random, days, assets = np.random.default_rng(0), 150, 25
    returns = random.standard_t(4, (days, 5)) @ random.normal(0.4, 0.4, (5, assets)) * 0.005
    returns += random.standard_t(4, (days, assets)) * 0.01 + 4e-4
    weight, held, level = cp.Variable(assets, nonneg=True), cp.Variable(assets, boolean=True), cp.Variable()
    risk = level + cp.sum(cp.pos(-returns @ weight - level)) / (0.05 * days)
    problem = cp.Problem(cp.Minimize(risk), [cp.sum(weight) == 1, weight <= held, cp.sum(held) <= 4])
    best = 0.008793425021532563  # From HiGHS with no gap.
    value = problem.solve(solver="LPA", relative_gap=0.01)
    result = problem.solver_stats.extra_stats
    assert result.bound - 1e-9 <= best <= value + 1e-9 and value <= 1.01 * best
    assert result.gap == pytest.approx((value - result.bound) / value, abs=1e-9) and result.gap <= 0.01
