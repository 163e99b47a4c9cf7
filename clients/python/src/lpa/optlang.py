"""LPA as an interface of optlang, on a `Solver` that lasts from one `optimize` to the next.

Importing this module makes `model.solver = "lpa"` work in COBRApy, whichever is imported first.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import optlang
from optlang import interface, symbolics
from optlang.exceptions import IndicatorConstraintsNotSupported
from optlang.expression_parsing import parse_optimization_expression
from scipy import sparse

from ._calls import read, write
from ._mirror import Mirror, Positions
from ._problem import Problem
from ._results import Result
from ._solver import Solver

__all__ = ["Configuration", "Constraint", "Model", "Objective", "Variable"]

_STATUSES = {
    "optimal": interface.OPTIMAL,
    "infeasible": interface.INFEASIBLE,
    "unbounded": interface.UNBOUNDED,
    "iteration_limit": interface.ITERATION_LIMIT,
    "node_limit": interface.NODE_LIMIT,
    "time_limit": interface.TIME_LIMIT,
    "interrupted": interface.ABORTED,
    "numerical_trouble": interface.NUMERIC,
}
# Our methods, under the names that the other interfaces have for them.
_METHODS = {"auto": "auto", "simplex": "auto", "primal": "primal", "dual": "dual", "barrier": "barrier"}
_METHODS["interior point"] = "barrier"
# In optlang, 3 is a solver's full log.
_LOUD = 2


class Variable(interface.Variable):
    """A variable. Its `primal` and `dual` are those of the last solve."""

    problem: Any

    @property
    def type(self) -> Any:
        return self._type

    @type.setter
    def type(self, value: str) -> None:
        interface.Variable.type.fset(self, value)
        if self.problem is not None and self.problem._mirror:
            self.problem._mirror.set_type(self)

    def _get_primal(self) -> float | None:
        value: float | None = self.problem._read("x", self)
        return value

    @property
    def dual(self) -> float | None:
        return None if self.problem is None else self.problem._read("reduced_costs", self)


class _Linear:
    """The terms of a constraint or an objective that is in a model. Its symbolic form is made again only when read."""

    _terms: dict[Any, float]
    _constant = 0.0
    _expression: Any
    problem: Any

    def _get_expression(self) -> Any:
        if self._expression is None:
            terms = [symbolics.mul((symbolics.Real(value), variable)) for variable, value in self._terms.items()]
            self._expression = symbolics.add([*terms, *[symbolics.Real(self._constant)] * bool(self._constant)])
        return self._expression

    def _parse(self, model: Model) -> None:
        """Adds to the model the variables that it lacks."""
        self._constant, terms = _linear_form(self)
        self._terms = {model._adopt(variable): value for variable, value in terms.items() if value != 0}

    def set_linear_coefficients(self, coefficients: Mapping[Any, Any]) -> None:
        model = self._model()
        terms = {model._own(variable): float(value) for variable, value in coefficients.items()}
        if model._mirror:
            model._mirror.set_terms(self, terms)
        for variable, value in terms.items():
            self._terms[variable] = value
            if value == 0:
                del self._terms[variable]
        self._expression = None

    def get_linear_coefficients(self, variables: Iterable[Any]) -> dict[Any, float]:
        model = self._model()
        return {variable: self._terms.get(model._own(variable), 0.0) for variable in variables}

    def _model(self) -> Any:
        if self.problem is None:
            raise ValueError("Cannot reach the coefficients: add this to a model first")
        self.problem.update()
        return self.problem

    def _change(self, operation: Callable[[Any], Any]) -> Any:
        self._expression = operation(self._get_expression()).expand()
        if self.problem is not None:
            model, old = self._model(), dict.fromkeys(self._terms, 0.0)
            self._parse(model)
            if model._mirror:
                model._mirror.set_terms(self, old | self._terms)
                model._mirror.set_bounds(self)
        return self

    def __iadd__(self, other: Any) -> Any:
        return self._change(lambda expression: expression + other)

    def __isub__(self, other: Any) -> Any:
        return self._change(lambda expression: expression - other)

    def __imul__(self, other: Any) -> Any:
        return self._change(lambda expression: expression * other)

    def __itruediv__(self, other: Any) -> Any:
        return self._change(lambda expression: expression / other)


def _linear_form(owner: Any) -> tuple[float, dict[Any, float]]:
    """Returns the constant and the terms of any interface's constraint or objective, with the least symbolic work."""
    if isinstance(owner, _Linear) and owner._expression is None:
        return owner._constant, owner._terms
    expression = owner.expression
    terms = dict(expression.as_coefficients_dict())
    constant = terms.pop(symbolics.One, 0)
    if not all(isinstance(term, interface.Variable) for term in terms):
        if not owner.is_Linear:
            raise ValueError(f"LPA cannot solve a model with a term that is not linear: {expression}")
        constant, terms, _ = parse_optimization_expression(owner, expression=expression)
    return float(constant), {variable: float(value) for variable, value in terms.items()}


def _plain_form(model: Any) -> dict[str, Any]:
    """Returns any interface's model as names and numbers. optlang's JSON takes many times as long to read back."""

    def plain(owner: Any, **fields: Any) -> tuple[dict[str, Any], float, dict[str, float]]:
        if getattr(owner, "indicator_variable", None) is not None:
            raise IndicatorConstraintsNotSupported(f"LPA cannot solve a model with the indicator {owner.name!r}")
        constant, terms = _linear_form(owner)
        return {"name": owner.name, **fields}, constant, {variable.name: value for variable, value in terms.items()}

    model.update()
    return {
        "name": model.name,
        "variables": [variable.to_json() for variable in model.variables],
        "constraints": [plain(constraint, lb=constraint.lb, ub=constraint.ub) for constraint in model.constraints],
        "objective": plain(model.objective, direction=model.objective.direction),
    }


def _limit(side: str) -> property:
    inherited = getattr(interface.Constraint, side)

    def change(self: Constraint, value: Any) -> None:
        inherited.fset(self, value)
        if self.problem is not None and self.problem._mirror:
            self.problem._mirror.set_bounds(self)

    return property(inherited.fget, change)


class Constraint(_Linear, interface.Constraint):
    """A linear constraint. Its `primal` and `dual` are those of the last solve."""

    _INDICATOR_CONSTRAINT_SUPPORT = False
    lb, ub = _limit("lb"), _limit("ub")

    @property
    def primal(self) -> float | None:
        activity: float | None = None if self.problem is None else self.problem._read("row_activity", self)
        return None if activity is None else activity + self._constant

    @property
    def dual(self) -> float | None:
        return None if self.problem is None else self.problem._read("row_duals", self)


class Objective(_Linear, interface.Objective):
    """A linear objective."""

    def __init__(self, expression: Any, sloppy: bool = False, **keywords: Any) -> None:
        super().__init__(expression, sloppy=sloppy, **keywords)
        if not (sloppy or self.is_Linear):
            raise ValueError(f"Cannot use the objective {expression}: it is not linear")

    @property
    def value(self) -> float | None:
        result = None if self.problem is None else self.problem._result
        return None if result is None else result.objective + self._constant


def _setting(name: str, allowed: Iterable[object] | None = None) -> property:
    def change(self: Configuration, value: Any) -> None:
        if allowed is not None and value not in allowed:
            raise ValueError(f"Cannot use {name}: expected one of {list(allowed)}, received {value!r}")
        self._values[name] = value

    return property(lambda self: self._values[name], change)


class Configuration(interface.MathematicalProgrammingConfiguration):
    """Of the `tolerances`, `integrality` is always kept, since LPA's integers are exactly whole."""

    verbosity, timeout = _setting("verbosity", range(4)), _setting("timeout")
    presolve, lp_method = _setting("presolve", (True, False, "auto")), _setting("lp_method", _METHODS)

    def __init__(self, problem: Any = None, tolerances: Mapping[str, float] | None = None, **settings: Any) -> None:
        self._values = {"verbosity": 0, "timeout": None, "presolve": "auto", "lp_method": "auto"}
        self._tolerances = {"feasibility": 1e-7, "optimality": 1e-7, "integrality": 1e-7}
        super().__init__(problem=problem)
        self._tolerances.update(tolerances or {})
        for name, value in settings.items():
            if name not in self._values:
                raise TypeError(f"Unknown setting {name!r}: expected one of {', '.join(self._values)}")
            setattr(self, name, value)

    def _tolerance_functions(self) -> dict[str, Any]:
        values = self._tolerances
        return {
            name: (lambda name=name: values[name], lambda value, name=name: values.update({name: value}))
            for name in ("feasibility", "optimality", "integrality")
        }

    def __getstate__(self) -> dict[str, Any]:
        return {**self._values, "tolerances": dict(self._tolerances)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Configuration.__init__(self, **state)

    def _standing_options(self) -> dict[str, Any]:
        primal, dual = self._tolerances["feasibility"], self._tolerances["optimality"]
        loud = self.verbosity >= _LOUD
        return {"presolve": self.presolve, "primal_tolerance": primal, "dual_tolerance": dual, "verbose": loud}


class Model(interface.Model):
    """A model. `problem` is its `lpa.Solver`, and `Model(problem=…)` takes that or an `lpa.Problem`."""

    _mirror: Mirror | None = None
    _result: Result | None = None
    _objective: Any
    configuration: Any

    def _initialize_problem(self) -> None:
        self._objective._terms = {}

    def _initialize_model_from_problem(self, problem: Problem | Solver) -> None:
        self._initialize_problem()
        if not isinstance(problem, Problem | Solver):
            raise TypeError(f"Cannot use problem: expected an lpa.Problem or an lpa.Solver, received {problem!r}")
        given = (problem if isinstance(problem, Solver) else Solver(problem)).get_problem()
        variables = [
            Variable(name, *_finite(given.col_lower[j], given.col_upper[j]))
            for j, name in enumerate(given.col_names or (f"C{j + 1}" for j in range(len(given.cost))))
        ]
        for variable, is_integer in zip(variables, () if given.integer is None else given.integer, strict=False):
            variable.type = "integer" if is_integer else "continuous"
        self.add(variables)
        rows = sparse.lil_array(given.matrix)
        for i, name in enumerate(given.row_names or (f"R{i + 1}" for i in range(rows.shape[0]))):
            constraint = Constraint(symbolics.Zero, *_finite(given.row_lower[i], given.row_upper[i]), name=name)
            self.add(constraint)
            self.update()
            constraint.set_linear_coefficients(
                {variables[j]: a for j, a in zip(rows.rows[i], rows.data[i], strict=True)}
            )
        self.objective = Objective(float(given.offset), direction=given.sense[:3])
        self.objective.set_linear_coefficients(dict(zip(variables, given.cost, strict=True)))

    @property
    def problem(self) -> Solver:
        return self._current_mirror().solver

    @property
    def objective(self) -> Any:
        return self._objective

    @objective.setter
    def objective(self, value: Any) -> None:
        if not isinstance(value, Objective):
            raise TypeError(f"Cannot use {value!r}: expected an Objective of {__name__}")
        self.update()
        old = self._objective
        old_terms = dict.fromkeys(old._terms, 0.0)
        value._parse(self)
        if self._mirror:
            self._mirror.set_terms(value, old_terms | value._terms)
        old.problem, value.problem, self._objective = None, self, value

    def optimize(self) -> Any:
        mirror, settings = self._current_mirror(), self.configuration
        method = _METHODS[settings.lp_method]
        options = {"method": None if method == "auto" else method, "time_limit": settings.timeout or None}
        self._result = mirror.solve(self._objective.direction, **options)
        self._solved: tuple[Positions, Positions] = mirror.cols, mirror.rows
        self._status = _STATUSES[self._result.outcome]
        return self._status

    def to_lp(self) -> str:
        mirror = self._current_mirror()
        problem = mirror.solver.get_problem()
        problem.col_names, problem.row_names = (
            [item.name for item in sorted(items, key=lambda item: positions[id(item)])]
            for items, positions in ((self._variables, mirror.cols), (self._constraints, mirror.rows))
        )
        problem.sense, problem.offset = self._objective.direction, self._objective._constant
        return write(problem, "lp")

    @classmethod
    def from_lp(cls, text: str) -> Model:
        return cls(problem=read(text, format="lp"))

    @classmethod
    def clone(cls, model: Any, use_json: bool = True, use_lp: bool = False) -> Any:
        if use_lp:
            return super().clone(model, use_lp=True)
        copy = cls()
        copy._fill(_plain_form(model))
        copy.configuration = Configuration.clone(model.configuration, problem=copy)
        return copy

    def __str__(self) -> str:
        self.update()
        parts = [self._objective, "subject to", *self._constraints, "Bounds", *self._variables]
        return "\n".join(map(str, parts))

    def __getstate__(self) -> dict[str, Any]:
        return {**_plain_form(self), "configuration": self.configuration.__getstate__(), "status": self._status}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Model.__init__(self)
        self._fill(state)
        self.configuration = Configuration(self, **state["configuration"])
        if state["status"] == interface.OPTIMAL:  # As with the other interfaces, a copy has its answer.
            self.optimize()

    def _fill(self, form: dict[str, Any]) -> None:
        """Gives an empty model what `_plain_form` returned."""
        variables = {fields["name"]: Variable.from_json(fields) for fields in form["variables"]}

        def make(kind: Any, fields: dict[str, Any], constant: float, terms: dict[str, float]) -> Any:
            owner = kind(symbolics.Zero, sloppy=True, **fields)
            owner._terms = {variables[name]: value for name, value in terms.items()}
            owner._constant, owner._expression = constant, None
            return owner

        self.name = form["name"]
        self.add([*variables.values(), *(make(Constraint, *plain) for plain in form["constraints"])])
        self.objective = make(Objective, *form["objective"])

    def _current_mirror(self) -> Mirror:
        self.update()
        options = self.configuration._standing_options()
        if self._mirror is None or self._mirror.options != options:
            self._mirror = Mirror(list(self._variables), list(self._constraints), self._objective, options)
        return self._mirror

    def _read(self, field: str, item: Any) -> float | None:
        """Returns None for an item that is newer than the last solve, and NaN for a dual without an optimum."""
        result = self._result
        if result is None:
            return None
        if result.nodes is not None and field in ("row_duals", "reduced_costs"):
            raise ValueError("Dual values are not well-defined for integer problems")
        vector, k = getattr(result, field), self._solved[field.startswith("row")].get(id(item))
        if vector is None:
            return math.nan
        return None if k is None or k >= len(vector) else float(vector[k])

    def _own(self, variable: Any) -> Any:
        return variable if variable.problem is self else self._variables[variable.name]

    def _adopt(self, variable: Any) -> Any:
        if variable.problem is not self and variable.name not in self._variables:
            self._add_variables([variable])
        return self._own(variable)

    def _add_variables(self, variables: list[Any]) -> None:
        for variable in variables:
            super()._add_variables([variable])
            if self._mirror:
                self._mirror.add_variable(variable)

    def _add_constraints(self, constraints: list[Any], sloppy: bool = False) -> None:
        while constraints:  # One that is refused must not stay waiting, to be refused by every later call.
            constraint = constraints.pop(0)
            constraint._parse(self)
            super()._add_constraints([constraint], sloppy=True)
            if self._mirror:
                self._mirror.add_constraint(constraint)

    def _remove_variables(self, variables: list[Any]) -> None:
        gone = {self._own(variable) for variable in variables}
        for owner in (self._objective, *self._constraints):
            if not gone.isdisjoint(owner._terms):
                owner._terms = {variable: value for variable, value in owner._terms.items() if variable not in gone}
                owner._expression = None
        self._objective._get_expression()
        super()._remove_variables(list(gone))
        if self._mirror:
            self._mirror.remove_variables(list(gone))

    def _remove_constraints(self, constraints: list[Any]) -> None:
        gone = [self._constraints[constraint.name] for constraint in constraints]
        super()._remove_constraints(gone)
        if self._mirror:
            self._mirror.remove_constraints(gone)

    def _set_variable_bounds_on_problem(self, var_lb: list[Any], var_ub: list[Any]) -> None:
        if self._mirror:
            for variable in {id(variable): variable for variable, _ in (*var_lb, *var_ub)}.values():
                self._mirror.set_bounds(variable)


def _finite(*bounds: float) -> list[float | None]:
    return [float(bound) if math.isfinite(bound) else None for bound in bounds]


# COBRApy lists the attributes of optlang when it is imported, and keeps that list.
optlang.lpa_interface = sys.modules[__name__]
if "cobra.util.solver" in sys.modules:
    sys.modules["cobra.util.solver"].solvers["lpa"] = sys.modules[__name__]
