import assert from "node:assert/strict";
import { readBasis, writeBasis } from "../../src/formats/basis.ts";
import { writeSolutionCsv } from "../../src/formats/solution_csv.ts";
import type { Basis } from "../../src/problem/basis.ts";
import { normalize } from "../../src/problem/normalize.ts";

const PROBLEM = normalize({
  cost: [1, 1, 1, 1],
  matrix: [[1, 1, 1, 1], [1, 2, 3, 4]],
  rowLower: [null, 1],
  rowUpper: [9, 5],
  colLower: [0, 0, null, 0],
  colUpper: [null, 4, null, null],
  rowNames: ["my cap", "mix"],
  colNames: ["a b", "y", "z", "w"],
});
const BASIS: Basis = { rows: ["upper", "basic"], cols: ["basic", "upper", "free", "lower"] };
const OPTIMAL = { outcome: "optimal", hasSolution: true, relaxed: false };

Deno.test("a basis is written under the problem's MPS names, and read back", () => {
  const text = writeBasis(PROBLEM, BASIS);
  assert.equal(text, "NAME          LPA\n XU a_b       my_cap\n UL y         _dummy_\nENDATA\n");
  assert.deepEqual(readBasis(text, PROBLEM), BASIS);
  const unnamed = { ...PROBLEM, rowNames: undefined, colNames: undefined };
  assert.deepEqual(readBasis(writeBasis(unnamed, BASIS), unnamed), BASIS);
});

Deno.test("other programs' basis files: fixed columns, values, and XL for a row with no lower limit", () => {
  const text = "* note\nNAME  P VALUES\n XL a b       my cap    1.5\n UL y         _dummy_   4.0\n LL w\nENDATA";
  assert.deepEqual(readBasis(text, PROBLEM), BASIS);
});

Deno.test("a basis that does not fit the problem is refused", () => {
  assert.throws(() => readBasis("NAME\n XU y other\nENDATA", PROBLEM, "a.bas"), /a.bas, line 2: .* no row "other"/);
  assert.throws(() => readBasis(" XU y\nENDATA", PROBLEM), /line 1: expected the name of a row/);
  assert.throws(() => readBasis("NAME\nROWS\n", PROBLEM), /line 2: expected a record of a basis file/);
  assert.throws(() => readBasis("NAME\n UL y\n", PROBLEM), /cut short/);
  assert.throws(() => writeBasis(PROBLEM, { ...BASIS, rows: ["basic", "basic"] }), /as many nonbasic rows/);
});

Deno.test("the solution as CSV", () => {
  const solution = {
    ...OPTIMAL,
    x: [0.1, 4, 0, 0],
    rowActivity: [9, 3],
    reducedCosts: [0, -1, 0, 2],
    rowDuals: [-2, 0],
    basis: BASIS,
  };
  assert.deepEqual(writeSolutionCsv(PROBLEM, solution).split("\n"), [
    "kind,name,value,lower,upper,dual,status",
    'column,"a b",0.1,0,,0,basic',
    "column,y,4,0,4,-1,upper",
    "column,z,0,,,0,free",
    "column,w,0,0,,2,lower",
    'row,"my cap",9,,9,-2,upper',
    "row,mix,3,1,5,0,basic",
    "",
  ]);
});

Deno.test("a name stays text in a spreadsheet", () => {
  const nothing = { ...OPTIMAL, x: null, rowActivity: null, reducedCosts: null, rowDuals: null, basis: null };
  const cells = {
    "=A1": "'=A1",
    "-x": "'-x",
    " @f": `"' @f"`,
    'a,"b"': '"a,""b"""',
    "a;=B2": `"a;'=B2"`,
    "x-1": "x-1",
  };
  for (const [name, cell] of Object.entries(cells)) {
    assert.equal(
      writeSolutionCsv(normalize({ cost: [1], colNames: [name] }), nothing).split("\n")[1],
      `column,${cell},,0,,,`,
    );
  }
});
