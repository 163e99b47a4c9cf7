"""Times loops of edits and re-solves with `lpa.Solver` and with highspy, and prints a Markdown table.

Each loop is written once, with the calls for single edits. The clock sees the making of the solver, the edits, the
solves and the reading of what the loop needs, but not the search for the next column or cut. LPA has its defaults, and
HiGHS the best of its methods for each loop.
"""

import argparse
import json
import math
import re
import statistics
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from pathlib import Path
from time import perf_counter
from typing import Any

import highspy
import numpy as np

import lpa
from lpa._names import snake_case

Json = dict[str, Any]

INF = math.inf
# Two answers further apart than this, relatively, are not the same.
AGREEMENT = 1e-6
HIGHS_METHODS = {
    "dual": {"simplex_strategy": 1},
    "primal": {"simplex_strategy": 4},
    "its own choice": {"simplex_strategy": 0},
}


class Highs:
    """A model in highspy, with the names of `lpa.Solver`."""

    def __init__(self, options: Json, problem: Json) -> None:
        highs = self.highs = highspy.Highs()
        for name, value in {"output_flag": False, "solver": "simplex", **options}.items():
            highs.setOptionValue(name, value)
        start, index, value = (problem["matrix"][field] for field in ("start", "index", "value"))
        highs.addRows(len(problem["row_lower"]), problem["row_lower"], problem["row_upper"], 0, [], [], [])
        columns = problem["cost"], problem["col_lower"], problem["col_upper"]
        highs.addCols(len(start) - 1, *columns, len(value), start[:-1], index, value)
        self.set_col_bounds, self.set_row_bounds = highs.changeColBounds, highs.changeRowBounds
        self.set_entry = highs.changeCoeff

    def set_cost(self, j: Any, value: Any) -> None:
        if isinstance(j, int):
            self.highs.changeColCost(j, value)
        else:
            self.highs.changeColsCost(len(j), j, value)

    def add_row(self, index: Any, value: Any, lower: float) -> None:
        self.highs.addRow(lower, INF, len(index), index, value)

    def add_col(self, index: Any, value: Any, cost: float) -> None:
        self.highs.addCol(cost, 0, INF, len(index), index, value)

    def solve(self) -> "HighsResult":
        self.highs.run()
        return HighsResult(self.highs)


class HighsResult:
    def __init__(self, highs: highspy.Highs) -> None:
        self.highs = highs
        optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        self.objective = highs.getObjectiveValue() if optimal else math.nan

    @cached_property
    def x(self) -> Any:
        return np.array(self.highs.getSolution().col_value)

    @cached_property
    def row_duals(self) -> Any:
        return np.array(self.highs.getSolution().row_dual)


class Stopwatch:
    def __init__(self) -> None:
        self.start = perf_counter()

    @property
    def seconds(self) -> float:
        return perf_counter() - self.start

    @contextmanager
    def paused(self) -> Iterator[None]:
        before = perf_counter()
        yield
        self.start += perf_counter() - before


def variability(solver: Any, case: Json, _: Stopwatch) -> list[float]:
    ends = []
    for j in case["fluxes"]:
        for sign in (1.0, -1.0):
            solver.set_cost(j, sign)
            ends.append(solver.solve().objective)
        solver.set_cost(j, 0.0)
    return ends


def knock_outs(solver: Any, case: Json, _: Stopwatch) -> list[float]:
    lower, upper = case["problem"]["colLower"], case["problem"]["colUpper"]
    growth = [solver.solve().objective]
    for reactions in case["genes"]:
        for j in reactions:
            solver.set_col_bounds(j, 0.0, 0.0)
        growth.append(solver.solve().objective)
        for j in reactions:
            solver.set_col_bounds(j, lower[j], upper[j])
    return growth


def envelopment(solver: Any, case: Json, _: Stopwatch) -> list[float]:
    theta, scores = len(case["inputs"]), []
    for inputs, outputs in zip(case["inputs"], case["outputs"], strict=True):
        for i, amount in enumerate(inputs):
            solver.set_entry(i, theta, -amount)
        for i, amount in enumerate(outputs, len(inputs)):
            solver.set_row_bounds(i, amount, INF)
        scores.append(solver.solve().objective)
    return scores


def cutting_stock(solver: Any, case: Json, watch: Stopwatch) -> list[float]:
    while True:
        result = solver.solve()
        prices = result.row_duals
        with watch.paused():
            pattern = best_pattern(np.array(case["widths"]), prices, case["roll"])
            if pattern @ prices <= 1 + AGREEMENT:
                return [result.objective]
            (orders,) = pattern.nonzero()
        solver.add_col(orders, pattern[orders], 1.0)


def best_pattern(widths: Any, prices: Any, roll: int) -> Any:
    """Solves the knapsack problem, for a block of lengths at a time that do not depend on each other."""
    longest, step = widths.max(), widths.min()
    worth, last = np.r_[np.full(longest, -INF), np.zeros(roll + 1)], np.full(roll + 1, -1)
    for first in range(step, roll + 1, step):
        lengths = np.arange(first, min(first + step, roll + 1))
        choices = worth[longest + lengths[:, None] - widths] + prices.clip(0)
        worth[longest + lengths], last[lengths] = choices.max(axis=1), choices.argmax(axis=1)
    pattern = np.zeros(len(widths))
    while last[roll] >= 0:
        pattern[last[roll]] += 1
        roll -= widths[last[roll]]
    return pattern


def benders(solver: Any, case: Json, watch: Stopwatch) -> list[float]:
    with watch.paused():
        supply, demand = np.array(case["supply"]), np.array(case["demand"])
    variables = np.arange(supply.shape[1] + 1)
    for _ in range(case["cuts"]):
        result = solver.solve()
        x = result.x
        with watch.paused():
            unmet = supply @ x[:-1] < demand
            slope, least = np.r_[unmet @ supply, 1], unmet @ demand
        solver.add_row(variables, slope, lower=least)
    return [result.objective]


def new_costs(solver: Any, case: Json, watch: Stopwatch) -> list[float]:
    with watch.paused():
        rounds = np.array(case["costs"])
    routes, totals = np.arange(rounds.shape[1]), [solver.solve().objective]
    for costs in rounds:
        solver.set_cost(routes, costs)
        totals.append(costs @ solver.solve().x)
    return totals


LOOPS = {loop.__name__: loop for loop in (variability, knock_outs, envelopment, cutting_stock, benders, new_costs)}


def run(make_solver: Callable[[Json], Any], case: Json) -> tuple[float, list[float]]:
    problem: Json = {
        snake_case(field): np.array(items, float) for field, items in case["problem"].items() if field != "matrix"
    }
    problem["matrix"] = {
        field: items if field == "format" else np.array(items) for field, items in case["problem"]["matrix"].items()
    }
    watch = Stopwatch()
    answers = LOOPS[case["kind"]](make_solver(problem), case, watch)
    return watch.seconds, answers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="the file that cases.py has written")
    parser.add_argument("--only", default="", help="a regular expression for the names of the loops")
    parser.add_argument("--rounds", type=int, default=3, help="the runs of each solver, of which the best counts")
    arguments = parser.parse_args()
    peers = {name: partial(Highs, options) for name, options in HIGHS_METHODS.items()}
    solvers: Json = {"LPA": partial(lpa.Solver, threads=1), **peers}
    print("| loop, from Python | LPA ms | first run | highspy ms | its method | LPA ÷ highspy | answers that differ |")
    print("|---|---|---|---|---|---|---|")
    ratios = []
    for name, case in json.loads(arguments.cases.read_text()).items():
        if not re.search(arguments.only, name):
            continue
        rounds = [{solver: run(make, case) for solver, make in solvers.items()} for _ in range(arguments.rounds)]
        best = {solver: 1000 * min(runs[solver][0] for runs in rounds) for solver in solvers}
        method, first = min(HIGHS_METHODS, key=best.__getitem__), rounds[0]
        same = np.isclose(first["LPA"][1], first[method][1], AGREEMENT, AGREEMENT, equal_nan=True)
        ratios.append(best["LPA"] / best[method])
        times = f"{best['LPA']:.1f} | {1000 * first['LPA'][0]:.1f} | {best[method]:.1f}"
        print(f"| {name} | {times} | {method} | {ratios[-1]:.2f} | {(~same).sum()} of {len(same)} |", flush=True)
    print(f"| **geometric mean** | | | | | {statistics.geometric_mean(ratios):.2f} | |")


if __name__ == "__main__":
    main()
