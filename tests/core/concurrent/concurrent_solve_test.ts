import assert from "node:assert/strict";
import { Barrier } from "../../../src/core/barrier/barrier.ts";
import { ConcurrentSolve } from "../../../src/core/concurrent/concurrent_solve.ts";
import type { Engine, EngineMaker } from "../../../src/core/engine.ts";
import { Method, Settings, Status } from "../../../src/core/settings.ts";
import { Sifting } from "../../../src/core/sifting/sifting.ts";
import { Simplex } from "../../../src/core/simplex/simplex.ts";
import { WorkCounter } from "../../../src/core/work_counter.ts";
import { normalize } from "../../../src/problem/normalize.ts";
import { assertClose } from "../../support/answers.ts";
import { lpOf } from "../../support/core.ts";
import { Random } from "../../support/random.ts";
import { solveWith } from "../../support/targets.ts";

const random = new Random(1), numbers = (length: number) => Array.from({ length }, () => random.int(1, 99));
const COVERING = normalize({
  cost: numbers(60),
  matrix: numbers(40).map(() => numbers(60).map((entry) => entry > 70 ? entry : 0)),
  rowLower: numbers(40),
});
const OPTIMUM = solveWith(COVERING).result.objective;

function simplexMaker(method: Method): EngineMaker {
  return (lp, settings, counter) => {
    const simplex = new Simplex(lp, settings, counter);
    simplex.startCold(method);
    return simplex;
  };
}

/** Solves with a first engine whose head start is used up. Returns that engine, and the one that found the optimum. */
function solveAgainst(makeSecond: EngineMaker): { first: Engine; last: Engine } {
  const lp = lpOf(COVERING), settings = new Settings(), counter = new WorkCounter();
  const first = simplexMaker(Method.Dual)(lp, settings, counter);
  let last: Engine = new ConcurrentSolve(first, makeSecond, lp, settings, counter), status = Status.Running;
  counter.work += 1e12;
  while (status === Status.Running) {
    status = last.advance(Infinity, Infinity);
    last = last.successor ?? last;
  }
  assert.equal(status, Status.Optimal);
  assertClose(last.objective(), OPTIMUM);
  return { first, last };
}

Deno.test("any engine can be the second of a concurrent solve, and finish it", () => {
  const seconds: [EngineMaker, new (...given: never[]) => Engine][] = [
    [(...given) => new Barrier(...given), Simplex],
    [(...given) => new Sifting(...given), Sifting],
    [simplexMaker(Method.Primal), Simplex],
  ];
  for (const [make, finisher] of seconds) {
    const { first, last } = solveAgainst(make);
    assert.ok(last !== first && last instanceof finisher);
  }
});

Deno.test("the first engine goes on if the second cannot run, predicts too much work or gets stuck", () => {
  for (const fault of [{ predictedWork: Infinity }, { predictedWork: 1e20 }, { advance: () => Status.Stuck }]) {
    const { first, last } = solveAgainst((...given) => Object.assign(new Sifting(...given), fault));
    assert.equal(last, first);
  }
});
