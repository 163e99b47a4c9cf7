/**
 * `deno task test`: the Deno tests, then pytest. Any arguments go to `deno test`.
 * @module
 */
import { DENO } from "./process.ts";
import { preparePython, PYTHON } from "./python.ts";
import { Tally } from "./tally.ts";

const tally = new Tally();
await tally.suite("Deno tests", [DENO, "test", "-A", "--frozen", "--parallel", ...Deno.args, "tests"]);
console.log("Setting up the Python environment in .venv");
if (await tally.check("the Python client installs", preparePython)) {
  const settings = ["-c", "clients/python/pyproject.toml", "--rootdir", "."];
  await tally.suite("pytest", [PYTHON, "-m", "pytest", "-q", ...settings, "clients/python", "tests/interop"]);
}
tally.exit();
