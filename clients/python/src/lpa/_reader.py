"""Reads the server's messages from its pipe, so that Ctrl-C can end the wait.

A message is a line of JSON. The arrays of a result come ahead of it as raw bytes (see lockstep.ts), which costs so
little that every result can be sent whole.
"""

import contextlib
import io
import queue
import sys
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._wire import DTYPES

Message = tuple[bytes, list[NDArray[Any]]]
"""A line and the arrays that came before it. Once the pipe has closed, the line has no line feed."""

# On Windows no signal ends a read of a pipe, or an endless wait for a lock.
NEEDS_THREAD = sys.platform == "win32"
_WAIT_SECONDS = 0.05
_CLOSED: Message = b"", []


def _read_message(pipe: "io.BufferedReader[Any]") -> Message:
    line = pipe.readline()
    if not (line.startswith(b"#arrays ") and line.endswith(b"\n")):
        return line, []
    words = line.decode().split()
    arrays = [np.empty(int(length), DTYPES[dtype]) for dtype, length in zip(words[1::2], words[2::2], strict=True)]
    for array in arrays:
        pipe.readinto(array)  # type: ignore[arg-type, unused-ignore]
    return pipe.readline(), arrays


def message_reader(pipe: "io.BufferedReader[Any]") -> Callable[[], Message]:
    """Returns a function that gives the next message."""
    if not NEEDS_THREAD:
        return partial(_read_message, pipe)
    messages: queue.SimpleQueue[Message] = queue.SimpleQueue()

    def pump() -> None:
        try:
            with contextlib.suppress(OSError, ValueError):  # The pipe may be closed under us.
                while (message := _read_message(pipe))[0]:
                    messages.put(message)
        finally:
            messages.put(_CLOSED)

    def next_message() -> Message:
        while True:
            with contextlib.suppress(queue.Empty):
                message = messages.get(timeout=_WAIT_SECONDS)
                if message is _CLOSED:
                    messages.put(message)
                return message

    threading.Thread(target=pump, name="lpa-reader", daemon=True).start()
    return next_message
