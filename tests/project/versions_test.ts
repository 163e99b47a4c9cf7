import assert from "node:assert/strict";
import { VERSION } from "../../src/version.ts";
import { read } from "./files.ts";

const [deno, npm] = ["deno.json", "package.json"].map((file) => JSON.parse(read(file)));

// The Python package's build takes its version from deno.json.
Deno.test("the source, Deno's package and npm's have one name and version", () => {
  assert.deepEqual([deno.version, npm.version], [VERSION, VERSION]);
  assert.equal(npm.name, deno.name);
});

Deno.test("the Node package is bundled, so it has nothing to install and no side effects", () => {
  assert.deepEqual([npm.dependencies, npm.sideEffects], [undefined, false]);
});
