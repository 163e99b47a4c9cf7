"""pandas data, names of every kind, and results by name."""

import math
import pickle
import re

import numpy as np
import pandas as pd
import pytest

import lpa

USES = pd.DataFrame({"chairs": [1, 2], "tables": [2, 1]}, index=["wood", "time"])
PROFIT = pd.Series({"tables": 50, "chairs": 30})
STOCK = pd.Series({"time": 50, "wood": 40})


@pytest.mark.parametrize("matrix", [USES, USES.astype(pd.SparseDtype(float, 0)), USES.astype("Int64")])
def test_labelled_data_is_aligned_and_gives_names(matrix):
    problem = lpa.Problem(PROFIT, matrix, row_upper=STOCK, sense="max")
    result = lpa.solve(problem)
    assert (result.objective, result.values()) == (1100, {"chairs": 20, "tables": 10})
    assert problem.cost is PROFIT and problem.col_names is None
    assert lpa.verify(
        problem,
        {
            "outcome": "optimal",
            "x": pd.Series({"tables": 10, "chairs": 20}),
            "row_duals": result.row_frame().dual[::-1],
        },
    )


def test_names_set_the_order_or_rename():
    assert list(
        lpa.solve(
            lpa.Problem(PROFIT, USES.to_numpy(), row_upper=[40, 50], sense="max", col_names=["chairs", "tables"])
        ).x
    ) == [20, 10]
    assert lpa.solve(lpa.Problem(PROFIT, USES, row_upper=STOCK, sense="max", col_names=["C", "T"])).value("C") == 20
    assert (
        lpa.solve(lpa.Problem(pd.Series([30, 50]), USES, row_upper=pd.Series([40, 50]), sense="max")).objective == 1100
    )
    shuffled = lpa.Problem(
        [30, 50], pd.DataFrame(USES.to_numpy()), row_upper=pd.Series([50, 40], index=[1, 0]), sense="max"
    )
    assert lpa.solve(shuffled).objective == 1100


@pytest.mark.parametrize("stock", [STOCK.rename({"wood": "oak"}), STOCK[:1], STOCK.rename({"wood": "time"})])
def test_labels_that_do_not_match_are_refused(stock):
    with pytest.raises(ValueError, match=r"row_upper: its labels are not those of matrix.*lacks 'wood'"):
        lpa.solve(lpa.Problem(PROFIT, USES, row_upper=stock))


@pytest.mark.parametrize("dtype", [float, "Float64", object])
def test_a_value_that_a_reindex_left_missing_is_refused(dtype):
    stock = pd.Series({"Wood": 40, "time": 50}, dtype=dtype).reindex(USES.index)
    refusal = r"the value for 'wood' is NaN or missing.*\.fillna\(math\.inf\)"
    with pytest.raises(ValueError, match=f"row_upper: {refusal}"):
        lpa.solve(lpa.Problem(PROFIT, USES, row_upper=stock, sense="max"))
    solver = lpa.Solver(lpa.Problem(PROFIT, USES, row_upper=STOCK, sense="max"))
    with pytest.raises(ValueError, match=f"upper: {refusal}"):
        solver.set_row_bounds(["time", "wood"], None, stock)
    with pytest.raises(ValueError, match="row_weights"):
        solver.find_repair(row_weights=stock)
    assert solver.solve().objective == 1100
    solver.set_row_bounds(["time", "wood"], None, stock.astype(float).fillna(math.inf))
    assert solver.solve().objective == 2500
    with pytest.raises(ValueError, match=r"cost.*chairs"):
        lpa.solve(lpa.Problem(PROFIT[:1].astype(dtype).reindex(USES.columns), USES, row_upper=STOCK))


def test_none_in_a_series_of_objects_is_no_bound():
    upper = pd.Series({"tables": 5, "chairs": None}, dtype=object)
    assert lpa.solve(lpa.Problem(PROFIT, USES, row_upper=STOCK, col_upper=upper, sense="max")).objective == 925


def test_nan_as_any_bound_says_how_to_write_none(plan):
    solver, nan = lpa.Solver(plan), math.nan
    for call in (
        lambda: lpa.solve(lpa.Problem([1], col_upper=nan)),
        lambda: lpa.solve(lpa.Problem([1] * 600, col_lower=np.full(600, nan))),
        lambda: lpa.write(lpa.Problem([1], [[1]], row_lower=[nan]), "lp"),
        lambda: solver.set_col_bounds(0, 0, nan),
        lambda: solver.set_row_bounds([0, 1], [0, nan], None),
        lambda: solver.add_row([0], [1], upper=np.float32(nan)),
        lambda: solver.add_cols([{"index": [], "value": [], "cost": 1, "lower": nan}]),
    ):
        with pytest.raises(ValueError, match=r"None .*for no bound"):
            call()
    assert lpa.linprog([-1], [[1]], [4], bounds=pd.Series([0, nan])).fun == -4


@pytest.mark.parametrize("labels", [[2, 1, 0], [1, 2, 3], [2030, 2040, 2050], [1.0, 2.0, 3.0]])
def test_whole_numbers_are_labels_in_every_call(labels):
    first, second, third = map(int, labels)
    problem = lpa.Problem(pd.Series([1, 2, 4], labels), np.eye(3), row_lower=pd.Series([1, 1, 1], labels))
    problem.col_upper = [1, None, None]
    assert lpa.sensitivity(problem, lpa.solve(problem), rows=[first, third]).rows.upper.tolist() == [1, math.inf]
    solver = lpa.Solver(problem)
    solver.set_col_bounds(first, 5, None)
    solver.set_row_bounds(np.array([second]), 6.5, None)
    solver.set_integer(np.int64(second), True)
    solver.set_entry(third, third, 0.125)
    assert solver.solve().values() == {first: 5, second: 7, third: 8}
    solver.set_integer(second, False)
    solver.set_cost([third, first], pd.Series({first: 3, third: 9}))
    assert solver.sensitivity(rows=[first]).rows.upper == pytest.approx([5])
    row = solver.add_row([first], [1], lower=10)
    solver.set_row_bounds(row, 20, None)
    solver.remove_rows([third])
    solver.remove_cols([third])
    assert (row, solver.solve().values(), solver.solve().objective) == (3, {first: 20, second: 6.5}, 73)
    for missing in (third, 7):
        with pytest.raises(ValueError, match=f'no column named "{missing}'):
            solver.set_cost(missing, 1)


def test_an_index_that_was_given_out_stays_one():
    problem = lpa.Problem([1, 1], np.eye(2), row_lower=[0, 5], col_upper=2, row_names=[1, 0], col_names=[1, 2])
    solver = lpa.Solver(problem)
    assert solver.find_conflict().rows[0].index == 1
    (change,) = solver.find_repair(col_weights=None).rows
    solver.set_row_bounds(change.index, change.new, None)
    added = solver.add_col([], [], 1, lower=9)
    result = pickle.loads(pickle.dumps(solver.solve()))
    assert (added, result.value(added), result.value(2), result.activity(0)) == (2, 9, 2, 2)


def test_print_and_notebooks_show_no_prices_with_integers():
    result = lpa.solve(lpa.Problem([3], [[2]], row_lower=[5], integer=True))
    assert not re.search("row_duals|reduced_cost|<th>dual", repr(result) + result._repr_html_())


def test_edits_align_too_and_results_keep_their_names():
    solver = lpa.Solver(lpa.Problem(PROFIT, USES, row_upper=0))
    solver.set_sense("max")
    solver.set_row_bounds(["wood", "time"], None, STOCK)
    first = solver.solve()
    with pytest.raises(ValueError, match="labels"):
        solver.set_cost(["chairs", "tables"], STOCK)
    solver.remove_cols(["chairs"])
    solver.add_col([0, 1], pd.Series({"time": 0.5, "wood": 4}), 120, name=("stool", 2))
    solver.set_col_bounds(("stool", 2), 0, 3)
    assert (first.value("chairs"), solver.solve().values()) == (20, {"tables": 14, ("stool", 2): 3})


def test_results_by_name_as_frames_and_in_print():
    routes = [("a", 1), ("<b>", 2)]
    problem = lpa.Problem(
        [30, 50], USES.to_numpy(), row_upper=[40, 50], sense="max", col_names=routes, row_names=[2030, 2040]
    )
    result = pickle.loads(pickle.dumps(lpa.solve_many([problem])[0]))
    assert (result.value(("a", 1)), result.activity(2040), result.reduced_cost(routes[1])) == (20, 50, 0)
    assert result.variable_frame().loc[("<b>", 2), "value"] == 10
    assert result.row_frame().dual.to_dict() == pytest.approx({2030: 70 / 3, 2040: result.dual(2040)})
    assert "('a', 1): 20" in repr(result) and "&lt;b&gt;" in result._repr_html_()
    assert "(a,1)" in lpa.write(problem, "mps")
    with pytest.raises(KeyError, match="no row 0"):
        result.dual(0)
    problem.col_lower = np.full(2, 99)
    with pytest.raises(ValueError, match="the outcome is infeasible"):
        lpa.solve(problem).variable_frame()


def test_a_misspelt_field_is_refused(plan):
    with pytest.raises(AttributeError, match="did you mean 'col_upper'"):
        plan.col_uper = 3


def test_repair(plan):
    assert lpa.find_repair(plan) is None
    plan.col_lower = [0, 21]
    assert lpa.find_repair(plan).cols == [lpa.Loosening(1, "lower", 1, 21, 20, "tables")]
    repair = lpa.Solver(plan).find_repair(col_weights=None, row_weights=pd.Series({"time": 1, "wood": 3}))
    assert (repair.total, repair.rows[0].name, repair.rows[0].new) == (6, "wood", 42)


def test_a_solver_takes_and_gives_back_dates_as_names():
    days = pd.date_range("2024-01-01", periods=3)
    stock = pd.Series([50, 40], days[1::-1])
    solver = lpa.Solver(lpa.Problem(PROFIT, USES.set_axis(days[:2]), row_upper=2 * stock, sense="max"))
    solver.set_row_bounds(days[:2], None, stock)
    solver.add_row(["chairs"], [1], upper=1, name=days[2])
    solver.set_row_bounds(days[2], None, 30)
    assert solver.solve().activity(days[2]) == pytest.approx(20)
    assert solver.sensitivity(rows=[days[0]]).rows.upper == pytest.approx([100])
    assert lpa.solve(solver.get_problem()).row_frame().index.equals(days)


def test_a_wrong_tuple_is_not_taken_for_indices():
    solver = lpa.Solver(lpa.Problem([1, 2, 3], col_names=[(0, 0), (0, 1), (1, 1)]))
    with pytest.raises(ValueError, match=r"\(1,0\)"):
        solver.set_cost((1, 0), 9)


def test_without_names_a_series_goes_by_the_indices_that_label_it():
    solver = lpa.Solver(lpa.Problem([0, 0], USES.to_numpy(), row_upper=[40, 50], sense="max", integer=True))
    solver.set_cost([0, 1], pd.Series([30, 50]).sort_values(ascending=False))
    assert solver.solve(start=pd.Series({1: 20, 0: 0}), time_limit=0).objective == 1000
    assert solver.solve().value(np.int64(1)) == 10


def test_names_that_are_made_up_are_those_of_the_server():
    solver = lpa.Solver(lpa.Problem([1, 1]))
    for name in ("column_0", None, "column_5", None):
        solver.add_col([], [], 1, name=name)
    solver.remove_cols([1])
    solver.add_cols([{"index": [], "value": [], "cost": 1, "name": name} for name in (None, "column_5___", None)])
    solver.add_cols([{"index": [], "value": [], "cost": 1, "name": name} for name in (None, "column_8")])
    assert list(solver.solve().values()) == solver.get_problem().col_names
