"""Native HiGHS on one thread through highspy, as a process that speaks the protocol of `bench/protocol.ts`.

From version 1.16 the wheel has no shared library, so `bench/worker.ts` cannot load it. The arguments are HiGHS's
options as JSON, and the path of highspy's `__init__.py`. Problems come as JSON.
"""

import json
import math
import sys
import time
from pathlib import Path
from typing import Any

STARTED = time.perf_counter()
OPTIONS: dict[str, Any] = {"output_flag": False, "threads": 1, **json.loads(sys.argv[1])}
sys.path.insert(0, str(Path(sys.argv[2]).parents[1]))

import highspy  # noqa: E402
import numpy as np  # noqa: E402

MARK = "\x1e"
OLDEST_VERSION = (1, 16)
OUTCOMES = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kUnboundedOrInfeasible: "infeasible_or_unbounded",
    highspy.HighsModelStatus.kUnbounded: "unbounded",
    highspy.HighsModelStatus.kTimeLimit: "time_limit",
}


def prepare(problem: dict[str, Any]) -> highspy.Highs:
    highs, lp = highspy.Highs(), highspy.HighsLp()
    for name, value in OPTIONS.items():
        if highs.setOptionValue(name, str(value).lower()) == highspy.HighsStatus.kError:
            raise ValueError(f"HiGHS cannot set {name}")
    lp.num_col_, lp.num_row_, lp.offset_ = len(problem["cost"]), len(problem["rowLower"]), problem["offset"]
    lp.sense_ = highspy.ObjSense.kMinimize if problem["sense"] == "minimize" else highspy.ObjSense.kMaximize
    lp.col_cost_, lp.col_lower_, lp.col_upper_, lp.row_lower_, lp.row_upper_ = (
        np.array(problem[field], dtype=float) for field in ("cost", "colLower", "colUpper", "rowLower", "rowUpper")
    )
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = (
        problem["matrix"][field] for field in ("start", "index", "value")
    )
    lp.integrality_ = [highspy.HighsVarType(int(mark)) for mark in problem.get("integer", [])]
    if highs.passModel(lp) == highspy.HighsStatus.kError:
        raise ValueError("HiGHS cannot take the model")
    return highs


def finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def solve(highs: highspy.Highs) -> dict[str, Any]:
    """Solves, and under a time limit also notes when each better plan came."""
    plans: list[tuple[float, float]] = []
    is_limited = "time_limit" in OPTIONS
    if is_limited:
        highs.cbMipImprovingSolution.subscribe(
            lambda event: plans.append((time.perf_counter() - start, event.data_out.objective_function_value))
        )
    start = time.perf_counter()
    highs.run()
    seconds, info, status = time.perf_counter() - start, highs.getInfo(), highs.getModelStatus()
    answer = {
        "outcome": OUTCOMES.get(status, highs.modelStatusToString(status)),
        "objective": finite(info.objective_function_value),
        "iterations": max(0, info.simplex_iteration_count),
    }
    if is_limited:
        if info.primal_solution_status == highspy.kSolutionStatusFeasible:
            plans.append((seconds, info.objective_function_value))
        answer.update(plans=plans, bound=finite(info.mip_dual_bound))
    return {"milliseconds": 1000 * seconds, "answer": answer}


def perform(request: dict[str, Any]) -> dict[str, Any]:
    problem = json.loads(Path(request["file"]).read_text())
    if request["action"] == "solve":
        return solve(prepare(problem))
    start, count = time.perf_counter(), request.get("count", 1)
    replies = [solve(prepare(problem)) for _ in range(count)]
    return {**replies[-1], "milliseconds": 1000 * (time.perf_counter() - start) / count}


def send(message: dict[str, Any]) -> None:
    print(MARK + json.dumps(message), flush=True)


def main() -> None:
    version = highspy.Highs().version()
    if (highspy.HIGHS_VERSION_MAJOR, highspy.HIGHS_VERSION_MINOR) < OLDEST_VERSION:
        sys.exit(f"highspy must be 1.16 or later, found {version}")
    send({"version": version, "milliseconds": 1000 * (time.perf_counter() - STARTED)})
    for line in sys.stdin:
        send(perform(json.loads(line)))


if __name__ == "__main__":
    main()
