"""LPA: a solver for linear and integer programs that checks every solution.

>>> import lpa
>>> plan = lpa.Problem(sense="maximize", cost=[30, 50], matrix=[[1, 2], [2, 1]], row_upper=[40, 50])
>>> lpa.solve(plan).x
array([20., 10.])
"""

from importlib import import_module
from typing import TYPE_CHECKING

# Names load on first use, so that `import lpa` and the `lpa` command pay for neither NumPy nor SciPy.
_HOMES = {
    "_calls": ("find_conflict", "find_repair", "read", "sensitivity", "solve", "solve_async", "verify", "write"),
    "_errors": ("InputError", "ServerError"),
    "_exact": ("ExactAnswer",),
    "_linprog": ("LinprogResult", "linprog"),
    "_lpa": ("Lpa",),
    "_many": ("solve_many",),
    "_options": ("Options",),
    "_problem": ("Problem",),
    "_repair": ("Loosening", "Repair"),
    "_results": (
        "Basis",
        "Check",
        "Conflict",
        "ConflictGroup",
        "ConflictMember",
        "Progress",
        "Ranges",
        "Result",
        "Sensitivity",
    ),
    "_servers": ("shutdown",),
    "_solver": ("Solver",),
    "_wire": ("LpaWarning",),
}
_SUBMODULES = ("cvxpy", "galahad", "linopy", "optlang", "pulp", "pyomo")

__all__ = [
    "Basis",
    "Check",
    "Conflict",
    "ConflictGroup",
    "ConflictMember",
    "ExactAnswer",
    "InputError",
    "LinprogResult",
    "Loosening",
    "Lpa",
    "LpaWarning",
    "Options",
    "Problem",
    "Progress",
    "Ranges",
    "Repair",
    "Result",
    "Sensitivity",
    "ServerError",
    "Solver",
    "find_conflict",
    "find_repair",
    "linprog",
    "read",
    "sensitivity",
    "shutdown",
    "solve",
    "solve_async",
    "solve_many",
    "verify",
    "write",
]

if TYPE_CHECKING:
    from ._calls import find_conflict, find_repair, read, sensitivity, solve, solve_async, verify, write
    from ._errors import InputError, ServerError
    from ._exact import ExactAnswer
    from ._linprog import LinprogResult, linprog
    from ._lpa import Lpa
    from ._many import solve_many
    from ._options import Options
    from ._problem import Problem
    from ._repair import Loosening, Repair
    from ._results import Basis, Check, Conflict, ConflictGroup, ConflictMember, Progress, Ranges, Result, Sensitivity
    from ._servers import shutdown
    from ._solver import Solver
    from ._wire import LpaWarning

    __version__: str
else:

    def __getattr__(name: str) -> object:
        if name in _SUBMODULES:
            return import_module(f".{name}", __name__)
        if name == "__version__":
            return import_module("importlib.metadata").version(__name__)
        for home, names in _HOMES.items():
            if name in names:
                value = globals()[name] = getattr(import_module(f".{home}", __name__), name)
                return value
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
