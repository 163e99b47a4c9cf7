"""Names of rows and variables, and the pandas data that carries them.

Labelled data is put in one order by its labels, never by its position. pandas is looked for, and not imported.
"""

import datetime
import sys
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np


class Names(list[str]):
    """Names as the server takes them, with the labels that they were made from."""

    labels: tuple[Hashable, ...]


class Position(int):
    """An index that LPA has given out. It stays an index where other whole numbers are taken for labels."""

    __slots__ = ()


def is_whole(label: object) -> bool:
    if isinstance(label, float | np.floating):
        return float(label).is_integer()
    return isinstance(label, int | np.integer) and not isinstance(label, bool)


def name_of(label: Any) -> str:
    """Spells a tuple as `(a,b)`, and a number or a date as `str` does."""
    return f"({','.join(map(name_of, label))})" if isinstance(label, tuple) else str(label)


def is_label(key: object) -> bool:
    """Tells whether this is a kind of label that serves as a name and cannot be taken for an index."""
    is_time = isinstance(key, datetime.date | datetime.time | datetime.timedelta) or is_pandas(key, "Period")
    return isinstance(key, str | tuple) or is_time


def to_names(labels: Any, field: str) -> Names:
    if isinstance(labels, str) or not isinstance(labels, Iterable):
        raise TypeError(f"Cannot use {field}: expected a list of names, received {labels!r}")
    listed = tuple(labels.tolist() if hasattr(labels, "tolist") else labels)
    if set(map(type, listed)) <= {str}:
        names = Names(listed)
    elif any(label is None or not isinstance(label, Hashable) for label in listed):
        raise TypeError(f"Cannot use {field}: expected a list of strings, numbers or tuples")
    else:
        names = Names(map(name_of, listed))
    names.labels = listed
    return names


def labels_of(names: list[str] | None) -> tuple[Hashable, ...] | None:
    return None if names is None else names.labels if isinstance(names, Names) else tuple(names)


def is_pandas(values: object, kind: str = "Series") -> bool:
    return isinstance(values, getattr(sys.modules.get("pandas"), kind, ()))


def is_unlabelled(index: Any) -> bool:
    """Tells whether an index is only the count from 0 that pandas gives to data with no labels."""
    return is_pandas(index, "RangeIndex") and index.start == 0 and index.step == 1


def positions_in(index: Any, wanted: Any, field: str, owner: str) -> Any:
    """Returns where in `index` each wanted label is, or None if the data is to be taken in its own order."""
    wanted = wanted if is_pandas(wanted, "Index") else sys.modules["pandas"].Index(list(wanted))
    if index.equals(wanted):
        return None
    if index.is_unique and wanted.is_unique:
        positions = index.get_indexer(wanted) if index.nlevels == wanted.nlevels else np.full(len(wanted), -1)
        if len(index) == len(wanted) and (positions >= 0).all():
            return positions
    if is_unlabelled(index) or is_unlabelled(wanted):
        return None
    have, want = set(index), set(wanted)
    faults = [f"it lacks {label!r}" for label in wanted if label not in have][:1]
    faults += [f"it has {label!r}" for label in index if label not in want][:1]
    raise ValueError(
        f"Cannot use {field}: its labels are not those of {owner} ({', and '.join(faults) or 'some repeat'}). "
        "Use .reindex() to match them, or .to_numpy() to go by position"
    )


def in_order(values: Any, labels: Sequence[Hashable] | None, field: str, owner: str = "the problem") -> Any:
    """Returns a Series in the order of `labels`, or without any in that of the indices, and anything else as it is."""
    if not is_pandas(values):
        return values
    if labels is None:
        labels = sys.modules["pandas"].RangeIndex(len(values))
    positions = positions_in(values.index, labels, field, owner)
    return values if positions is None else values.iloc[positions]


def common_order(indices: dict[str, Any], names: Any, field: str) -> tuple[Any, dict[str, Any]]:
    """Returns the names of an axis, if it has any, and the positions to take from each of its labelled fields.

    The order is that of the first field with labels, unless `names` has the same ones. Other `names` rename them.
    """
    if not indices:
        return names, {}
    owner, order = next(iter(indices.items()))
    labelled = next(((name, index) for name, index in indices.items() if not is_unlabelled(index)), None)
    if labelled and set(labelled[1]) != set(order):
        owner, order = labelled
    if names is not None and labelled and not set(labelled[1]).isdisjoint(to_names(names, field).labels):
        owner, order = field, names
    positions = {name: positions_in(index, order, name, owner) for name, index in indices.items()}
    return order if names is None and labelled and order.is_unique else names, positions
