"""`lpa.Lpa`, the calls of GALAHAD's manual, over the real server."""

import logging
import math
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose

import lpa

from .support import corpus_model, kill_servers, needs_corpus

MANUAL_MATRIX = np.array([[2, 1, 0], [0, 1, 1]])
MANUAL_VALUES = {
    "g": [0, 2, 0],
    "f": 1,
    "c_l": [1, 2],
    "c_u": [2, 2],
    "x_l": [-1, -math.inf, None],
    "x_u": [1, None, 2],
}
SCHEMES = ["coordinate", "sparse_by_rows", "dense", "sparse_by_columns", "dense_by_columns"]


def import_matrix(handle: lpa.Lpa, dense: np.ndarray, scheme: str, base: int = 0) -> np.ndarray:
    """Imports the pattern of a matrix, and returns its `A_val`."""
    lines = dense.T if scheme.endswith("columns") else dense
    major, minor = np.nonzero(lines)
    pointers = np.searchsorted(major, np.arange(len(lines) + 1)) + base
    pattern = {
        "coordinate": {"A_ne": len(major), "A_row": major + base, "A_col": minor + base},
        "sparse_by_rows": {"A_ptr": pointers, "A_col": minor + base},
        "sparse_by_columns": {"A_ptr": pointers, "A_row": minor + base},
    }.get(scheme, {})
    m, n = dense.shape
    assert handle.import_(n=n, m=m, A_type=scheme, control={"f_indexing": base == 1}, **pattern).status == 0
    return lines[major, minor] if pattern else lines.ravel()


def solve_example(handle: lpa.Lpa, **changes: Any) -> Any:
    return handle.solve_lp(A_val=import_matrix(handle, MANUAL_MATRIX, "coordinate"), **(MANUAL_VALUES | changes))


@pytest.mark.parametrize("base", [0, 1])
@pytest.mark.parametrize("scheme", SCHEMES)
def test_manual_example(scheme: str, base: int) -> None:
    handle = lpa.Lpa()
    result = handle.solve_lp(A_val=import_matrix(handle, MANUAL_MATRIX, scheme, base), **MANUAL_VALUES)
    assert (result.status, result["outcome"], result.obj) == (0, "optimal", pytest.approx(1))
    assert_allclose(result.y, [0, 2], atol=1e-12)
    assert_allclose(result.z, [0, 0, -2], atol=1e-12)
    assert_allclose(result.c, MANUAL_MATRIX @ result.x)
    assert (result.x_stat[2], result.c_stat[1]) == (1, -1)
    inform = handle.information()
    assert (inform.status, inform.feasible, inform.obj, inform.RINFO.shape) == (0, True, result.obj, (40,))
    assert inform.time.clock_total > 0
    assert handle.terminate().iter == inform.iter
    with pytest.raises(RuntimeError, match="closed"):
        handle.information()


@needs_corpus
@pytest.mark.parametrize("base", [0, 1])
@pytest.mark.parametrize("scheme", SCHEMES[:3])
def test_25fv47_and_a_warm_start(scheme: str, base: int) -> None:
    model, objective = corpus_model("25fv47")
    with lpa.Lpa() as handle:
        values = {
            "g": model.cost,
            "f": model.offset,
            "A_val": import_matrix(handle, model.matrix.toarray(), scheme, base),
        }
        values |= {"c_l": model.row_lower, "c_u": model.row_upper, "x_l": model.col_lower, "x_u": model.col_upper}
        result = handle.solve_lp(**values)
        assert (result.status, result.obj) == (0, pytest.approx(objective, rel=1e-9))
        assert_allclose(model.matrix.T @ result.y + result.z, model.cost, atol=1e-7)
        handle.reset_control({"warm_start": True})
        assert handle.solve_lp(**values, x_stat=result.x_stat, c_stat=result.c_stat).status == 0
        assert handle.information().iter == 0


@pytest.mark.parametrize(
    ("changes", "status", "evidence"),
    [
        ({"g": [0, 2]}, -3, None),
        ({"g": [0, math.nan, 0]}, -3, None),
        ({"x_l": [2, 0, 0]}, -5, None),
        ({"x_l": [1, 5, -9]}, -7, "farkas"),
        ({"x_l": [None] * 3, "x_u": [None] * 3}, -6, "ray"),
    ],
)
def test_statuses_are_results(changes: dict[str, Any], status: int, evidence: str | None) -> None:
    handle = lpa.Lpa()
    result = solve_example(handle, **changes)
    assert result.status == handle.information().status == status and result.message
    assert [name for name in ("farkas", "ray") if result[name] is not None] == ([evidence] if evidence else [])
    assert solve_example(handle).status == 0


def test_bad_structure_and_order() -> None:
    handle = lpa.Lpa()
    for index in (2, 0.5, 2**32):
        refusal = handle.import_(n=3, m=2, A_type="coordinate", A_ne=1, A_row=[index], A_col=[0])
        assert refusal.status == -3 and "A_row[0]" in refusal.message
    with pytest.raises(RuntimeError, match="import"):
        handle.solve_lp(A_val=[], **MANUAL_VALUES)


def test_controls_merge_and_direct_changes_act() -> None:
    handle = lpa.Lpa()
    control = handle.reset_control({"maxit": np.int32(0), "infinity": math.inf}).control
    assert control == handle.control and (control.maxit, control.infinity, control.scale) == (0, math.inf, True)
    assert isinstance(control.cpu_time_limit, float)
    assert solve_example(handle).status == -18
    handle.control.maxit = 100
    assert handle.solve_lp(A_val=[2, 1, 1, 1], **MANUAL_VALUES).status == 0
    with pytest.raises(ValueError, match="maxits"):
        handle.reset_control({"maxits": 1})
    assert handle.control.maxit == 100


def test_specfile_from_text_and_from_the_default_path(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    handle = lpa.Lpa()
    with pytest.raises(FileNotFoundError, match=r"RUNLPA\.SPC"):
        handle.read_specfile()
    Path("RUNLPA.SPC").write_text("BEGIN LPA\n maximum-clock-time-limit 60\nEND\n", encoding="utf-16")
    handle.control["print_level"] = -1
    assert handle.read_specfile().control.clock_time_limit == 60
    with pytest.warns(lpa.LpaWarning, match="2"):
        answer = handle.read_specfile("BEGIN LPA\n no-such-keyword 1\n maximum-number-of-iterations 0\nEND\n")
    assert len(answer.warnings) == 1 and (handle.control.clock_time_limit, handle.control.print_level) == (60, -1)
    assert solve_example(handle).status == -18


def test_log_goes_to_the_callback_or_logging(caplog: pytest.LogCaptureFixture, capfd: pytest.CaptureFixture) -> None:
    lines: list[str] = []
    with caplog.at_level(logging.INFO, "lpa"):
        for handle, prefix in ((lpa.Lpa(on_log=lines.append), "one"), (lpa.Lpa(), "100%s")):
            handle.reset_control({"print_level": 1, "prefix": f'"{prefix}"'})
            solve_example(handle)
    assert lines and all(line.startswith("one") for line in lines)
    assert caplog.messages and all(line.startswith("100%s") for line in caplog.messages)
    assert capfd.readouterr().out == ""


def test_generated_files(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    both = {"generate_sif_file": True, "generate_qplib_file": True}
    taken: list[Any] = []
    handle = lpa.Lpa(on_file=taken.append)
    handle.reset_control(both)
    assert solve_example(handle).files == taken and list(tmp_path.iterdir()) == []

    handle = lpa.Lpa()
    handle.reset_control(both)
    solve_example(handle)
    assert sorted(file.name for file in tmp_path.iterdir()) == ["LPAPROB.SIF", "LPAPROB.qplib"]
    assert [lpa.solve(lpa.read(file)).objective for file in tmp_path.iterdir()] == pytest.approx([1, 1])
    assert handle.information().rpd_inform.status == 0

    handle.reset_control({"qplib_file_name": "absent/problem.qplib"})
    with pytest.warns(lpa.LpaWarning, match="absent"):
        assert solve_example(handle).status == 0
    assert handle.information().rpd_inform.status == -22


def test_structure_and_controls_outlive_the_server() -> None:
    handle = lpa.Lpa()
    values = import_matrix(handle, MANUAL_MATRIX, "coordinate", base=1)
    handle.reset_control({"f_indexing": False, "maxit": 0})
    kill_servers()
    assert handle.solve_lp(A_val=values, **MANUAL_VALUES).status == -18
    handle.reset_control({"maxit": 9})
    assert handle.solve_lp(A_val=values, **MANUAL_VALUES).obj == pytest.approx(1)
