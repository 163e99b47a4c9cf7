"""Build hooks: take the version from deno.json, and bundle the TypeScript source into the package.

A source distribution already holds both, and has no checkout around it.
"""

import json
import os
import runpy
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

PROJECT = Path(__file__).resolve().parent
CHECKOUT = PROJECT.parent.parent
IS_SOURCE_DISTRIBUTION = (PROJECT / "PKG-INFO").exists()


class VersionHook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        if not IS_SOURCE_DISTRIBUTION:
            metadata["version"] = json.loads((CHECKOUT / "deno.json").read_bytes())["version"]


class BundleHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if not IS_SOURCE_DISTRIBUTION:
            find_deno = runpy.run_path(str(PROJECT / "src/lpa/_runtime.py"))["find_deno"]
            # Not `deno task bundle`, which would download the development tools too.
            script = [find_deno(), "run", "-A", "--no-config", "--no-lock", str(PROJECT / "bundle.ts")]
            subprocess.run(script, check=True, env={**os.environ, "DENO_NO_PACKAGE_JSON": "1"})
