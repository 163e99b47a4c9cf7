"""`solve_many`, on local servers, on processes and on a Dask cluster."""

import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil
import pytest
from distributed import Client, LocalCluster

import lpa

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


def test_dask_cluster_survives_a_killed_worker(tmp_path: Path) -> None:
    problems = [packing_problem(100, seed) for seed in range(80)]
    expected = [lpa.solve(problem).objective for problem in problems]
    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, local_directory=tmp_path, **loopback) as cluster,
        Client(cluster) as client,
        ThreadPoolExecutor(1) as background,
    ):
        check_study(lpa.solve_many(study(), client))
        victim, pid = next(iter(client.run(os.getpid).items()))
        worker = cluster.scheduler.workers[victim]
        running = background.submit(lpa.solve_many, problems, client.get_executor(), chunk_size=2)
        wait_until(lambda: len(worker.processing) > 0 and len(worker.has_what) > 0 and servers(pid))
        (server,) = servers(pid)
        psutil.Process(pid).kill()
        assert not running.done()
        assert [result.objective for result in running.result()] == expected
        assert victim not in cluster.scheduler.workers
        wait_until(lambda: not is_running(server))
