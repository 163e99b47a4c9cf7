"""Other programs read our model files, basis files and workbooks as we mean them."""

import json
import re
import shutil
import subprocess

import highspy
import numpy as np
import openpyxl
import pyscipopt
import pytest

import lpa

pytestmark = pytest.mark.filterwarnings("ignore::lpa.LpaWarning")

NAMES = ["e1", "coal-north", "x[1,2]", "inflow", "2nd", "my name", "São", "Constant", "end"]


def awkward(sense="minimize", integer=False):
    """Has a constant, odd names, a range, an equation, and bounds of every kind."""
    random = np.random.default_rng(3)
    return lpa.Problem(
        np.array([-3, 2, -1.5, 1, -2, -1, 0.5, -4, 1]) * (1 if sense == "minimize" else -1),
        random.integers(1, 9, (4, 9)) * np.array([1, -1, 1, -1, 1, 1, -1, 1, -1]) / 2,
        row_lower=[None, 2, 7.25, -40],
        row_upper=[30, 41.5, 7.25, None],
        col_lower=[0, 0, -3, None, 0, None, -9, 0, 1],
        col_upper=[2, None, 4, None, 0, -1, -2, 1, None],
        integer=[integer, integer, False, False, False, integer, False, integer, False],
        offset=12.5,
        sense=sense,
        col_names=NAMES,
        row_names=["e2", "cap: a", "obj", "st"],
    )


def output_of(program, *words):
    if shutil.which(program) is None:
        pytest.skip(f"needs {program}")
    return subprocess.run(
        [program, *map(str, words)], capture_output=True, text=True, errors="replace", check=False
    ).stdout


def highs_with(path):
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(path))
    return highs


def by_highs(path):
    highs = highs_with(path)
    highs.run()
    return highs.getObjectiveValue()


def by_scip(path):
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(str(path))
    model.optimize()
    return model.getObjVal()


def by_glpk(path):
    printed = output_of("glpsol", "--lp" if path.suffix == ".lp" else "--freemps", path, "-o", "/dev/stdout")
    return re.search(r"Objective: .* = (\S+)", printed)[1]


def by_clp(path):
    return re.search(r"Optimal objective (\S+)", output_of("clp", path, "-solve"))[1]


def by_lp_solve(path):
    return re.search(r"objective function: (\S+)", output_of("lp_solve", "-S1", "-fmps", path))[1]


# lp_solve reads no CPLEX format. GLPK and Clp take no sense from an MPS file.
READERS = [
    (reader, ending, sense)
    for reader in (by_highs, by_scip, by_glpk, by_clp, by_lp_solve)
    for ending in ("mps", "lp")
    for sense in ("minimize", "maximize")
    if (reader, ending) != (by_lp_solve, "lp")
    and not (reader in (by_glpk, by_clp) and (ending, sense) == ("mps", "maximize"))
]


@pytest.mark.parametrize("integer", [False, True])
@pytest.mark.parametrize(("reader", "ending", "sense"), READERS)
def test_model_files(tmp_path, reader, ending, sense, integer):
    problem, path = awkward(sense, integer), tmp_path / f"model.{ending}"
    lpa.write(problem, path)
    problem.relax = reader is by_clp
    assert float(reader(path)) == pytest.approx(lpa.solve(problem).objective, rel=1e-7)


def command(*words):
    return subprocess.run(
        ["deno", "run", "-A", "src/cli/main.ts", "solve", *map(str, words)], capture_output=True, text=True, check=False
    ).stdout


def test_clp_and_highs_go_on_from_our_basis_with_no_pivot(tmp_path):
    model, basis = tmp_path / "model.mps", tmp_path / "model.bas"
    lpa.write(awkward(), model)
    command(model, "--save-basis", basis, "--basis-format", "highs")
    highs = highs_with(model)
    assert highs.readBasis(str(basis)) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getInfo().simplex_iteration_count == 0
    highs.writeBasis(str(basis))
    assert "\n0 iterations" in command(model, "--basis", basis, "--save-basis", basis)
    assert " UL " in basis.read_text()
    assert " - 0 iterations" in output_of("clp", model, "-presolve", "off", "-basisIn", basis, "-dualsimplex")


def test_workbook(tmp_path):
    problem, model, path = awkward(), tmp_path / "model.json", tmp_path / "plan.xlsx"
    problem.col_names = names = ["=1+1", "007", "1-2", "<a&b>", " x ", "_x0041_", "bell\a", "TRUE", "é"]
    lpa.write(problem, model)
    command(model, "--solution", path)
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["Verdict", "Variables", "Constraints"] and book["Verdict"]["A1"].value.startswith(
        "Optimal"
    )
    columns = {cells[0].value: cells[1:] for cells in book["Variables"].columns}
    assert [(cell.value, cell.data_type) for cell in columns["Variable"]] == [
        (name.replace("\a", "\\u0007"), "s") for name in names
    ]
    assert [cell.value for cell in columns["Value"]] == list(lpa.solve(problem).x)
    assert {"Lower", "Upper", "Cost from"} <= set(columns)
    problem.col_lower = 9
    lpa.write(problem, model)
    command(model, "--solution", path, "--repair")
    assert openpyxl.load_workbook(path).sheetnames == ["Verdict", "Repair", "Conflict"]


def test_workbook_has_no_prices_with_integers(tmp_path):
    model, path = tmp_path / "model.json", tmp_path / "plan.xlsx"
    lpa.write(lpa.Problem(cost=[1], matrix=[[2]], row_lower=[3], integer=True), model)
    command(model, "--solution", path, "--sensitivity")
    titles = [[cell.value for cell in sheet[1]] for sheet in openpyxl.load_workbook(path).worksheets[1:]]
    assert titles == [
        ["Variable", "Value", "Lower", "Upper", "Kind"],
        ["Constraint", "Activity", "Lower", "Upper", "Status"],
    ]


def test_workbook_keeps_odd_names_apart(tmp_path):
    names = ["ab", "a\\ufffdb", *(f"a{odd}b" for odd in "\ufffd\ufffe\uffff\ufdd0\U0001ffff\ud800\U0001f600")]
    model, path = tmp_path / "model.json", tmp_path / "plan.xlsx"
    model.write_text(json.dumps({"cost": [1] * len(names), "colNames": names}))
    command(model, "--solution", path)
    shown = [cell.value for cell in openpyxl.load_workbook(path)["Variables"]["A"][1:]]
    assert (len(set(shown)), shown[2], shown[-1]) == (len(names), "a\\ufffdb", "a\U0001f600b")


def test_workbook_shows_a_repair_rounded_outwards(tmp_path):
    model, path = tmp_path / "model.json", tmp_path / "plan.xlsx"
    lpa.write(lpa.Problem(cost=[1], matrix=[[1 / 3]], row_upper=[38.1333], col_lower=114.4), model)
    command(model, "--solution", path, "--keep-bounds")
    cell = openpyxl.load_workbook(path)["Repair"]["D2"]
    assert (cell.value, cell.number_format) == (38.13333334, "0.00000000")
