"""Reads a pipe's lines so that Ctrl-C can end the wait."""

import contextlib
import queue
import sys
import threading
from collections.abc import Callable
from typing import IO

# On Windows no signal ends a read of a pipe, or an endless wait for a lock.
NEEDS_THREAD = sys.platform == "win32"
_WAIT_SECONDS = 0.05


def line_reader(pipe: IO[bytes]) -> Callable[[], bytes]:
    """Returns a function that gives the next line, or what is left without a line's end once the pipe has closed."""
    if not NEEDS_THREAD:
        return pipe.readline
    lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def pump() -> None:
        with contextlib.suppress(OSError, ValueError):  # The pipe may be closed under us.
            for line in pipe:
                lines.put(line)
        lines.put(b"")

    def next_line() -> bytes:
        while True:
            with contextlib.suppress(queue.Empty):
                line = lines.get(timeout=_WAIT_SECONDS)
                if not line:
                    lines.put(line)
                return line

    threading.Thread(target=pump, name="lpa-reader", daemon=True).start()
    return next_line
