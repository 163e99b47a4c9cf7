"""What `find_repair` takes and returns."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from ._arrays import to_floats
from ._labels import Position, in_order
from ._options import options_to_wire, reject_watchers
from ._results import Outcome
from ._wire import Json, Vector, to_float, to_scalar


@dataclass(frozen=True)
class Loosening:
    """One limit or bound that must give way: from `old` to `new`, which is by `amount`."""

    index: int
    side: Literal["lower", "upper"]
    amount: float
    old: float
    new: float
    name: str | None = None


@dataclass(frozen=True, eq=False)
class Repair:
    """How to make a problem feasible. The `outcome` is `infeasible` if the limits that may give way are not enough."""

    outcome: Outcome
    total: float
    """The sum of the amounts, each times its weight."""
    rows: list[Loosening]
    cols: list[Loosening]
    x: Vector | None
    """A point that keeps the loosened problem, or None if there is no repair."""


Labels = Sequence[Hashable] | None


def repair_options(weights: tuple[Any, Any], labels: tuple[Labels, Labels], options: Mapping[str, Any]) -> Json:
    """Takes the weights and the names of the rows, and then those of the variables."""
    reject_watchers(options, "find_repair")
    wire = options_to_wire(options)
    for kind, given, names in zip(("row", "col"), weights, labels, strict=True):
        array = to_floats(in_order(given, names, f"{kind}_weights"), f"{kind}_weights", math.inf)
        wire[f"{kind}Weights"] = array if array.ndim else to_scalar(array)
    return wire


def repair_from_wire(wire: Json | None) -> Repair | None:
    if wire is None:
        return None
    rows, cols = ([_loosening(item) for item in wire[kind]] for kind in ("rows", "cols"))
    return Repair(wire["outcome"], to_float(wire["total"]), rows, cols, wire["x"])


def _loosening(wire: Json) -> Loosening:
    amount, old, new = (float(wire[field]) for field in ("amount", "from", "to"))
    return Loosening(Position(wire["index"]), wire["side"], amount, old, new, wire.get("name"))
