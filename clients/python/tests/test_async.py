"""`solve_async`, alone and on a `Solver`."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial

import pytest

import lpa

from .support import endless_problem, plan_profit, servers


async def cancel_once_under_way(solve: Callable[..., Awaitable[lpa.Result]], meanwhile: Callable[[], object]) -> None:
    loop, under_way = asyncio.get_running_loop(), asyncio.Event()
    task = asyncio.ensure_future(solve(on_progress=lambda _: loop.call_soon_threadsafe(under_way.set)))
    await under_way.wait()
    meanwhile()
    task.cancel()
    with pytest.raises(asyncio.CancelledError):
        await task


def test_solves_run_side_by_side(plan: lpa.Problem) -> None:
    solver = lpa.Solver(plan)
    solver.set_row_bounds("wood", None, 70)

    async def both() -> list[float]:
        return [result.objective for result in await asyncio.gather(lpa.solve_async(plan), solver.solve_async())]

    assert asyncio.run(both()) == pytest.approx([1100, plan_profit(70)])
    with pytest.raises(ValueError, match="time_limit"):
        asyncio.run(lpa.solve_async(plan, time_limit=-1))


def test_cancelling_stops_the_child() -> None:
    asyncio.run(cancel_once_under_way(partial(lpa.solve_async, endless_problem()), lambda: None))
    assert not any(server._in_use for server in lpa._servers._servers)


def test_a_solver_is_busy_until_its_solve_is_cancelled(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("lpa._child._CANCEL_SECONDS", 60)  # A busy machine must not pass for a deaf server.
    solver = lpa.Solver(endless_problem())
    before = {server.pid for server in servers()}

    def edit() -> None:
        with pytest.raises(RuntimeError, match="in the middle of a solve"):
            solver.set_cost(0, 1)

    asyncio.run(cancel_once_under_way(solver.solve_async, edit))
    assert solver.solve(iteration_limit=1).iterations == 1
    assert {server.pid for server in servers()} == before
