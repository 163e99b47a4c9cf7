"""The option `exact`."""

import pickle
from fractions import Fraction

import numpy as np
import pytest

import lpa


def test_strings_and_fractions(plan: lpa.Problem) -> None:
    result = lpa.solve(plan, exact=True)
    assert result.exact == lpa.ExactAnswer("1100/1", ["20/1", "10/1"], ["70/3", "10/3"], None, None)
    assert result.exact is not None
    assert result.exact.fractions().row_duals == [Fraction(70, 3), Fraction(10, 3)]
    assert pickle.loads(pickle.dumps(result)).exact == result.exact
    assert lpa.verify(plan, result)
    assert lpa.solve(plan).exact is None


def test_certificates_from_a_solver() -> None:
    with lpa.Solver(lpa.Problem(cost=[-1, 0], matrix=[[3, -1]], row_upper=[0]), exact=True) as solver:
        unbounded = solver.solve().exact
        solver.set_col_bounds(1, None, -1e-30)
        infeasible = solver.solve().exact
    assert unbounded == lpa.ExactAnswer(None, ["0/1", "0/1"], None, None, ["1/3", "1/1"])
    assert infeasible == lpa.ExactAnswer(None, None, None, ["-1/1"], None)


def test_fractions_beyond_the_limit_on_digits() -> None:
    size = 400
    limits = np.eye(size)[0]
    matrix = np.eye(size) - 0.999999999999 * np.eye(size, k=-1)
    chain = lpa.Problem(cost=np.eye(size)[-1], matrix=matrix, row_lower=limits, row_upper=limits)
    exact = lpa.solve(chain, exact=True).exact
    assert exact is not None
    assert len(str(exact.objective)) > 2 * 4300
    assert exact.fractions().objective == Fraction("0.999999999999") ** (size - 1)


def test_find_conflict_refuses_it(plan: lpa.Problem) -> None:
    with pytest.raises(ValueError, match="exact"):
        lpa.find_conflict(plan, exact=True)


def test_integers() -> None:
    problem = lpa.Problem(cost=[-1, -0.1], matrix=[[0.333333333334, 3]], row_upper=[1], integer=[True, False])
    result = lpa.solve(problem, exact=True)
    assert result.exact is not None
    rest = (1 - 2 * Fraction("0.333333333334")) / 3
    assert result.exact.fractions() == lpa.ExactAnswer(-2 - rest / 10, [Fraction(2), rest], None, None, None)
    assert (result.bound, result.gap) == (result.objective, 0)
    with lpa.Solver(problem, exact=True) as solver:
        assert solver.solve(iteration_limit=0).exact is None
        assert solver.solve().exact == result.exact
