import assert from "node:assert/strict";
import { writeProblem } from "../../src/formats/write.ts";
import { assertReads, assertRefused } from "./support.ts";

/** An empty row, a ranged row and a constant, with no names. */
const PROBLEM = {
  cost: [2, 0],
  offset: 0.25,
  matrix: [[0, 0], [1, -1.5e-7]],
  rowLower: [null, 1],
  rowUpper: [3, 5],
  colLower: [null, 0],
};
const NUMBERS = { cost: [2, 0], offset: 0.25, rowLower: [-Infinity, 1], rowUpper: [3, 5], colLower: [-Infinity, 0] };

const SIF = `NAME          LPA

VARIABLES

    X       1
    X       2

GROUPS

 N  OBJ       X       1 2.0
 L  C       1 X       1 0.0
 G  C       2 X       1 1.0
 G  C       2 X       2 -1.5E-7

CONSTANTS

    RHS       OBJ       -.25
    RHS       C       1 3.0
    RHS       C       2 1.0

RANGES

    RANGE     C       2 4.0

BOUNDS

 FR BND       'DEFAULT'
 LO BND       X       2 0.0

START POINT

 V  START     X       2 7.0

ENDATA
`;

Deno.test("SIF is written in GALAHAD's form, without its losses", () => {
  assert.equal(writeProblem(PROBLEM, "sif", { start: { x: [0, 7] } }), SIF);
  assertReads(SIF, { ...NUMBERS, colNames: ["X       1", "X       2"], entries: [1, 0, 1, 1, 1, -1.5e-7] });
});

Deno.test("SIF warns of what it cannot hold", () => {
  const warnings: string[] = [], onWarning = (text: string) => warnings.push(text);
  const text = writeProblem({ sense: "maximize", cost: [1 / 3], matrix: [[1]] }, "sif", { onWarning });
  assert.match(warnings.join("\n"), /no free rows.*\n.*negated.*\n.*12 characters/);
  assertReads(text, { sense: "maximize", cost: [0.3333333333], rowLower: [] });
  assertReads(text.slice(text.indexOf("NAME")), { sense: "minimize", cost: [-0.3333333333] });
});

Deno.test("SIF: groups before variables, several N groups, defaults and array codes", () => {
  const lines = [
    "NAME          T",
    "GROUPS",
    " N  P",
    " XN Q",
    " G  A",
    " L  B",
    "VARIABLES",
    "    X         P         1.0            Q         2.0",
    " X  Y         A         3.0            $ a note",
    "CONSTANTS",
    "    S         'DEFAULT' 5.0",
    "    S         Q         0.0            B         6.0",
    "RANGES",
    "    S         'DEFAULT' 1.0",
    "BOUNDS",
    " XU S         'DEFAULT' 9.0",
    " XM S         Y",
    "OBJECT BOUND",
    " LO S                   0.0",
    "ENDATA",
  ];
  const expected = { cost: [3, 0], offset: -5, rowLower: [5, 5], rowUpper: [6, 6], colLower: [0, -Infinity] };
  assertReads(lines.join("\n"), { ...expected, colUpper: [9, 9] });
  const faults: [number, string, RegExp][] = [
    [2, " IE N                   10", /parameters and loops/],
    [8, " DO I         1                        N", /parameters and loops/],
    [8, " X  X(I)", /subscripts/],
    [8, "    X         'SCALE'   2.0", /scale factors/],
    [8, "    X         R         2.0", /group "R" is not declared/],
    [8, "    X         P", /pairs of a name and a value/],
    [6, " DG B", /combinations of groups/],
    [6, " L  A", /another type/],
    [17, " UP S         Y", /expected a bound/],
    [17, " XU S         'DEFAULT' 9.0", /twice/],
    [18, " LO S         'DEFAULT' 1.0", /must come before/],
    [18, "ELEMENT TYPE", /nonlinear/],
    [18, "QUADRATIC", /quadratic/],
    [18, "OTHER", /section of linear SIF/],
    [20, "BOUNDS", /cut short/],
  ];
  for (const [line, text, cause] of faults) assertRefused(lines.with(line - 1, text).join("\n"), line, cause);
});

Deno.test("a SIF file may be plain MPS", () => {
  assertReads("NAME A\nROWS\n N c\nCOLUMNS\n x c 2\nENDATA", { cost: [2] }, [], { format: "sif" });
});

const QPLIB = [
  ...["LPA", "LCL", "Minimize", "2", "2", "2.0", "1", "2 0.0", "0.25", "2", "2 1 1.0", "2 2 -1.5E-7", "1.0E20"],
  ...["1.0", "1", "1 -1.0E20", "5.0", "1", "1 3.0", "0.0", "1", "1 -1.0E20", "1.0E20", "0"],
  ...["7.0", "1", "1 0.0", "0.0", "0", "0.0", "0", "0", "0"],
];

Deno.test("QPLIB is written in GALAHAD's order, with the most frequent value as the default", () => {
  const text = writeProblem(PROBLEM, "qplib", { start: { x: [0, 7] } });
  assert.deepEqual(text.split("\n").map((line) => line.split("#")[0].trim()).filter(Boolean), QPLIB);
  assertReads(text, { ...NUMBERS, colNames: undefined });
});

Deno.test("QPLIB: comments, the file's own infinity, some names, and types with integers or no rows", () => {
  const named = [...QPLIB.with(12, "4").slice(0, -2), "1", "2 C1", "0"];
  assertReads(`! a\n${named.join(" text\n  % b\n\n|\n")}`, { rowUpper: [3, Infinity], colNames: ["C1~1", "C1"] });
  const opening = (type: string): string => `p\n${type}\nmaximize\n2\n1\n0\n0\n1e20\n`, closing = "0\n0\n0\n0\n0\n";
  assertReads(opening("LBN") + closing, { sense: "maximize", colUpper: [1, 1] });
  assertReads(`${opening("LGB")}0\n0\n8\n0\n0\n1\n2 2\n${closing}0\nx`, { colUpper: [8, 1] }, [/ignored/]);
});

Deno.test("QPLIB: faults", () => {
  const faults: [number, string, RegExp][] = [
    [2, "QCL", /quadratic/],
    [2, "LCQ", /quadratic/],
    [2, "XYZ", /type such as LCL/],
    [3, "solve", /Minimize or Maximize/],
    [4, "1e12", /whole number from 0 to/],
    [4, "40000000", /a byte for each/],
    [6, "inf", /must be finite/],
    [11, "3 1 1.0", /row must be a whole number from 1 to 2/],
    [11, "2 1", /a row, a column and a value/],
    [13, "0", /must be positive/],
    [16, "1 1e20", /\+infinity/],
  ];
  for (const [line, text, cause] of faults) {
    assertRefused(QPLIB.with(line - 1, text).join("\n"), line, cause, { format: "qplib" });
  }
  assertRefused(QPLIB.slice(0, -1).join("\n"), 32, /cut short/);
  assertRefused([...QPLIB.slice(0, -1), "2", "1 a", "2 a"].join("\n"), 35, /given twice/);
});
