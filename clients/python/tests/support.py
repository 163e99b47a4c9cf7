"""Problems, the corpus and process helpers that the tests share."""

import csv
import os
import subprocess
import sys
import textwrap
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import psutil
import pytest
from scipy import sparse

import lpa

CHECKOUT = Path(__file__).resolve().parents[3]
CORPUS = Path(os.environ.get("LPA_CORPUS") or CHECKOUT.parent / "shared/corpus")

needs_corpus = pytest.mark.skipif(
    not (CORPUS / "manifest.tsv").exists(), reason="no corpus of models: set LPA_CORPUS to its folder"
)
needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and fork")


def corpus_model(name: str) -> tuple[lpa.Problem, float]:
    """Returns a model and its reference objective."""
    with (CORPUS / "manifest.tsv").open() as file:
        row = next(row for row in csv.DictReader(file, delimiter="\t") if row["file"].endswith(f"/{name}.mps.gz"))
    return lpa.read(CORPUS / row["file"], integers=False), float(row["objective"])


def production_plan(wood: float = 40) -> lpa.Problem:
    """With 25 to 100 units of wood both rows bind, and the profit is `plan_profit(wood)`."""
    return lpa.Problem(
        sense="maximize",
        cost=[30, 50],
        matrix=[[1, 2], [2, 1]],
        row_upper=[wood, 50],
        row_names=["wood", "time"],
        col_names=["chairs", "tables"],
    )


def plan_profit(wood: float) -> float:
    return (70 * wood + 500) / 3


def packing_problem(rows: int, seed: int = 0) -> lpa.Problem:
    """A feasible, bounded problem whose factors fill in: at 20,000 rows it takes far longer than any test waits."""
    random = np.random.default_rng(seed)
    cols, per_col = 2 * rows, 8
    index = random.integers(rows, size=cols * per_col)
    start = np.arange(cols + 1) * per_col
    matrix = sparse.csc_array((random.uniform(1, 2, len(index)), index, start), shape=(rows, cols))
    return lpa.Problem(random.uniform(1, 2, cols), matrix, row_upper=random.uniform(5, 10, rows), sense="maximize")


def market_split() -> lpa.Problem:
    """Binary variables that must nearly fill three knapsacks at once. The root node leaves a gap."""
    weights = np.random.default_rng(0).integers(10, 100, (3, 16))
    return lpa.Problem(-weights.sum(axis=0), weights, row_upper=weights.sum(axis=1) // 2, col_upper=1, integer=True)


def endless_problem() -> lpa.Problem:
    return packing_problem(20_000)


def servers(parent: int | None = None) -> list[psutil.Process]:
    running = filter(is_running, psutil.Process(parent).children())
    return [child for child in running if "--serve-python-client" in child.cmdline()]


def is_running(process: psutil.Process) -> bool:
    try:
        return bool(process.status() != psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return False


def wait_until(condition: Callable[[], object], seconds: float = 30) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.01)


def kill_servers() -> None:
    """Ends this process's servers behind the client's back."""
    for server in servers():
        server.kill()
        wait_until(lambda server=server: server.status() == psutil.STATUS_ZOMBIE and server.num_threads() <= 1)


def start_python(code: str, **keywords: Any) -> subprocess.Popen[str]:
    """Starts a script that can import `tests.support`."""
    command = [sys.executable, "-u", "-c", textwrap.dedent(code)]
    return subprocess.Popen(command, cwd=Path(__file__).parent.parent, stdout=subprocess.PIPE, text=True, **keywords)


def run_python(code: str, **keywords: Any) -> str:
    with start_python(code, **keywords) as process:
        output, _ = process.communicate(timeout=100)
    assert process.returncode == 0
    return output
