"""Stands in for GALAHAD's Python module: write `from lpa import galahad as lpa` for `from galahad import lpa`.

As there, the module holds one problem, indices start at 0, the log is printed, and statuses have the numbers of
GALAHAD's library, which differ from those of its manual and of `lpa.Lpa`.
"""

import numbers
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import to_vector
from ._lpa import Lpa
from ._wire import Vector

__all__ = ["information", "initialize", "load", "solve_lp", "terminate"]

# The manual's crossed bounds, infeasible and (ours) unbounded, as the library numbers them.
_LIBRARY_STATUS = {-5: -4, -7: -5, -6: -7}
_BAD_INPUT = -3
_OUT_OF_MEMORY = -1
# Controls that GALAHAD's module does not list. `load` takes all but the first.
_UNLISTED = ("f_indexing", "method", "update", "presolve")
# The values that an option takes, by the type of its default.
_ACCEPTED: dict[type, Any] = {bool: bool | np.bool_, int: numbers.Integral, float: numbers.Real, str: str}

_handle: Lpa | None = None


def initialize() -> dict[str, Any]:
    """Starts afresh, and returns the default options."""
    global _handle
    _handle = Lpa(on_log=print)
    return {name: value for name, value in _handle.control.items() if name not in _UNLISTED}


def load(
    n: int,
    m: int,
    A_type: str,
    A_ne: int,
    A_row: ArrayLike | None,
    A_col: ArrayLike | None,
    A_ptr: ArrayLike | None,
    options: Mapping[str, Any] | None = None,
) -> None:
    """Takes the sizes and the pattern of A. Arrays that `A_type` does not use may be None, and `options` partial."""
    handle = _live()
    _check_options(options or {}, handle.control)
    answer = handle.import_(n, m, A_type, A_ne, A_row, A_col, A_ptr, options)
    _report(answer)


def solve_lp(
    n: int,
    m: int,
    f: float,
    g: ArrayLike,
    A_ne: int,
    A_val: ArrayLike,
    c_l: ArrayLike,
    c_u: ArrayLike,
    x_l: ArrayLike,
    x_u: ArrayLike,
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
) -> tuple[Vector, Vector, Vector, Vector, NDArray[np.int32], NDArray[np.int32]]:
    """Returns `x, c, y, z, x_stat, c_stat`. The given `x`, `y` and `z` are overwritten if they are float64 arrays.

    A solve that ends without an optimum issues a `RuntimeWarning`; what it has no value for stays as given, or zero.
    """
    handle = _live()
    arrays = _sized("n", n, g=g, x_l=x_l, x_u=x_u, x=x, z=z) | _sized("m", m, c_l=c_l, c_u=c_u, y=y)
    answer = handle.solve_lp(f=f, n=n, m=m, **arrays, **_sized("A_ne", A_ne, A_val=A_val))
    _report(answer)
    x, y, z = (_overwrite(arrays[name], answer[name]) for name in ("x", "y", "z"))
    c = _overwrite(np.zeros(m), answer.c)
    return (
        x,
        c,
        y,
        z,
        _overwrite(np.zeros(n, np.int32), answer.x_stat),
        _overwrite(np.zeros(m, np.int32), answer.c_stat),
    )


def information() -> dict[str, Any]:
    """Returns the inform record of the last `load` or `solve_lp`."""
    inform = _live().information()
    inform.status = _LIBRARY_STATUS.get(inform.status, inform.status)
    return {name: dict(value) if isinstance(value, dict) else value for name, value in inform.items()}


def terminate() -> None:
    """Frees the problem. `initialize` must come next."""
    global _handle
    _live().terminate()
    _handle = None


def _live() -> Lpa:
    if _handle is None:
        raise RuntimeError("Cannot use lpa.galahad: call initialize() first")
    return _handle


def _check_options(options: Mapping[str, Any], control: Mapping[str, Any]) -> None:
    """Raises the types that GALAHAD does. Unknown names and values out of range are left to the server."""
    if "f_indexing" in options:
        raise ValueError("Unknown option 'f_indexing': indices always start at 0 here; lpa.Lpa offers both bases")
    for name, value in options.items():
        expected = type(control.get(name))
        if expected in _ACCEPTED and not isinstance(value, _ACCEPTED[expected]):
            raise TypeError(f"Cannot use option {name!r}: expected {expected.__name__}, received {value!r}")


def _sized(size_name: str, size: int, **arrays: ArrayLike) -> dict[str, Any]:
    for name, values in arrays.items():
        if np.shape(values) != (size,):
            raise TypeError(
                f"Cannot use {name}: expected {size_name} = {size} values, received shape {np.shape(values)}"
            )
    return {name: to_vector(values, name) for name, values in arrays.items()}


def _overwrite(target: NDArray[Any], values: NDArray[Any] | None) -> NDArray[Any]:
    if values is None:
        return target
    if not target.flags.writeable:
        return values
    target[:] = values
    return target


def _report(answer: Mapping[str, Any]) -> None:
    status = _LIBRARY_STATUS.get(answer["status"], answer["status"])
    message = f"LPA status {status}: {answer['message']}"
    if status == _BAD_INPUT:
        raise ValueError(message)
    if status == _OUT_OF_MEMORY:
        raise RuntimeError(message)
    if status != 0:
        warnings.warn(message, RuntimeWarning, stacklevel=3)
