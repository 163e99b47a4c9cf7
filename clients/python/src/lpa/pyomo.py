"""LPA as a solver for Pyomo. Importing this module registers `SolverFactory("lpa")`, classic and new."""

import contextlib
import datetime
import logging
import time
from collections.abc import Iterable, Iterator
from importlib import metadata
from typing import Any

from pyomo.common.collections import ComponentMap
from pyomo.common.config import ConfigValue
from pyomo.common.timing import HierarchicalTimer
from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.base import Availability, LegacySolverWrapper, SolverBase
from pyomo.contrib.solver.common.config import SolverConfig
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.solution_loader import SolutionLoader
from pyomo.core import Block, Constraint, Objective, Suffix, maximize, value
from pyomo.core.base.component import ActiveComponent
from pyomo.core.staleflag import StaleFlagManager
from pyomo.opt import SolverFactory as ClassicFactory
from pyomo.repn import generate_standard_repn

from . import _runtime
from ._builder import RowBuilder
from ._calls import solve
from ._results import Result
from ._warm_start import warm_start
from ._wire import Vector

__all__ = ["LPA"]

_CONDITIONS = {
    "optimal": TerminationCondition.convergenceCriteriaSatisfied,
    "infeasible": TerminationCondition.provenInfeasible,
    "unbounded": TerminationCondition.unbounded,
    "iteration_limit": TerminationCondition.iterationLimit,
    "node_limit": TerminationCondition.iterationLimit,  # As with Pyomo's HiGHS and Gurobi.
    "time_limit": TerminationCondition.maxTimeLimit,
    "interrupted": TerminationCondition.interrupted,
    "numerical_trouble": TerminationCondition.error,
}

# Where Pyomo's own solvers warn of a solve that loads nothing.
_LOGGER = logging.getLogger("pyomo.core")


class _LinearModel:
    """A model's active constraints as rows, and the unfixed variables in them as columns."""

    def __init__(self, model: Any, relax: bool) -> None:
        for kind in model.collect_ctypes(active=True):
            if issubclass(kind, ActiveComponent) and kind not in (Block, Constraint, Objective, Suffix):
                raise util.IncompatibleModelError(f"LPA cannot solve a model with an active {kind.__name__}")
        objectives = list(model.component_data_objects(Objective, active=True))
        if len(objectives) > 1:
            raise util.IncompatibleModelError(f"LPA needs at most one active objective, found {len(objectives)}")
        self.columns = ComponentMap()
        self.constraints = list(model.component_data_objects(Constraint, active=True))
        rows = RowBuilder()
        for constraint in self.constraints:
            lower, body, upper = constraint.to_bounded_expression(evaluate_bounds=True)
            index, coefficients, constant = self._linear(body, constraint)
            rows.add(index, coefficients, *(None if limit is None else limit - constant for limit in (lower, upper)))
        index, costs, offset = self._linear(objectives[0].expr, objectives[0]) if objectives else ([], [], 0.0)
        self.problem = rows.to_problem(
            zip(index, costs, strict=True),
            offset,
            "maximize" if objectives and objectives[0].sense == maximize else "minimize",
            [variable.bounds for variable in self.columns],
            [_is_integer(variable, relax) for variable in self.columns],
            relax,
        )

    def _linear(self, expression: Any, owner: Any) -> tuple[list[int], list[float], float]:
        terms = generate_standard_repn(expression, quadratic=False)
        if not terms.is_linear():
            raise util.IncompatibleModelError(f"LPA cannot solve a model in which {owner.name!r} is not linear")
        index = [self.columns.setdefault(variable, len(self.columns)) for variable in terms.linear_vars]
        return index, terms.linear_coefs, value(terms.constant)


class _Loader(SolutionLoader):
    """Hands out a result by component."""

    is_classic = False
    """The classic interface asks for duals whenever there is a point and a suffix, and must then get none."""

    def __init__(self, model: Any, linear: _LinearModel, result: Result) -> None:
        self._pyomo_model = model
        self._variables, self._constraints = list(linear.columns), linear.constraints
        self._result = result

    def get_number_of_solutions(self) -> int:
        return int(self._result.has_solution)

    def get_vars(self, vars_to_load: Iterable[Any] | None = None) -> Any:
        x = self._result.x if self.get_number_of_solutions() else None
        return _by_component(self._variables, x, vars_to_load, util.NoSolutionError)

    def get_duals(self, cons_to_load: Iterable[Any] | None = None) -> Any:
        if self.is_classic and self._result.row_duals is None:
            return {}
        return dict(_by_component(self._constraints, self._result.row_duals, cons_to_load, util.NoDualsError))

    def get_reduced_costs(self, vars_to_load: Iterable[Any] | None = None) -> Any:
        if self.is_classic and self._result.reduced_costs is None:
            return ComponentMap()
        return _by_component(self._variables, self._result.reduced_costs, vars_to_load, util.NoReducedCostsError)

    def load_import_suffixes(self) -> None:
        if self._result.outcome == "optimal":
            super().load_import_suffixes()
        else:
            self._collect_and_clear_import_suffixes()  # Duals of an earlier solve must not pass for this one's.


def _by_component(components: list[Any], values: Vector | None, wanted: Iterable[Any] | None, error: Any) -> Any:
    if values is None:
        raise error()
    everything = ComponentMap(zip(components, values.tolist(), strict=True))
    return everything if wanted is None else ComponentMap((component, everything[component]) for component in wanted)


class LPA(SolverBase):
    """Fills the `dual` and `rc` suffixes. `solver_options` (classic: `options`) are those of `lpa.solve`.

    Integer variables are kept whole unless `relax_integrality` is true, as a keyword or among the options. The suffixes
    are then those of the LP with the integers fixed. `results.extra_info.result` is the `lpa.Result`. Solving a model
    again with the same solver starts from the last basis, whatever has changed.
    """

    CONFIG = SolverConfig()
    CONFIG.declare("rel_gap", ConfigValue(None, float, "With integers, stop this near the bound."))
    CONFIG.declare("relax_integrality", ConfigValue(False, bool, "Treat integer variables as continuous."))

    _last: tuple[Any, _LinearModel, Result] | None = None

    def available(self) -> Any:
        return Availability.FullLicense if _runtime.is_available() else Availability.NotFound

    def version(self) -> tuple[int, ...]:
        return tuple(int(part) for part in metadata.version("lpa").split(".") if part.isdigit())

    def solve(self, model: Any, **keywords: Any) -> Any:
        started, clock = datetime.datetime.now(datetime.timezone.utc), time.perf_counter()
        config = self.config(value=keywords, preserve_implicit=True)
        options = {"time_limit": config.time_limit, "relative_gap": config.rel_gap, "threads": config.threads}
        options |= config.solver_options.value()
        if "rel_gap" in options:  # The classic interface has no keyword for it.
            options["relative_gap"] = options.pop("rel_gap")
        timer = config.timer or HierarchicalTimer()
        with _timed(timer, "translate"):
            linear = _LinearModel(model, bool(options.pop("relax_integrality", config.relax_integrality)))
        if config.tee:
            options["on_log"] = lambda line: [stream.write(f"{line}\n") for stream in config.tee]
        StaleFlagManager.mark_all_as_stale()
        with _timed(timer, "solve"):
            result = solve(linear.problem, **{**self._warm_start(model, linear, options), **options})
        self._last = model, linear, result
        results = _to_results(result, _Loader(model, linear, result))
        results.solver_name, results.solver_version, results.solver_config = self.name, self.version(), config
        if config.raise_exception_on_nonoptimal_result and result.outcome != "optimal":
            raise util.NoOptimalSolutionError()
        if config.load_solutions and results.solution_loader.get_number_of_solutions():
            results.solution_loader.load_solution()
        elif config.load_solutions:
            _LOGGER.warning(
                "LPA has no solution to load into %s, so its variables keep the values that they had. %s",
                model.name,
                result.message,
            )
        results.timing_info.timer = timer
        results.timing_info.start_timestamp, results.timing_info.wall_time = started, time.perf_counter() - clock
        return results

    def _warm_start(self, model: Any, linear: _LinearModel, options: dict[str, Any]) -> dict[str, Any]:
        """Returns the option that starts from the last solve of the same model."""
        if self._last is None or self._last[0] is not model:
            return {}
        _, old, result = self._last
        old_rows = {constraint: i for i, constraint in enumerate(old.constraints)}
        origins = list(map(old_rows.get, linear.constraints)), list(map(old.columns.get, linear.columns))
        return warm_start(linear.problem, options, result, origins)


@contextlib.contextmanager
def _timed(timer: Any, part: str) -> Iterator[None]:
    timer.start(part)
    try:
        yield
    finally:
        timer.stop(part)


class _ClassicLPA(LegacySolverWrapper, LPA):
    """Pyomo's wrapper keeps the arguments of one call for all later ones. Here they hold for that call alone."""

    def solve(self, model: Any, *arguments: Any, **keywords: Any) -> Any:
        options, time_limit = self.options.value(), self.config.time_limit
        for field in ("options", "solver_options"):
            if keywords.get(field) is not None:
                keywords[field] = {**options, **keywords[field]}
        try:
            return super().solve(model, *arguments, **keywords)
        finally:
            for name in list(self.options):
                del self.options[name]
            self.options.set_value(options)
            self.config.time_limit = time_limit

    def _solution_handler(self, load_solutions: bool, model: Any, results: Any, *classic: Any) -> Any:
        results.solution_loader.is_classic = True
        return super()._solution_handler(load_solutions, model, results, *classic)


def _is_integer(variable: Any, relax: bool) -> bool:
    if variable.is_continuous():
        return False
    if not relax and not variable.is_integer():
        raise util.IncompatibleModelError(
            f"LPA cannot solve a model in which the domain of {variable.name!r} has gaps: "
            "the option relax_integrality=True solves the relaxation"
        )
    return True


def _to_results(result: Result, loader: _Loader) -> Any:
    results = Results()
    results.solution_loader = loader
    results.termination_condition = _CONDITIONS[result.outcome]
    results.extra_info.result = result
    results.solution_status = SolutionStatus.noSolution
    if loader.get_number_of_solutions():
        results.solution_status, results.incumbent_objective = SolutionStatus.feasible, result.objective
    if result.outcome == "optimal":
        results.solution_status, results.objective_bound = SolutionStatus.optimal, result.objective
    if result.bound is not None:
        results.objective_bound = result.bound
    return results


_DOC = "The LPA solver for linear and integer programs"
SolverFactory.register("lpa", doc=_DOC)(LPA)
ClassicFactory.unregister("lpa")
ClassicFactory.register("lpa", doc=_DOC)(_ClassicLPA)
