"""Rebuilds the bundle before any test runs, so that the tests always drive the current TypeScript source."""

import subprocess
from pathlib import Path

import pytest

import lpa
from lpa import _runtime

from .support import CHECKOUT, production_plan


@pytest.fixture(scope="session", autouse=True)
def current_bundle() -> None:
    if not Path(lpa.__file__).resolve().is_relative_to(CHECKOUT / "clients/python/src"):
        pytest.exit('These tests need this checkout\'s package: pip install -e "clients/python[test]"', returncode=2)
    subprocess.run([_runtime.find_deno(), "task", "--quiet", "bundle"], cwd=CHECKOUT, check=True)


@pytest.fixture
def plan() -> lpa.Problem:
    return production_plan()
