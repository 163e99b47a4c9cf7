"""`lpa.galahad`, used as GALAHAD's own module is."""

import json
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose

from lpa import galahad

from .support import CHECKOUT

CASES = CHECKOUT / "tests/compat/galahad/cases.json"
INFINITY = float("inf")


def load(options: dict[str, Any] | None = None, scheme: str = "coordinate") -> None:
    galahad.load(3, 2, scheme, 4, np.array([0, 0, 1, 1]), np.array([0, 1, 1, 2]), None, options)


def arguments(**changes: Any) -> dict[str, Any]:
    lists = {"g": [0, 2, 0], "A_val": [2, 1, 1, 1], "c_l": [1, 2], "c_u": [2, 2], "x": [7] * 3, "y": [7] * 2}
    lists |= {"z": [7] * 3, "x_l": [-1, -INFINITY, -INFINITY], "x_u": [1, INFINITY, 2]} | changes
    return {"n": 3, "m": 2, "f": 1.0, "A_ne": 4} | {name: np.array(values, float) for name, values in lists.items()}


def test_a_galahad_script(capsys: pytest.CaptureFixture) -> None:
    options = galahad.initialize()
    assert len(options) == 33 and "f_indexing" not in options
    options["print_level"] = 1
    load(options)
    given = arguments()
    order = ("n", "m", "f", "g", "A_ne", "A_val", "c_l", "c_u", "x_l", "x_u", "x", "y", "z")
    x, c, y, z, x_stat, c_stat = galahad.solve_lp(*(given[name] for name in order))
    assert x is given["x"] and y is given["y"] and z is given["z"]
    assert_allclose([*x[1:], *y, *z, c[1]], [0, 2, 0, 2, 0, 0, -2, 2], atol=1e-12)
    assert (x_stat.dtype, len(x_stat), c_stat.dtype, len(c_stat)) == (np.int32, 3, np.int32, 2)
    inform = galahad.information()
    assert (inform["status"], inform["obj"], len(inform["RINFO"])) == (0, pytest.approx(1), 40)
    assert set(inform["time"]) == {"total", "preprocess", "clock_total", "clock_preprocess"}
    assert "LPA" in capsys.readouterr().out
    galahad.terminate()
    with pytest.raises(Exception, match="initialize"):
        galahad.information()


@pytest.mark.parametrize(
    ("options", "changes", "status"),
    [
        ({}, {"x_l": [2, 0, 0]}, -4),
        ({}, {"x_l": [1, 5, -9]}, -5),
        ({}, {"x_l": [-INFINITY] * 3, "x_u": [INFINITY] * 3}, -7),
        ({"maxit": 0}, {}, -18),
        ({"clock_time_limit": 0}, {}, -19),
    ],
)
def test_failures_warn_with_the_librarys_numbers(options: dict[str, Any], changes: dict[str, Any], status: int) -> None:
    galahad.initialize()
    load(options)
    load()  # Options last until the next initialize.
    with pytest.warns(RuntimeWarning, match=f"status {status}:"):
        outputs = galahad.solve_lp(**arguments(**changes))
    assert [len(output) for output in outputs] == [3, 2, 2, 3, 3, 2]
    assert galahad.information()["status"] == status


def test_errors_have_galahads_types() -> None:
    galahad.initialize()
    for options in ({"maxits": 1}, {"f_indexing": True}):
        with pytest.raises(ValueError, match=next(iter(options))):
            load(options)
    for options in ({"scale": 1}, {"maxit": 1.5}, {"prefix": 3}):
        with pytest.raises(TypeError, match=next(iter(options))):
            load(options)
    with pytest.raises(ValueError, match="A_type"):
        load(scheme="diagonal")
    load({"prefix": '""'.ljust(30)})
    with pytest.raises(TypeError, match="c_l"):
        galahad.solve_lp(**arguments(c_l=[1]))
    with pytest.raises(ValueError, match="status -3"):
        galahad.solve_lp(**arguments(g=[0, np.nan, 0]))


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("case", json.loads(CASES.read_bytes()), ids=lambda case: case["name"])
def test_cases_of_galahads_own_tests(case: dict[str, Any]) -> None:
    n, m, entries, expected = case["n"], case["m"], case["A"], case["expected"]
    count = len(entries["val"])
    structure = (n, m, case.get("A_type", "coordinate"), count, entries["row"], entries["col"], None)
    options = galahad.initialize() | case.get("control", {})
    if expected["outcome"] == "invalid_input":
        with pytest.raises(ValueError, match="status -3"):
            galahad.load(*structure, options)
        return
    galahad.load(*structure, options)
    bounds = (np.array(case[name], float) for name in ("c_l", "c_u", "x_l", "x_u"))
    galahad.solve_lp(n, m, case["f"], case["g"], count, entries["val"], *bounds, np.zeros(n), np.zeros(m), np.zeros(n))
    assert galahad.information()["outcome"] == expected["outcome"]
    if expected["outcome"] == "optimal":
        assert galahad.information()["obj"] == pytest.approx(expected["objective"])
