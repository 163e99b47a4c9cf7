"""State that lives in a server, and the calls that build it again in another.

A handle dies with its server and does not cross a fork. Its owner outlives both, because the first call afterwards
replays the journal.
"""

import weakref
from collections.abc import Callable
from typing import Any, NoReturn, TypeVar

from ._child import Child, Listener
from ._servers import thread_server
from ._wire import Json

Call = tuple[str, Json]

_T = TypeVar("_T")


class Session:
    """One handle, opened by `opening` and closed by the method `closing`."""

    def __init__(self, opening: Call, closing: str, what: str) -> None:
        self.opening = opening
        self.journal: list[Call] = []
        """The calls since `opening` that changed the state. Their arrays must be copies that nobody else holds."""
        self.openings = 0
        """How many handles there have been."""
        self.closed = False
        self._closing = closing
        self._what = what
        self.server = thread_server()
        self._child: Child | None = None
        self._handle = 0
        self._release: Callable[[], object] = lambda: None
        self.greeting = self.server.use(self._open)
        """What `opening` returned."""

    def call(self, method: str, params: Json, listener: Listener | None = None) -> Any:
        """Makes a call on the handle that need not be replayed."""
        return self.use(lambda child, handle: child.call(method, {"handle": handle, **params}, listener))

    def use(self, work: Callable[[Child, int], _T]) -> _T:
        """Gives `work` sole use of a live child, and the handle there."""
        self.require_open()

        def work_on(child: Child) -> _T:
            if child is not self._child:
                self._open(child)
            return work(child, self._handle)

        return self.server.use(work_on)

    def require_open(self) -> None:
        if self.closed:
            raise RuntimeError(f"Cannot use this {self._what}: it is closed")

    def close(self) -> None:
        """Frees the handle. Further calls raise."""
        self.closed = True
        self.opening, self.journal = (self.opening[0], {}), []
        self.drop()

    def drop(self) -> None:
        """Gives up the handle. Unless the session is closed, the next call opens another."""
        self._child = None
        self._release()

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            f"Cannot pickle or copy this {self._what}: it lives in a server. Make another from the same data"
        )

    def _open(self, child: Child) -> Json:
        self.drop()
        self.openings += 1
        greeting: Json = child.call(*self.opening)
        self._handle = greeting["handle"]
        self._release = weakref.finalize(self, child.defer, self._closing, {"handle": self._handle})
        for method, params in self.journal:
            child.call(method, {"handle": self._handle, **params})
        self._child = child
        return greeting
