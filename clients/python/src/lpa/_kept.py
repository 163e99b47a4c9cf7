"""The long fields of a `Solver`'s results, which stay in the server until they are read.

A loop reads the same fields of each result, so those that were read lately come with the next one unasked. All the rest
is fetched before anything that we know would put it out of reach: a callback, a fork and `shutdown`.
"""

import weakref
from typing import Any

from ._child import Child, ServerError
from ._names import camel_case
from ._results import LONG_FIELDS, lazy_field_from_wire
from ._servers import Server
from ._wire import Json

# A field goes on coming unasked for this many solves after it was last read.
_MEMORY = 4
# Whoever holds this many results is collecting them, and gets further ones whole.
_MOST_KEPT = 100

_WIRE_FIELDS = [camel_case(name) for name in LONG_FIELDS]


class Habits:
    """Which fields the user of one solver reads."""

    def __init__(self) -> None:
        self._solves = 0
        self._last_read: dict[str, int] = {}

    def note(self, field: str) -> None:
        self._last_read[field] = self._solves

    def next_fields(self, child: Child) -> list[str]:
        """Returns the fields to ask for with a solve. The first result comes whole, as it may be the only one."""
        self._solves += 1
        if self._solves == 1 or len(child.kept) >= _MOST_KEPT:
            return _WIRE_FIELDS
        return [field for field, solve in self._last_read.items() if self._solves - solve <= _MEMORY]


class KeptFields:
    """What one result has yet to give."""

    def __init__(self, wire: Json, habits: Habits, server: Server, child: Child) -> None:
        self._wire = wire
        self._habits = habits
        self._server = server
        self._child = child
        self._handle: int | None = wire.get("handle")
        if self._handle is not None:
            child.kept[self._handle] = weakref.ref(self)

    def take(self, field: str) -> Any:
        """Returns a field, by its name in Python."""
        name = camel_case(field)
        if field in LONG_FIELDS:
            self._habits.note(name)
        if name not in self._wire:
            self._server.use(lambda child: self._fetch(child, [name]))
        return lazy_field_from_wire(self._wire, field)

    def fetch_rest(self, child: Child) -> None:
        self._fetch(child, _WIRE_FIELDS)
        self._release()

    def _fetch(self, child: Child, names: list[str]) -> None:
        missing = [name for name in names if name not in self._wire]
        if not missing:
            return
        if child is not self._child:
            raise ServerError("Cannot read this field of the result: it was still in an LPA server that has died")
        self._wire.update(child.call("result.get", {"handle": self._handle, "fields": missing, "packed": True}))

    def _release(self) -> None:
        handle, self._handle = self._handle, None
        if handle is not None:
            self._child.kept.pop(handle, None)
            self._child.unwanted.append(handle)

    __del__ = _release
