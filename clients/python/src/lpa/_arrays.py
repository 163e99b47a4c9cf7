"""Turns lists, NumPy arrays and SciPy matrices into arrays that can be packed.

Only what the server could not see afterwards is checked here: types and shapes.
"""

import math
from typing import Any

import numpy as np

from ._labels import is_pandas
from ._wire import Json, Vector

# Up to this many entries, sending a dense matrix's zeros costs less than finding them.
_SMALL_MATRIX = 1000


def to_floats(values: Any, name: str, missing: float = math.nan) -> Vector:
    """Returns real numbers of any shape as float64, with `missing` for each None and each masked item.

    Any other missing value of pandas is NaN, since it is what a bad `reindex` or join leaves.
    """
    try:
        array = _with_gaps(values) if is_pandas(values) and values.hasnans else np.asarray(values)
    except ValueError:
        raise ValueError(f"Cannot use {name}: its items are not all of one length") from None
    if array.dtype.kind in "fiub":
        if isinstance(values, np.ma.MaskedArray):
            return np.where(np.ma.getmaskarray(values), missing, array.astype(np.float64))
        return array.astype(np.float64, copy=False)
    if array.dtype.kind != "O":
        found = "text" if array.dtype.kind in "US" else f"{array.dtype} values"
        raise TypeError(f"Cannot use {name}: expected real numbers, received {found}")
    try:
        return np.where(array == None, missing, array).astype(np.float64)  # noqa: E711 (compares item by item)
    except (TypeError, ValueError, OverflowError) as error:
        raise TypeError(f"Cannot use {name}: expected real numbers ({error})") from None


def _with_gaps(series: Any) -> Any:
    items = series.to_numpy(object)
    return np.where(series.isna().to_numpy() & np.array([item is not None for item in items]), math.nan, items)


def to_bounds(values: Any, name: str, none: float) -> Vector:
    """Like `to_floats`, with the infinity `none` for no bound. A NaN in an array is left to the server to place."""
    array = to_floats(values, name, none)
    infinity = "math.inf" if none > 0 else "-math.inf"
    if array.ndim == 0 and math.isnan(array):
        raise ValueError(f"Cannot use {name}: it is NaN. Write None or {infinity} for no bound")
    if is_pandas(values) and (gaps := np.isnan(array)).any():
        label = values.index[gaps].tolist()[0]
        raise ValueError(
            f"Cannot use {name}: the value for {label!r} is NaN or missing, as after a reindex with a wrong label. "
            f"If no bound is meant, use .fillna({infinity})"
        )
    return array


def to_vector(values: Any, name: str, missing: float = math.nan) -> Vector:
    """Returns a one-dimensional array of float64."""
    if values is None:
        raise TypeError(f"Cannot use {name}: expected real numbers, received None")
    array = to_floats(values, name, missing)
    if array.ndim != 1:
        raise ValueError(f"Cannot use {name}: expected one dimension, received shape {array.shape}")
    return array


def to_marks(values: Any, name: str) -> Any:
    """Returns one boolean, or a new array of ones and zeros."""
    array = to_floats(values, name)
    if array.ndim > 1:
        raise ValueError(f"Cannot use {name}: expected one dimension, received shape {array.shape}")
    wrong = np.flatnonzero((array != 0) & (array != 1))
    if wrong.size:
        place = f"[{wrong[0]}]" if array.ndim else ""
        raise ValueError(f"Cannot use {name}{place}: expected True or False, received {array.flat[wrong[0]]:g}")
    return array.astype(np.uint8) if array.ndim else bool(array)


def to_flag(value: Any, name: str) -> bool:
    """Returns one boolean."""
    if not isinstance(value, int | np.integer | np.bool_):
        raise TypeError(f"Cannot use {name}: expected True or False, received {value!r}")
    return bool(to_marks(value, name))


def is_sparse(matrix: object) -> bool:
    """Recognizes SciPy's sparse matrices and arrays without importing SciPy."""
    return hasattr(type(matrix), "tocsc")


def to_matrix(matrix: Any, name: str) -> Any:
    """Returns a SciPy matrix as it is, and anything else as a two-dimensional array of float64."""
    if is_pandas(matrix, "DataFrame") and hasattr(matrix, "sparse") and all(t.fill_value == 0 for t in matrix.dtypes):
        matrix = matrix.sparse.to_coo()
    if not is_sparse(matrix):
        matrix = to_floats(matrix, name)
    if matrix.ndim != 2:
        raise ValueError(f"Cannot use {name}: expected two dimensions, received shape {matrix.shape}")
    return matrix


def storage_of(matrix: Any) -> Json:
    """Returns the storage scheme nearest to what `to_matrix` returned."""
    if not is_sparse(matrix):
        if matrix.size <= _SMALL_MATRIX:
            return {"format": "dense", "value": matrix.ravel()}
        row, col = np.nonzero(matrix)
        start = np.searchsorted(row, np.arange(len(matrix) + 1))
        return _compressed("sparse_by_rows", start, col, matrix[row, col])
    if matrix.format == "csr":
        return _compressed("sparse_by_rows", matrix.indptr, matrix.indices, matrix.data)
    matrix = matrix.tocsc()
    return _compressed("sparse_by_columns", matrix.indptr, matrix.indices, matrix.data)


def _compressed(scheme: str, start: Any, index: Any, value: Any) -> Json:
    count = start[-1]  # SciPy may keep spare room after the last entry.
    return {
        "format": scheme,
        "start": _indices(start),
        "index": _indices(index[:count]),
        "value": to_vector(value[:count], "matrix"),
    }


def _indices(indices: Any) -> Any:
    """Wider integers go as reals, since a cast to 32 bits could turn a bad index into a good one."""
    return indices if indices.dtype == np.int32 else indices.astype(np.float64)
