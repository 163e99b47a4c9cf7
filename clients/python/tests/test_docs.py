"""Runs every Python block of the README and the docs, and every Python example, from the root of the checkout."""

import re
import runpy
import textwrap
from pathlib import Path

import pytest

from .support import CHECKOUT

PAGES = [*CHECKOUT.glob("README.md"), CHECKOUT / "clients/python/README.md", *sorted(CHECKOUT.glob("docs/*.md"))]
PAGES += sorted(CHECKOUT.glob("tests/releases/*/examples.md"))


def python_blocks(page: Path) -> list[str]:
    found = re.findall(r"^ *```(?:python|py)\n(.*?)^ *```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
    return [textwrap.dedent(block) for block in found]


@pytest.mark.parametrize(
    "block",
    [
        pytest.param(block, id=f"{page.relative_to(CHECKOUT).as_posix()}-{number}")
        for page in PAGES
        for number, block in enumerate(python_blocks(page), 1)
    ],
)
def test_block(block: str, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture) -> None:
    """A line that ends with `# prints: TEXT` must print that line."""
    if "import pulp" in block:
        pytest.importorskip("pulp", "3.3.2", reason="the example builds its model with newer calls of PuLP")
    monkeypatch.chdir(CHECKOUT)
    exec(compile(block, "<docs>", "exec"), {"__name__": "__main__"})
    printed = capsys.readouterr().out.splitlines()
    for promise in re.findall(r"# prints: (.*)", block):
        assert promise in printed


@pytest.mark.parametrize("example", sorted(CHECKOUT.glob("examples/*.py")), ids=lambda path: path.name)
def test_example(example: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture) -> None:
    monkeypatch.setattr("sys.argv", [str(example)])
    runpy.run_path(str(example), run_name="__main__")
    assert "optimal" in capsys.readouterr().out
