"""The calls that keep no state: solve, read, write, verify, sensitivity and find_conflict."""

from __future__ import annotations

import contextlib
import gzip
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from ._arrays import to_flag, to_vector
from ._child import InputError
from ._edit_input import Key, sensitivity_options
from ._files import FilePath, Source, load, write_whole
from ._names import camel_case, python_names, reject_unknown
from ._options import Options, basis_to_wire, logged, options_to_wire, progress_listener, summary, thread_default
from ._problem import Problem, ProblemLike, Sense, lean_form, problem_from_wire, problem_to_wire, to_number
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
_ANSWER_VECTORS = ("x", "row_duals", "reduced_costs", "row_activity", "farkas", "ray")


def solve(problem: ProblemLike, **options: Unpack[Options]) -> Result:
    """Solves a linear program. Infeasible, unbounded and a limit reached are outcomes; bad input raises."""
    return solve_wire(problem_to_wire(problem), options)


def solve_wire(problem: Json, options: Mapping[str, Any]) -> Result:
    """Solves a problem that is already in the server's form."""
    settings = thread_default() | options_to_wire(options)

    def run(form: Json) -> Result:
        return _run_solve({"problem": form, "options": settings}, options.get("on_progress"))

    lean = lean_form(problem)
    if lean.keys() == problem.keys():
        return run(lean)
    # Names were left out. The server needs them only to point at bad input or crossed bounds, both found at once.
    with contextlib.suppress(InputError):
        result = run(lean)
        if result.outcome != "infeasible" or result.farkas is not None or result.check is None:
            return result
    return run(problem)


def _run_solve(params: Json, on_progress: Any) -> Result:
    listener = progress_listener(on_progress)
    with python_names():
        wire = call("lp.solve", {**params, "packed": True, "progress": listener is not None}, listener)
    return logged(result_from_wire(wire))


async def solve_async(problem: ProblemLike, **options: Unpack[Options]) -> Result:
    """Like `solve`, while the event loop goes on. Cancelling the task stops the solve.

    The problem must not change until the call is over. `on_progress` is called in another thread.
    """
    from ._async import solve_in_thread  # Only those who use it pay for loading asyncio.

    wire = problem_to_wire(problem)
    return await solve_in_thread(
        lambda on_progress: solve_wire(wire, {**options, "on_progress": on_progress}), options.get("on_progress")
    )


def solve_aloud(problem: Json, options: Mapping[str, Any], say: Callable[[str], object] | None) -> Result:
    """Solves for a library whose users ask for a printed log, which goes to `say` unless that is None."""
    if say is None:
        return solve_wire(problem, options)
    on_progress = options.get("on_progress")

    def report(progress: object) -> None:
        say(f"LPA: {progress}")
        if on_progress is not None:
            on_progress(progress)

    result = solve_wire(problem, {**options, "on_progress": report})
    say(summary(result))
    return result


def read(
    source: Source, *, format: Format | None = None, sense: Sense | None = None, integers: bool = False
) -> Problem:
    """Reads an MPS, LP, SIF, QPLIB or JSON file, gzipped or not. Without `format`, the content decides.

    `source` is a path, an open file, bytes, or a string with a line break in it. `sense` overrides the file's.
    Integer variables are marked, and the problem has `relax` set unless `integers` is true.
    Whatever was ignored or changed is issued as an `LpaWarning` and listed in the problem's `warnings`.
    """
    content, name = load(source)
    options = {"fileName": name, "format": format, "sense": sense, "integers": to_flag(integers, "integers")}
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
    with python_names():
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
    params = {"problem": problem_to_wire(problem), "answer": _answer_to_wire(answer), "options": options}
    with python_names():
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
    params = {
        "problem": problem_to_wire(problem),
        "result": {"outcome": result.outcome, "basis": basis_to_wire(result.basis), "x": result.x},
        "options": sensitivity_options(cols, rows, time_limit),
    }
    with python_names():
        return sensitivity_from_wire(call("lp.sensitivity", {**params, "packed": True}))


def find_conflict(problem: ProblemLike, **options: Unpack[Options]) -> Conflict | None:
    """Returns a set of bounds that cannot all hold, or None if the problem is feasible."""
    if options.get("on_progress") is not None:
        raise TypeError("Cannot use on_progress: find_conflict reports no progress")
    with python_names():
        found = call("lp.find_conflict", {"problem": problem_to_wire(problem), "options": options_to_wire(options)})
    return conflict_from_wire(found)


def _answer_to_wire(answer: Result | Mapping[str, Any]) -> Json:
    fields = answer.__getstate__() if isinstance(answer, Result) else answer
    if not isinstance(fields, Mapping):
        raise TypeError(f"Cannot use answer: expected an lpa.Result or a dict, received {type(answer).__name__}")
    reject_unknown(fields, Result.__annotations__, "answer field")
    wire = {camel_case(name): to_vector(fields[name], name) for name in _ANSWER_VECTORS if fields.get(name) is not None}
    claims: Json = {"outcome": fields.get("outcome")}
    if claims["outcome"] == "optimal" and fields.get("objective") is not None:
        claims["objective"] = to_number(fields["objective"], "objective")
    return wire | claims
