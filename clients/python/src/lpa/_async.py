"""Runs a solve in a thread, so that the event loop goes on, and stops it when its task is cancelled."""

import asyncio
import contextlib
import threading
from collections.abc import Callable, Mapping
from typing import Any

from ._options import check_options
from ._results import Progress, Result


class _Cancelled(Exception):
    """Raised from the progress callback, which makes the client cancel its call."""


async def solve_in_thread(solve: Callable[[Mapping[str, Any]], Result], options: Mapping[str, Any]) -> Result:
    """Awaits `solve(options)`. If the task is cancelled, that is passed on once the server has stopped."""
    check_options(options)
    on_progress = options.get("on_progress")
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
        return solve({**options, "on_progress": watch})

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
