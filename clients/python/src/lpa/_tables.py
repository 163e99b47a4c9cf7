"""A result by name: single values, DataFrames, and a table for notebooks."""

import html
from collections.abc import Hashable, Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Any

from ._labels import Position
from ._wire import Vector

if TYPE_CHECKING:
    import pandas as pd

    from ._results import Basis

# A notebook shows so many lines of each table.
_SHOWN_LINES = 20


class ByName:
    """The methods of `Result`. They raise `ValueError` where there is no such number, as for an infeasible problem."""

    if TYPE_CHECKING:  # The fields are those of `Result`, which a dataclass must not inherit.

        @property
        def _fields(self) -> Any: ...

    else:
        _fields = property(lambda self: self)

    def value(self, variable: Hashable) -> float:
        """Returns a variable's value. Without names, it goes by its index."""
        return float(self._plan("x")[self._find("col_names", variable)])

    def values(self) -> dict[Hashable, float]:
        """Returns every variable's value."""
        x = self._plan("x")
        return dict(zip(self._fields.col_names or range(len(x)), x.tolist(), strict=True))

    def activity(self, row: Hashable) -> float:
        """Returns the sum of a row's terms."""
        return float(self._plan("row_activity")[self._find("row_names", row)])

    def dual(self, row: Hashable) -> float:
        """Returns the objective's rate of change with a row's binding limit."""
        return float(self._plan("row_duals")[self._find("row_names", row)])

    def reduced_cost(self, variable: Hashable) -> float:
        """Returns the objective's rate of change with a variable's binding bound."""
        return float(self._plan("reduced_costs")[self._find("col_names", variable)])

    def variable_frame(self) -> "pd.DataFrame":
        """Returns a line for each variable, with its `value` and, at an optimum, its `reduced_cost` and `status`."""
        return _frame(*self._table("cols"))

    def row_frame(self) -> "pd.DataFrame":
        """Returns a line for each row, with its `activity` and, at an optimum, its `dual` and `status`."""
        return _frame(*self._table("rows"))

    def _repr_html_(self) -> str:
        result = self._fields
        title = html.escape(f"{result.outcome}{' (relaxation)' if result.relaxed else ''}")
        if not result.has_solution:
            return f"<p><b>{title}</b>. {html.escape(result.message)}</p>"
        tables = "".join(_html_table(*self._table(kind, result.nodes is None)) for kind in ("cols", "rows"))
        return f"<p><b>{title}</b>, objective {result.objective:.12g}. {html.escape(result.message)}</p>{tables}"

    def _plan(self, field: str) -> Vector:
        vector: Vector | None = getattr(self, field) if self._fields.has_solution else None
        if vector is None:
            raise ValueError(f"Cannot read {field} by name: the outcome is {self._fields.outcome}")
        return vector

    def _find(self, field: str, name: Any) -> Any:
        names = getattr(self, field)
        if isinstance(name, Position) or (names is None and isinstance(name, Integral)):
            return name
        if f"_{field}" not in vars(self):
            vars(self)[f"_{field}"] = {label: k for k, label in enumerate(names or ())}
        try:
            return vars(self)[f"_{field}"][name]
        except KeyError:
            raise KeyError(f"There is no {'row' if field == 'row_names' else 'variable'} {name!r}") from None

    def _table(self, kind: str, with_prices: bool = True) -> tuple[Sequence[Hashable] | None, dict[str, Any]]:
        result = self._fields
        names, value, price = (
            (result.col_names, ("value", "x"), ("reduced_cost", "reduced_costs"))
            if kind == "cols"
            else (result.row_names, ("activity", "row_activity"), ("dual", "row_duals"))
        )
        columns: dict[str, Any] = {value[0]: self._plan(value[1])}
        if result.outcome == "optimal" and with_prices:
            basis: Basis = result.basis
            columns |= {price[0]: self._plan(price[1]), "status": getattr(basis, kind)}
        return names, columns


def _frame(names: Sequence[Hashable] | None, columns: dict[str, Any]) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(columns, index=None if names is None else pd.Index(list(names)))


def _html_table(names: Sequence[Hashable] | None, columns: dict[str, Any]) -> str:
    def line(tag: str, cells: list[Any]) -> str:
        texts = (f"{cell + 0.0:.8g}" if isinstance(cell, float) else html.escape(str(cell)) for cell in cells)
        return f"<tr>{''.join(f'<{tag}>{text}</{tag}>' for text in texts)}</tr>"

    count = len(next(iter(columns.values())))
    lines = [
        line("td", [names[k] if names else k, *(column[k] for column in columns.values())])
        for k in range(min(count, _SHOWN_LINES))
    ]
    more = f"<p>… and {count - _SHOWN_LINES} more</p>" if count > _SHOWN_LINES else ""
    return f"<table>{line('th', ['', *columns])}{''.join(lines)}</table>{more}" if count else ""
