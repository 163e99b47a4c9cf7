"""State that lives in a server, and the calls that build it again in another.

A handle dies with its server and does not cross a fork. Its owner outlives both, because the first call afterwards
replays the journal.
"""

import weakref
from collections.abc import Callable
from typing import Any, NoReturn

from ._child import Child, Listener
from ._servers import thread_server
from ._wire import Json

Call = tuple[str, Json]


class Session:
    """One handle, opened by `opening` and closed by the method `closing`."""

    def __init__(self, opening: Call, closing: str, what: str) -> None:
        self.opening = opening
        self.journal: list[Call] = []
        """The calls since `opening` that changed the state. Their arrays must be copies that nobody else holds."""
        self.closed = False
        self._closing = closing
        self._what = what
        self._server = thread_server()
        self._child: Child | None = None
        self._handle = 0
        self._release: Callable[[], object] = lambda: None
        self.greeting = self._server.use(self._open)
        """What `opening` returned."""

    def call(self, method: str, params: Json, listener: Listener | None = None) -> Any:
        """Makes a call on the handle that need not be replayed."""
        if self.closed:
            raise RuntimeError(f"Cannot use this {self._what}: it is closed")

        def call_on(child: Child) -> Any:
            if child is not self._child:
                self._open(child)
            return child.call(method, {"handle": self._handle, **params}, listener)

        return self._server.use(call_on)

    def change(self, method: str, params: Json) -> Any:
        """Makes a call on the handle, and records it if it succeeds."""
        try:
            result = self.call(method, params)
            self.journal.append((method, params))
        except KeyboardInterrupt:
            self._drop()  # The server may or may not have made the change, but the journal is sure.
            raise
        return result

    def close(self) -> None:
        """Frees the handle. Further calls raise."""
        self.closed = True
        self.opening, self.journal = (self.opening[0], {}), []
        self._drop()

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            f"Cannot pickle or copy this {self._what}: it lives in a server. Make another from the same data"
        )

    def _open(self, child: Child) -> Json:
        self._drop()
        greeting: Json = child.call(*self.opening)
        self._handle = greeting["handle"]
        self._release = weakref.finalize(self, child.defer, self._closing, {"handle": self._handle})
        for method, params in self.journal:
            child.call(method, {"handle": self._handle, **params})
        self._child = child
        return greeting

    def _drop(self) -> None:
        self._child = None
        self._release()
