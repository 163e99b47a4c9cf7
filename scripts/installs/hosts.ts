/**
 * The Node package where JavaScript developers run it: old and new Node, test runners, a bundler and Cloudflare's
 * workerd. The trials share one project, into which the package and those tools are installed once.
 * @module
 */
import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { run, scratchFolder } from "../process.ts";

/** Node 20.18 is the last that cannot `require` an ES module, and Vitest 3 the last that runs on Node 20. */
const TOOLS = "node@20.18.1 jest@30.5.2 jest-environment-jsdom@30.5.2 vitest@3.2.4 esbuild@0.28.2 workerd@1.20261211.1";
const MOST_BUNDLE_BYTES = 200_000;

/** What each host runs, once it has `lpa`, `yalps`, `GLPK` and `toBytes`. It gives a list of twos. */
const USES = `async function uses() {
  const problem = { cost: [1], colLower: 2, integer: true }, text = lpa.writeProblem(problem, "lp"), vars = [{ name: "x", coef: 1 }];
  const glpk = await GLPK(), bounds = [{ name: "x", type: glpk.GLP_LO, lb: 2, ub: 0 }];
  return [
    (await lpa.solveAsync(problem)).objective,
    lpa.Model.from(text).solve().value("C1"),
    lpa.solve(lpa.readProblem(toBytes(text))).objective,
    yalps.solve({ objective: "a", constraints: { a: { max: 2 } }, variables: { x: { a: 1 } } }).result,
    glpk.solve({ name: "", objective: { direction: glpk.GLP_MIN, name: "", vars }, subjectTo: [], bounds }).result.z,
  ].join();
}`;
const EXPECTED = "2,2,2,2,2";
const REQUIRES = `const lpa = require("@lpa/lpa"), yalps = require("@lpa/lpa/yalps"), GLPK = require("@lpa/lpa/glpk");
const toBytes = (text) => require("node:buffer").Buffer.from(text);`;
const IMPORTS =
  `import * as lpa from "@lpa/lpa"; import * as yalps from "@lpa/lpa/yalps"; import GLPK from "@lpa/lpa/glpk";
const toBytes = (text) => new TextEncoder().encode(text).buffer;`;
const TEST = `${USES}\ntest("solves", async () => expect(await uses()).toBe("${EXPECTED}"));`;

const WORKERD_CONFIG = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = (compatibilityDate = "2025-06-01", modules = [
  (name = "worker.js", esModule = embed "worker.js"), (name = "core.wasm", wasm = embed "core.wasm")]))]);`;

let project: Promise<string> | undefined;

async function install(): Promise<string> {
  const folder = scratchFolder(), cwd = folder.path;
  addEventListener("unload", () => folder[Symbol.dispose]());
  const [{ filename }] = JSON.parse(await run(["npm", "pack", "--json", "--pack-destination", cwd]));
  writeFileSync(join(cwd, "package.json"), '{ "private": true }');
  await run(["npm", "install", "--no-audit", filename, ...TOOLS.split(" ")], { cwd });
  return cwd;
}

/** Writes files into the project, and returns what runs one of its tools there. */
async function prepare(files: Record<string, string>) {
  const cwd = await (project ??= install());
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return {
    cwd,
    tool: (name: string, ...words: string[]) => run([join(cwd, "node_modules/.bin", name), ...words], { cwd }),
  };
}

async function requireInOldNode(): Promise<void> {
  const { tool } = await prepare({ "old.cjs": `${REQUIRES}\n${USES}\nuses().then(console.log);` });
  assert.equal((await tool("node", "old.cjs")).trim(), EXPECTED);
}

async function testWithJest(): Promise<void> {
  const { tool } = await prepare({ "jest.test.js": `${REQUIRES}\n${TEST}` });
  for (const environment of ["node", "jsdom"]) await tool("jest", `--env=${environment}`, "jest.test.js");
}

async function testWithVitest(): Promise<void> {
  const { tool } = await prepare({ "vitest.spec.mjs": `import { expect, test } from "vitest";\n${IMPORTS}\n${TEST}` });
  for (const environment of ["node", "jsdom"]) {
    await tool("vitest", "run", `--environment=${environment}`, "vitest.spec.mjs");
  }
}

async function bundleSolveAlone(): Promise<void> {
  const { tool } = await prepare({
    "alone.mjs": 'import { solve } from "@lpa/lpa"; console.log(solve({ cost: [1] }));',
  });
  const { length } = gzipSync(await tool("esbuild", "--bundle", "--minify", "--format=esm", "alone.mjs"));
  console.log(`A bundle of solve alone has ${length} bytes gzipped`);
  assert.ok(length <= MOST_BUNDLE_BYTES);
}

/** Bundles as Wrangler does: under the condition `workerd`, with the module as a file of its own. */
async function runInWorkerd(): Promise<void> {
  const test = `export default { async test() { console.log("answers " + await uses()); } };`;
  const { cwd, tool } = await prepare({ "edge.mjs": `${IMPORTS}\n${USES}\n${test}`, "config.capnp": WORKERD_CONFIG });
  const bundle = await tool(
    "esbuild",
    "--bundle",
    "--format=esm",
    "--conditions=workerd",
    "--external:*.wasm",
    "edge.mjs",
  );
  writeFileSync(join(cwd, "worker.js"), bundle.replaceAll("../core.wasm", "./core.wasm"));
  writeFileSync(join(cwd, "core.wasm"), readFileSync(join(cwd, "node_modules/@lpa/lpa/dist/core.wasm")));
  const output = await run([join(cwd, "node_modules/.bin/workerd"), "test", "config.capnp"], { cwd, withErrors: true });
  assert.ok(output.includes(`answers ${EXPECTED}`), output);
}

async function followLinks(): Promise<void> {
  const folder = join((await prepare({})).cwd, "node_modules/@lpa/lpa");
  const links = [...readFileSync(join(folder, "README.md"), "utf8").matchAll(/\]\((?!\w+:)([^)#]+)/g)].map(([, path]) =>
    path
  );
  assert.deepEqual(links.filter((path) => !existsSync(join(folder, path))), []);
}

export const HOST_TRIALS: Record<string, () => Promise<void>> = {
  "host: Node 20.18 requires it": requireInOldNode,
  "host: Jest runs it, with jsdom too": testWithJest,
  "host: Vitest runs it, with jsdom too": testWithVitest,
  "host: a bundle of solve alone is small": bundleSolveAlone,
  "host: workerd runs it precompiled": runInWorkerd,
  "host: the package has what its README links to": followLinks,
};
