import assert from "node:assert/strict";
import fc from "fast-check";
import { type Format, FORMATS } from "../../src/formats/format.ts";
import { readProblem } from "../../src/formats/read.ts";
import { writeProblem, writeProblemChunks } from "../../src/formats/write.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { corpusTest, readModel } from "../support/corpus.ts";
import { FULL } from "../support/answers.ts";
import { assertReads, corpusShare, numbersOf } from "./support.ts";

const AWKWARD = [
  ...["", " ", "a b", "a_b", "a\nENDATA", "x\n End", "\\c", "*", "$", "$x", "'MARKER'", "'DEFAULT'", "'scale'", "RHS"],
  ...[
    "OBJ",
    "obj",
    "BND",
    "RNG",
    "NAME",
    "end",
    "St",
    "free",
    "inf",
    "NaN",
    "e1",
    "1",
    ".5",
    "x;",
    "a:b",
    "x+y",
    "[q]",
  ],
  ...["a_upper", "a", "R1", "_~1", "#", "é", "\ud800", "\u00a0", "x≤", "x!", "__proto__", "LCL", "{", "y".repeat(300)],
];
const name = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "binary", maxLength: 5 }), fc.string());
const short = fc.integer({ min: -4000, max: 4000 }).map((eighths) => eighths / 8);
const anyDouble = fc.oneof(short, fc.double({ noNaN: true, noDefaultInfinity: true }));

function problems(number: fc.Arbitrary<number>): fc.Arbitrary<NormalProblem> {
  const sparse = fc.oneof(fc.constant(0), number),
    bound = fc.option(sparse.filter((x) => Math.abs(x) < 1e20), { freq: 3 });
  return fc.tuple(fc.nat(4), fc.nat(4)).chain(([m, n]) => {
    const list = <T>(item: fc.Arbitrary<T>, size: number) => fc.array(item, { minLength: size, maxLength: size });
    const names = (size: number) =>
      fc.option(fc.uniqueArray(name, { minLength: size, maxLength: size }), { nil: undefined });
    return fc.record({
      name: fc.option(name, { nil: undefined }),
      sense: fc.constantFrom("minimize" as const, "maximize" as const),
      offset: sparse,
      cost: list(sparse, n),
      matrix: list(list(sparse, n), m),
      rowLower: list(bound, m),
      rowUpper: list(bound, m),
      colLower: list(bound, n),
      colUpper: list(bound, n),
      rowNames: names(m),
      colNames: names(n),
    });
  }).map(normalize);
}

function roundTrip(problem: NormalProblem, format: Format): { back: NormalProblem; warned: string } {
  const warnings: string[] = [], text = writeProblem(problem, format, { onWarning: (text) => warnings.push(text) });
  return { back: readProblem(text), warned: warnings.join("\n") };
}

for (const format of FORMATS) {
  Deno.test(`${format}: writing and reading gives the same problem, for any names`, () => {
    fc.assert(
      fc.property(problems(format === "sif" ? short : anyDouble), (problem) => {
        const { back, warned } = roundTrip(problem, format), expected = numbersOf(problem), actual = numbersOf(back);
        normalize(back);
        if (/two rows|left out|last digit/.test(warned)) {
          assert.ok(format === "mps" || format === "sif");
          for (const key of ["cost", "offset", "colLower", "colUpper"] as const) {
            assert.deepEqual(actual[key], expected[key]);
          }
          return;
        }
        assert.deepEqual(actual, expected);
        for (const [names, noun] of [["rowNames", "row"], ["colNames", "column"]] as const) {
          const changed = problem[names]?.some((name, k) => name !== back[names]![k]) ?? false;
          assert.equal(changed, warned.includes(`the ${noun} name`));
        }
      }),
      { seed: 5, numRuns: FULL ? 30_000 : 400 },
    );
  });
}

Deno.test("a name that fits keeps its spelling, though a repaired one comes first", () => {
  const { back } = roundTrip(normalize({ cost: [1, 2, 3], colNames: ["a b", "a_b", "x[1]"] }), "lp");
  assert.deepEqual(back.colNames, ["a_b~1", "a_b", "x(1)"]);
});

Deno.test("MPS: limits that no range can state", () => {
  const row = (lower: number, upper: number) =>
    normalize({ cost: [1], matrix: [[2]], rowLower: [lower], rowUpper: [upper] });
  for (const [lower, upper] of [[5, 3], [-9e19, 9e19]]) {
    assertReads(writeProblem(row(lower, upper), "mps"), {
      rowLower: [lower, -Infinity],
      rowUpper: [Infinity, upper],
      entries: [0, 0, 2, 1, 0, 2],
    });
  }
  const { back, warned } = roundTrip(row(-1 - Number.EPSILON, 1 + 2 * Number.EPSILON), "mps");
  assert.match(warned, /off in its last digit/);
  assert.equal(back.rowLower[0], -1 - Number.EPSILON);
  assert.ok(Math.abs(back.rowUpper[0] - 1) <= 3 * Number.EPSILON);
});

Deno.test("bad arguments throw before any piece is written", () => {
  const write = writeProblemChunks as (problem: unknown, format: unknown, options?: unknown) => unknown;
  assert.throws(() => write({ cost: [NaN] }, "mps"), /cost\[0\]/);
  assert.throws(() => write({ cost: [1] }, "csv"), /format must be one of/);
  assert.throws(() => write({ cost: [1] }, "lp", null), /options: they must be an object/);
  assert.throws(() => write({ cost: [1] }, "lp", { onWarning: 1 }), /must be a function/);
  assert.throws(() => write({ cost: [1] }, "sif", { start: { x: [1, 2] } }), /start.x must have length 1/);
  assert.throws(() => write({ cost: [1] }, "sif", { start: { z: [NaN] } }), /start.z\[0\]/);
  const warnings: string[] = [];
  writeProblem({ cost: [1] }, "mps", { start: { x: [1] }, onWarning: (text) => warnings.push(text) });
  assert.match(warnings[0], /only SIF and QPLIB/);
});

Deno.test("a large file comes in small pieces", () => {
  const problem = normalize({ cost: Array.from({ length: 30_000 }, (_, j) => j / 8) });
  for (const format of FORMATS) {
    const pieces = [...writeProblemChunks(problem, format)];
    assert.ok(pieces.length > 1 && pieces.every((piece) => piece.length < 200_000));
    assert.deepEqual(readProblem(pieces.join("")).cost, problem.cost);
  }
});

corpusTest("corpus models have their stated size, and are the same after MPS, LP and QPLIB", () => {
  for (const model of corpusShare(4000)) {
    const problem = readModel(model.path), expected = numbersOf(problem);
    // The manifest's counts are those of HiGHS, which drops tiny entries.
    const entries = problem.matrix.value.filter((value) => Math.abs(value) > 1e-9).length;
    assert.deepEqual([problem.rowLower.length, problem.cost.length, entries], [model.rows, model.cols, model.nonzeros]);
    for (const format of ["mps", "lp", "qplib"] as const) {
      assert.deepEqual(numbersOf(roundTrip(problem, format).back), expected, `${model.name} as ${format}`);
    }
  }
});
