// Each folder here holds files that a release wrote, with what that release read from them in expected.json. A table or
// a basis belongs to the JSON model of the same name. Its examples.md is run with the docs, by the tests in
// tests/project and clients/python.
import assert from "node:assert/strict";
import { readProblem } from "../../mod.ts";
import { readStartTable } from "../../src/cli/start_table.ts";
import { readBasis } from "../../src/formats/basis.ts";
import { formatOfName } from "../../src/formats/format.ts";
import { filesUnder, read } from "../project/files.ts";

for (const path of filesUnder("tests/releases", "expected.json")) {
  const folder = path.replace("/expected.json", ""), expected = JSON.parse(read(path));
  const saved = (file: string) => new TextEncoder().encode(read(`${folder}/${file}`));
  const files = filesUnder(folder, "").map((file) => file.slice(folder.length + 1));

  Deno.test(`what release ${folder.split("/")[2]} saved reads the same`, () => {
    for (const file of files.filter((file) => file !== "expected.json" && file !== "examples.md")) {
      const { warnings: _, ...problem } = readProblem(saved(formatOfName(file) ? file : `${file.split(".")[0]}.json`));
      if (file.endsWith(".bas")) assert.deepEqual(readBasis(saved(file), problem), expected.basis, file);
      else if (file.endsWith(".csv")) {
        assert.deepEqual([...readStartTable(saved(file), problem)], expected[file] ?? expected.x, file);
      } else {
        const plain = JSON.stringify(problem, (_, value) => value instanceof Float64Array || value instanceof Int32Array ? [...value] : value);
        assert.deepEqual(JSON.parse(plain), expected[file], file);
      }
    }
  });
}
