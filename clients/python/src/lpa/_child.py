"""One server process, and one call at a time over its pipes.

A call is written whole before anything is read, and the server says nothing until it has read a whole call, so
neither pipe can fill while the other side waits. Standard error goes to a file, which never fills. The server exits
when its pipes close, so it does not outlive even a Python that was killed.
"""

import contextlib
import io
import itertools
import os
import subprocess
import sys
import tempfile
import threading
from collections import deque
from typing import IO, Any, cast

from . import _held, _runtime
from ._errors import ServerError, error_from_wire
from ._reader import message_reader
from ._wire import LOGGER, MOST_ARRAY_BYTES, Json, Listener, TooLongError, decode, encode

# A cancelled solve answers within milliseconds. Past this many seconds, a new server is the quicker way back.
_CANCEL_SECONDS = 0.5
# The longest wait for a dying server. An endless one could hang, as Ctrl-C can leave `Popen` locked.
_EXIT_SECONDS = 3.0
# Enough of standard error for a message and its stack.
_LAST_WORDS_BYTES = 4000
# The most that Linux grants by default. A large model then crosses with few switches between the processes.
_PIPE_BYTES = 1 << 20


class Child:
    """A running server. Only `kill` and `defer` may be used while another thread is in `call`."""

    def __init__(self) -> None:
        command = _runtime.command(["--serve-python-client"])
        self._errors = _error_file()
        self._process = subprocess.Popen(
            command,
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            cwd=_runtime.BUNDLE.parent,
            env={**_runtime.environment(), "NO_COLOR": "1"},
            # Out of the terminal's reach, so that Ctrl-C comes to Python alone.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._input = cast(io.FileIO, self._process.stdin)
        self._output = io.BufferedReader(cast(io.FileIO, self._process.stdout), _PIPE_BYTES)
        _widen(self._input, self._output.raw)
        self._next_message = message_reader(self._output)
        self._in_step = True
        self._ids = itertools.count(1)
        self._deferred: deque[Json] = deque()
        LOGGER.debug("Started the server as process %d", self._process.pid)

    @property
    def ready(self) -> bool:
        """Whether the process lives, and every call so far has been written and answered in full."""
        return self._in_step and self._process.poll() is None

    def call(self, method: str, params: Json, listener: Listener | None = None) -> Any:
        """Returns a call's result or raises its error. Ctrl-C, or an exception from the listener, cancels it."""
        try:
            return self._exchange(method, params, listener, _held.PIECE_BYTES)
        except TooLongError:
            pass
        return self._exchange(method, _held.send_long_arrays(params, self.call), listener, MOST_ARRAY_BYTES)

    def _exchange(self, method: str, params: Json, listener: Listener | None, most_array_bytes: int) -> Any:
        call_id = next(self._ids)
        line = encode({"jsonrpc": "2.0", "id": call_id, "method": method, "params": params}, most_array_bytes)
        sent = self._in_step = False
        try:
            while self._deferred:
                self._send(encode(self._deferred.popleft()))
            self._send(line)
            sent = True
            answer = self._await_answer(listener)
            self._in_step = True
        except BaseException:
            if sent and self._process.poll() is None:
                self._cancel(call_id)
            else:
                self.close()  # Half a line cannot be taken back.
            raise
        if "error" in answer:
            raise error_from_wire(answer["error"], params)
        return answer["result"]

    def defer(self, method: str, params: Json) -> None:
        """Sends a notification along with the next call. It takes no lock, so a finalizer may use it."""
        self._deferred.append({"jsonrpc": "2.0", "method": method, "params": params})

    def kill(self) -> None:
        """Ends the process, so that a call in progress raises `ServerError`."""
        self._process.kill()
        self._await_exit()

    def close(self) -> None:
        """Ends the process and frees its pipes."""
        self.kill()
        self._close_files()

    def disown(self) -> None:
        """Lets go of the parent's server after a fork. Our copies of its pipes would keep it from seeing them close."""
        self._process.returncode = 0
        self._close_files()

    def _close_files(self) -> None:
        for file in (self._input, self._output.raw, self._errors):
            file.close()

    def _send(self, line: bytes) -> None:
        rest = memoryview(line)
        try:
            while rest:
                rest = rest[self._input.write(rest) :]
        except OSError:  # Windows reports a broken pipe as EINVAL.
            raise self._death() from None

    def _await_answer(self, listener: Listener | None) -> Json:
        arrays = []  # Notifications may come between an answer and its arrays.
        while True:
            line, more = self._next_message()
            arrays += more
            if not line.endswith(b"\n"):
                raise self._death()
            try:
                message = decode(line, arrays)
            except ValueError:
                self.kill()
                raise ServerError(f"The LPA server sent a line that is not a message: {line[:200]!r}") from None
            if "method" not in message:
                return message
            if listener is not None:
                listener(message["method"], message["params"])

    def _cancel(self, call_id: int) -> None:
        """Reads past the answer of an abandoned call. Failing that, the server goes: its output is out of step."""
        watchdog = threading.Timer(_CANCEL_SECONDS, self.kill)
        try:
            watchdog.start()
            with contextlib.suppress(ServerError):
                self._send(encode({"jsonrpc": "2.0", "method": "cancel", "params": {"id": call_id}}))
                self._in_step = self._await_answer(None).get("id") == call_id
            watchdog.cancel()
            watchdog.join()
        finally:
            if not self._in_step:
                self.close()

    def _await_exit(self) -> None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_EXIT_SECONDS)

    def _death(self) -> ServerError:
        self._await_exit()
        code = self._process.returncode
        self.kill()
        ending = "stopped answering" if code is None else f"exited with code {code}"
        if code is not None and code < 0:
            ending = f"was killed by signal {-code}"
        self._errors.seek(max(0, self._errors.seek(0, os.SEEK_END) - _LAST_WORDS_BYTES))
        last_words = self._errors.read().decode(errors="replace").strip()
        return ServerError(f"The LPA server {ending}" + (f", saying:\n{last_words}" if last_words else ""))


def _error_file() -> IO[bytes]:
    try:
        return tempfile.TemporaryFile(buffering=0)
    except OSError:  # A machine with nowhere to write can still solve.
        return io.FileIO(os.devnull, "r+")


def _widen(*pipes: io.RawIOBase) -> None:
    if sys.platform == "linux":
        import fcntl

        for pipe in pipes:
            with contextlib.suppress(OSError):
                fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
