/**
 * One tiny model, solved under random options and held to brute force.
 * @module
 */
import { verify } from "../../mod.ts";
import type { Settings } from "../../src/solve/options.ts";
import { isRight } from "../numerics/judge.ts";
import { Random } from "../support/random.ts";
import { solveWith } from "../support/targets.ts";
import { bruteForce } from "./brute_force.ts";
import { KINDS, type Tiny } from "./tiny.ts";

const NAMES = Object.keys(KINDS);

export function caseOf(seed: number): { kind: string; tiny: Tiny; settings: Partial<Settings> } {
  const kind = NAMES[seed % NAMES.length], random = new Random(seed), tiny = KINDS[kind](random);
  // The short plain search would settle all of these, so half go without it, to probing, cuts and heuristics.
  return { kind, tiny, settings: { scout: random.chance(0.5), presolve: random.chance(0.7), timeLimit: 30 } };
}

/** The true outcome, and what is wrong with our answer, if anything. */
export function tryTiny(seed: number): { kind: string; outcome: string; fault?: string } {
  const { kind, tiny, settings } = caseOf(seed), { problem } = tiny, truth = bruteForce(tiny);
  const { result } = solveWith(problem, settings), { outcome, objective, x } = result;
  const fault = !isRight(result, truth)
    ? `${outcome} ${objective}, expected ${truth.outcome} ${truth.objective}`
    : outcome === "infeasible"
    ? undefined
    : problem.integer!.some((isInteger, j) => isInteger && !Number.isInteger(x[j]))
    ? "x is not whole"
    : verify(problem, result).ok
    ? undefined
    : verify(problem, result).message;
  return {
    kind,
    outcome: truth.outcome,
    fault: fault && `seed ${seed} (${kind}, ${JSON.stringify(settings)}): ${fault}`,
  };
}
