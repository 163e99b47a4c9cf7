// Files with a slip, or cut short, must not be solved as another model. The answers are model-labelled.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { InputError, readProblem, writeProblem } from "../../mod.ts";
import { FORMATS } from "../../src/formats/format.ts";
import { assertRefused as assertCommandRefused, lpa } from "../cli/harness.ts";
import { FLEET } from "../support/integers.ts";
import { assertReads, assertRefused, numbersOf } from "./support.ts";

/** `rest` starts on line 5. */
const lp = (rest: string) =>
  `Maximize\n 3 x + 2 y + chairs + ship_1\nSubject To\n x + y + chairs + ship_1 <= 9\n${rest}\nEnd\n`;
const lpSolve = (rest: string) => `max: 3 x + 2 y + chairs;\nc: x + y + chairs <= 9;\n${rest}\n`;
const mps = (rest: string) => `ROWS\n N obj\n L a\n L b\nCOLUMNS\n x obj 1 a 1\n chairs obj 1 b 1\n${rest}\nENDATA\n`;

Deno.test("the command solves a file as it was meant, or names the slip", async () => {
  const solved = (name: string) => lpa(["solve", fileURLToPath(import.meta.resolve(`./slips/${name}`)), "--json"]);
  const causes = {
    "read_bound_typo.lp": /line 6: .*"X".*did you mean "x"/,
    "read_cut_short.lp": /may be cut short; if it is whole, add the line End/,
    "read_division.lp": /line 4: "x\/2".*division/,
    "read_generals_comma.lp": /line 6: .*"x,".*not by commas/,
    "read_no_endata.mps": /may be cut short; if it is whole, add the line ENDATA/,
  };
  for (const [name, cause] of Object.entries(causes)) assertCommandRefused(await solved(name), cause);
  assert.equal(JSON.parse((await solved("read_times_sign.lp")).stdout).objective, 100);
});

Deno.test("typeset signs are read as meant, in both LP formats", () => {
  const plain = numbersOf(readProblem(lp("x - 2 y <= 5")));
  for (const row of ["x − 2×y ≤ 5", "x – 2 × y <= 5", "x−2·y≤5", "x - 2 ⋅y <= 5", "x - 2∗ y <= 5"]) {
    assert.deepEqual(numbersOf(readProblem(lp(row))), plain, row);
    assert.deepEqual(numbersOf(readProblem(lpSolve(`${row};`))), numbersOf(readProblem(lpSolve("x - 2 y <= 5;"))), row);
  }
});

Deno.test("arithmetic is not taken for a name", () => {
  const divisions = ["x/2", "3x/4", "x/2.5", "x/y", "x÷2", "x / 2", "x /2", "z/2 + z/3"];
  const others = ["x×2", "x·y", "x²", "x—y", "x–y", "|x|", "(x)", "abs(x)", "max(x,y)", "$5x", "½x", "√x", "5 %"];
  for (const term of divisions) assertRefused(lp(`y + ${term} <= 5`), 5, /division is not supported/);
  for (const term of others) assertRefused(lp(`y + ${term} <= 5`), 5, /would be a variable of its own/);
  for (const term of ["x,", "x.", "x;"]) assertRefused(lp(`${term} + y <= 5`), 5, /remove the punctuation/);
  for (const term of ["(x + y)/2", "z[t-1]", "y)"]) assertRefused(lp(`${term} <= 5`), 5, /unmatched bracket/);
  for (const term of ["5%", "20%x", "1'000", "1_000", "2²", "3€", "1.5D+02 x"]) {
    assertRefused(lp(`y + ${term} <= 5`), 5, /is not a number/);
  }
  assertRefused(lp("x + 2e1 <= 5\n e1 >= 1"), 5, /"e1" is a variable, but here it would be an exponent/);
  assertRefused(lp("bounds\n x/2 <= 1"), 6, /division/);
  assertRefused(lp("item-1 + item-2 <= 5"), 5, /one name or a subtraction/);
  assertRefused(lp("x + y\n 2 x - y <= 5"), 6, /a comparison to end the row before it/);
  assertRefused(lp("X + y <= 5"), 5, /"X" is written only once, and differs from "x" only in case/);
});

Deno.test("a bound or a type is not given to a misspelt variable", () => {
  const meant = {
    X: "x",
    Chairs: "chairs",
    chair: "chairs",
    chiars: "chairs",
    ship1: "ship_1",
    "ship[1]": "ship_1",
    "ｘ": "x",
  };
  for (const [name, other] of Object.entries(meant)) {
    const cause = new RegExp(`did you mean "${other}"`);
    for (const rest of [`Bounds\n ${name} <= 1`, `Generals\n ${name}`, `Binaries\n y ${name}`]) {
      assertRefused(lp(rest), 6, cause);
    }
  }
  for (const list of ["x, y", "x,y", "x , y", "x; y", "z, y"]) {
    assertRefused(lp(`Generals\n ${list}`), 6, /not by commas/);
  }
  for (const word of ["Binarys", "Binaires", "Free", "Bouds"]) {
    assertRefused(lp(`Generals\n x\n${word}\n y`), 7, /nor a section/);
  }
  assertRefused(mps("BOUNDS\n UP B X 1"), 9, /did you mean "x"/);
  assertRefused(mps("BOUNDS\n BV B chair"), 9, /did you mean "chairs"/);
});

Deno.test("a short name that is only in a list of integers is refused if it is a letter away from one left out", () => {
  for (const section of ["Generals", "Binaries"]) {
    for (const [name, meant] of [["yy", "y"], ["z", "y"], ["hsip_1", "ship_1"], ["shp_1", "ship_1"]]) {
      assertRefused(lp(`${section}\n x ${name}`), 6, new RegExp(`"${name}" is in no row.*did you mean "${meant}"`));
    }
    for (const list of ["ship_12", "ship_2", "y1", "spare", "x y yy"]) {
      assertReads(lp(`${section}\n ${list}`), { rowUpper: [9] }, [/is in no row and not in the objective, in/]);
    }
  }
  assertReads(lp("Bounds\n yy <= 1\nGenerals\n yy"), { integer: [false, false, false, false, true] });
  assertReads("\\ File written by HiGHS\n" + lp("Generals\n yy"), { rowUpper: [9] }, [/did you mean "y"/]);
});

Deno.test("no kind of space after a coefficient becomes part of a name", () => {
  const widths = Array.from({ length: 14 }, (_, k) => String.fromCharCode(0x2000 + k));
  for (const space of [..."\u0085\u00a0\u1680\u180e\u2028\u2029\u202f\u205f\u2060\u3000\ufeff", ...widths]) {
    assertRefused(lp(`x + 2${space}y <= 3`), 5, /U\+[\dA-F]{4}; replace it with a plain space/);
    assertRefused(lpSolve(`x + 2${space}y <= 3;`), 3, /replace it with a plain space/);
  }
});

Deno.test("lp_solve's format is held to the same", () => {
  const causes = {
    "d: x/2 + y <= 5;": /division/,
    "d: x / 2 <= 5;": /division/,
    "X <= 1;": /did you mean "x"/,
    "int chair;": /did you mean "chairs"/,
    "int z; d: x + z <= 4;": /put declarations last/,
    "d: x + y <= 5 int x;": /a semicolon before "int"/,
    "d: x + oak table <= 5;": /cannot hold a space/,
  };
  for (const [rest, cause] of Object.entries(causes)) assertRefused(lpSolve(rest), 3, cause);
  assertReads(lpSolve("d: 3 x y <= 4; int spare;"), { rowUpper: [9, 4] }, [/"spare".*ignored/]);
});

Deno.test("odd names and unused variables with no evidence against them are read", () => {
  const odd = ["km/h", "week/1", "week/2", "x(1,2)", "x[y]", "board_2×4", "m³", "x'", "x.1", "a,b", "$cash", "t", "T"];
  const sum = odd.join(" + ");
  assertReads(`Minimize\n x + ${sum}\nSubject To\n ${sum} >= 1\nEnd`, { colNames: ["x", ...odd] });
  const unused = ["z", "ship_2", "ship_11", "shipA", "spare", "x_ba"];
  assertReads(lp(`x_ab + shipB <= 1\nBounds\n${unused.map((name) => ` ${name} <= 1\n`).join("")}`), {
    colNames: ["x", "y", "chairs", "ship_1", "x_ab", "shipB", ...unused],
  });
  assertReads(lp("Bounds\n chairs <= 2\n chair <= 1"), { colUpper: [Infinity, Infinity, 2, Infinity, 1] });
  assertReads(lp("x/2 <= 1\nGenerals\n x/2"), { integer: [false, false, false, false, true] });
  assertReads(lp("Bounds\n X <= 1").replace("3 x", "3 x + 0 X"), {
    colUpper: [Infinity, 1, Infinity, Infinity, Infinity],
  });
});

Deno.test("a program's file may have the names that it writes, but not those of an edit", () => {
  const highs = "\\ File written by HiGHS .lp file handler\n", names = ["a)", "(b", "x", "x,", "|x|", "abs(x)", "X"];
  assertReads(highs + lp("Bounds\n X <= 1"), { colNames: ["x", "y", "chairs", "ship_1", "X"] }, [/did you mean/]);
  assertRefused(highs + lp("x/2 <= 1"), 6, /division/);
  assertRefused("\\* plan *\\\n" + lp("Bounds\n X <= 1"), 7, /did you mean/);
  assert.deepEqual(readProblem(writeProblem({ cost: names.map(() => 0), colNames: names }, "lp")).colNames, names);
});

Deno.test("a variable may be called as a section is, and Int opens one", () => {
  const model = "min\n 2 gen + x + int\nst\n gen + x +\nint >= 1\n";
  assertReads(model + "bin\n gen\n int\ngen\n x\nend", { colUpper: [1, Infinity, 1], integer: [true, true, true] });
  assertRefused("min\nx + gen\nGeneral\ngen\nEnd", 4, /may be a variable or open a section/);
  assertReads(lp("Int\n x"), { integer: [true, false, false, false] }, [/CPLEX gives it 1/]);
  assertReads(lp("Bounds\n x <= 4\nIntegers\n x"), { integer: [true, false, false, false] });
  assertRefused(lp("c: S1:: x:1 y:2"), 5, /special ordered sets/);
});

Deno.test("no part of a model is passed over", () => {
  for (const rest of ["Generals\n x", "Generals x", " d: x <= 1\nEnd"]) {
    assertRefused(lp("") + rest, 7, /comes after End/);
  }
  assertReads(lp("") + "End\nThe maximum is at x = 9.\nGeneral notes", {}, [/text after End/]);
  for (const rest of ["BOUNDS\n UP B x 1", " UP B x 1"]) assertRefused(mps("") + rest, 10, /comes after ENDATA/);
  assertRefused(mps("RHS\n RHS a 1\n RHS1 b 2"), 10, /second RHS set has nothing in common/);
  assertRefused(mps("BOUNDS\n LO BND x 1\n UP bnd x 2"), 10, /second BOUNDS set/);
});

Deno.test("a file that is cut anywhere is refused, or has lost nothing but the end of a name", () => {
  for (const format of FORMATS) {
    const text = writeProblem({ ...FLEET, colUpper: [125, 3.75] }, format), whole = readProblem(text);
    for (let size = 0; size < text.length; size++) {
      try {
        const cut = readProblem(text.slice(0, size), { format });
        assert.deepEqual([numbersOf(cut), cut.integer], [numbersOf(whole), whole.integer], `${format} ${size}`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        assert.match(error.message, /cut short|is empty/);
      }
    }
  }
  const text = lpSolve("x <= 40;");
  for (let size = 5; size < text.length; size++) {
    const cut = text.slice(0, size);
    if (!cut.trimEnd().endsWith(";")) assert.throws(() => readProblem(cut), InputError, cut);
  }
});

Deno.test("our own opening comments are found after an edit", () => {
  const problem = { sense: "maximize", cost: [2], offset: 7, colUpper: 1, colNames: ["São"] } as const;
  for (const [format, mark] of [["mps", "*"], ["sif", "*"], ["lp", "\\"]] as const) {
    const text = writeProblem(problem, format), whole = readProblem(text);
    const heading = `\n${mark} ${"a long note ".repeat(30)}\n\n`;
    for (const edited of [heading + text, text.replace(/^[*\\].*/gm, (line) => line.replaceAll(" ", "\u00a0"))]) {
      assert.deepEqual({ ...readProblem(edited), warnings: [] }, { ...whole, sense: "maximize", offset: 7 }, edited);
    }
  }
});

Deno.test("a large file from a script is held to the rules that need no pairs of names", () => {
  const large = (rest: string) =>
    lp(rest).replace("3 x", Array.from({ length: 3000 }, (_, k) => `v${k} + `).join("") + "x");
  assertRefused(large("Generals\n v1, v2"), 6, /not by commas/);
  assertRefused(large("Bounds\n V7 <= 1"), 6, /did you mean "v7"/);
  assertRefused(large("v7/2 <= 1"), 5, /division/);
  assertRefused(large("2 (v1 + v2) <= 1"), 5, /unmatched bracket/);
});
