"""The optlang interface, under optlang's own abstract cases and in COBRApy beside GLPK."""

import copy
import json
import pickle
import unittest

import cobra
import pytest
from cobra.flux_analysis import flux_variability_analysis, pfba, single_gene_deletion
from numpy.testing import assert_allclose
from optlang import glpk_interface
from optlang.tests import abstract_test_cases as cases

import lpa.optlang

from .support import run_python

# AbstractQuadraticProgrammingTestCase is left out as a whole, since LPA refuses quadratic terms.
COVERED_BY = {
    "test_changes_reach_a_model_that_has_been_solved": """
        test_get_primal test_changing_variable_names_is_reflected_in_the_solver test_init_from_existing_problem
        test_change_of_constraint_is_reflected_in_low_level_solver test_change_variable_bounds test_timeout
        test_change_of_objective_is_reflected_in_low_level_solver test_set_linear_coefficients_constraint""",
    "test_objectives_and_limits_change_after_a_solve": """
        test_change_direction test_change_constraint_bounds test_iadd_objective test_imul_objective
        test_set_copied_objective test_set_linear_coefficients_objective test_add_non_cplex_conform_variable
        test_constraint_set_problem_to_None_caches_the_latest_expression_from_solver_instance""",
    "test_copies_are_made_without_symbols": "test_pickle_ability test_config_gets_copied_too",
}
LEFT_OUT = {
    name: f"optlang gives it no body, and {test} covers it"
    for test, names in COVERED_BY.items()
    for name in names.split()
}


def core_metabolism():
    """The E. coli core model, which COBRApy ships too, under the names that the cases know."""
    source, model = cobra.io.load_model("textbook"), lpa.optlang.Model()
    names = {"Biomass_Ecoli_core": "Biomass_Ecoli_core_w_GAM"}
    flux = {r: lpa.optlang.Variable(f"R_{names.get(r.id, r.id)}", *r.bounds) for r in source.reactions}
    model.add(sorted(flux.values(), key=lambda variable: variable.name not in ("R_PGK", "R_Biomass_Ecoli_core_w_GAM")))
    for metabolite in source.metabolites:
        balance = sum(r.metabolites[metabolite] * flux[r] for r in metabolite.reactions)
        model.add(lpa.optlang.Constraint(balance, 0, 0, name=f"M_{metabolite.id.replace('__', '_')}"))
    model.objective = lpa.optlang.Objective(1.0 * model.variables.R_Biomass_Ecoli_core_w_GAM)
    return model


def small_integer_model():
    a, b, c = lpa.optlang.Variable("a", 0, 40), lpa.optlang.Variable("b", 0), lpa.optlang.Variable("c", 0)
    d, row = lpa.optlang.Variable("d", 2, 3, type="integer"), lpa.optlang.Constraint
    rows = [row(-a + b + c + 10 * d, ub=20), row(a - 3 * b + c, ub=30), row(b - 3.5 * d, 0, 0)]
    return lpa.optlang.Model(objective=lpa.optlang.Objective(a + 2 * b + 3 * c + d), constraints=rows)


@pytest.fixture(scope="module", autouse=True)
def files_of_the_cases(tmp_path_factory):
    """optlang's wheel leaves out the two files that its cases read."""
    for name, model in (("TESTMODELPATH", core_metabolism()), ("TESTMILPMODELPATH", small_integer_model())):
        path = tmp_path_factory.mktemp("optlang") / "model.json"
        path.write_text(json.dumps(model.to_json()))
        setattr(cases, name, path)


def with_our_interface(abstract):
    """The abstract cases have some tests with no body, for each interface to write. They are skipped by name."""
    empty = {
        name: unittest.skip(LEFT_OUT[name])(lambda self: None) for name in abstract.__abstractmethods__ - {"setUp"}
    }
    return type(abstract.__name__.replace("Abstract", "Test"), (abstract,), {"interface": lpa.optlang} | empty)


TestVariable = with_our_interface(cases.AbstractVariableTestCase)
TestConstraint = with_our_interface(cases.AbstractConstraintTestCase)
TestModel = with_our_interface(cases.AbstractModelTestCase)
TestConfiguration = with_our_interface(cases.AbstractConfigurationTestCase)


class TestObjective(with_our_interface(cases.AbstractObjectiveTestCase)):
    setUp = cases.AbstractModelTestCase.setUp


def test_changes_reach_a_model_that_has_been_solved():
    x, y, z = (lpa.optlang.Variable(name, 0, 100) for name in "xyz")
    wood, time = lpa.optlang.Constraint(x + 2 * y, ub=40, name="wood"), lpa.optlang.Constraint(2 * x + y, ub=50)
    model = lpa.optlang.Model(objective=lpa.optlang.Objective(30 * x + 50 * y + 5), constraints=[wood, time])

    def best():
        assert model.optimize() == "optimal"
        for again in (pickle.loads(pickle.dumps(model)), lpa.optlang.Model(problem=model.problem)):
            again.optimize()
            assert sum(again.primal_values.values()) == pytest.approx(sum(model.primal_values.values()))
        return model.objective.value

    assert (best(), wood.dual, wood.primal) == pytest.approx((1105, 70 / 3, 40))
    solver = model.problem
    wood -= z
    model.objective -= 100 * z
    z.set_bounds(3, 3)
    assert best() == pytest.approx(875)
    wood.name, y.name, y.type = "oak", "tables", "binary"
    assert best() == pytest.approx(490)
    model.remove([time, z])
    wood.set_linear_coefficients({x: 4})
    assert best() == pytest.approx(340) and wood.variables == {x, y}
    assert model.problem is solver
    model.configuration.timeout = 1e-9
    assert copy.deepcopy(model).configuration.timeout == 1e-9 and model.optimize() == "time_limit"


def test_objectives_and_limits_change_after_a_solve():
    x, y = lpa.optlang.Variable("12x!#", 0, 100), lpa.optlang.Variable("y", 0, 100)
    wood = lpa.optlang.Constraint(x + 2 * y, ub=40)
    model = lpa.optlang.Model(objective=lpa.optlang.Objective(x + 1), constraints=[wood])

    def best():
        assert model.optimize() == "optimal"
        return model.objective.value

    assert best() == 41
    wood.lb, wood.ub = 10, 60
    model.objective += 3 * y
    assert best() == 91
    model.objective *= 2
    model.objective.direction = "min"
    assert best() == 22
    model.objective = copy.copy(model.objective)
    model.objective.set_linear_coefficients({y: 1})
    assert best() == 7
    wood.set_linear_coefficients({x: 0})
    model.remove(wood)
    assert best() == 2 and wood.problem is None and wood.variables == {y}


def test_copies_are_made_without_symbols(monkeypatch):
    """Going through expressions makes a copy of a genome-scale model many times as slow."""
    source = glpk_interface.Model.clone(small_integer_model())
    source.configuration.timeout = 7
    monkeypatch.setattr(lpa.optlang, "parse_optimization_expression", None)
    model = lpa.optlang.Model.clone(source)
    for again in (model, pickle.loads(pickle.dumps(model)), lpa.optlang.Model.clone(model)):
        assert all(constraint._expression is None for constraint in again.constraints)
        assert (again.optimize(), again.objective.value, again.configuration.timeout) == ("optimal", 122.5, 7)


@pytest.mark.parametrize(("name", "count"), [("textbook", 60), ("iJO1366", 8)])
def test_cobrapy_gives_the_answers_of_glpk(name, count, monkeypatch):
    monkeypatch.setattr(cobra.Configuration(), "solver", "glpk")
    theirs = cobra.io.load_model(name)
    ours = theirs.copy()
    ours.solver = "lpa"
    reactions, genes = (
        [reaction.id for reaction in ours.reactions[:: len(ours.reactions) // count]],
        ours.genes.list_attr("id")[: count // 2],
    )
    answers = [
        [
            model.optimize().objective_value,
            pfba(model).objective_value,
            *flux_variability_analysis(model, reactions, fraction_of_optimum=0.9, processes=processes)
            .to_numpy()
            .ravel(),
            *sorted(single_gene_deletion(model, genes, processes=1).growth.fillna(0)),
        ]
        for model, processes in ((ours, 2 if name == "textbook" else 1), (theirs, 1))
    ]
    assert_allclose(*answers, rtol=1e-5, atol=1e-4)


def test_cobrapy_may_be_imported_afterwards():
    run_python(
        "import lpa.optlang, cobra; model = cobra.Model(); model.solver = 'lpa'; assert model.problem is lpa.optlang"
    )
