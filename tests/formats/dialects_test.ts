// Files as other programs write them. The answers of dialects/expected.tsv are model-labelled.
import assert from "node:assert/strict";
import { readProblem, solve, writeProblem } from "../../mod.ts";
import { readBasis, writeBasis } from "../../src/formats/basis.ts";
import { FORMATS } from "../../src/formats/format.ts";
import { assertClose, assertReads, assertRefused } from "./support.ts";

const file = (name: string) => Deno.readFileSync(new URL(`./dialects/${name}`, import.meta.url));
const text = (name: string) => new TextDecoder().decode(file(name));
const GUROBI = "\\ Model m\n\\ LP format - for model browsing. Use MPS format to capture full model detail.\n";

Deno.test("each sample has its answer, and an empty file is called empty", () => {
  for (const line of text("expected.tsv").trim().split("\n").slice(1)) {
    const [name, , objective] = line.split("\t");
    assertClose(solve(readProblem(file(name), { fileName: name })).objective, Number(objective), name);
  }
  assertRefused(file("blank_in_name.lp"), 2, /a name cannot hold a space/);
  for (const format of FORMATS) {
    for (const empty of ["", "\ufeff \r\n"]) assertRefused(empty, 1, /is empty/, { format });
  }
});

Deno.test("in Gurobi's files only white space ends a name", () => {
  const names = ["a+b", "2nd-shift", "x[-1,a:b]", "min-load", "p*q", "y<3"];
  const model = `Maximize\n  ${
    names.join(" + ")
  } - 2e+01 z\nSubject To\n c:1-2: - min-load + z >= -3\nBounds\n -infinity <= a+b <= 4\n min-load free\nGenerals\n 2nd-shift y<3\nEnd`;
  assertReads(
    GUROBI + model,
    { colNames: [...names, "z"], rowNames: ["c:1-2"], rowLower: [-3], cost: [1, 1, 1, 1, 1, 1, -20] },
    [],
  );
  assertReads(GUROBI.replace(" - ", " – ") + model, { colNames: [...names, "z"] });
  assertRefused(GUROBI + "Minimize multi-objectives\n a: Priority=2\n x\nEnd", 3, /multiple objectives/);
  assertRefused("NAME\nROWS\n N a 2 1 0 0\nCOLUMNS\nENDATA", 3, /multiple objectives/);
});

Deno.test("elsewhere, spacing that suggests a split name is refused", () => {
  const headless = text("hyphen_variables.lp").replace(/^\\.*\n/gm, "");
  assertRefused(headless, 2, /"coal-north" may be one name or a subtraction/);
  assertReads("min\n coal + gas\nst\n coal-gas >= 1\nend", { cost: [1, 1] }, [/read as more than one term/]);
  assertReads("min\n x+y-z\nst\n a-b: x-y>=1\nend", { rowNames: ["a-b"], cost: [1, 1, -1] });
});

Deno.test("lazy rows hold and user cuts do not, in MPS too, and a repeated bound draws a warning", () => {
  const cuts = text("lazy_rows.mps").replace("LAZYCONS", "USERCUTS");
  assertReads(cuts, { rowNames: ["a"] });
  assertReads(text("lazy_rows.mps").replace("LAZYCONS", "LAZYCONS 2"), { rowNames: ["a", "b"] });
  assertReads(text("user_cuts.lp"), { rowNames: ["a", "b"] });
  assertReads(cuts.replace("BOUNDS", "BOUNDS\n UP B x 4\n MI B x\n UP B x 5"), { colUpper: [5, Infinity] }, [
    /replaces an earlier bound of "x"/,
  ]);
});

Deno.test("what we write avoids the forms that others misread, and the forms of format 1 read as before", () => {
  const problem = { cost: [1, 2], offset: 7, colLower: 0, colUpper: [0, 3], colNames: ["e1", "Constant"] };
  assert.match(writeProblem(problem, "lp"), /obj: \+ _e1 \+ 2 Constant \+ 7 Constant~1\n[^]* Constant~1 = 1\n/);
  assert.match(writeProblem(problem, "sif"), / FX BND +e1 /);
  for (const format of ["lp", "mps"] as const) assertReads(writeProblem(problem, format), { offset: 7, cost: [1, 2] });
  assertReads(writeProblem(problem, "lp").replace("~1 = 1", "~1 <= 1"), { offset: 0, cost: [1, 2, 7] });
  assertReads("Minimize\n obj: + e1 + 7\nSubject To\nBounds\nEnd\n", { offset: 7, colNames: ["e1"] });
});

Deno.test("HiGHS's basis files", () => {
  const problem = readProblem(file("basis_model.mps")), basis = readBasis(file("highs_basis.bas"), problem);
  assert.equal(solve(problem, { basis }).iterations, 0);
  assert.throws(() => readBasis("\n", problem), /is empty/);
  assert.equal(writeBasis(problem, basis, "highs").trim(), text("highs_basis.bas").trim());
  assert.deepEqual(readBasis("HiGHS v1\r\nValid\r\n# Columns 2\r\n2 1\r\n# Rows 1\r\n0\r\n", problem), basis);
  assert.throws(
    () => readBasis(text("highs_basis.bas").replace("Y", "Z"), problem),
    /line 5: the problem has no column "Z"/,
  );
  assert.throws(() => readBasis(text("highs_basis.bas").trimEnd().replace(/\n.*$/, "\n"), problem), /cut short/);
  assert.throws(() => readBasis("HiGHS v1\nNone\n", problem), /holds a basis/);
});

Deno.test("an LP file is ASCII, and gives back names in any script", () => {
  const colNames = ["São", "椅子", "𠀀", "a{e3}", "字".repeat(60)],
    text = writeProblem({ cost: [1, 2, 3, 4, 5], offset: 1, colNames }, "lp");
  assert.match(text.replaceAll(colNames[4], ""), /^[ -~\n]*$/);
  assert.deepEqual(readProblem(text).colNames, colNames);
  assert.deepEqual(readProblem("min a{e3}\nend").colNames, ["a{e3}"]);
});

Deno.test("PuLP 4 negates the costs of a maximization, and PuLP 3 does not", () => {
  const file = (cost: string, limit: string) =>
    `*SENSE:Maximize\nNAME p\nROWS\n N OBJ\n L c.1\nCOLUMNS\n x c.1 1.000000000000e-10 OBJ ${cost}\nRHS\n RHS c.1 ${limit}\nENDATA\n`;
  const pairs = [["3.000000000000e-01", "4.000000000000e+00"], ["-3.000000000000e-1", "4.000000000000e0"], [
    "0.3",
    "4",
  ]];
  for (const [cost, limit] of pairs) assertReads(file(cost, limit), { sense: "maximize", cost: [0.3] }, [/maximizing/]);
});
