"""Shares server processes among threads, and replaces them after a death or a fork.

Each thread has a server to itself, so threads solve in parallel. When a thread ends, the next one takes its server.
"""

import atexit
import os
import threading
import weakref
from collections.abc import Callable
from typing import Any, TypeVar

from ._child import Child
from ._wire import Json, Listener

# More servers than this would cost memory and gain no speed, so further threads share.
_MAX_SERVERS = max(8, 2 * (os.cpu_count() or 1))

_T = TypeVar("_T")


class Server:
    """A place for one child process, started on first use, and the lock that makes threads take turns at it."""

    def __init__(self) -> None:
        self.tenants: weakref.WeakSet[_Tenancy] = weakref.WeakSet()
        self._child: Child | None = None
        self._lock = threading.RLock()
        self._in_use = False

    def use(self, work: Callable[[Child], _T]) -> _T:
        """Gives `work` sole use of a live child. A context manager could be left half entered by Ctrl-C."""
        with self._lock:
            if self._in_use:
                raise RuntimeError("Cannot call LPA from one of its own callbacks: its server is busy with that solve")
            try:
                self._in_use = True
                return work(self._live_child())
            finally:
                self._in_use = False

    def _live_child(self) -> Child:
        if self._child is None or not self._child.ready:
            with _lock:  # A fork must not copy pipes that `forget` cannot find yet.
                if self._child is not None:
                    self._child.close()
                self._child = Child()
        return self._child

    def stop(self) -> None:
        """Ends the child, even while another thread waits for it."""
        child = self._child
        if child is None:
            return
        child.kill()
        if self._lock.acquire(blocking=False):
            try:
                if not self._in_use:
                    child.close()
            finally:
                self._lock.release()

    def forget(self) -> None:
        """Starts afresh in a forked process, where the child and whoever held the lock belong to the parent."""
        if self._child is not None:
            self._child.disown()
        self._child, self._lock, self._in_use = None, threading.RLock(), False


class _Tenancy:
    """Lives as long as its thread does, and so tells which servers are taken."""

    def __init__(self, server: Server) -> None:
        self.server = server
        server.tenants.add(self)


_servers: list[Server] = []
_lock = threading.RLock()
_thread = threading.local()


def thread_server() -> Server:
    """Returns the calling thread's server."""
    tenancy: _Tenancy | None = getattr(_thread, "tenancy", None)
    if tenancy is None:
        with _lock:
            if len(_servers) < _MAX_SERVERS and all(server.tenants for server in _servers):
                _servers.append(Server())
            tenancy = _thread.tenancy = _Tenancy(min(_servers, key=lambda server: len(server.tenants)))
    return tenancy.server


def call(method: str, params: Json, listener: Listener | None = None) -> Any:
    """Makes a call that leaves no state behind."""
    return thread_server().use(lambda child: child.call(method, params, listener))


def shutdown() -> None:
    """Ends the solver's processes now, to free their memory, instead of when Python exits.

    A solve running in another thread raises `ServerError`. Later calls start what they need.
    """
    for server in list(_servers):
        server.stop()


def _after_fork() -> None:
    global _lock
    _lock = threading.RLock()
    for server in _servers:
        server.forget()


atexit.register(shutdown)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(), after_in_child=_after_fork
    )
