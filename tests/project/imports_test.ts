import assert from "node:assert/strict";
import { DENO, run } from "../../scripts/process.ts";
import { filesUnder, read, SOURCES } from "./files.ts";

const BELOW_FEATURES = ["solve", "runtime", "formats", "check", "problem", "version"];
const BELOW_RPC = ["compat", "api", "analysis", ...BELOW_FEATURES];

/** What each layer may import, besides itself. */
const ALLOWED: Record<string, string[]> = {
  core: [],
  problem: [],
  version: [],
  runtime: ["core", "problem"],
  // The check must share no code with the simplex method.
  check: ["problem"],
  formats: ["check", "problem"],
  exact: ["problem"],
  solve: ["exact", "runtime", "core", "check", "problem", "version"],
  analysis: BELOW_FEATURES,
  api: ["analysis", ...BELOW_FEATURES],
  compat: BELOW_FEATURES,
  archives: ["formats", "problem"],
  report: ["analysis", ...BELOW_FEATURES],
  mod: BELOW_RPC,
  rpc: ["archives", ...BELOW_RPC],
  cli: ["rpc", "archives", "report", ...BELOW_RPC],
};

interface ModuleInfo {
  specifier: string;
  dependencies?: { code?: { specifier: string }; type?: { specifier: string } }[];
}

function fromRoot(url: string): string {
  return url.replace(import.meta.resolve("../../"), "");
}

/** Each module that an entry point reaches, with what it imports. */
async function graphOf(entry: string): Promise<[string, string[]][]> {
  const modules: ModuleInfo[] = JSON.parse(await run([DENO, "info", "--json", entry])).modules;
  return modules.map(({ specifier, dependencies = [] }) => {
    return [fromRoot(specifier), dependencies.map(({ code, type }) => fromRoot((code ?? type)!.specifier))];
  });
}

function layerOf(path: string): string {
  return path.match(/^(?:src\/)?(\w+)/)![1];
}

const ENTRY_POINTS = [
  "mod.ts",
  "src/cli/main.ts",
  "rpc/main.ts",
  "src/core/entry.ts",
  "src/compat/yalps.ts",
  "src/compat/glpk.ts",
];
const graphs = await Promise.all(ENTRY_POINTS.map(graphOf));
const imports = new Map(graphs.flat().filter(([path]) => SOURCES.includes(path)));

Deno.test("imports run one way", () => {
  const faults = [...imports].flatMap(([path, targets]) => {
    const allowed = [layerOf(path), ...ALLOWED[layerOf(path)]];
    const own = targets.filter((target) => !/^(node|npm):/.test(target));
    return own.filter((target) => !allowed.includes(layerOf(target))).map((target) => `${path} imports ${target}`);
  });
  assert.deepEqual(faults, []);
});

Deno.test("the benchmark imports no test, and the scripts import neither", () => {
  const importing = (folder: string, others: RegExp) =>
    filesUnder(folder, ".ts").filter((path) => others.test(read(path)));
  assert.deepEqual(importing("bench", /from "(\.\.\/)+tests\//), []);
  assert.deepEqual(importing("scripts", /from "(\.\.\/)+(tests|bench)\//), []);
});

Deno.test("nothing that solve reaches has a dependency, and the library imports nothing from a runtime", () => {
  const reached = new Set([[...imports.keys()].find((path) => /^export function solve\(problem/m.test(read(path)))!]);
  for (const path of reached) for (const target of imports.get(path) ?? []) reached.add(target);
  for (const [path] of graphs[3]) reached.add(path);
  assert.deepEqual([...reached].filter((path) => !SOURCES.includes(path)), []);
  assert.deepEqual([graphs[0], ...graphs.slice(4)].flat().filter(([path]) => path.startsWith("node:")), []);
});

Deno.test("every source file is reached from an entry point, or belongs to the Wasm build", () => {
  const forTheBuild = /\.wasm\.ts$|^src\/runtime\/(build|lint)\.ts$/;
  assert.deepEqual(SOURCES.filter((path) => !imports.has(path) && !forTheBuild.test(path)), []);
});
