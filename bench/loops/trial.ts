/**
 * Holds a `Solver`'s warm answers to those of cold solves, through a long run of random edits:
 *
 *     deno run -A --v8-flags=--expose-gc bench/loops/trial.ts [EDITS] [SEED]
 * @module
 */
import { verify } from "../../src/check/verify.ts";
import type { Outcome } from "../../src/solve/result.ts";
import { solve } from "../../src/api/solve.ts";
import { figure, table } from "../markdown.ts";
import { Random } from "../random.ts";
import { Twins } from "./random_edits.ts";

/** Two optima further apart than this, relatively, are not the same. */
const AGREEMENT = 1e-7;

export interface Tally {
  edits: number;
  outcomes: Partial<Record<Outcome, number>>;
  iterations: { warm: number; cold: number };
  /** A line for each warm answer that differs from the cold one, or fails the check on the plain lists. */
  faults: string[];
}

/** Edits one solver for ever, and yields the tally after each solve. */
export function* trial(seed: number, size: number): Generator<Tally, never> {
  const random = new Random(seed), twins = new Twins(random, size), { solver } = twins;
  const tally: Tally = { edits: 0, outcomes: {}, iterations: { warm: 0, cold: 0 }, faults: [] };
  for (;; yield tally) {
    if (random.chance(0.8)) twins.mend();
    do {
      twins.edit();
      tally.edits++;
      if (random.chance(0.05)) solver.solve({ iterationLimit: random.int(0, 2) });
    } while (random.chance(0.4));
    const method = random.chance(0.8) ? "auto" : random.pick(["dual", "primal"] as const);
    const { problem } = twins, warm = solver.solve({ method }), cold = solve(problem), check = verify(problem, warm);
    const differs = Math.abs(warm.objective - cold.objective) > AGREEMENT * (1 + Math.abs(cold.objective));
    if (warm.outcome !== cold.outcome || differs || !check.ok) {
      const answers = `${warm.outcome} ${warm.objective} against ${cold.outcome} ${cold.objective}`;
      tally.faults.push(`After edit ${tally.edits}: ${answers}. ${check.message}`);
    }
    tally.outcomes[warm.outcome] = (tally.outcomes[warm.outcome] ?? 0) + 1;
    tally.iterations.warm += warm.iterations;
    tally.iterations.cold += cold.iterations;
  }
}

if (import.meta.main) {
  const [edits = 100_000, seed = 1] = Deno.args.map(Number), stages = 5, steps = trial(seed, 30), rows = [];
  let tally = steps.next().value;
  for (let stage = 1; stage <= stages; stage++) {
    while (tally.edits < stage * edits / stages) tally = steps.next().value;
    (globalThis as { gc?: () => void }).gc?.();
    const { heapUsed, external, rss } = Deno.memoryUsage(), { optimal, infeasible, unbounded } = tally.outcomes;
    const counts = [tally.edits, optimal, infeasible, unbounded, tally.faults.length].map((count) => count ?? 0);
    const share = tally.iterations.warm / tally.iterations.cold;
    rows.push([...counts, share.toFixed(2), figure((heapUsed + external) / 2 ** 20), figure(rss / 2 ** 20)]);
  }
  const heading = ["edits", "optimal", "infeasible", "unbounded", "warm ≠ cold", "iterations, warm ÷ cold"];
  console.log(table([...heading, "live MiB", "resident MiB"], rows));
  for (const fault of tally.faults) console.error(fault);
}
