"""The `lpa` command, and installs into new environments outside the checkout with no Deno on PATH."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import lpa

from .support import CHECKOUT, needs_posix
from .test_docs import python_blocks

VERSION = json.loads((CHECKOUT / "deno.json").read_bytes())["version"]


def run(*command: object, cwd: Path, **variables: str) -> str:
    folders = [folder for folder in os.get_exec_path() if not shutil.which("deno", path=folder)]
    inherited = {name: value for name, value in os.environ.items() if name not in ("LPA_DENO", "PYTHONPATH")}
    environment = inherited | {"PATH": os.pathsep.join(folders), "PIP_DISABLE_PIP_VERSION_CHECK": "1"} | variables
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A new git repository of the working tree's files, and so without a bundle."""
    if shutil.which("git") is None or not (CHECKOUT / ".git").exists():
        pytest.skip("needs git and a git checkout")
    copy = tmp_path_factory.mktemp("repository")
    listing = run(shutil.which("git"), "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=CHECKOUT)
    for name in listing.split("\0"):
        if (CHECKOUT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, copy / name)
    git = (shutil.which("git"), "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for arguments in (("init",), ("add", "."), ("-c", "commit.gpgsign=false", "commit", "-m", "Copy")):
        run(*git, *arguments, cwd=copy)
    return copy


def install_and_use(requirement: str, folder: Path) -> None:
    scripts = folder / "environment/bin"
    run(sys.executable, "-m", "venv", "--without-pip", scripts.parent, cwd=folder)
    run(sys.executable, "-m", "pip", "--python", scripts / "python", "install", "--no-compile", requirement, cwd=folder)
    # A cache that cannot exist, and a project of the user's that Deno must not read.
    (folder / "file").touch()
    for name in ("deno.json", "package.json"):
        (folder / name).write_text("not JSON")
    bare = {"DENO_DIR": str(folder / "file/cache"), "PATH": ""}
    assert "1100" in run(scripts / "python", "-c", python_blocks(CHECKOUT / "README.md")[0], cwd=folder, **bare)
    assert VERSION in run(scripts / "lpa", "--version", cwd=folder, **bare)
    report = run(scripts / "lpa", "solve", CHECKOUT / "examples/plan.mps", "--json", cwd=folder, **bare)
    assert json.loads(report)["outcome"] == "optimal"
    lpa.write(lpa.Problem(cost=[1] * 5000), folder / "wide.json")
    run(scripts / "lpa", "solve", "wide.json", "--solution", "wide.xlsx", cwd=folder, **bare)
    with zipfile.ZipFile(folder / "wide.xlsx") as book:
        assert b">C5000<" in book.read("xl/worksheets/sheet2.xml")
    shutil.rmtree(scripts.parent)


@needs_posix
@pytest.mark.slow
def test_wheel_built_from_the_source_distribution(repository: Path, tmp_path: Path) -> None:
    run(sys.executable, "-m", "build", "--outdir", tmp_path, repository / "clients/python", cwd=tmp_path)
    wheel = tmp_path / f"lpa-{VERSION}-py3-none-any.whl"
    with zipfile.ZipFile(wheel) as archive:
        assert {"lpa/lpa.mjs", "lpa/py.typed"} <= set(archive.namelist())
    install_and_use(str(wheel), tmp_path)


@needs_posix
@pytest.mark.slow
def test_git_url(repository: Path, tmp_path: Path) -> None:
    install_and_use(f"git+{repository.as_uri()}#subdirectory=clients/python", tmp_path)


def test_command_passes_on_arguments_input_and_exit_code(plan: lpa.Problem) -> None:
    plan.col_lower = 100
    command = [sys.executable, "-m", "lpa", "solve", "-", "--json"]
    done = subprocess.run(command, input=lpa.write(plan, "mps"), capture_output=True, text=True)
    assert (done.returncode, json.loads(done.stdout)["outcome"]) == (4, "infeasible")
