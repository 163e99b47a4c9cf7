"""The calls that keep no state: solve, read, write, verify, sensitivity, find_conflict and find_repair."""

from __future__ import annotations

import contextlib
import gzip
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from ._arrays import to_flag, to_vector
from ._edit_input import Axis, Key
from ._errors import InputError
from ._files import FilePath, Source, load, write_whole
from ._labels import in_order, labels_of
from ._names import camel_case, reject_unknown
from ._options import (
    Options,
    basis_to_wire,
    options_to_wire,
    reject_watchers,
    sensitivity_options,
    thread_default,
    watching,
)
from ._problem import Problem, ProblemLike, Sense, lean_form, problem_from_wire, problem_to_wire, to_number, to_sense
from ._repair import Repair, repair_from_wire, repair_options
from ._results import (
    Check,
    Conflict,
    Result,
    Sensitivity,
    check_from_wire,
    conflict_from_wire,
    result_from_wire,
    sensitivity_from_wire,
)
from ._servers import call
from ._wire import Json, warn_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

Format = Literal["mps", "lp", "sif", "qplib", "json"]

_FORMATS = get_args(Format)
_ANSWER_VECTORS = dict.fromkeys(("x", "reduced_costs", "ray"), "colNames")
_ANSWER_VECTORS |= dict.fromkeys(("row_duals", "row_activity", "farkas"), "rowNames")


def solve(problem: ProblemLike, **options: Unpack[Options]) -> Result:
    """Solves a linear program. Infeasible, unbounded and a limit reached are outcomes; bad input raises."""
    return solve_wire(problem_to_wire(problem), options)


def solve_wire(problem: Json, options: Mapping[str, Any]) -> Result:
    """Solves a problem that is already in the server's form."""
    col_names, row_names = labels_of(problem.get("colNames")), labels_of(problem.get("rowNames"))
    cols = None if options.get("start") is None else Axis.of_cols(problem)
    settings = thread_default() | options_to_wire(options, cols)
    wishes, listener = watching(options)

    def run(form: Json) -> Result:
        wire = call("lp.solve", {"problem": form, "options": settings, "packed": True, **wishes}, listener)
        return result_from_wire(wire, col_names, row_names)

    lean = lean_form(problem)
    if lean.keys() == problem.keys():
        return run(lean)
    # Names were left out. The server needs them only to point at bad input or crossed bounds, both found at once.
    with contextlib.suppress(InputError):
        result = run(lean)
        if result.outcome != "infeasible" or result.farkas is not None or result.check is None:
            return result
    return run(problem)


async def solve_async(problem: ProblemLike, **options: Unpack[Options]) -> Result:
    """Like `solve`, while the event loop goes on. Cancelling the task stops the solve.

    The problem must not change until the call is over. `on_progress` is called in another thread.
    """
    from ._async import solve_in_thread  # Only those who use it pay for loading asyncio.

    wire = problem_to_wire(problem)
    return await solve_in_thread(lambda watched: solve_wire(wire, watched), options)


def read(
    source: Source, *, format: Format | None = None, sense: Sense | None = None, integers: bool | None = None
) -> Problem:
    """Reads an MPS, LP, SIF, QPLIB or JSON file, packed or not. Without `format`, the content decides.

    `source` is a path, an open file, bytes, or a string with a line break in it. `sense` overrides the file's.
    Integer variables stay whole. `integers=False` sets `relax`, and `integers=True` overrides a JSON file's `relax`.
    Whatever was ignored or changed is issued as an `LpaWarning` and listed in the problem's `warnings`.
    """
    content, name = load(source)
    options = {
        "fileName": name,
        "format": format,
        "sense": sense and to_sense(sense),
        "integers": None if integers is None else to_flag(integers, "integers"),
    }
    wire = call("lp.read", {**content, **options, "packed": True})
    warn_of(wire["warnings"])
    return problem_from_wire(wire)


def write(problem: ProblemLike, path: FilePath | None = None, format: Format | None = None) -> str:
    """Returns the problem as the text of a file, and writes that to `path`, whole or not at all.

    Without `format`, the path's suffix decides; a further `.gz` compresses. `write(problem, "mps")` names a format,
    not a file, and only returns the text.
    """
    chosen: str | None = format
    if chosen is None and path in _FORMATS:
        chosen, path = str(path), None
    name = "" if path is None else Path(path).name.lower()
    if chosen is None:
        chosen = Path(name.removesuffix(".gz")).suffix[1:]
        if chosen not in _FORMATS:
            raise ValueError(f"Cannot tell the format of {path!r}: give a suffix or `format` of {', '.join(_FORMATS)}")
    written = call("lp.write", {"problem": problem_to_wire(problem), "format": chosen})
    warn_of(written["warnings"])
    text: str = written["text"]
    if path is not None:
        write_whole(path, gzip.compress(text.encode(), mtime=0) if name.endswith(".gz") else text.encode())
    return text


def verify(
    problem: ProblemLike,
    answer: Result | Mapping[str, Any],
    *,
    primal_tolerance: float | None = None,
    dual_tolerance: float | None = None,
) -> Check:
    """Checks an answer, which may be another solver's, against the problem's own data.

    A dict needs `outcome`, with `x` and `row_duals` if optimal, `farkas` if infeasible, or `x` and `ray` if unbounded.
    """
    options = options_to_wire({"primal_tolerance": primal_tolerance, "dual_tolerance": dual_tolerance})
    wire = problem_to_wire(problem)
    params = {"problem": wire, "answer": _answer_to_wire(answer, wire), "options": options}
    return check_from_wire(call("lp.verify", params))


def sensitivity(
    problem: ProblemLike,
    result: Result,
    *,
    cols: Iterable[Key] | None = None,
    rows: Iterable[Key] | None = None,
    time_limit: float | None = None,
) -> Sensitivity:
    """Returns the values of each cost, and of each row's binding limit, over which an optimal basis stays optimal.

    `cols` and `rows` choose some by index or name, in the order of the answer. Integers are fixed as in `result`.
    """
    if not isinstance(result, Result):
        raise TypeError(f"Cannot use result: expected an lpa.Result, received {type(result).__name__}")
    wire = problem_to_wire(problem)
    col_axis = Axis("column", len(result.x), wire.get("colNames"))
    row_axis = Axis("row", len(result.row_activity), wire.get("rowNames"))
    params = {
        "problem": wire,
        "result": {"outcome": result.outcome, "basis": basis_to_wire(result.basis), "x": result.x},
        "options": sensitivity_options(time_limit, cols=(col_axis, cols), rows=(row_axis, rows)),
    }
    return sensitivity_from_wire(call("lp.sensitivity", {**params, "packed": True}))


def find_conflict(problem: ProblemLike, **options: Unpack[Options]) -> Conflict | None:
    """Returns a set of bounds that cannot all hold, or None if the problem is feasible."""
    reject_watchers(options, "find_conflict")
    found = call("lp.find_conflict", {"problem": problem_to_wire(problem), "options": options_to_wire(options)})
    return conflict_from_wire(found)


def find_repair(
    problem: ProblemLike,
    *,
    row_weights: Any = 1.0,
    col_weights: Any = 1.0,
    **options: Unpack[Options],
) -> Repair | None:
    """Returns the least weighted loosening of limits and bounds that makes a problem feasible, or None if it is so.

    A weight is the price of loosening by one unit, for each row or variable or for all. None forbids it.
    """
    wire = problem_to_wire(problem)
    labels = labels_of(wire.get("rowNames")), labels_of(wire.get("colNames"))
    settings = repair_options((row_weights, col_weights), labels, options)
    return repair_from_wire(call("lp.find_repair", {"problem": wire, "options": settings, "packed": True}))


def _answer_to_wire(answer: Result | Mapping[str, Any], problem: Json) -> Json:
    fields = answer.__getstate__() if isinstance(answer, Result) else answer
    if not isinstance(fields, Mapping):
        raise TypeError(f"Cannot use answer: expected an lpa.Result or a dict, received {type(answer).__name__}")
    reject_unknown(fields, Result.__annotations__, "answer field")
    wire = {
        camel_case(name): to_vector(in_order(fields[name], labels_of(problem.get(names)), name), name)
        for name, names in _ANSWER_VECTORS.items()
        if fields.get(name) is not None
    }
    claims: Json = {"outcome": fields.get("outcome")}
    if claims["outcome"] == "optimal" and fields.get("objective") is not None:
        claims["objective"] = to_number(fields["objective"], "objective")
    return wire | claims
