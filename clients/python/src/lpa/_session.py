"""State that lives in a server behind a handle.

A handle dies with its server and does not cross a fork. A session outlives both, because its first call afterwards
builds the state again in the new server.
"""

import weakref
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

from ._child import Child
from ._servers import thread_server
from ._wire import Json, Listener

_T = TypeVar("_T")


class Session(ABC):
    """One handle, which the method `closing` closes. `what` names its owner in messages."""

    def __init__(self, closing: str, what: str) -> None:
        self._closed = False
        self._closing = closing
        self._what = what
        self._server = thread_server()
        self._child: Child | None = None
        self._handle = 0
        self._release: Callable[[], object] = lambda: None
        self._server.use(self._open)

    @abstractmethod
    def _create(self, child: Child) -> int:
        """Makes the call that opens a handle, and returns that."""

    @abstractmethod
    def _restore(self, child: Child, handle: int) -> None:
        """Brings a new handle to the state of the one that was lost."""

    def call(self, method: str, params: Json, listener: Listener | None = None) -> Any:
        """Makes a call on the handle."""
        return self.use(lambda child, handle: child.call(method, {"handle": handle, **params}, listener))

    def use(self, work: Callable[[Child, int], _T]) -> _T:
        """Gives `work` sole use of a live child, and the handle there."""
        self.require_open()

        def work_on(child: Child) -> _T:
            if child is not self._child:
                self._open(child)
            return work(child, self._handle)

        return self._server.use(work_on)

    def require_open(self) -> None:
        if self._closed:
            raise RuntimeError(f"Cannot use this {self._what}: it is closed")

    def close(self) -> None:
        """Frees the handle. Further calls raise."""
        self._closed = True
        self.drop()

    def drop(self) -> None:
        """Gives up the handle. Unless the session is closed, the next call opens another."""
        self._child = None
        self._release()

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            f"Cannot pickle or copy this {self._what}: it lives in a server. Make another from the same data"
        )

    def _open(self, child: Child) -> None:
        self.drop()
        self._handle = self._create(child)
        self._release = weakref.finalize(self, child.defer, self._closing, {"handle": self._handle})
        self._restore(child, self._handle)
        self._child = child
