"""What the calls return, and how each is read from the wire."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from ._exact import ExactAnswer, exact_from_wire
from ._labels import Position
from ._tables import ByName
from ._wire import Json, Vector, to_float

Outcome = Literal[
    "optimal",
    "infeasible",
    "unbounded",
    "iteration_limit",
    "node_limit",
    "time_limit",
    "interrupted",
    "numerical_trouble",
]
Status = Literal["basic", "lower", "upper", "free"]

# In the order of their packed codes.
_STATUSES = np.array(["basic", "lower", "upper", "free"], dtype=object)
# How many entries of a long list are printed at each end.
_SHOWN = 4


@dataclass(frozen=True, repr=False)
class Basis:
    """The status of each row's activity and of each variable."""

    rows: list[Status]
    cols: list[Status]

    def __repr__(self) -> str:
        return f"Basis(rows={_abridge(self.rows)}, cols={_abridge(self.cols)})"


@dataclass(frozen=True)
class Check:
    """How an answer stood up against the problem's own data. It is true if the answer passed."""

    ok: bool
    primal_residual: float
    dual_residual: float
    gap: float
    message: str

    def __bool__(self) -> bool:
        return self.ok


@dataclass(frozen=True, eq=False, repr=False)
class Result(ByName):
    """The end of a solve. A field that does not apply is None."""

    outcome: Outcome
    objective: float
    """In the problem's own sense, with the offset. NaN when infeasible, and infinite when unbounded."""
    x: Vector
    """The point; after a limit, the best one so far."""
    row_activity: Vector
    """`matrix @ x`."""
    feasible: bool
    """Whether `x` keeps all bounds."""
    row_duals: Vector | None
    """When optimal, the objective's rate of change with each row's binding limit."""
    reduced_costs: Vector | None
    """When optimal, `cost - matrix.T @ row_duals`."""
    farkas: Vector | None
    """When infeasible, multipliers of the rows that prove it."""
    ray: Vector | None
    """When unbounded, an improving direction from `x`."""
    basis: Basis
    iterations: int
    seconds: float
    check: Check | None
    message: str
    exact: ExactAnswer[str] | None = None
    """With `exact=True`, the proof of a verdict. The other fields then hold the nearest floats."""
    bound: float | None = None
    """With integers, no point is better than this. It has no independent check unless `exact` is on."""
    gap: float | None = None
    """With integers, how far `objective` is from `bound`, relatively."""
    nodes: int | None = None
    """With integers, the nodes searched beyond the root. Duals are then those of the LP with the integers fixed."""
    relaxed: bool = False
    """Whether the problem has integers that were ignored, because of its field `relax`."""
    col_names: Sequence[Hashable] | None = None
    """The problem's names or labels, if it has any."""
    row_names: Sequence[Hashable] | None = None
    has_solution: bool = False
    """Whether `x` is a solution to act on. It is feasible, and not just the start of an unbounded ray."""

    if not TYPE_CHECKING:  # A type checker must go on refusing misspelt fields.

        def __getattr__(self, name: str) -> Any:
            """Builds `basis` and `check` when they are first read, since a loop of solves seldom reads them."""
            fields = vars(self)
            if name not in _READERS or "_wire" not in fields:
                raise AttributeError(f"'Result' object has no attribute {name!r}", name=name, obj=self)
            wire = fields["_wire"][name]
            return fields.setdefault(name, wire and _READERS[name](wire))

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in Result.__annotations__}

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A result that an earlier release has pickled lacks this field.
        vars(self).update({"has_solution": state["feasible"] and state["outcome"] != "unbounded"} | state)

    def __repr__(self) -> str:
        notice = " (relaxation)" if self.relaxed else ""
        lines = {"outcome": self.outcome + notice, "objective": f"{self.objective:.12g}"}
        if self.nodes is not None:
            lines |= {"bound": f"{self.bound:.12g}", "gap": f"{self.gap:.3g}", "nodes": str(self.nodes)}
        prices = (
            ("row_duals", "reduced_costs") if self.nodes is None else ()
        )  # They hold only until an integer changes.
        for name in ("x", "row_activity", *prices, "farkas", "ray"):
            if (vector := getattr(self, name)) is not None:
                lines[name] = _abridge(vector, self.row_names if name.startswith(("row", "farkas")) else self.col_names)
        lines |= {"feasible": str(self.feasible), "iterations": str(self.iterations), "seconds": f"{self.seconds:.3g}"}
        if self.message:
            lines["message"] = repr(self.message)  # It may quote names from a file, escape codes and all.
        width = max(map(len, lines))
        return "\n".join(f"{name:>{width}}: {text}" for name, text in lines.items())


@dataclass(frozen=True)
class Progress:
    """Where a running solve stands."""

    phase: str
    iterations: int
    objective: float
    infeasibility: float
    seconds: float
    bound: float | None = None
    """With integers, this and the next two are as in a `Result`, and `objective` is that of the best point so far."""
    gap: float | None = None
    nodes: int | None = None

    def __str__(self) -> str:
        count = f"{self.iterations} iterations" if self.nodes is None else f"{self.nodes} nodes"
        figures = (
            (("objective", self.objective, 10), ("infeasibility", self.infeasibility, 3))
            if self.nodes is None
            else (("best", self.objective, 10), ("bound", self.bound, 10), ("gap", self.gap, 3))
        )
        known = [f"{name} {value:.{digits}g}" for name, value, digits in figures if math.isfinite(value or 0.0)]
        return f"{self.seconds:.2f} s, {self.phase}: {', '.join([count, *known])}"


@dataclass(frozen=True, eq=False)
class Ranges:
    """The least and the greatest value of each quantity at which the basis stays optimal."""

    lower: Vector
    upper: Vector


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """The range of each cost, and of each row's binding limit."""

    costs: Ranges
    rows: Ranges
    complete: bool = True
    """False if the time limit came first. The ranges that were not reached are then NaN."""
    integers_fixed: bool = False
    """Whether these are the ranges of the LP that is left when a problem's integers are fixed."""


@dataclass(frozen=True)
class ConflictMember:
    """One bound of a row or variable."""

    index: int
    side: Literal["lower", "upper"]
    name: str | None = None


@dataclass(frozen=True)
class ConflictGroup:
    """The members of a conflict that have the same kind, side and stem, which is a name with `*` for its indices."""

    kind: Literal["row", "col"]
    stem: str
    side: Literal["lower", "upper"]
    count: int


@dataclass(frozen=True)
class Conflict:
    """Bounds that cannot all hold. If `irreducible`, the rest can once any one is dropped."""

    rows: list[ConflictMember]
    cols: list[ConflictMember]
    irreducible: bool
    integrality: bool = False
    """Whether the members can hold together, but not with the integers whole. If not, fractions do not help."""
    groups: list[ConflictGroup] = field(default_factory=list)
    """If there are more than 30 members, how many share each stem of a name, the largest group first."""


def basis_from_wire(wire: Json) -> Basis:
    return Basis(_STATUSES[wire["rows"]].tolist(), _STATUSES[wire["cols"]].tolist())


def check_from_wire(wire: Json) -> Check:
    primal_residual, dual_residual = to_float(wire["primalResidual"]), to_float(wire["dualResidual"])
    message = wire["message"].replace("rowDuals", "row_duals").replace("reducedCosts", "reduced_costs")
    return Check(wire["ok"], primal_residual, dual_residual, to_float(wire["gap"]), message)


def progress_from_wire(wire: Json) -> Progress:
    objective, infeasibility = to_float(wire["objective"]), to_float(wire["infeasibility"])
    return Progress(
        wire["phase"], wire["iterations"], objective, infeasibility, wire["seconds"], **_search_figures(wire)
    )


def _search_figures(wire: Json) -> Json:
    if wire.get("nodes") is None:
        return {}
    return {"bound": to_float(wire["bound"]), "gap": to_float(wire["gap"]), "nodes": wire["nodes"]}


_READERS = {"basis": basis_from_wire, "check": check_from_wire}


def result_from_wire(wire: Json, col_names: Any, row_names: Any) -> Result:
    result = object.__new__(Result)
    vars(result).update(
        outcome=wire["outcome"],
        objective=to_float(wire["objective"]),
        x=wire["x"],
        row_activity=wire["rowActivity"],
        feasible=wire["feasible"],
        has_solution=wire["hasSolution"],
        row_duals=wire["rowDuals"],
        reduced_costs=wire["reducedCosts"],
        farkas=wire["farkas"],
        ray=wire["ray"],
        iterations=wire["iterations"],
        seconds=float(wire["seconds"]),
        message=wire["message"],
        exact=None if wire["exact"] is None else exact_from_wire(wire["exact"]),
        relaxed=wire["relaxed"],
        col_names=col_names,
        row_names=row_names,
        _wire=wire,
        **_search_figures(wire),
    )
    return result


def sensitivity_from_wire(wire: Json) -> Sensitivity:
    return Sensitivity(Ranges(**wire["costs"]), Ranges(**wire["rows"]), wire["complete"], "integersFixed" in wire)


def conflict_from_wire(wire: Json | None) -> Conflict | None:
    if wire is None:
        return None
    rows, cols = (
        [ConflictMember(**member | {"index": Position(member["index"])}) for member in wire[kind]]
        for kind in ("rows", "cols")
    )
    groups = [ConflictGroup(**group) for group in wire.get("groups", ())]
    return Conflict(rows, cols, wire["irreducible"], "integrality" in wire, groups)


def _abridge(items: Vector | list[Status], names: Sequence[Hashable] | None = None) -> str:
    def show(k: int) -> str:
        item = items[k]
        text = repr(item) if isinstance(item, str) else f"{item + 0.0:.8g}"
        return f"{names[k]!r}: {text}" if names else text

    count, (opening, closing) = len(items), "{}" if names else "[]"
    if count <= 3 * _SHOWN:
        return f"{opening}{', '.join(map(show, range(count)))}{closing}"
    ends = (", ".join(map(show, range(start, start + _SHOWN))) for start in (0, count - _SHOWN))
    return f"{opening}{', ..., '.join(ends)}{closing} ({count} entries)"
