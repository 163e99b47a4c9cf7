"""`solve_many`, on local servers, on processes and on a Dask cluster."""

import contextlib
import multiprocessing
import os
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil
import pytest
from distributed import Client, LocalCluster

import lpa
from lpa._options import thread_default

from .support import is_running, packing_problem, plan_profit, production_plan, servers, wait_until

WOODS = np.linspace(30, 90, 60)


def study() -> list:
    """Scenarios, with a problem that the client refuses, one that the server refuses and one that cannot be pickled."""
    bad = [lpa.Problem(["text"]), lpa.Problem([np.nan]), lpa.Problem([1], name=lambda: 0)]
    return [*map(production_plan, WOODS[:7]), *bad, *map(production_plan, WOODS[7:])]


def check_study(answers: list) -> None:
    assert all(map(isinstance, answers[7:10], [TypeError, ValueError, TypeError]))
    assert [result.objective for result in answers[:7] + answers[10:]] == pytest.approx(plan_profit(WOODS))


def test_local_servers_are_few_and_reused() -> None:
    lpa.shutdown()
    for _ in range(3):
        check_study(lpa.solve_many(study()))
    assert 1 <= len(servers()) <= os.cpu_count()


def test_process_pool() -> None:
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        check_study(lpa.solve_many(study(), pool, chunk_size=16))


def test_generator_may_reuse_its_arrays() -> None:
    def scenarios() -> Iterator[lpa.Problem]:
        plan = production_plan()
        plan.row_upper = np.array([0.0, 50.0])
        for plan.row_upper[0] in WOODS:
            yield plan

    assert [result.objective for result in lpa.solve_many(scenarios())] == pytest.approx(plan_profit(WOODS))


def test_options_and_edges(plan: lpa.Problem) -> None:
    assert lpa.solve_many([]) == []
    with ThreadPoolExecutor(1) as pool:
        assert lpa.solve_many([plan], pool, iteration_limit=0)[0].outcome == "iteration_limit"
    with pytest.raises(TypeError, match="time_limit"):
        lpa.solve_many([plan], timelimit=1)
    with pytest.raises(TypeError, match="received one"):
        lpa.solve_many(plan)
    with pytest.raises(ValueError, match="chunk_size"):
        lpa.solve_many([plan], chunk_size=0)


def test_each_solve_has_one_thread_unless_told_otherwise(plan: lpa.Problem, monkeypatch: pytest.MonkeyPatch) -> None:
    assert lpa.solve(plan, threads=2).objective == lpa.solve(plan, threads="auto").objective
    with pytest.raises(ValueError, match="threads"):
        lpa.solve(plan, threads=0)
    monkeypatch.setattr("lpa._many.solve_wire", lambda _problem, options: options["threads"])
    assert [lpa.solve_many([plan], threads=threads) for threads in (None, 2)] == [[1], [2]]


class Saboteur(Executor):
    """Passes tasks on. The first worker to finish the tenth is killed before it can deliver it."""

    def __init__(self, executor: Executor, record: Path) -> None:
        self.executor, self.record, self.count = executor, record, 0

    def submit(self, task: Callable, /, *arguments: object) -> Future:
        record = self.record

        def fatal(*arguments: object) -> object:
            answers = task(*arguments)
            if not record.exists():
                record.write_text(" ".join(str(child.pid) for child in psutil.Process().children()))
                psutil.Process().kill()
            return answers

        self.count += 1
        return self.executor.submit(fatal if self.count == 10 else task, *arguments)


def test_dask_cluster_survives_a_killed_worker(tmp_path: Path) -> None:
    problems = [packing_problem(60, seed) for seed in range(80)]
    expected = [lpa.solve(problem).objective for problem in problems]
    no_dashboard = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": no_dashboard}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, local_directory=tmp_path, **loopback) as cluster,
        Client(cluster) as client,
    ):
        check_study(lpa.solve_many(study(), client))
        assert (thread_default(), client.submit(thread_default).result()) == ({}, {"threads": 1})
        workers = set(cluster.scheduler.workers)
        results = lpa.solve_many(problems, Saboteur(client.get_executor(), tmp_path / "servers"), chunk_size=4)
        assert [result.objective for result in results] == expected
        assert len(workers - set(cluster.scheduler.workers)) == 1
        (server,) = map(int, (tmp_path / "servers").read_text().split())  # One server did all the worker's chunks.
        with contextlib.suppress(psutil.NoSuchProcess):
            wait_until(lambda: not is_running(psutil.Process(server)))
