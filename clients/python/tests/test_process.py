"""The child process: reuse, threads, fork, Ctrl-C, death, and large messages."""

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil
import pytest
from scipy import sparse

import lpa

from .support import (
    endless_problem,
    is_running,
    needs_posix,
    plan_profit,
    production_plan,
    run_python,
    servers,
    start_python,
    wait_until,
)


@pytest.fixture(autouse=True)
def no_servers() -> None:
    lpa.shutdown()


def test_one_server_is_started_on_first_use_and_reused(plan: lpa.Problem) -> None:
    assert servers() == []
    lpa.solve(plan)
    (server,) = servers()
    lpa.linprog([1])
    lpa.Lpa().terminate()
    assert servers() == [server]
    assert not any(argument.startswith(("--allow", "-A")) for argument in server.cmdline())
    lpa.shutdown()
    assert not is_running(server)


def test_threads_get_their_own_answers_from_a_bounded_number_of_servers() -> None:
    threads = 2 * (os.cpu_count() or 1) + 12
    woods = np.linspace(30, 90, 400)
    with ThreadPoolExecutor(threads) as pool:
        profits = list(pool.map(lambda wood: lpa.solve(production_plan(wood)).objective, woods))
    assert profits == pytest.approx(plan_profit(woods))
    assert 1 < len(servers()) < threads


def test_threads_in_turn_share_a_server(plan: lpa.Problem) -> None:
    for _ in range(4):
        thread = threading.Thread(target=lpa.solve, args=(plan,))
        thread.start()
        thread.join()
    assert len(servers()) == 1


def test_long_solve_does_not_hold_up_another_thread(plan: lpa.Problem) -> None:
    running = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(lpa.solve, endless_problem(), on_progress=lambda _: running.set())
        assert running.wait(30)
        assert lpa.solve(plan).outcome == "optimal" and not future.done()
        lpa.shutdown()
        assert isinstance(future.exception(), lpa.ServerError)


def test_exception_in_a_callback_cancels_the_solve(plan: lpa.Problem, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("lpa._child._CANCEL_SECONDS", 60)  # A busy machine must not pass for a deaf server.
    solver = lpa.Solver(endless_problem())
    before = servers()
    with pytest.raises(RuntimeError, match="its own callbacks"):
        solver.solve(on_progress=lambda _: lpa.solve(plan))
    assert lpa.solve(plan).objective == pytest.approx(1100)
    assert solver.solve(iteration_limit=0).outcome == "iteration_limit"
    assert servers() == before


def test_death_in_a_solve_raises_and_the_next_call_works(plan: lpa.Problem) -> None:
    with pytest.raises(lpa.ServerError, match=r"killed by signal 9|exited with code"):
        lpa.solve(endless_problem(), on_progress=lambda _: [server.kill() for server in servers()])
    assert lpa.solve(plan).outcome == "optimal"


@needs_posix
@pytest.mark.parametrize("size", [1, 1_000_000])
def test_last_words_are_reported(size: int, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    failing = tmp_path / "deno"
    failing.write_text(
        f"#!{sys.executable}\nimport sys\nprint('.' * 10**6, 'heap is full', file=sys.stderr)\nexit(7)\n"
    )
    failing.chmod(0o755)
    monkeypatch.setenv("LPA_DENO", str(failing))
    with pytest.raises(lpa.ServerError, match=r"(?s)exited with code 7.*heap is full"):
        lpa.solve(lpa.Problem(np.ones(size)))
    monkeypatch.delenv("LPA_DENO")
    assert lpa.solve(lpa.Problem([1])).objective == 0


def test_missing_deno_says_what_to_do(plan: lpa.Problem, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("LPA_DENO", str(tmp_path / "absent"))
    with pytest.raises(FileNotFoundError, match=r"LPA_DENO is .*absent"):
        lpa.solve(plan)


def test_deno_on_path_serves_without_the_wheel(plan: lpa.Problem, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", str(Path(lpa._runtime.find_deno()).parent))
    monkeypatch.delenv("LPA_DENO", raising=False)
    monkeypatch.setitem(sys.modules, "deno", None)
    assert lpa.solve(plan).outcome == "optimal"


def test_large_messages_cross_both_ways() -> None:
    size = 300_000
    limits = np.random.default_rng(0).uniform(1, 2, size)
    result = lpa.solve(lpa.Problem(-np.ones(size), sparse.eye(size, format="csc"), row_upper=limits))
    np.testing.assert_allclose(result.x, limits, rtol=1e-14)


@needs_posix
@pytest.mark.parametrize("call", ["lpa.solve(problem", "lpa.solve_many([problem] * 50"])
def test_ctrl_c_cancels_and_leaves_the_client_usable(call: str) -> None:
    script = f"""
        import os, lpa
        from tests.support import endless_problem, production_plan
        problem = endless_problem()
        try:
            {call}, on_progress=lambda _: os.write(1, b"running\\n"))
        except KeyboardInterrupt:
            print("interrupted", round(lpa.solve(production_plan()).objective))
    """
    with start_python(script, start_new_session=True) as python:
        try:
            assert python.stdout.readline() == "running\n"
            os.killpg(python.pid, signal.SIGINT)  # As a terminal does.
            assert python.communicate(timeout=20)[0].endswith("interrupted 1100\n")
        finally:
            python.kill()


@needs_posix
def test_ctrl_c_at_any_moment_never_mixes_up_answers() -> None:
    output = run_python("""
        import random, signal, lpa
        from tests.support import plan_profit, production_plan
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        random.seed(1)
        solver = lpa.Solver(production_plan())
        for wood in range(30, 90, 4):
            try:
                signal.setitimer(signal.ITIMER_REAL, random.uniform(1e-5, 3e-3))
                while True:
                    lpa.solve(production_plan(25))
                    solver.set_row_bounds(0, None, 25)
            except KeyboardInterrupt:
                pass
            solver.set_row_bounds(0, None, wood)
            for result in (solver.solve(), lpa.solve(production_plan(wood))):
                assert abs(result.objective - plan_profit(wood)) < 1e-9
        print("done")
    """)
    assert output == "done\n"


@needs_posix
@pytest.mark.parametrize("work", ["print('ready'); time.sleep(99)", "lpa.solve(problem, on_progress=print)"])
def test_server_does_not_outlive_a_killed_python_even_with_a_fork_alive(work: str) -> None:
    script = f"""
        import os, time, lpa
        from tests.support import endless_problem
        problem = endless_problem()
        lpa.solve(lpa.Problem([1]))
        if os.fork() == 0:
            time.sleep(99)
            os._exit(0)
        {work}
    """
    with start_python(script) as python:
        python.stdout.readline()
        (server,), family = servers(python.pid), psutil.Process(python.pid).children()
        python.kill()
        try:
            wait_until(lambda: not is_running(server), 20)
        finally:
            for process in filter(is_running, family):
                process.kill()


def test_clean_exit_leaves_no_server_and_no_warning() -> None:
    script = "import lpa, psutil; s = lpa.Solver(lpa.Problem([1])); print(psutil.Process().children()[0].pid)"
    output = run_python(script, env={**os.environ, "PYTHONDEVMODE": "1"}, stderr=subprocess.STDOUT)
    assert not psutil.pid_exists(int(output))


@needs_posix
def test_fork_gets_its_own_server_and_its_own_copy_of_a_solver() -> None:
    output = run_python("""
        import os, sys, lpa
        from tests.support import production_plan
        solver = lpa.Solver(production_plan())
        solver.set_row_bounds("wood", None, 70)
        if os.fork() == 0:
            print(round(solver.solve().objective))
            solver.set_cost("tables", 0)
            print(round(solver.solve().objective))
            sys.exit()
        os.wait()
        result = solver.solve()
        print(round(result.objective), solver.solve().iterations)
    """)
    assert output.split() == ["1800", "750", "1800", "0"]
