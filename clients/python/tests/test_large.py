"""The log, arrays that cross in pieces, and the reader that Windows needs."""

import _thread
import logging
import threading
import time

import numpy as np
import pytest

import lpa
from lpa import _held, _reader

from .support import endless_problem, packing_problem, servers


def test_verbose_prints_the_log(plan, capsys, caplog):
    with caplog.at_level(logging.INFO, "lpa"):
        lpa.solve(plan, verbose=True)
    printed = capsys.readouterr().out
    assert [line.split()[0] for line in printed.splitlines()] == [
        "LPA",
        "Presolve:",
        "Method:",
        "Check",
        "Found",
        "LPA:",
    ]
    assert caplog.messages == printed.splitlines() and "nan" not in printed
    lines = []
    lpa.Solver(plan, on_log=lines.append).solve()
    assert lines[:3] == printed.splitlines()[:3]


def test_long_arrays_cross_in_pieces(monkeypatch):
    problem = packing_problem(60)
    text, expected = lpa.write(problem, "mps"), lpa.solve(problem)
    monkeypatch.setattr(_held, "PIECE_BYTES", 500)
    again = lpa.read(text.encode())
    assert (again.matrix != problem.matrix).nnz == 0
    for result in (lpa.solve(again), lpa.Solver(again).solve()):
        assert result.x == pytest.approx(expected.x)


def test_arrays_longer_than_the_pipe_come_back_whole():
    lower = np.arange(300_000) / 3
    problem = lpa.Problem(np.ones(len(lower)), col_lower=lower, col_names=[f"x{j}" for j in range(len(lower))])
    solver = lpa.Solver(problem, on_log=lambda _: None)
    assert np.array_equal(solver.solve().x, lower) and np.array_equal(solver.get_problem().col_lower, lower)


def test_a_long_file_costs_the_server_little_more_than_its_length(plan):
    """Sent as one message, it took six times its length."""
    length = 100_000_000
    lpa.shutdown()
    lpa.solve(plan)
    (server,) = servers()
    before = server.memory_info().rss
    with pytest.raises(ValueError, match="nested at most 32 deep"):
        lpa.read(b"[" * length)
    assert server.memory_info().rss - before < 3.5 * length
    lpa.shutdown()


def test_a_wait_that_no_signal_ends_is_still_interrupted(plan, monkeypatch):
    """`interrupt_main` does not break into a read, which is how Ctrl-C behaves on Windows."""
    monkeypatch.setattr(_reader, "NEEDS_THREAD", True)
    lpa.shutdown()
    problem, start = endless_problem(), time.monotonic()
    threading.Timer(1, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        lpa.solve(problem, time_limit=60, method="primal")
    assert time.monotonic() - start < 30
    assert lpa.solve(plan).objective == 1100
    lpa.shutdown()
