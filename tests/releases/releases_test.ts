// Each folder here holds files that a release wrote, with what that release read from them in expected.json. Its
// examples.md is run with the docs, by the tests in tests/project and clients/python.
import assert from "node:assert/strict";
import { readProblem, writeProblem } from "../../mod.ts";
import { readStartTable } from "../../src/cli/start_table.ts";
import { readBasis } from "../../src/formats/basis.ts";
import { FORMATS } from "../../src/formats/format.ts";
import { filesUnder, read } from "../project/files.ts";

for (const path of filesUnder("tests/releases", "expected.json")) {
  const saved = (file: string) => read(path.replace("expected.json", file)), expected = JSON.parse(read(path));

  Deno.test(`what release ${path.split("/")[2]} saved reads the same`, () => {
    for (const file of FORMATS.map((format) => `model.${format}`)) {
      assert.deepEqual(JSON.parse(writeProblem(readProblem(saved(file)), "json")), expected[file], file);
    }
    const problem = readProblem(saved("model.json"));
    assert.deepEqual(readBasis(saved("model.bas"), problem), expected.basis);
    assert.deepEqual([...readStartTable(new TextEncoder().encode(saved("model.csv")), problem)], expected.x);
  });
}
