"""Runs a solve in a thread, so that the event loop goes on, and stops it when its task is cancelled."""

import asyncio
import contextlib
import threading
from collections.abc import Callable

from ._options import options_to_wire
from ._results import Progress, Result

OnProgress = Callable[[Progress], object]


class _Cancelled(Exception):
    """Raised from the progress callback, which makes the client cancel its call."""


async def solve_in_thread(solve: Callable[[OnProgress], Result], on_progress: OnProgress | None) -> Result:
    """Awaits `solve`, which must report its progress. A cancellation goes on once the server has stopped."""
    options_to_wire({"on_progress": on_progress})
    cancelled = threading.Event()

    def watch(progress: Progress) -> None:
        if cancelled.is_set():
            raise _Cancelled
        if on_progress is not None:
            on_progress(progress)

    started = threading.Event()

    def work() -> Result:
        started.set()
        if cancelled.is_set():
            raise _Cancelled
        return solve(watch)

    running = asyncio.get_running_loop().run_in_executor(None, work)
    try:
        return await asyncio.shield(running)
    except asyncio.CancelledError:
        cancelled.set()
        if not started.is_set():  # It may have a long wait for a thread, and will do nothing when it gets one.
            running.cancel()
            raise
        with contextlib.suppress(Exception):
            await running
        raise
