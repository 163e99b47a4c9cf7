/**
 * All that CI checks. With arguments, only the steps whose names contain one of them: `.ci/run lint Node`.
 * @module
 */
import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { checkCoverage } from "./coverage.ts";
import { INSTALL_TRIALS } from "./installs/trials.ts";
import { DENO, onPath, ROOT, run, scratchFolder } from "./process.ts";
import { PYTHON } from "./python.ts";
import { Tally } from "./tally.ts";

const COVERAGE = "coverage";
const ENTRY_POINTS = ["mod.ts", "src/compat/yalps.ts", "src/compat/glpk.ts", "src/cli/main.ts", "rpc/main.ts"];
/** Tests that need one of these skip without it, which must not go unnoticed here. */
const PROGRAMS = ["chromium", "glpsol", "lp_solve", "clp", "perl"];

async function trackedFiles(...patterns: string[]): Promise<string[]> {
  return (await run(["git", "ls-files", "-z", ...patterns])).split("\0").filter(Boolean);
}

/** An address in a lock file would tie every user to one mirror of the registry. */
async function checkLockFiles(): Promise<void> {
  for (const file of await trackedFiles("*.lock", "*-lock.json")) {
    assert.ok(!/https?:/.test(readFileSync(join(ROOT, file), "utf8")), `${file} holds an address`);
  }
}

async function checkPublishedFiles(): Promise<void> {
  const listing = await run([DENO, "publish", "--dry-run", "--allow-dirty"], { withErrors: true });
  const files = [...listing.matchAll(/^\s+(file:\S+) \(/gm)].map(([, url]) =>
    url.replace(import.meta.resolve("../"), "")
  );
  const wanted = /^(README\.md|LICENSE|deno\.json|mod\.ts|(src|rpc)\/.*\.ts)$/;
  const unwanted = /\.wasm\.ts$|^src\/runtime\/(build|lint)\.ts$/;
  assert.ok(ENTRY_POINTS.every((file) => files.includes(file)), listing);
  // A name cannot tell a test from the source of a ratio test.
  const isTest = (file: string) => readFileSync(join(ROOT, file), "utf8").includes("Deno.test(");
  assert.deepEqual(files.filter((file) => !wanted.test(file) || unwanted.test(file) || isTest(file)), []);
}

/** Tests are checked as they run, and the twins by AssemblyScript. */
async function checkTypes(): Promise<void> {
  const sources = await trackedFiles("*.ts", ":!*.wasm.ts", ":!tests");
  await run([DENO, "check", "--frozen", ...sources]);
}

async function ruff(...command: string[]): Promise<void> {
  await run([PYTHON, "-m", "ruff", ...command, ...await trackedFiles("*.py")]);
}

const CHECKS: Record<string, () => unknown> = {
  "the programs that tests need are present": () => assert.deepEqual(PROGRAMS.filter(onPath), PROGRAMS),
  "coverage": () => checkCoverage(COVERAGE),
  "npm start solves the example": async () => assert.match(await run(["npm", "start"]), /optimal/i),
  "deno lint": () => run([DENO, "lint"]),
  "deno fmt": () => run([DENO, "fmt", "--check"]),
  "deno check": checkTypes,
  "deno doc --lint": () => run([DENO, "doc", "--lint", ...ENTRY_POINTS]),
  "deno publish": checkPublishedFiles,
  "ruff check": () => ruff("check"),
  "ruff format": () => ruff("format", "--check"),
  "mypy": () => run([PYTHON, "-m", "mypy"], { cwd: join(ROOT, "clients/python") }),
  "the Wasm is built from the present source": () => run([DENO, "task", "build", "--check"]),
  "lock files hold no address": checkLockFiles,
};

const tally = new Tally();
const chosen = (name: string) => Deno.args.length === 0 || Deno.args.some((part) => name.includes(part));
if (chosen("npm test")) {
  rmSync(join(ROOT, COVERAGE), { recursive: true, force: true });
  await tally.suite("npm test", ["npm", "test", "--", `--coverage=${COVERAGE}`, "--coverage-raw-data-only"]);
}

async function runChecks(): Promise<void> {
  for (const [name, check] of Object.entries(CHECKS).filter(([name]) => chosen(name))) await tally.check(name, check);
}

async function runTrials(): Promise<void> {
  for (const [name, trial] of Object.entries(INSTALL_TRIALS).filter(([name]) => chosen(name))) {
    using folder = scratchFolder();
    await tally.check(name, () => trial(folder.path));
  }
}

await Promise.all([runChecks(), runTrials()]);
tally.exit();
