/**
 * Fills `dist` with JavaScript and type declarations for Node. npm runs this as `prepare`, so both `npm pack` and an
 * install from a git URL get them.
 * @module
 */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DENO, ROOT, run, scratchFolder } from "./process.ts";

const DIST = join(ROOT, "dist");

/** The command's own first line names Deno. */
const LAUNCHER = '#!/usr/bin/env node\nimport "./src/cli/main.js";\n';

using scratch = scratchFolder();
const tarball = join(scratch.path, "package.tgz");
rmSync(DIST, { recursive: true, force: true });
await run([DENO, "pack", "--allow-dirty", "--no-source-maps", "--output", tarball]);
mkdirSync(DIST);
await run(["tar", "-xzf", tarball, "-C", DIST, "--strip-components=1"]);
for (const file of ["package.json", "README.md", "LICENSE"]) rmSync(join(DIST, file), { force: true });
writeFileSync(join(DIST, "lpa.js"), LAUNCHER, { mode: 0o755 });
