import assert from "node:assert/strict";
import { lpa, PLAN } from "./harness.ts";

Deno.test("check gives sizes and ranges", async () => {
  const stdout = `workshop: maximize, 4 constraints, 4 variables, 14 nonzeros
Constraints: 1 bounded below, 3 bounded above
Variables: 3 bounded below, 1 bounded on both sides

Nonzero sizes  Smallest  Largest
Matrix                1        6
Costs                45      160
Limits              220      380
Bounds               20       20

0 warnings
`;
  assert.deepEqual(await lpa(["check", PLAN]), { code: 0, stdout, stderr: "" });
});

Deno.test("check warns of what is legal but looks like a slip", async () => {
  const input = {
    cost: [1, 1, 1, 1],
    matrix: [[1e-7, -1e5, 0, 0], [0, 0, 0, 0]],
    rowLower: [5, 0],
    rowUpper: [4, 0],
    colLower: [null, 3, 1, 0],
    colUpper: [null, 2, 1, null],
    colNames: ["a", "b", "c", "d"],
  };
  const { code, stdout, stderr } = await lpa(["check", "-"], { input });
  assert.equal(code, 0);
  assert.match(stdout, /Variables: 1 free, 1 bounded below, 1 bounded on both sides, 1 fixed\n[^]*\n5 warnings\n$/);
  assert.deepEqual(stderr.trimEnd().split("\n"), [
    'warning: 1 constraint with the lower limit above the upper: "R1"',
    'warning: 1 variable with the lower bound above the upper: "b"',
    'warning: 1 constraint without a term: "R2"',
    'warning: 2 variables in no constraint: "c", ...',
    "warning: The numbers in the matrix span 12 orders of magnitude; other units may solve better",
  ]);
});
