/**
 * One tiny model, solved under random options and held to brute force.
 * @module
 */
import type { Settings } from "../../src/solve/options.ts";
import type { Result } from "../../src/solve/result.ts";
import { isRight } from "../numerics/judge.ts";
import type { Verdict } from "../numerics/oracle.ts";
import { Random } from "../support/random.ts";
import { bruteForce } from "./brute_force.ts";
import { describeTrial, type Judgement, pointFault, type Trial } from "./grade.ts";
import { attempt, isLostWitness } from "./solving.ts";
import { KINDS, type Tiny } from "./tiny.ts";

const NAMES = Object.keys(KINDS);

export function kindOf(seed: number): string {
  return NAMES[seed % NAMES.length];
}

export function caseOf(seed: number): { kind: string; tiny: Tiny; settings: Partial<Settings> } {
  const kind = kindOf(seed), random = new Random(seed), tiny = KINDS[kind](random);
  // The short plain search would settle all of these, so half go without it, to probing, cuts and heuristics.
  return { kind, tiny, settings: { scout: random.chance(0.5), presolve: random.chance(0.7), timeLimit: 30 } };
}

function judge(tiny: Tiny, answer: Result | Error, truth: Verdict): Judgement {
  if (answer instanceof Error) {
    return { grade: "wrong", reason: `${isLostWitness(answer) ? "witness lost" : "exception"}: ${answer.message}` };
  }
  const { outcome, objective } = answer, fault = pointFault(tiny.problem, answer);
  if (fault) return { grade: "wrong", reason: fault };
  if (isRight(answer, truth)) return { grade: "right" };
  const grade = outcome === "numerical_trouble" ? "given up" : outcome === "time_limit" ? "at a limit" : "wrong";
  return {
    grade,
    reason: `not as by brute force: ${outcome} ${objective}, expected ${truth.outcome} ${truth.objective}`,
  };
}

/** `fault` describes any answer but the right one. With `audit`, the optimum is the solve's witness. */
export function tryTiny(seed: number, audit = true): Trial & { fault?: string } {
  const { kind, tiny, settings } = caseOf(seed), truth = bruteForce(tiny);
  const given = { problem: tiny.problem, settings, witness: audit ? truth.x : undefined };
  const trial = { family: kind, seed, turn: 0, disguises: [], ...given, ...judge(tiny, attempt(given), truth) };
  return { ...trial, fault: trial.grade === "right" ? undefined : describeTrial(trial) };
}
