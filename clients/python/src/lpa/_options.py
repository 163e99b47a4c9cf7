"""The options of a solve, and the ways to watch one."""

import logging
import math
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import to_flag, to_vector
from ._edit_input import Axis, Key
from ._labels import in_order, is_pandas
from ._names import camel_case, reject_unknown
from ._results import Basis, Progress, progress_from_wire
from ._wire import LOGGER, Json, Listener, Vector, to_scalar


class Options(TypedDict, total=False):
    """The keyword arguments of every call that solves. None asks for the default.

    This is the only list of them. A new option that is a number, a string or a boolean needs just a line here.
    """

    method: Literal["auto", "dual", "primal", "barrier"] | None
    pricing: Literal["auto", "steepest-edge", "devex", "dantzig"] | None
    update: Literal["forrest-tomlin", "bartels-golub"] | None
    presolve: Literal["auto"] | bool | None
    scale: Literal["auto"] | bool | None
    dualize: Literal["auto"] | bool | None
    time_limit: float | None
    iteration_limit: int | None
    primal_tolerance: float | None
    dual_tolerance: float | None
    basis: Basis | None
    seed: int | None
    exact: bool | None
    threads: Literal["auto"] | int | None
    relative_gap: float | None
    absolute_gap: float | None
    node_limit: int | None
    start: ArrayLike | Sequence[float | None] | Mapping[Any, float | None] | None
    on_progress: Callable[[Progress], object] | None
    verbose: bool | None
    on_log: Callable[[str], object] | None


OPTION_NAMES = tuple(Options.__annotations__)
WATCHERS = ("on_progress", "verbose", "on_log")


def options_to_wire(options: Mapping[str, Any], cols: Axis | None = None) -> Json:
    """Returns the options that the server acts on, which are all but those that watch the solve.

    `cols` are the variables that `start` refers to.
    """
    reject_unknown(options, OPTION_NAMES, "option")
    wire: Json = {}
    for name, value in options.items():
        if value is None:
            continue
        if name == "basis":
            wire[name] = basis_to_wire(value)
        elif name == "start":
            wire[name] = _start_to_wire(value, cols)
        elif name == "verbose":
            to_flag(value, name)
        elif name not in WATCHERS:
            wire[camel_case(name)] = to_setting(value, name)
        elif not callable(value):
            raise TypeError(f"Cannot use {name}: expected a function, received {value!r}")
    return wire


def check_options(options: Mapping[str, Any]) -> None:
    """Raises for a misspelt or ill-typed option before there is a problem to solve."""
    options_to_wire({**options, "start": None})


def _start_to_wire(start: Any, cols: Axis | None) -> Vector:
    """Returns a value for each variable, with NaN for those that the search is to find."""
    if cols is None:
        raise TypeError("Cannot use start: only a solve takes it")
    if not isinstance(start, Mapping) and not (is_pandas(start) and len(start) != cols.size):
        return to_vector(in_order(start, cols.labels(), "start"), "start").copy()
    keys = list(start.keys())
    positions, _ = cols.keys(keys)
    seen = set()
    for key, position in zip(keys, positions, strict=True):
        if isinstance(position, str) or not 0 <= position < cols.size:
            raise ValueError(f"Cannot use start: there is no variable {key!r}")
        if position in seen:
            raise ValueError(f"Cannot use start: it gives the variable {key!r} twice")
        seen.add(position)
    values = np.full(cols.size, math.nan)
    values[positions] = to_vector(start if is_pandas(start) else list(start.values()), "start")
    return values


def sensitivity_options(time_limit: float | None, **chosen: tuple[Axis, Iterable[Key] | None]) -> Json:
    """Takes `cols` and `rows`, each with the axis that it is chosen from."""
    keys = {field: axis.keys(keys)[0] for field, (axis, keys) in chosen.items() if keys is not None}
    return options_to_wire({"time_limit": time_limit}) | keys


def reject_watchers(options: Mapping[str, Any], call: str) -> None:
    for name in WATCHERS:
        if options.get(name):
            raise TypeError(f"Cannot use {name}: {call} reports no progress")


def thread_default() -> Json:
    """Returns one thread inside a task of Dask, which has its own use for the other cores."""
    get_worker = getattr(sys.modules.get("distributed"), "get_worker", None)
    try:
        return {"threads": 1} if get_worker and get_worker() else {}
    except ValueError:
        return {}


def to_setting(value: object, name: str) -> Any:
    """Returns an option's or a control's value, ready for JSON."""
    setting = to_scalar(value)
    if not isinstance(setting, int | float | str):
        raise TypeError(f"Cannot use {name}: expected a number, a string or a boolean, received {value!r}")
    return setting


def basis_to_wire(basis: Any) -> Json:
    try:
        rows, cols = (basis["rows"], basis["cols"]) if isinstance(basis, Mapping) else (basis.rows, basis.cols)
        return {"rows": list(rows), "cols": list(cols)}
    except (AttributeError, KeyError, TypeError):
        raise TypeError("Cannot use basis: expected an lpa.Basis, with lists `rows` and `cols`") from None


def watching(options: Mapping[str, Any]) -> tuple[Json, Listener | None]:
    """Returns the parameters that ask for notifications, and what passes them on."""
    on_progress, on_log, verbose = options.get("on_progress"), options.get("on_log"), options.get("verbose")
    is_logged = LOGGER.isEnabledFor(logging.INFO)
    if not (on_progress or on_log or verbose or is_logged):
        return {}, None
    readers = [reader for reader in (verbose and _print_now, on_log, is_logged and LOGGER.info) if reader]

    def listen(method: str, params: Json) -> None:
        if method == "log":
            for reader in readers:
                reader(params["text"])
        elif on_progress:
            on_progress(progress_from_wire(params))

    return {"progress": bool(on_progress), "log": bool(readers)}, listen


def _print_now(line: str) -> None:
    print(line, flush=True)
