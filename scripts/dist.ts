/**
 * Fills `dist` with the Node package. npm runs this as `prepare`, so both `npm pack` and an install from a git URL get it.
 *
 *     dist/            ES modules that share their chunks, the type declarations and `core.wasm`
 *     dist/cjs/        the same as one CommonJS module, for `require` and Jest
 *     dist/workerd/    entry points that import `core.wasm`, for a host that compiles nothing at run time
 *     dist/lpa.js      the command, which loads lpa_sheets.mjs to write a workbook
 * @module
 */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { parseTar } from "nanotar";
import { RELEASE } from "../src/runtime/instance.ts";
import { bundleCommand, SHEETS_FILE } from "./bundle_command.ts";
import { DENO, ROOT, run, scratchFolder } from "./process.ts";

const DIST = join(ROOT, "dist");
/** The library's entry points by their names in the package, and whether each has a default export. */
const ENTRIES = [["mod", false], ["src/compat/yalps", true], ["src/compat/glpk", true]] as const;
/** Each of these gets a chunk of its own, which a user's bundler can leave out whole. */
const PARTS = [
  "solve/solve",
  "api/solver/solver",
  "formats/read",
  "formats/write",
  "api/model/model",
  "compat/galahad/lpa",
]
  .map((name) => `src/${name}.ts`);

function write(path: string, content: string | Uint8Array, mode?: number): void {
  mkdirSync(dirname(join(DIST, path)), { recursive: true });
  writeFileSync(join(DIST, path), content, { mode });
}

function bundle(...words: string[]): Promise<string> {
  return run([DENO, "bundle", "--quiet", "--platform", "browser", ...words]);
}

async function writeDeclarations(scratch: string): Promise<void> {
  const tarball = join(scratch, "package.tgz");
  await run([DENO, "pack", "--allow-dirty", "--no-source-maps", "--output", tarball]);
  for (const { name, data } of parseTar(gunzipSync(readFileSync(tarball)))) {
    if (!name.endsWith(".d.ts")) continue;
    // Deno puts the comment on a constant's property after `readonly`, where TypeScript ignores it or fails to parse it.
    const text = new TextDecoder().decode(data).replace(/readonly (\/\*\*[^]*?\*\/)/g, "$1 readonly");
    for (const folder of [".", "cjs"]) write(name.replace("package", folder), text);
  }
}

/** The entry points share one bundle, so that they share one solver and one `InputError`. */
async function writeCommonJs(scratch: string): Promise<void> {
  const entry = join(scratch, "all.ts"),
    source = (name: string) => JSON.stringify(import.meta.resolve(`../${name}.ts`));
  writeFileSync(entry, ENTRIES.map(([name], k) => `export * as entry${k} from ${source(name)};`).join("\n"));
  write("cjs/all.js", await bundle("--format", "cjs", entry));
  write("cjs/package.json", '{ "type": "commonjs" }\n');
  ENTRIES.forEach(([name, hasDefault], k) => {
    const parts = `require("./${"../".repeat(name.split("/").length - 1)}all.js").entry${k}`;
    // `require` gives the default export itself, as it does for the packages that these stand in for.
    const value = hasDefault ? `Object.assign(parts.default, parts)` : "{ ...parts }";
    write(`cjs/${name}.js`, `const parts = ${parts};\nmodule.exports = ${value};\n`);
  });
}

function writeForWorkerd(): void {
  write("core.wasm", RELEASE.binary!());
  write("workerd/package.json", '{ "type": "module", "sideEffects": true }\n');
  for (const [name, hasDefault] of ENTRIES) {
    const lines = [
      'import core from "../core.wasm";',
      'import { usePrecompiled } from "../mod.js";',
      "usePrecompiled(core);",
    ];
    const exports = ["*", ...hasDefault ? ["{ default }"] : []].map((what) => `export ${what} from "../${name}.js";`);
    write(`workerd/${name.split("/").at(-1)}.js`, [...lines, ...exports, ""].join("\n"));
  }
}

using scratch = scratchFolder();
rmSync(DIST, { recursive: true, force: true });
await bundle("--code-splitting", "--outdir", DIST, ...ENTRIES.map(([name]) => `${name}.ts`), ...PARTS);
await writeDeclarations(scratch.path);
await writeCommonJs(scratch.path);
writeForWorkerd();
const { command, sheets } = bundleCommand(new URL("../src/cli/main.ts", import.meta.url));
write(SHEETS_FILE, sheets);
write("lpa.js", command.replace(/^(#!.*\n)?/, "#!/usr/bin/env node\n"), 0o755);
write("NOTICE", readFileSync(join(ROOT, "clients/python/NOTICE")));
