import assert from "node:assert/strict";
import { spellOut } from "../../src/exact/answer.ts";
import { proves } from "../../src/exact/check.ts";
import { Meter } from "../../src/exact/meter.ts";
import { type Proof, type ProofOptions, prove } from "../../src/exact/prove.ts";
import type { Guess } from "../../src/exact/refinement.ts";
import { type Basis, BASIS_STATUSES, logicalBasis } from "../../src/problem/basis.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { solve } from "../../src/api/solve.ts";
import { runToEnd, type Steps } from "../../src/runtime/steps.ts";
import { solveExactly } from "../numerics/oracle.ts";
import { assertClose } from "../support/answers.ts";
import { Random, randomProblem } from "../support/random.ts";
import { assertProves } from "./conditions.ts";

/** Any statuses at all: the count is seldom right, and many name a bound that is not there. */
function anyBasis(random: Random, { rowLower, cost }: NormalProblem): Basis {
  const share = random.next(), status = () => random.chance(share) ? "basic" : random.pick(BASIS_STATUSES);
  return { rows: Array.from(rowLower, status), cols: Array.from(cost, status) };
}

/** The problem with some of its numbers off by a trace, which breaks its ties in ways that doubles cannot see. */
function blurred(random: Random, problem: NormalProblem): NormalProblem {
  const blur = (value: number) => random.chance(0.3) ? value * (1 + random.int(-9, 9) * 1e-15) : value;
  const { cost, matrix } = problem;
  return { ...problem, cost: cost.map(blur), matrix: { ...matrix, value: matrix.value.map(blur) } };
}

function proved(problem: NormalProblem, basis: Basis, options?: ProofOptions): Proof {
  const proof = runToEnd(prove(problem, basis, options))!;
  assertProves(problem, proof.outcome, runToEnd(spellOut(proof)));
  return proof;
}

function* floating(problem: NormalProblem, basis: Basis): Steps<Guess> {
  yield;
  return solve(problem, { basis });
}

Deno.test("from any basis, the verdict and the objective are the oracle's", () => {
  const outcomes = new Set<string>();
  for (let seed = 0; seed < 1000; seed++) {
    const random = new Random(seed), problem = randomProblem(random), expected = solveExactly(problem);
    const { outcome, rounded } = proved(problem, anyBasis(random, problem));
    assert.equal(outcome, expected.outcome, `seed ${seed}`);
    if (outcome === "optimal") assertClose(rounded.objective, expected.objective, 1e-14);
    outcomes.add(outcome);
  }
  assert.equal(outcomes.size, 3);
});

Deno.test("refinement reaches the verdict that exact pivots do, and saves most of them", () => {
  let alone = 0, helped = 0;
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed), problem = blurred(random, randomProblem(random, { rows: 9, cols: 12 }));
    const basis = anyBasis(random, problem), plain = proved(problem, basis, { onPivot: () => alone++ });
    const refined = proved(problem, basis, { improve: floating, onPivot: () => helped++ });
    assert.deepEqual([refined.outcome, refined.rounded.objective], [plain.outcome, plain.rounded.objective]);
  }
  assert(helped < alone / 4, `${helped} pivots with refinement, and ${alone} without`);
});

Deno.test("a floating-point solver that talks nonsense does no harm", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed), problem = randomProblem(random);
    const improve = function* (magnified: NormalProblem): Steps<Guess> {
      const noise = (like: Float64Array) => like.map(() => random.int(-1, 1));
      yield;
      return { basis: anyBasis(random, magnified), farkas: noise(magnified.rowLower), ray: noise(magnified.cost) };
    };
    assert.equal(proved(problem, logicalBasis(problem), { improve }).outcome, solveExactly(problem).outcome);
  }
});

Deno.test("the basis of a proof needs no further pivot, and the rounded certificate spares them too", () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed), problem = randomProblem(random);
    const { basis, outcome, rounded: { farkas, ray } } = proved(problem, anyBasis(random, problem));
    assert.equal(proved(problem, basis, { farkas, ray, onPivot: () => assert.fail(`seed ${seed}`) }).outcome, outcome);
  }
});

Deno.test("a variable that rests between its bounds moves unless its reduced cost is 0", () => {
  const problem = normalize({ cost: [1e-30, 0, -1], colLower: -1e9, colUpper: 1e9 });
  const { basis, rounded } = proved(problem, { rows: [], cols: ["free", "free", "free"] });
  assert.deepEqual([basis.cols, [...rounded.x]], [["lower", "free", "upper"], [-1e9, 0, 1e9]]);
});

Deno.test("Beale's example, on which the largest reduced cost cycles, ends", () => {
  const problem = normalize({
    cost: [-0.75, 150, -0.02, 6],
    matrix: [[0.25, -60, -0.04, 9], [0.5, -90, -0.02, 3], [0, 0, 1, 0]],
    rowUpper: [0, 0, 1],
  });
  assert.equal(proved(problem, logicalBasis(problem)).rounded.objective, -0.05);
});

Deno.test("the work limit ends a proof, at the same pause in every run", () => {
  const problem = randomProblem(new Random(1), { rows: 60, cols: 80, solvable: true });
  const pauses = () => {
    const steps = prove(problem, logicalBasis(problem), { workLimit: 1e7 });
    for (let count = 0;; count++) {
      const { done, value } = steps.next();
      if (done) return { count, value };
    }
  };
  assert.equal(pauses().value, null);
  assert.deepEqual(pauses(), pauses());
});

Deno.test("fractions too long for the heap are refused, or end a proof that has a work limit", () => {
  // Each variable is 1e-300 times the one before it.
  const size = 1200, index = Array.from({ length: 2 * size - 1 }, (_, k) => (k + 1) >> 1);
  const start = Array.from({ length: size + 1 }, (_, j) => Math.min(2 * j, index.length));
  const rowLower = Array.from({ length: size }, (_, i) => Number(i === 0));
  const matrix = {
    format: "sparse_by_columns",
    start,
    index,
    value: index.map((_, k) => k % 2 ? -1e-300 : 1),
  } as const;
  const problem = normalize({ cost: rowLower, matrix, rowLower, rowUpper: rowLower });
  const basis = { rows: Array(size).fill("lower"), cols: Array(size).fill("basic") };
  assert.throws(() => runToEnd(prove(problem, basis)), { name: "OutOfMemoryError", message: /\d+ fractions of \d+/ });
  assert.equal(runToEnd(prove(problem, basis, { workLimit: 1e15 })), null);
});

Deno.test("the check agrees with the textbook conditions on evidence that is slightly off", () => {
  let refused = 0;
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed), problem = randomProblem(random), proof = proved(problem, logicalBasis(problem));
    const vector = proof.outcome === "infeasible"
      ? proof.farkas
      : random.pick([proof.x, proof.outcome === "optimal" ? proof.rowDuals : proof.ray]);
    vector.numerators = vector.numerators.map((numerator) => numerator * 10n ** 40n);
    vector.denominator *= 10n ** 40n;
    vector.numerators[random.int(0, vector.numerators.length - 1)] += BigInt(random.sign());
    const judge = () => assertProves(problem, proof.outcome, runToEnd(spellOut(proof)));
    if (runToEnd(proves(problem, proof, new Meter()))) judge();
    else assert.throws(judge, `seed ${seed}`), refused++;
  }
  assert(refused > 150, `${refused} refused`);
});
