"""`read` and `write`."""

import gzip
import io
import os
from pathlib import Path

import pytest
from numpy.testing import assert_array_equal

import lpa

from .support import needs_posix

CONSTANT_ON_LEFT = "maximize\n obj: x\nsubject to\n c: 2 x + 1 <= 4\nend\n"


@pytest.mark.parametrize("name", ["plan.mps", "plan.LP", "plan.qplib", "plan.json", "plan.mps.gz", "plan ü.lp.gz"])
def test_round_trip(plan: lpa.Problem, tmp_path: Path, name: str) -> None:
    lpa.write(plan, tmp_path / name)
    again = lpa.read(str(tmp_path / name))
    assert_array_equal(again.matrix.toarray(), plan.matrix)
    assert (again.sense, again.col_names, again.row_names) == ("maximize", plan.col_names, plan.row_names)
    assert lpa.solve(again).objective == pytest.approx(1100)
    assert [file.name for file in tmp_path.iterdir()] == [name]


def test_content_in_every_form(plan: lpa.Problem) -> None:
    text = lpa.write(plan, "lp")
    assert text == lpa.write(plan, format="lp") and not Path("lp").exists()
    for source in (text, text.encode(), gzip.compress(text.encode()), io.StringIO(text), io.BytesIO(text.encode())):
        assert_array_equal(lpa.read(source).cost, [30, 50])
    assert lpa.read(text, format="lp", sense="minimize").sense == "minimize"


def test_file_warnings_point_at_the_caller() -> None:
    with pytest.warns(lpa.LpaWarning, match="moved to the right") as caught:
        problem = lpa.read(CONSTANT_ON_LEFT)
    assert caught[0].filename == __file__ and list(problem.warnings) == [str(warning.message) for warning in caught]
    assert lpa.solve(problem).objective == 1.5


def test_bad_files_are_named(plan: lpa.Problem, tmp_path: Path) -> None:
    (tmp_path / "broken.mps").write_text("ROWS\n N obj\nCOLUMNS\n x nowhere 1\nENDATA\n")
    with pytest.raises(ValueError, match=r"broken\.mps.*4.*nowhere"):
        lpa.read(tmp_path / "broken.mps")
    with pytest.raises(FileNotFoundError, match=r"absent\.mps"):
        lpa.read(tmp_path / "absent.mps")
    with pytest.raises(FileNotFoundError, match=r"plan\.mps"):
        lpa.write(plan, tmp_path / "absent/plan.mps")
    with pytest.raises(ValueError, match="format"):
        lpa.write(plan, tmp_path / "plan.txt")
    with pytest.raises(TypeError, match="path"):
        lpa.read(7)


def test_failed_write_keeps_the_old_file(plan: lpa.Problem, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    def full_disk(_: int) -> None:
        raise OSError(28, "No space left on device")

    path = tmp_path / "plan.mps"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match="No space"):
        lpa.write(plan, path)
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "old"


@needs_posix
def test_write_keeps_links_and_permissions(plan: lpa.Problem, tmp_path: Path) -> None:
    real, link = tmp_path / "real.mps", tmp_path / "link.mps"
    real.touch(mode=0o600)
    link.symlink_to(real)
    assert lpa.write(plan, link) == real.read_text()
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("ending", ["bz2", "xz", "zst", "zip"])
def test_packed_files(ending):
    path = Path(__file__).parents[3] / f"tests/formats/dialects/packed.mps.{ending}"
    assert lpa.solve(lpa.read(path)).objective == pytest.approx(9)
