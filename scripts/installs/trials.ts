/**
 * Each way to install the TypeScript package, tried in an empty folder outside the checkout. The Python client's
 * tests try its wheel and git URL.
 * @module
 */
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "npm:fflate@0.8.4";
import { DENO, ROOT, run } from "../process.ts";
import { solveInBrowser } from "./browser.ts";
import { HOST_TRIALS } from "./hosts.ts";

/** Enough for a sheet of over a megabyte, where a packer may turn to other means than for a small one. */
const WORKBOOK_LINES = 5000;
const CALL = '{"jsonrpc":"2.0","id":1,"method":"lp.solve","params":{"problem":{"cost":[2],"colLower":3}}}\n';
const TYPESCRIPT = "typescript@5.9.3";

/** A user's program. Its last line is there to prove that the types are not `any`. */
function program(specifier: string): string {
  return `import { type Problem, readProblem, solve, solveAsync, writeProblem } from "${specifier}";
const problem: Problem = { sense: "maximize", cost: [30, 50], matrix: [[1, 2], [2, 1]], rowUpper: [40, 50] };
console.log(solve(problem).objective + " " + (await solveAsync(readProblem(writeProblem(problem, "mps")))).objective);
// @ts-expect-error
export const misspelt = () => solve({ costs: [1] });
`;
}

const PROGRAM_OUTPUT = "1100 1100\n";

async function importInDeno(specifier: string, cwd: string): Promise<void> {
  writeFileSync(join(cwd, "main.ts"), program(specifier));
  const allowed = specifier.startsWith("http") ? [`--allow-import=${new URL(specifier).host}`] : [];
  const env = { DENO_DIR: join(cwd, "cache") };
  assert.equal(await run([DENO, "run", "--check", ...allowed, "main.ts"], { cwd, env }), PROGRAM_OUTPUT);
}

/** The library, the command and the server, with an empty cache and no configuration. */
async function useFromServer(cwd: string): Promise<void> {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const source = readFileSync(join(ROOT, new URL(request.url).pathname));
    return new Response(source, { headers: { "content-type": "application/typescript" } });
  });
  const host = `127.0.0.1:${server.addr.port}`, deno = [DENO, "run", "-RW", `--allow-import=${host}`];
  const env = { DENO_DIR: join(cwd, "cache") };
  await importInDeno(`http://${host}/mod.ts`, cwd);
  await useCommand([...deno, `http://${host}/src/cli/main.ts`], cwd, env);
  assert.match(await run([...deno, `http://${host}/rpc/main.ts`], { cwd, env, input: CALL }), /"objective":6/);
}

/** An installed `lpa` must solve a file, and do what needs a dependency: unpack, write a workbook and serve. */
async function useCommand(lpa: string[], cwd: string, env?: Record<string, string>): Promise<void> {
  for (const packing of ["bz2", "xz", "zst", "zip"]) {
    copyFileSync(join(ROOT, `tests/formats/dialects/packed.mps.${packing}`), join(cwd, "packed"));
    assert.equal(JSON.parse(await run([...lpa, "solve", "packed", "--json"], { cwd, env })).objective, 9);
  }
  writeFileSync(join(cwd, "wide.json"), JSON.stringify({ cost: new Array(WORKBOOK_LINES).fill(1) }));
  await run([...lpa, "solve", "wide.json", "--solution", "wide.xlsx"], { cwd, env });
  const sheet = unzipSync(readFileSync(join(cwd, "wide.xlsx")))["xl/worksheets/sheet2.xml"];
  assert.ok(strFromU8(sheet).includes(`>C${WORKBOOK_LINES}<`));
  assert.equal(JSON.parse(await run([...lpa, "serve"], { cwd, env, input: CALL })).result.objective, 6);
}

async function installCommand(cwd: string): Promise<void> {
  const flags = ["--global", "--root", cwd, "--name", "lpa", "--allow-read", "--allow-write"];
  await run([DENO, "install", ...flags, "--config", "deno.json", "src/cli/main.ts"]);
  await useCommand([join(cwd, "bin/lpa")], cwd);
}

async function installInNode(source: string, cwd: string): Promise<void> {
  writeFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }');
  writeFileSync(join(cwd, "main.ts"), program("@lpa/lpa"));
  await run(["npm", "install", source, TYPESCRIPT], { cwd });
  await run([join(cwd, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "main.ts"], {
    cwd,
  });
  assert.equal(await run(["node", "main.js"], { cwd }), PROGRAM_OUTPUT);
  await useCommand([join(cwd, "node_modules/.bin/lpa")], cwd);
}

/** The clone has Git's Windows line ends, and the PATH begins with a `tar` that fails. */
async function installWindowsClone(cwd: string): Promise<void> {
  const clone = join(cwd, "clone"), env = { PATH: cwd + delimiter + Deno.env.get("PATH") };
  await run(["git", "clone", "--quiet", "--config", "core.autocrlf=true", ROOT, clone]);
  writeFileSync(join(cwd, "tar"), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  assert.match(await run(["npm", "start"], { cwd: clone }), /optimal/i);
  await run([DENO, "fmt", "--check"], { cwd: clone });
  const [{ filename }] = JSON.parse(
    await run(["npm", "pack", "--json", "--pack-destination", cwd], { cwd: clone, env }),
  );
  await installInNode(join(cwd, filename), cwd);
}

/** The trials by name. Each is given its empty folder. */
export const INSTALL_TRIALS: Record<string, (folder: string) => Promise<void>> = {
  "Deno imports it by path": (folder) => importInDeno(pathToFileURL(join(ROOT, "mod.ts")).href, folder),
  "Deno runs it by URL": useFromServer,
  "Deno installs the command": installCommand,
  "Node installs the tarball of a clone with Windows line ends": installWindowsClone,
  "Node installs the git URL": (folder) => installInNode(`git+${pathToFileURL(ROOT)}`, folder),
  ...HOST_TRIALS,
  "a browser solves without freezing, and names the policy that forbids it to": solveInBrowser,
};
