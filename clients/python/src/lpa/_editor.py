"""The edits of a `Solver`. One that is sure to be accepted waits in the journal, and costs no round trip."""

from collections.abc import Iterable, Mapping
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import to_flag, to_marks
from ._edit_input import Axis, Key, number, numbers, vector
from ._journal import Edit, Journal
from ._labels import is_label, name_of
from ._names import reject_unknown
from ._problem import Sense, to_sense
from ._wire import Json

Keys = Key | Iterable[Key]
Bounds = ArrayLike | Iterable[float | None] | None

# The server's limits on rows, columns and entries are far above this many lines. From here on it is asked each time.
_SURE_SIZE = 5_000_000
_ROW_FIELDS = ("index", "value", "lower", "upper", "name")
_COL_FIELDS = (*_ROW_FIELDS, "cost", "integer")


class Editor:
    """The part of `Solver` that changes the problem."""

    def __init__(self, journal: Journal, problem: Json) -> None:
        self._journal = journal
        self._solving = False
        has_row_count = any(isinstance(problem[field], np.ndarray) for field in ("rowLower", "rowUpper"))
        names = {field: problem[field] for field in ("rowNames", "colNames") if field in problem}
        if not has_row_count:
            problem = journal.shorten() | names
        rows = next(problem[field] for field in ("rowLower", "rowUpper") if isinstance(problem[field], np.ndarray))
        self._rows = Axis("row", len(rows), problem.get("rowNames"))
        self._cols = Axis.of_cols(problem)

    @property
    def row_count(self) -> int:
        """The number of rows now."""
        return self._rows.size

    @property
    def col_count(self) -> int:
        """The number of variables now."""
        return self._cols.size

    def set_col_bounds(self, j: Keys, lower: Bounds, upper: Bounds) -> None:
        """Replaces both bounds of a variable, or of a list of them. Each bound is then a list, or one for all."""
        self._set_bounds("set_col_bounds", self._cols, j, lower, upper)

    def set_row_bounds(self, i: Keys, lower: Bounds, upper: Bounds) -> None:
        """Replaces both limits of a row, or of a list of them. Each limit is then a list, or one for all."""
        self._set_bounds("set_row_bounds", self._rows, i, lower, upper)

    def set_cost(self, j: Keys, value: ArrayLike) -> None:
        """Replaces the cost of a variable, or of a list of them. `value` is then a list, or one for all."""
        if type(j) is not int and self._cols.is_many(j):
            cols, sure = self._cols.keys(j)
            costs, fine = numbers(self._cols.arranged(value, cols, "value"), "value", len(cols))
            self._edit(("set_cost", cols, costs), sure and fine, 2 * len(cols))
        else:
            (col, sure), (cost, fine) = self._cols.key(j), number(value, "value")
            self._edit(("set_cost", col, cost), sure and fine)

    def set_entry(self, i: Keys, j: Keys, value: ArrayLike) -> None:
        """Replaces an entry of the matrix, or one for each item of some lists of equal length. Zero removes it.

        One row, variable or value serves for all the items.
        """
        many_rows, many_cols = self._rows.is_many(i), self._cols.is_many(j)
        rows, sure_rows = self._rows.keys(i) if many_rows else self._rows.key(i)
        cols, sure_cols = self._cols.keys(j) if many_cols else self._cols.key(j)
        count = len(rows) if many_rows else len(cols) if many_cols else 0
        if many_rows != many_cols:
            value = (
                self._rows.arranged(value, rows, "value") if many_rows else self._cols.arranged(value, cols, "value")
            )
        entries, fine = numbers(value, "value", count) if many_rows or many_cols else number(value, "value")
        fine = fine and (not many_cols or len(cols) == count)
        self._edit(("set_entry", rows, cols, entries), sure_rows and sure_cols and fine, 3 * count)

    def set_sense(self, sense: Sense) -> None:
        """Sets whether the objective is minimized or maximized."""
        name = to_sense(sense)
        self._edit(("set_sense", name), name in ("minimize", "maximize"))

    def set_integer(self, j: Keys, integer: ArrayLike) -> None:
        """Sets whether a variable must be whole, or each of a list. `integer` is then a list, or one for all."""
        cols, sure = self._cols.keys(j if self._cols.is_many(j) else [j])
        marks = to_marks(self._cols.arranged(integer, cols, "integer"), "integer")
        self._edit(("set_integer", cols, marks), sure and np.shape(marks) in ((), (len(cols),)), 2 * len(cols))

    def set_relax(self, relax: bool) -> None:
        """Sets whether solves ignore the integer marks."""
        self._edit(("set_relax", to_flag(relax, "relax")), True)

    def add_row(
        self,
        index: Iterable[Key],
        value: ArrayLike,
        *,
        lower: float | None = None,
        upper: float | None = None,
        name: Key | None = None,
    ) -> int:
        """Adds a row with entries `value` at the variables `index`, and returns its index."""
        row, sure = _line(self._cols, index, value, lower, upper, name)
        self._edit(("add_row", *row.values()), sure and _has_room(self._rows, [row["name"]]), 2 * len(row["index"]))
        return self._rows.add(name)

    def add_col(
        self,
        index: Iterable[Key],
        value: ArrayLike,
        cost: float,
        *,
        lower: float | None = 0.0,
        upper: float | None = None,
        name: Key | None = None,
        integer: bool = False,
    ) -> int:
        """Adds a variable with entries `value` in the rows `index`, and returns its index."""
        col, sure = _line(self._rows, index, value, lower, upper, name, cost=cost, integer=integer)
        self._edit(("add_col", *col.values()), sure and _has_room(self._cols, [col["name"]]), 2 * len(col["index"]))
        return self._cols.add(name)

    def add_rows(self, rows: Iterable[Mapping[str, Any]]) -> list[int]:
        """Adds rows, all or none, and returns their indices. Each is a dict of the arguments of `add_row`."""
        return self._add_lines("add_rows", self._rows, self._cols, rows, _ROW_FIELDS, None)

    def add_cols(self, cols: Iterable[Mapping[str, Any]]) -> list[int]:
        """Adds variables, all or none, and returns their indices. Each is a dict of the arguments of `add_col`."""
        return self._add_lines("add_cols", self._cols, self._rows, cols, _COL_FIELDS, 0.0)

    def remove_rows(self, rows: Iterable[Key]) -> None:
        """Removes rows. Those after them move up."""
        self._remove("remove_rows", self._rows, rows)

    def remove_cols(self, cols: Iterable[Key]) -> None:
        """Removes variables. Those after them move up."""
        self._remove("remove_cols", self._cols, cols)

    def _set_bounds(self, method: str, axis: Axis, key: Keys, lower: Bounds, upper: Bounds) -> None:
        if type(key) is not int and axis.is_many(key):
            positions, sure = axis.keys(key)
            count = len(positions)
            (low, low_fine), (high, high_fine) = (
                numbers(axis.arranged(lower, positions, "lower"), "lower", count, -inf),
                numbers(axis.arranged(upper, positions, "upper"), "upper", count, inf),
            )
        else:
            (positions, sure), count = axis.key(key), 0
            (low, low_fine), (high, high_fine) = number(lower, "lower", -inf), number(upper, "upper", inf)
        self._edit((method, positions, low, high), sure and low_fine and high_fine, 3 * count)

    def _add_lines(
        self, method: str, axis: Axis, across: Axis, given: Iterable[Any], known: tuple[str, ...], lower: float | None
    ) -> list[int]:
        lines, labels, sure = [], [], True
        for fields in given:
            if not isinstance(fields, Mapping):
                raise TypeError(f"Cannot use {fields!r} in {method}: expected a dict with {', '.join(known)}")
            reject_unknown(fields, known, "field")
            line, fine = _line(across, **{**dict.fromkeys(known), "lower": lower, **fields})
            lines.append(line)
            labels.append(fields.get("name"))
            sure = sure and fine
        names = [line["name"] for line in lines]
        self._edit((method, lines), sure and _has_room(axis, names), sum(2 * len(line["index"]) + 20 for line in lines))
        reserved = set(names)
        return [axis.add(label, reserved) for label in labels]

    def _remove(self, method: str, axis: Axis, keys: Iterable[Key]) -> None:
        positions, sure = axis.keys(keys)
        self._edit((method, positions), sure, len(positions))
        axis.remove(positions)

    def _edit(self, edit: Edit, sure: bool, size: int = 0) -> None:
        self._require_idle()
        if sure:
            self._journal.hold(edit, size)
        else:
            self._journal.attempt(edit)

    def _call(self, method: str, params: Json) -> Any:
        self._require_idle()
        return self._journal.query(method, params)

    def _require_idle(self) -> None:
        if self._solving:
            raise RuntimeError("Cannot use this Solver: it is in the middle of a solve, which must end first")
        self._journal.require_open()


def _line(across: Axis, index: Any, value: Any, lower: Any, upper: Any, name: Any, **more: Any) -> tuple[Json, bool]:
    """Returns the fields of a new row or variable in the server's order, and whether all but its name is sure."""
    if name is not None and not isinstance(name, str):
        if not (is_label(name) or isinstance(name, int | np.integer)):
            raise TypeError(f"Cannot use name: expected a string, a whole number, a tuple or a date, received {name!r}")
        name = name_of(name)
    keys = across.keys(index)
    fields = {"index": keys, "value": vector(across.arranged(value, keys[0], "value"), "value", len(keys[0]))}
    if more:
        fields["cost"] = number(more["cost"], "cost")
    fields["lower"], fields["upper"], fields["name"] = (
        number(lower, "lower", -inf),
        number(upper, "upper", inf),
        (name, True),
    )
    if more.get("integer"):
        fields["integer"] = to_flag(more["integer"], "integer"), True
    return {field: wire for field, (wire, _) in fields.items()}, all(sure for _, sure in fields.values())


def _has_room(axis: Axis, names: list[str | None]) -> bool:
    given = [name for name in names if name is not None]
    return axis.size + len(names) <= _SURE_SIZE and all(map(axis.is_free, given)) and len(set(given)) == len(given)
