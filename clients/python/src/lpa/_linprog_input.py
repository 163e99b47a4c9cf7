"""Reads the arguments of `linprog`, in all the shapes that SciPy takes, as a problem and options of ours."""

import math
import numbers
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._arrays import is_sparse, storage_of, to_floats, to_matrix, to_vector
from ._scipy import OptimizeWarning
from ._wire import Json, Vector, to_scalar

_PRICING = {"dantzig": "dantzig", "devex": "devex", "steepest": "steepest-edge", "steepest-devex": "auto"}


def _is_flag(value: object) -> bool:
    return isinstance(value, bool | np.bool_) or (isinstance(value, int) and value in (0, 1))


def _is_size(value: Any) -> bool:
    return isinstance(value, numbers.Real) and float(value) >= 0


def _is_count(value: Any) -> bool:
    return _is_size(value) and float(value).is_integer()


def _is_tolerance(value: Any) -> bool:
    return _is_size(value) and 0 < value < 1


def _is_pricing(value: object) -> bool:
    return isinstance(value, str) and value.lower() in _PRICING


# Each option of SciPy's: our name for it, the test of its value, and the conversion.
_OPTIONS: dict[str, tuple[str, Callable[[Any], bool], Callable[[Any], object]]] = {
    "disp": ("verbose", _is_flag, bool),
    "presolve": ("presolve", _is_flag, bool),
    "maxiter": ("iteration_limit", _is_count, int),
    "time_limit": ("time_limit", _is_size, float),
    "primal_feasibility_tolerance": ("primal_tolerance", _is_tolerance, float),
    "dual_feasibility_tolerance": ("dual_tolerance", _is_tolerance, float),
    "simplex_dual_edge_weight_strategy": ("pricing", _is_pricing, lambda name: _PRICING[name.lower()]),
    "mip_rel_gap": ("relative_gap", _is_size, float),
    "threads": ("threads", lambda count: _is_count(count) and count > 0, int),
    "relax_integrality": ("relax_integrality", _is_flag, bool),
}


def read_options(options: Mapping[str, Any]) -> dict[str, Any]:
    """Returns the options under our names. As in SciPy, one that is unknown or invalid is a warning."""
    ours = {}
    unknown = {name: value for name, value in options.items() if name not in _OPTIONS and value is not None}
    if unknown:
        warnings.warn(f"Unrecognized options detected: {unknown}. LPA ignores them", OptimizeWarning, stacklevel=3)
    for name, value in options.items():
        if name in unknown or value is None:
            continue
        our_name, is_valid, convert = _OPTIONS[name]
        if is_valid(value):
            ours[our_name] = convert(value)
        else:
            warnings.warn(f"Invalid value {value!r} for option {name!r}: using the default", OptimizeWarning, 3)
    return ours


def read_problem(c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any) -> tuple[Json, int]:
    """Returns the problem in the server's form, and the number of inequalities, which are its first rows."""
    cost = _squeezed(c, "c")
    if not cost.size:
        raise ValueError("Cannot use c: it is empty")
    upper_rows, upper = _constraints(A_ub, b_ub, "ub", len(cost))
    equal_rows, equal = _constraints(A_eq, b_eq, "eq", len(cost))
    col_lower, col_upper = _bounds(bounds, len(cost))
    problem = {
        "cost": cost,
        "matrix": storage_of(_stack(upper_rows, equal_rows)),
        "rowLower": np.concatenate((np.full(len(upper), -math.inf), equal)) if equal.size else to_scalar(-math.inf),
        "rowUpper": np.concatenate((upper, equal)),
        "colLower": col_lower,
        "colUpper": col_upper,
    }
    return problem, len(upper)


def reject_non_finite(**arguments: Any) -> None:
    """Names the argument with a NaN or an infinity, which the server would report as a field of the stacked problem."""
    for name, values in arguments.items():
        if values is None:
            continue
        array = values.tocoo().data if is_sparse(values) else to_floats(values, name)
        bad = ~np.isfinite(array) & (array != (math.inf if name == "b_ub" else math.nan))
        if bad.any():
            place = "" if is_sparse(values) or not array.ndim else np.argwhere(bad)[0].tolist()
            raise ValueError(f"Cannot use {name}{place}: expected a finite number, received {array[bad][0]}") from None


def _squeezed(values: Any, name: str) -> Vector:
    if values is None:
        return to_vector(values, name)
    array = to_floats(values, name)
    return array if array.ndim == 1 else to_vector(np.atleast_1d(array.squeeze()), name)


def _constraints(A: Any, b: Any, kind: str, cols: int) -> tuple[Any, Vector]:
    matrix = np.empty((0, cols)) if A is None else to_matrix(A, f"A_{kind}")
    limits = np.empty(0) if b is None else _squeezed(b, f"b_{kind}")
    if matrix.shape[1] != cols:
        raise ValueError(f"Cannot use A_{kind}: it has {matrix.shape[1]} columns, but c has {cols} entries")
    if matrix.shape[0] != len(limits):
        raise ValueError(f"Cannot use b_{kind}: it has {len(limits)} entries, but A_{kind} has {matrix.shape[0]} rows")
    return matrix, limits


def _stack(top: Any, bottom: Any) -> Any:
    if not bottom.shape[0]:
        return top
    if not top.shape[0]:
        return bottom
    if not is_sparse(top) and not is_sparse(bottom):
        return np.concatenate((top, bottom))
    from scipy import sparse

    return sparse.vstack((sparse.csr_array(top), sparse.csr_array(bottom)), format="csr")


def _bounds(bounds: Any, cols: int) -> tuple[Any, Any]:
    """Reads one pair for all variables, which goes as two numbers, or one for each. None and NaN are no bound."""
    try:
        pairs = np.array(() if bounds is None else bounds, dtype=np.float64, ndmin=2)
    except (TypeError, ValueError) as error:
        raise type(error)(f"Cannot use bounds: expected pairs of numbers or None ({error})") from None
    if not pairs.size:
        pairs = np.array([[0, math.inf]])
    if pairs.shape not in ((cols, 2), (1, 2), (2, 1)):
        raise ValueError(f"Cannot use bounds: expected one pair or {cols} pairs, received shape {pairs.shape}")
    pairs = pairs.reshape(-1, 2)
    if len(pairs) == 1:
        lower, upper = pairs[0].tolist()
        return to_scalar(-math.inf if math.isnan(lower) else lower), to_scalar(math.inf if math.isnan(upper) else upper)
    return np.fmax(pairs[:, 0], -math.inf), np.fmin(pairs[:, 1], math.inf)  # These pass over NaN.
