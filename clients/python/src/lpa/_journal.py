"""A solver in a server, and the edits that it has had or has yet to get.

One list serves both ends. Its tail goes with the next call that needs it, and all of it to a new server if the old one
is lost. The server counts the edits that it has made, so after a call that failed or was interrupted we ask it.
"""

from typing import Any

from ._child import Child
from ._errors import InputError
from ._session import Session
from ._wire import Json, Listener

Edit = tuple[Any, ...]
"""The name of an edit and its parameters. Nobody else may hold its lists and arrays."""

# When the edits hold this many numbers, or more for a large model, they give way to a copy of the problem. That bounds
# their memory at little cost.
_LEAST_CAPACITY = 200_000
_CAPACITY_PER_ITEM = 8
# What a short edit takes, in numbers of an array.
_EDIT_SIZE = 12


class Journal(Session):
    """The session of one solver, through which each call has the edits so far made first."""

    def __init__(self, problem: Json, options: Json) -> None:
        self._problem, self._options = problem, options
        self._edits: list[Edit] = []
        self._room = _capacity(problem)
        # How many of `_edits` the server has made, or None if that is not known, and how many it made before those.
        self._made: int | None = 0
        self._forgotten = 0
        super().__init__("solver.close", "Solver")

    def _create(self, child: Child) -> int:
        return int(child.call("solver.create", {"problem": self._problem, "options": self._options})["handle"])

    def _restore(self, child: Child, handle: int) -> None:
        self._made, self._forgotten = 0, 0  # All the edits then go with the next call.

    def hold(self, edit: Edit, size: int = 0) -> None:
        """Records an edit that is sure to be accepted, and whose lists hold `size` numbers."""
        if self._room < 0:
            self.shorten()
        self._edits.append(edit)
        self._room -= _EDIT_SIZE + size

    def attempt(self, edit: Edit) -> None:
        """Has an edit made now, and records it if the server accepts it."""
        self.flush()
        try:
            self.call("solver.edit", {"edits": [edit]})
            self._edits.append(edit)
            self._made = len(self._edits)
        except InputError:
            raise
        except BaseException:
            self.drop()  # The server may or may not have made it, but the journal is sure.
            raise

    def query(self, method: str, params: Json) -> Any:
        """Makes a call on the problem as it now stands."""
        self.flush()
        return self.call(method, params)

    def flush(self) -> None:
        def send(child: Child, handle: int) -> None:
            if self._made != len(self._edits):
                self.send(child, "solver.edit", {"handle": handle}, None)

        self.use(send)

    def send(self, child: Child, method: str, params: Json, listener: Listener | None) -> Any:
        """Makes a call that takes `edits`, for a caller that has the use of the session."""
        if self._made is None:
            self._made = child.call("solver.edit", {"handle": params["handle"], "edits": []})["made"] - self._forgotten
        params["edits"], self._made = self._edits[self._made :], None
        answer = child.call(method, params, listener)
        self._made = len(self._edits)
        return answer

    def shorten(self) -> Json:
        """Replaces the edits by a copy of the problem, and returns that."""
        problem: Json = self.query("solver.get_problem", {"packed": True})
        # These two have the shape of the first problem.
        self._options = {name: value for name, value in self._options.items() if name not in ("basis", "start")}
        self._problem, self._edits, self._made, self._forgotten = problem, [], 0, self._forgotten + len(self._edits)
        self._room = _capacity(problem)
        return problem

    def close(self) -> None:
        super().close()
        self._problem, self._options, self._edits = {}, {}, []


def _capacity(problem: Json) -> int:
    entries = len(problem.get("matrix", {}).get("value", ()))
    return max(_LEAST_CAPACITY, _CAPACITY_PER_ITEM * (len(problem["cost"]) + entries))
