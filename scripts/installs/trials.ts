/**
 * Each way to install the TypeScript package, tried in an empty folder outside the checkout. The Python client's
 * tests try its wheel and git URL.
 * @module
 */
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DENO, ROOT, run } from "../process.ts";
import { solveInBrowser } from "./browser.ts";

const PLAN = join(ROOT, "examples/plan.mps");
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

async function importFromServer(cwd: string): Promise<void> {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const source = readFileSync(join(ROOT, new URL(request.url).pathname));
    return new Response(source, { headers: { "content-type": "application/typescript" } });
  });
  await importInDeno(`http://127.0.0.1:${server.addr.port}/mod.ts`, cwd);
}

/** An installed `lpa` must solve a file, and start the server, which alone has a dependency. */
async function useCommand(lpa: string, cwd: string): Promise<void> {
  copyFileSync(PLAN, join(cwd, "plan.mps"));
  assert.equal(JSON.parse(await run([lpa, "solve", "plan.mps", "--json"], { cwd })).outcome, "optimal");
  const input = '{"jsonrpc":"2.0","id":1,"method":"lp.solve","params":{"problem":{"cost":[2],"colLower":3}}}\n';
  assert.equal(JSON.parse(await run([lpa, "serve"], { cwd, input })).result.objective, 6);
}

async function installCommand(cwd: string): Promise<void> {
  const flags = ["--global", "--root", cwd, "--name", "lpa", "--allow-read", "--allow-write"];
  await run([DENO, "install", ...flags, "--config", "deno.json", "src/cli/main.ts"]);
  await useCommand(join(cwd, "bin/lpa"), cwd);
}

async function installInNode(source: string, cwd: string): Promise<void> {
  writeFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }');
  writeFileSync(join(cwd, "main.ts"), program("@lpa/lpa"));
  await run(["npm", "install", source, TYPESCRIPT], { cwd });
  await run([join(cwd, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "main.ts"], {
    cwd,
  });
  assert.equal(await run(["node", "main.js"], { cwd }), PROGRAM_OUTPUT);
  await useCommand(join(cwd, "node_modules/.bin/lpa"), cwd);
}

async function installTarball(cwd: string): Promise<void> {
  const [{ filename }] = JSON.parse(await run(["npm", "pack", "--json", "--pack-destination", cwd]));
  await installInNode(join(cwd, filename), cwd);
}

/** The trials by name. Each is given its empty folder. */
export const INSTALL_TRIALS: Record<string, (folder: string) => Promise<void>> = {
  "Deno imports it by path": (folder) => importInDeno(pathToFileURL(join(ROOT, "mod.ts")).href, folder),
  "Deno imports it by URL": importFromServer,
  "Deno installs the command": installCommand,
  "Node installs the tarball": installTarball,
  "Node installs the git URL": (folder) => installInNode(`git+${pathToFileURL(ROOT)}`, folder),
  "a browser solves without freezing": solveInBrowser,
};
