import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { solve } from "../../mod.ts";
import { readStartTable } from "../../src/cli/start_table.ts";
import { writeSolutionCsv } from "../../src/formats/solution_csv.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { FLEET } from "../support/integers.ts";
import { assertRefused, folderTest, lpa } from "./harness.ts";

const PROBLEM = normalize({ cost: [1, 1, 1], colNames: ["a", "café", "c"] });
const point = (table: string | Uint8Array) => [...readStartTable(Buffer.from(table), PROBLEM)];

Deno.test("a solution table is read back as a point, whatever its names", () => {
  const pairs = [['=a,"b"', "x\ncolumn,y,1"], ["x\r\ncolumn;y;1", " x"], ["name", "value"], ["1,5", "2;3|4\t5"]];
  for (const colNames of pairs) {
    const problem = normalize({ ...FLEET, colNames }), table = writeSolutionCsv(problem, solve(problem));
    assert.deepEqual([...readStartTable(Buffer.from(table), problem)], [4, 0], table);
  }
});

Deno.test("a table reads the same however it was saved", () => {
  const plain = "kind,name,value\ncolumn,a,1250\ncolumn,café,-2.5\nrow,a,7\ncolumn,c,0\n";
  const tables = [
    "\ufeff" + plain.replaceAll("\n", "\r\n"),
    plain.replaceAll("\n", "\r"),
    plain.normalize("NFD"),
    plain.replace("\n", "\r\n"),
    Buffer.from(plain, "latin1"),
    Buffer.from("\ufeff" + plain.replaceAll(",", "\t"), "utf16le"),
    plain.replace(/[^,\n]+/g, '"$&"'),
    plain.replaceAll(",", " , "),
    plain.replace(/^.*\n/, ""),
    "sep=;\n" + plain.replaceAll(",", ";").replace(".", ",").replace("1250", "1.250"),
    plain.replace("1250", '"1,250"'),
    plain.replace("1250", "1\u00a0250").replace("-2.5", "−2.50E+00"),
    "Plan, week 3\n,,\n" + plain + ",,\nTotal,,1247.5\nChecked on Monday\n",
    plain.replace(/^(?=.)/gm, ","),
    "Value;Note;Name\n1250;;a\n-2,5;a loss;café\n0;;c",
  ];
  for (const table of tables) assert.deepEqual(point(table), [1250, -2.5, 0], String(table));
  assert.deepEqual(point("column,a,1.250"), [1.25, NaN, NaN]);
  assert.deepEqual(point("column;a;1,250\ncolumn;c;0,5"), [1.25, NaN, 0.5]);
});

Deno.test("a variable that is left out or blank has no value", () => {
  assert.deepEqual(point("column,a,\ncolumn,c,0"), [NaN, NaN, 0]);
});

Deno.test("a table that could be misread is refused at its line", () => {
  const faults = {
    "column;a;1.250": /line 1: .*could be 1250 or 1.25/,
    'column,a,"1,250"': /could be 1250 or 1.25/,
    "column;a;1.250\ncolumn;c;0,5\ncolumn;café;0.5": /could be/,
    "column,a,2,5": /a cell too many/,
    "name,value\na,1,250": /line 2: .*a cell too many/,
    "column,a,1\ncolumn,a,2": /line 2: "a" has another value/,
    "column,a,1\ncolum,c,2": /line 2: expected the kind/,
    "name,value\nA,1": /no variable "A"/,
    "name,value,value\na,1,2": /more than one column/,
    'column,a,1\ncolumn,"c': /cut short/,
    "outcome;infeasible;;;;;no solution\ncolumn;a;": /a solve that found none/,
    "kind,value\ncolumn,3": /no column has the title "name"/,
    "a 3": /expected lines such as/,
    "kind,name,value\n": /expected lines such as/,
  };
  for (const [table, fault] of Object.entries(faults)) assert.throws(() => point(table), fault, table);
  for (const cell of ["50%", "0x10", "1.2.3", "3-Jan", "#N/A", "1e999", "-", "1 2"]) {
    assert.throws(() => point(`column,a,${cell}`), /"a" must be a number/, cell);
  }
});

folderTest("--start takes a table with semicolons, and names the file of one that it refuses", async (at) => {
  const started = (table: string) => {
    Deno.writeFileSync(at("plan.csv"), Buffer.from("\ufeff" + table, "utf16le"));
    return lpa(["solve", "-", "--start", at("plan.csv"), "--time-limit", "0", "--json"], { input: FLEET });
  };
  assert.deepEqual(JSON.parse((await started("kind;name;value\r\ncolumn;trucks;2,0\r\ncolumn;vans;1\r\n")).stdout).x, [
    2,
    1,
  ]);
  assertRefused(await started("column;vans;many"), /plan\.csv.*line 1.*must be a number/);
});
