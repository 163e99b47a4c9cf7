import assert from "node:assert/strict";
import { readProblem } from "../../../src/formats/read.ts";
import type { GeneratedFile } from "../../../mod.ts";
import { solve } from "../../../src/api/solve.ts";
import { assertClose, CASES, imported, MANUAL, solved } from "./support.ts";

const BOTH = { generate_sif_file: true, generate_qplib_file: true };

Deno.test("each file is made only on request, under its own name, and goes to onFile too", () => {
  const names = (control: object) => solved(MANUAL, control).files.map(({ name }) => name);
  assert.deepEqual(names({ generate_sif_file: true }), ["LPAPROB.SIF"]);
  assert.deepEqual(names({ generate_qplib_file: true }), ["LPAPROB.qplib"]);
  const heard: GeneratedFile[] = [],
    control = { ...BOTH, sif_file_name: "out/a.b.SIF   ", qplib_file_name: "quite_a_long_name" };
  const { lpa, values } = imported(MANUAL, control, { onFile: (file) => heard.push(file) });
  assert.deepEqual(lpa.solveLp(values).files, heard);
  assert.deepEqual(heard.map(({ name, text }) => [name, readProblem(text).name]), [["out/a.b.SIF", "a"], [
    "quite_a_long_name",
    "quite_a_lo",
  ]]);
});

Deno.test("generated files have the verdict and the optimum of their problem", () => {
  for (const problem of CASES.filter(({ expected }) => /^(optimal|infeasible|unbounded)$/.test(expected.outcome))) {
    const { files } = solved(problem, BOTH);
    assert.equal(files.length, 2, problem.name);
    for (const { name, text } of files) {
      const { outcome, objective } = solve(readProblem(text));
      assert.equal(outcome, problem.expected.outcome, `${problem.name} ${name}`);
      if (outcome === "optimal") assertClose(objective, problem.expected.objective!, `${problem.name} ${name}`);
    }
  }
});

Deno.test("defect D8: files keep f, empty rows and all infinite bounds", () => {
  const problem = { ...MANUAL, m: 3, c_l: [1, 2, -3], c_u: [2, 2, 4], x_l: [-1, -Infinity, -5e19] };
  for (const { text } of solved(problem, BOTH).files) {
    const { offset, colLower, rowLower, rowUpper } = readProblem(text);
    assert.deepEqual([offset, ...colLower], [1, -1, -Infinity, -Infinity]);
    assert.deepEqual([[...rowLower], [...rowUpper]], [problem.c_l, problem.c_u]);
  }
});

Deno.test("the starting point goes into the files, and changes nothing else", () => {
  const { lpa, values } = imported(MANUAL, BOTH), plain = lpa.solveLp(values);
  const { files, x } = lpa.solveLp({ ...values, x: [0, 12.625, 0], y: [0, 77.25] });
  assert.deepEqual(x, plain.x);
  assert.ok(files.every(({ text }) => text.includes("12.625")) && files[1].text.includes("77.25"));
  assert.match(lpa.solveLp({ ...values, z: [1] }).message, /z must have length 3/);
});

Deno.test("a solve that stops at once, or has crossed bounds, still makes its files", () => {
  assert.equal(solved(MANUAL, { ...BOTH, maxit: 0 }).files.length, 2);
  assert.equal(solved({ ...MANUAL, x_l: [2, 0, 0] }, BOTH).files.length, 2);
});

Deno.test("a file that cannot be written is reported, and the solve goes on", () => {
  const log: string[] = [];
  const { lpa, values } = imported(MANUAL, { ...BOTH, print_level: 1, out: 0 }, {
    onLog: (line) => log.push(line),
    onFile: () => assert.fail("disk full"),
  });
  assert.equal(lpa.solveLp(values).status, 0);
  assert.equal(lpa.information().rpd_inform.status, -22);
  assert.match(log.join("\n"), /SIF file: .*disk full\n.*QPLIB file: .*disk full/);
});
