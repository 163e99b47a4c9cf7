"""The linear program, and its form on the wire."""

import copy
import dataclasses
import math
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ._arrays import is_sparse, storage_of, to_bounds, to_flag, to_floats, to_marks, to_matrix, to_vector
from ._labels import common_order, is_pandas, to_names
from ._names import camel_case, reject_unknown, snake_case, suggestion
from ._wire import Json, to_scalar

Sense = Literal["minimize", "maximize", "min", "max"]

# Each array of bounds, and what None means in it.
_NO_BOUND = {"row_lower": -math.inf, "row_upper": math.inf, "col_lower": -math.inf, "col_upper": math.inf}
# Each axis of the matrix, with the field that names it and those that run along it.
_AXES = ((0, "row_names", ("row_lower", "row_upper")), (1, "col_names", ("cost", "col_lower", "col_upper", "integer")))
# With fewer columns, trimming a problem costs more than it saves.
_WORTH_TRIMMING = 500


@dataclass(eq=False, repr=False)
class Problem:
    """Minimize or maximize `cost @ x + offset` with `row_lower <= matrix @ x <= row_upper` and
    `col_lower <= x <= col_upper`.

    Fields are kept as given, and checked when the problem is used. In a bound, None and any size of 1e20 or more mean
    no bound, and one number stands for the whole array. NaN is an error. pandas data is aligned by its labels, which
    also serve as names.
    """

    cost: Any
    """One coefficient for each variable."""
    matrix: Any = None
    """Nested rows, a NumPy array, a SciPy sparse matrix, or a dict with a `format` and that scheme's arrays."""
    _: dataclasses.KW_ONLY
    row_lower: Any = None
    row_upper: Any = None
    col_lower: Any = 0.0
    col_upper: Any = None
    integer: Any = None
    """Whether each variable must be a whole number, or one answer for them all."""
    relax: bool = False
    """Whether to ignore `integer`, and solve the relaxation. `read` sets it if it is given `integers=False`."""
    sense: Sense = "minimize"
    offset: float = 0.0
    name: str | None = None
    row_names: Sequence[Any] | None = None
    """Strings, or numbers or tuples, which files and messages spell as `3` and `(a,b)`."""
    col_names: Sequence[Any] | None = None
    warnings: Sequence[str] = ()
    """What `read` had to say about the file. It has no effect on a solve."""

    def __setattr__(self, name: str, value: Any) -> None:
        if name not in FIELDS and not name.startswith("_") and type(self) is Problem:
            raise AttributeError(f"A Problem has no field {name!r}: {suggestion(name, FIELDS)}")
        object.__setattr__(self, name, value)

    def __repr__(self) -> str:
        title = f" {self.name!r}" if self.name else ""
        try:
            size = f"{np.size(self.cost)} variables, {self._row_count()} rows"
        except (TypeError, ValueError):
            size = "malformed"
        return f"<Problem{title}: {self.sense}, {size}>"

    def _row_count(self) -> int:
        if self.matrix is None:
            return 0
        if _is_named_storage(self.matrix):
            return int(max(np.size(self.row_lower), np.size(self.row_upper)))
        return int(self.matrix.shape[0] if hasattr(self.matrix, "shape") else len(self.matrix))


ProblemLike = Problem | Mapping[str, Any]
"""A problem, or a dict of its fields."""

FIELDS = tuple(field.name for field in dataclasses.fields(Problem))


def problem_to_wire(problem: ProblemLike) -> Json:
    """Returns the problem as the server takes it. The arrays may be the caller's own."""
    if isinstance(problem, Mapping):
        reject_unknown(problem, FIELDS, "problem field")
        problem = Problem(**problem)
    if not isinstance(problem, Problem):
        raise TypeError(f"Cannot use the problem: expected an lpa.Problem, received {type(problem).__name__}")
    if "pandas" in sys.modules:
        problem = _aligned(problem)
    wire: Json = {
        "cost": to_vector(problem.cost, "cost"),
        "sense": to_sense(problem.sense),
        "offset": to_number(problem.offset, "offset"),
    }
    for field, no_bound in _NO_BOUND.items():
        wire[camel_case(field)] = _bounds(getattr(problem, field), field, no_bound)
    if _is_named_storage(problem.matrix):
        wire["matrix"] = _named_storage(problem.matrix)
    elif problem.matrix is not None:
        _add_matrix(problem.matrix, wire)
    if problem.integer is not None:
        wire["integer"] = to_marks(problem.integer, "integer")
    if problem.relax is not False and to_flag(problem.relax, "relax"):
        wire["relax"] = True
    if problem.name is not None:
        wire["name"] = _text(problem.name, "name")
    for field in ("row_names", "col_names"):
        if (names := getattr(problem, field)) is not None:
            wire[camel_case(field)] = to_names(names, field)
    return wire


def to_sense(sense: Any) -> str:
    return {"min": "minimize", "max": "maximize"}.get(_text(sense, "sense"), str(sense))


def _aligned(problem: Problem) -> Problem:
    """Returns the problem with all its labelled data in one order for the rows and one for the variables."""
    is_frame = is_pandas(problem.matrix, "DataFrame")
    if not is_frame and not any(is_pandas(getattr(problem, field)) for _, _, fields in _AXES for field in fields):
        return problem
    problem = copy.copy(problem)
    for axis, names, fields in _AXES:
        indices = {"matrix": problem.matrix.axes[axis]} if is_frame else {}
        indices |= {field: values.index for field in fields if is_pandas(values := getattr(problem, field))}
        labels, positions = common_order(indices, getattr(problem, names), names)
        setattr(problem, names, labels)
        for field, taken in positions.items():
            if taken is not None:
                setattr(problem, field, getattr(problem, field).take(taken, axis=axis if field == "matrix" else 0))
    return problem


def lean_form(problem: Json) -> Json:
    """Returns a large problem in fewer bytes: equal column bounds as one number, and no names unless at fault."""
    cols = len(problem["cost"])
    if cols < _WORTH_TRIMMING:
        return problem
    lean = dict(problem)
    for field in ("colLower", "colUpper"):
        bounds = problem[field]
        if np.shape(bounds) == (cols,) and bounds.min() == bounds.max():
            lean[field] = to_scalar(bounds[0])
    rows = next((len(problem[field]) for field in ("rowLower", "rowUpper") if np.ndim(problem[field])), None)
    for field, count in (("rowNames", rows), ("colNames", cols)):
        if field in problem and len(problem[field]) == len(set(problem[field])) == count:
            del lean[field]
    return lean


def problem_from_wire(wire: Json) -> Problem:
    """Returns a problem from the server, whose matrix is a SciPy `csc_array` if SciPy is installed."""
    problem = Problem(**{snake_case(field): value for field, value in wire.items()})
    if problem.integer is not None:
        problem.integer = np.array(problem.integer, bool)
    try:
        from scipy.sparse import csc_array
    except ImportError:
        return problem
    columns, shape = problem.matrix, (len(problem.row_lower), len(problem.cost))
    problem.matrix = csc_array((columns["value"], columns["index"], columns["start"]), shape=shape)
    return problem


def to_number(value: Any, name: str, missing: float = math.nan) -> Any:
    """Returns one real number, ready for JSON."""
    number = to_floats(value, name, missing)
    if number.ndim != 0:
        raise TypeError(f"Cannot use {name}: expected one number, received shape {number.shape}")
    return to_scalar(number)


def _bounds(values: Any, name: str, no_bound: float) -> Any:
    if values is None:
        return to_scalar(no_bound)
    array = to_bounds(values, name, no_bound)
    return to_scalar(array) if array.ndim == 0 else to_vector(array, name)


def _add_matrix(given: Any, wire: Json) -> None:
    """Adds a matrix that has a shape. The wire has none, so it is compared with the other fields here."""
    cols = len(wire["cost"])
    is_empty_list = isinstance(given, list | tuple) and not given
    matrix = np.empty((0, cols)) if is_empty_list else to_matrix(given, "matrix")
    rows = matrix.shape[0]
    if matrix.shape[1] != cols:
        raise ValueError(f"Cannot use matrix: it has {matrix.shape[1]} columns, but cost has {cols} entries")
    for field in ("row_lower", "row_upper"):
        bounds = wire[camel_case(field)]
        if isinstance(bounds, np.ndarray) and len(bounds) != rows:
            raise ValueError(f"Cannot use {field}: it has {len(bounds)} entries, but matrix has {rows} rows")
    if not any(isinstance(wire[field], np.ndarray) for field in ("rowLower", "rowUpper")):
        wire["rowUpper"] = np.full(rows, float(wire["rowUpper"]))
    wire["matrix"] = storage_of(matrix)


def _is_named_storage(matrix: object) -> bool:
    return isinstance(matrix, Mapping) and not is_sparse(matrix)  # SciPy's DOK matrix is a dict too.


def _named_storage(matrix: Mapping[str, Any]) -> Json:
    reject_unknown(matrix, ("format", "value", "row", "col", "start", "index"), "matrix field")
    return {
        key: _text(value, "matrix.format") if key == "format" else to_vector(value, f"matrix.{key}")
        for key, value in matrix.items()
    }


def _text(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"Cannot use {name}: expected a string, received {value!r}")
    return value
