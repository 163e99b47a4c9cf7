"""Finds Deno and the bundle, which is both the server and the `lpa` command.

The build hook runs this file by itself, so it imports nothing from the package.
"""

import os
import shutil
from collections.abc import Sequence
from pathlib import Path

BUNDLE = Path(__file__).resolve().with_name("lpa.mjs")

# The bundle is complete, so Deno is kept from the network and from the user's own Deno or npm project.
_ISOLATION_FLAGS = ("--quiet", "--no-config", "--no-lock", "--no-remote", "--no-npm", "--no-prompt")
_ISOLATION_VARIABLES = {"DENO_NO_UPDATE_CHECK": "1", "DENO_NO_PACKAGE_JSON": "1"}


def find_deno() -> str:
    """Returns the program named in `LPA_DENO`, else that of the `deno` wheel, else the one on PATH."""
    chosen = os.environ.get("LPA_DENO")
    found = shutil.which(chosen) if chosen else _deno_of_wheel() or shutil.which("deno")
    if found is None:
        cause = f"LPA_DENO is {chosen!r}, which is not a program" if chosen else "it is not installed or on PATH"
        raise FileNotFoundError(f"Cannot find Deno: {cause}. Run `pip install deno`, or set LPA_DENO to its path")
    return str(Path(found).absolute())


def _deno_of_wheel() -> str | None:
    try:
        from deno import find_deno_bin

        return str(find_deno_bin())
    except (ImportError, FileNotFoundError):
        return None


def command(arguments: Sequence[str], permissions: Sequence[str] = ()) -> list[str]:
    """Returns the command line that runs `lpa ARGUMENTS`."""
    if not BUNDLE.exists():
        raise FileNotFoundError(f"Cannot find {BUNDLE}: install the package again, or run `deno task bundle`")
    return [find_deno(), "run", *_ISOLATION_FLAGS, *permissions, str(BUNDLE), *arguments]


def environment() -> dict[str, str]:
    """Returns the variables to run that command with."""
    return {**os.environ, **_ISOLATION_VARIABLES}


def is_available() -> bool:
    """Tells whether the server could be started."""
    try:
        command(())
    except FileNotFoundError:
        return False
    return True
