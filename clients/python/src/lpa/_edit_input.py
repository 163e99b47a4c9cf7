"""The arguments of a `Solver`'s edits, as the server takes them.

A wrong type raises here. Beyond that, each function only tells whether its argument is sure to be accepted. An edit of
which any part is in doubt is sent at once, so the server decides and words every refusal.

So that an edit needs no round trip, two of the server's rules are copied here: which numbers are ordinary, and how it
names a row or variable that has no name. `test_loops.py` holds both against the server itself.
"""

import datetime
import itertools
import math
from collections.abc import Container, Iterable, Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from ._arrays import to_bounds, to_vector
from ._labels import Position, in_order, is_label, is_pandas, is_unlabelled, is_whole, labels_of, name_of
from ._problem import to_number
from ._wire import Json, to_scalar

Key = int | str | np.integer[Any] | tuple[Any, ...] | datetime.date
"""The index or the name of a row or variable. A whole number is a label if any label is one, else an index."""

Argument = tuple[Any, bool]
"""A value that is ready for the wire and that nobody else holds, and whether it is sure to be accepted."""

# A bound of this size is none, or is refused. Smaller numbers can also be added up without overflow.
_HUGE = 1e20
# Up to this many items are checked and sent faster as a list than as an array.
_SHORT = 24
_SCALARS = (int, float, str, np.generic, type(None))


class Axis:
    """How many rows or variables there are, and the names that the user has given them."""

    def __init__(self, noun: str, size: int, names: list[str] | None) -> None:
        self._noun = noun
        self.size = size
        self._positions = {name: k for k, name in enumerate(names or ())}
        self._labels: list[Any] | None = None if names is None else list(labels_of(names) or ())
        self._frozen: tuple[Any, ...] | None = None
        self._has_tuples = any(isinstance(label, tuple) for label in self._labels or ())
        self._numbered = {label: name_of(label) for label in self._labels or () if is_whole(label)}

    @classmethod
    def of_cols(cls, problem: Json) -> "Axis":
        return cls("column", len(problem["cost"]), problem.get("colNames"))

    def labels(self) -> tuple[Any, ...] | None:
        """Returns the names as they were given, with the server's own for the lines that were given none."""
        if self._frozen is None and self._labels is not None:
            self._frozen = tuple(self._labels)
        return self._frozen

    def is_many(self, key: object) -> bool:
        """Tells a list of keys from one key. Where names are tuples, a wrong one must not pass for indices."""
        return is_many(key) and not (isinstance(key, tuple) and (self._has_tuples or name_of(key) in self._positions))

    def labelled(self, names: Sequence[str] | None) -> Any:
        """Returns the server's names, each as the label that it was made from."""
        given = {name_of(label): label for label in self._labels or ()}
        return names and [given.get(name, name) for name in names]

    def arranged(self, values: Any, positions: Any, field: str) -> Any:
        """Returns a Series in the order of the lines that it is for, and anything else as it is."""
        if not is_pandas(values):
            return values
        if self._labels is None:  # The indices serve as labels, if they are those of the Series.
            is_by_index = not is_unlabelled(values.index) and set(values.index) == set(positions)
            return in_order(values, positions, field, "the lines to change") if is_by_index else values
        labels = [
            key if isinstance(key, str) else self._labels[key] if 0 <= key < self.size else None for key in positions
        ]
        return in_order(values, labels, field, "the lines to change")

    def key(self, key: Any) -> Argument:
        if type(key) is not int or self._numbered:
            key = to_key(self._named(key))
            if isinstance(key, str):
                position = self._positions.get(key)
                return (key, False) if position is None else (position, True)
        return key, 0 <= key < self.size

    def keys(self, keys: Any) -> Argument:
        if self._numbered and is_many(keys):
            keys = [self._named(key) for key in keys]
        if isinstance(keys, range) and len(keys) > _SHORT:
            keys = np.arange(keys.start, keys.stop, keys.step)
        if isinstance(keys, np.ndarray) and keys.dtype.kind in "iu" and keys.ndim == 1 and len(keys) > _SHORT:
            sure = bool(keys.min() >= 0 and keys.max() < self.size)
            return (keys.astype(np.int32) if sure else keys.tolist()), sure
        listed = to_keys(keys)
        if str in set(map(type, listed)):
            listed = [self._positions.get(key, key) if isinstance(key, str) else key for key in listed]
            if str in set(map(type, listed)):
                return listed, False
        indices = cast(list[int], listed)
        return indices, not indices or (min(indices) >= 0 and max(indices) < self.size)

    def _named(self, key: Any) -> Any:
        """Returns the name that a whole number stands for, where such numbers are labels, or else the key."""
        if not self._numbered or not is_whole(key) or isinstance(key, Position):
            return key
        return self._numbered.get(key, name_of(key))

    def is_free(self, name: object) -> bool:
        """Tells whether a new row or variable is sure to be allowed this name."""
        if name is None:
            return True
        return isinstance(name, str) and name not in self._positions

    def add(self, label: Any, reserved: Container[object] = ()) -> int:
        """`reserved` has the names of all the lines that are added with this one."""
        if label is not None:
            self._positions[name_of(label)] = self.size
            self._has_tuples |= isinstance(label, tuple)
            if is_whole(label):
                self._numbered[label] = name_of(label)
            if self._labels is None:
                self._labels = [self._make_up(k, reserved) for k in range(self.size)]
        if self._labels is not None:
            self._labels.append(self._make_up(self.size, reserved) if label is None else label)
            self._frozen = None
        self.size += 1
        return Position(self.size - 1)

    def _make_up(self, position: int, reserved: Container[object]) -> str:
        """Names a line as the server does."""
        name = f"{self._noun}_{position}"
        while name in self._positions or name in reserved:
            name += "_"
        self._positions[name] = position
        return name

    def remove(self, positions: Iterable[int] | NDArray[np.int32]) -> None:
        keep = np.ones(self.size, bool)
        keep[np.asarray(positions, int)] = False
        self.size = int(keep.sum())
        kept, moved = keep.tolist(), (keep.cumsum() - 1).tolist()
        self._positions = {name: moved[k] for name, k in self._positions.items() if kept[k]}
        if self._labels is not None:
            self._labels, self._frozen = list(itertools.compress(self._labels, kept)), None


def is_many(argument: object) -> bool:
    """Tells a list from one index, name or number."""
    return not isinstance(argument, _SCALARS) and isinstance(argument, Iterable) and getattr(argument, "ndim", 1) > 0


def to_key(key: Any) -> int | str:
    if is_label(key):
        return name_of(key)
    if isinstance(key, bool) or not isinstance(key, (int, np.integer)):
        raise TypeError(f"Cannot find row or variable {key!r}: expected an index or a name")
    return int(key)


def to_keys(keys: Any) -> list[int | str]:
    if not is_many(keys):
        raise TypeError(f"Cannot use {keys!r}: expected a list of indices or names")
    listed = keys.tolist() if isinstance(keys, np.ndarray) else list(keys)
    return listed if set(map(type, listed)) <= {int, str} else [to_key(key) for key in listed]


def number(value: Any, name: str, none: float = math.nan) -> Argument:
    """Takes one number. For a bound, `none` is the infinity that None stands for."""
    if isinstance(value, (float, int)) and -_HUGE < value < _HUGE:
        return float(value), True
    if value is None and not math.isnan(none):
        return None, True
    if not math.isnan(none):
        value = to_bounds(value, name, none)
    wire = to_scalar(value) if isinstance(value, float) else to_number(value, name, none)
    return wire, abs(float(wire)) < _HUGE or float(wire) * none > 0


def numbers(values: Any, name: str, count: int, none: float = math.nan) -> Argument:
    """Takes a list of `count` numbers, or one for all."""
    return vector(values, name, count, none) if is_many(values) else number(values, name, none)


def vector(values: Any, name: str, count: int, none: float = math.nan) -> Argument:
    """Takes a list of `count` numbers."""
    array = to_vector(values if math.isnan(none) else to_bounds(values, name, none), name)
    if len(array) <= _SHORT:
        listed = array.tolist()
        if sum(map(abs, listed)) < _HUGE:
            return listed, len(listed) == count
    if len(array) != count:
        return array.copy(), False
    ordinary = np.abs(array) < _HUGE
    return array.copy(), bool(ordinary.all() or (ordinary | (np.sign(array) == np.sign(none))).all())
