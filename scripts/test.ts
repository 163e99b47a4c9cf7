/**
 * `deno task test`: the Deno tests, and beside them pytest, whose output follows theirs. Any arguments go to `deno test`.
 * @module
 */
import { DENO } from "./process.ts";
import { preparePython, PYTHON } from "./python.ts";
import { Tally } from "./tally.ts";

const tally = new Tally();
const denoTests = tally.suite("Deno tests", [DENO, "test", "-A", "--frozen", "--parallel", ...Deno.args, "tests"]);
if (await tally.check("the Python client installs in .venv", preparePython)) {
  const settings = ["-c", "clients/python/pyproject.toml", "--rootdir", "."];
  await tally.suite(
    "pytest",
    [PYTHON, "-m", "pytest", "-q", ...settings, "clients/python", "tests/interop"],
    denoTests,
  );
}
await denoTests;
tally.exit();
