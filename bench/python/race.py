"""Times the Python client beside SciPy, in turns within one run, and prints a Markdown table.

The corpus is a folder of model files with `netlib/` and `large/` below it. Reading is never timed.
"""

import argparse
import math
import platform
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.optimize

import lpa

# Keeps the smallest models from deciding a geometric mean, as in the other benchmarks.
SHIFT_SECONDS = 1e-3
# Two optima further apart than this, relatively, are not the same answer.
AGREEMENT = 1e-6
TINY = {"c": [-30, -50, -20], "A_ub": [[1, 2, 3], [2, 1, 1], [0, 1, 1], [1, 0, 0]], "b_ub": [40, 50, 30, 25]}
TINY_CALLS = 2000
# A tiny LP is timed as it is used, in a loop. The two solvers take turns of this many calls.
TINY_TURN = 100
LINPROGS = (partial(lpa.linprog, options={"threads": 1}), partial(scipy.optimize.linprog, method="highs-ds"))


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


def shifted_mean(seconds: list[float]) -> float:
    return statistics.geometric_mean([value + SHIFT_SECONDS for value in seconds]) - SHIFT_SECONDS


def models(folder: Path) -> list[Path]:
    paths = sorted(path for path in folder.glob("*") if {".mps", ".lp"} & set(path.suffixes))
    if not paths:
        sys.exit(f"No models in {folder}")
    return paths


def linprog_arguments(problem: lpa.Problem) -> dict[str, Any]:
    matrix, lower, upper = problem.matrix.tocsr(), problem.row_lower, problem.row_upper
    equal = lower == upper
    below, above = ~equal & np.isfinite(upper), ~equal & np.isfinite(lower)
    return {
        "c": problem.cost if problem.sense == "minimize" else -problem.cost,
        "A_ub": scipy.sparse.vstack([matrix[below], -matrix[above]], format="csr"),
        "b_ub": np.concatenate([upper[below], -lower[above]]),
        "A_eq": matrix[equal],
        "b_eq": upper[equal],
        "bounds": np.column_stack([problem.col_lower, problem.col_upper]),
    }


def race(name: str, arguments: dict[str, Any], runs: int) -> tuple[list[float], list[float]]:
    """Returns our times and SciPy's. A figure is worth nothing unless both found the same optimum."""
    times: tuple[list[float], list[float]] = ([], [])
    for _ in range(runs):
        (our_time, ours), (their_time, theirs) = (timed(partial(linprog, **arguments)) for linprog in LINPROGS)
        if not (
            ours.success and theirs.success and math.isclose(ours.fun, theirs.fun, rel_tol=AGREEMENT, abs_tol=1e-9)
        ):
            sys.exit(f"{name}: LPA says {ours.fun} ({ours.message}), SciPy {theirs.fun} ({theirs.message})")
        times[0].append(our_time)
        times[1].append(their_time)
    return times


def tiny_row() -> tuple[str, float, float]:
    race("tiny", TINY, 1)
    ours, theirs = times = [], []
    for _ in range(TINY_CALLS // TINY_TURN):
        for linprog, seconds in zip(LINPROGS, times, strict=True):
            seconds.extend(timed(partial(linprog, **TINY))[0] for _ in range(TINY_TURN))
    return f"A tiny LP: `lpa.linprog` against SciPy's (median of {TINY_CALLS})", *map(statistics.median, (ours, theirs))


def netlib_row(folder: Path, runs: int) -> tuple[str, float, float]:
    best = []
    for path in models(folder):
        ours, theirs = map(min, race(path.name, linprog_arguments(lpa.read(path, integers=False)), runs))
        print(f"{path.name}: LPA {ours * 1e3:.2f} ms, SciPy {theirs * 1e3:.2f} ms", file=sys.stderr)
        best.append((ours, theirs))
    title = f"Netlib: `lpa.linprog` against SciPy's `highs-ds` ({len(best)} models, shifted geometric mean)"
    return title, *(shifted_mean(list(times)) for times in zip(*best, strict=True))


def transport_row(folder: Path, runs: int) -> tuple[str, float, float]:
    """Transport is all of `lpa.solve` that the solver does not count as its own time, names and basis included."""
    best = []
    for path in models(folder):
        problem = lpa.read(path, integers=False)
        solves = [timed(partial(lpa.solve, problem, threads=1)) for _ in range(runs)]
        if any(result.outcome != "optimal" for _, result in solves):
            sys.exit(f"{path.name}: not solved to optimality")
        transport = min(wall - result.seconds for wall, result in solves)
        solving = min(result.seconds for _, result in solves)
        print(f"{path.name}: transport {transport * 1e3:.2f} ms, solve {solving * 1e3:.2f} ms", file=sys.stderr)
        best.append((transport, solving))
    title = f"Large models: transport against the solve ({len(best)} models, geometric mean)"
    return title, *(statistics.geometric_mean(times) for times in zip(*best, strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="runs of each model, of which the best counts")
    parser.add_argument("--only", choices=["tiny", "netlib", "large"], help="measure one row")
    given = parser.parse_args()
    warnings.simplefilter("ignore", lpa.LpaWarning)
    measures = {
        "tiny": tiny_row,
        "netlib": partial(netlib_row, given.corpus / "netlib", given.runs),
        "large": partial(transport_row, given.corpus / "large", given.runs),
    }
    rows = [measure() for name, measure in measures.items() if given.only in (None, name)]
    print(f"LPA {lpa.__version__}, SciPy {scipy.__version__}, Python {platform.python_version()}\n")
    print("| Measure | First (ms) | Second (ms) | Ratio |\n| --- | ---: | ---: | ---: |")
    for title, first, second in rows:
        print(f"| {title} | {first * 1e3:.3g} | {second * 1e3:.3g} | {first / second:.3f} |")


if __name__ == "__main__":
    main()
