"""`lpa.linprog`, under SciPy's own tests and beside SciPy's answers."""

import math
from typing import Any

import numpy as np
import pytest
import scipy.optimize
from numpy.testing import assert_allclose
from scipy import sparse
from scipy.optimize.tests import test_linprog as scipy_tests

import lpa

from .support import run_python

# The tests of SciPy's that `highs-ds` passes and we do not, each with its reason.
PINNED = {
    "test_maxiter": "pins an iteration count: it needs a solve of more than 3 iterations",
    "test_singleton_row_eq_1": "pins an iteration count: 0, for infeasibility that presolve finds",
    "test_singleton_row_ub_1": "pins an iteration count: 0, for infeasibility that presolve finds",
}

LEFT_OUT_INTEGER_TESTS = {"test_semi_continuous": "LPA refuses semi-continuous variables"}

PLAN = {"c": [-30, -50], "A_ub": [[1, 2], [2, 1]], "b_ub": [40, 50]}


class TestScipySuite(scipy_tests.LinprogHiGHSTests):
    """`LinprogCommonTests`, and what SciPy adds to them for its HiGHS methods."""

    method = "highs-ds"

    @pytest.fixture(autouse=True)
    def use_lpa(self, monkeypatch: pytest.MonkeyPatch, request: pytest.FixtureRequest) -> None:
        self.options: dict[str, Any] = {}
        monkeypatch.setattr(scipy_tests, "linprog", lpa.linprog)
        if request.node.name in PINNED:
            request.applymarker(pytest.mark.xfail(reason=PINNED[request.node.name], raises=AssertionError))


@pytest.mark.parametrize("seed", range(8))
def test_every_field_matches_scipy(seed: int) -> None:
    random = np.random.default_rng(seed)
    A_ub, A_eq, point = random.normal(size=(9, 12)), random.normal(size=(3, 12)), random.uniform(size=12)
    bounds = [(-1, 2)] * 8 + [(None, 3), (0, None), (None, None), (point[-1], point[-1])]
    forms = (np.asarray, sparse.csc_array, sparse.coo_matrix)
    model = (random.normal(size=12), forms[seed % 3](A_ub), A_ub @ point + 1, forms[seed // 3](A_eq), A_eq @ point)
    ours, theirs = lpa.linprog(*model, bounds), scipy.optimize.linprog(*model, bounds)
    assert isinstance(ours, scipy.optimize.OptimizeResult) and set(ours) == set(theirs)
    assert (ours.status, ours.success) == (theirs.status, theirs.success) == (0, True)
    for field in ("x", "fun", "slack", "con"):
        assert_allclose(ours[field], theirs[field], atol=1e-8)
    for side in ("ineqlin", "eqlin", "lower", "upper"):
        assert_allclose(ours[side].marginals, theirs[side].marginals, atol=1e-8)
        assert_allclose(ours[side].residual, theirs[side].residual, atol=1e-8)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"b_ub": [-1, 50]}, 2),
        ({"A_ub": [[1, -2], [2, -1]]}, 3),
        ({"b_ub": [-1, 50], "bounds": (-5, 5), "c": [-1, -1], "options": {"maxiter": 0, "presolve": False}}, 1),
    ],
)
def test_failures_have_no_point(changes: dict[str, Any], status: int) -> None:
    result = lpa.linprog(**(PLAN | changes))
    assert (result.status, result.success) == (status, False) and result.ineqlin.marginals is None
    assert status == 1 or (result.x, result.fun, result.slack) == (None, None, None)


def test_integer_variables_are_whole_unless_relaxed() -> None:
    whole = lpa.linprog([-1, -1], [[2, 0], [0, 2]], [3, 3], integrality=[1, 0], options={"mip_rel_gap": 0})
    assert (whole.x.tolist(), whole.mip_dual_bound) == ([1, 1.5], pytest.approx(-2.5))
    assert lpa.linprog([1], A_eq=[[2]], b_eq=[3], integrality=1).status == 2
    with pytest.raises(ValueError, match="integrality: it has 2 entries"):
        lpa.linprog([-1], integrality=[1, 1])
    assert lpa.linprog([-1], [[2]], [3], integrality=[1], options={"relax_integrality": True}).fun == -1.5
    assert lpa.linprog([-1], [[2]], [3], integrality=[0]).fun == -1.5
    with pytest.raises(ValueError, match="semi-continuous"):
        lpa.linprog([-1], [[2]], [3], integrality=2, options={"relax_integrality": True})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"c": [1, math.inf]}, r"c\[1\]"),
        ({"A_ub": [[1, 2], [math.nan, 1]]}, r"A_ub\[1, 0\]"),
        ({"b_ub": [1, None]}, r"b_ub\[1\]"),
        ({"A_eq": sparse.csr_array([[1, math.inf]]), "b_eq": 1}, "A_eq"),
        ({"A_eq": [[1, 1]], "b_eq": math.inf}, "b_eq"),
        ({"A_eq": [[1, 1]]}, "b_eq"),
        ({"method": "barrier"}, "barrier"),
    ],
)
def test_bad_arguments_are_named_as_given(changes: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        lpa.linprog(**(PLAN | changes))


def test_options_act(capsys: pytest.CaptureFixture) -> None:
    options = {"disp": True, "simplex_dual_edge_weight_strategy": "Devex", "primal_feasibility_tolerance": 1e-9}
    assert lpa.linprog(**PLAN, method="HiGHS-IPM", options=options).fun == pytest.approx(-1100)
    assert "optimal" in capsys.readouterr().out
    assert lpa.linprog(**PLAN, options={"time_limit": 0}).status == 1
    with pytest.warns(scipy.optimize.OptimizeWarning, match="x0"):
        lpa.linprog(**PLAN, x0=[0, 0])


def test_infinite_b_ub_is_no_limit() -> None:
    assert lpa.linprog(**(PLAN | {"b_ub": [40, math.inf]})).fun == pytest.approx(-1200)


def test_works_without_scipy() -> None:
    output = run_python("""
        import sys
        sys.modules["scipy"] = None
        import lpa
        result = lpa.linprog([-1], [[2]], [3])
        problem = lpa.read("max\\n x\\nst\\n c: 2 x <= 3\\nend")
        print(result.fun, result["ineqlin"].marginals, lpa.solve(problem).objective, problem)
    """)
    assert output == "-1.5 [-0.5] 1.5 <Problem: maximize, 1 variables, 1 rows>\n"


class TestScipyIntegers(scipy_tests.TestLinprogHiGHSMIP):
    @pytest.fixture(autouse=True)
    def use_lpa(self, monkeypatch: pytest.MonkeyPatch, request: pytest.FixtureRequest) -> None:
        monkeypatch.setattr(scipy_tests, "linprog", lpa.linprog)
        if request.node.name in LEFT_OUT_INTEGER_TESTS:
            pytest.skip(LEFT_OUT_INTEGER_TESTS[request.node.name])


def test_highs_ipm_runs_the_barrier_method(capsys: pytest.CaptureFixture) -> None:
    result = lpa.linprog(**PLAN, method="highs-ipm", options={"disp": True})
    assert isinstance(result, lpa.LinprogResult) and "Method: barrier" in capsys.readouterr().out


@pytest.mark.parametrize(
    "changes",
    [{"b_ub": [-1e25, 50]}, {"b_ub": [1e25, 50]}, {"A_eq": [[1, 1]], "b_eq": [1e21]}, {"bounds": (1e22, None)}],
)
def test_limits_beyond_1e20_give_the_status_of_scipy(changes: dict[str, Any]) -> None:
    assert lpa.linprog(**PLAN | changes).status == scipy.optimize.linprog(**PLAN | changes).status
