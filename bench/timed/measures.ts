/**
 * The record of a race under a time limit, and its measures. The distance of a value from the best one is the primal
 * gap of Berthold (2013), "Measuring the impact of primal heuristics", Operations Research Letters 41, 611–614.
 * @module
 */
import type { Sense } from "../../src/problem/problem.ts";
import type { Plan } from "../engines/engine.ts";

/** Both solvers stop at this relative gap, so two plans that are this close are as good as each other. */
export const GAP = 1e-4;
/** How far a bound may pass the best plan, relative to 1 + |best|, since plans keep their rows only to a tolerance. */
const BOUND_TOLERANCE = 1e-6;

/** One solver on one model. */
export interface Run {
  solver: string;
  version: string;
  outcome: string;
  seconds: number;
  plans: Plan[];
  /** `null` if there is no finite one. */
  bound: number | null;
}

/** Both solvers on one model, LPA first. */
export interface Duel {
  name: string;
  /** 1 for the models that LPA is tuned on, and 2 for those held out. */
  half: 1 | 2;
  sense: Sense;
  /** The best known objective. */
  known?: number;
  limitSeconds: number;
  runs: [ours: Run, theirs: Run];
}

/** By how much `value` is worse than `other`. */
function excess({ sense }: Duel, value: number, other: number): number {
  return sense === "minimize" ? value - other : other - value;
}

function bestOf(duel: Duel, values: readonly number[]): number | null {
  return values.toSorted((a, b) => excess(duel, a, b))[0] ?? null;
}

/** The objective of a run's best plan so far. At the limit it is the one returned, though that takes a moment more. */
export function planAfter(duel: Duel, { plans }: Run, seconds = duel.limitSeconds): number | null {
  if (seconds >= duel.limitSeconds) return plans.at(-1)?.[1] ?? null;
  return plans.findLast(([time]) => time <= seconds)?.[1] ?? null;
}

/** The best objective that is known or was found. */
export function bestValue(duel: Duel): number | null {
  return bestOf(duel, [duel.known ?? null, ...duel.runs.map((run) => planAfter(duel, run))].filter((v) => v !== null));
}

/** |value − best| ÷ max(|value|, |best|), at most 1, and 1 where there is no value. */
export function distance(value: number | null, best: number | null): number {
  if (value === null || best === null) return 1;
  const difference = Math.abs(value - best), size = Math.max(Math.abs(value), Math.abs(best));
  // Around a best value of 0, rounding alone would otherwise count as the whole distance.
  return size <= BOUND_TOLERANCE ? 0 : Math.min(1, difference / size);
}

/** 1 if LPA's plan is better by more than the gap, −1 if it is that much worse, and else 0. Any plan beats none. */
export function lead(duel: Duel, seconds: number): number {
  const [ours, theirs] = duel.runs.map((run) => planAfter(duel, run, seconds));
  if (ours === null || theirs === null) return Number(ours !== null) - Number(theirs !== null);
  return distance(ours, theirs) <= GAP ? 0 : Math.sign(excess(duel, theirs, ours));
}

/** What is wrong with a run, if it failed or if the best plan contradicts it. */
export function faultOf(duel: Duel, { outcome, bound }: Run): string | undefined {
  const best = bestValue(duel);
  if (outcome !== "optimal" && outcome !== "time_limit") return `it ended as "${outcome}"`;
  if (best === null || bound === null || excess(duel, bound, best) <= BOUND_TOLERANCE * (1 + Math.abs(best))) return;
  return `its bound of ${bound} passes the best value, ${best}`;
}

export function isProved(duel: Duel, run: Run): boolean {
  return run.outcome === "optimal" && faultOf(duel, run) === undefined;
}

/** A model that is not proved counts as the limit. */
export function secondsToProve(duel: Duel, run: Run): number {
  return isProved(duel, run) ? run.seconds : duel.limitSeconds;
}

export function pointDistance(duel: Duel, run: Run): number {
  return distance(planAfter(duel, run), bestValue(duel));
}

/** The bound of a run that is at fault counts as none. */
export function boundDistance(duel: Duel, run: Run): number {
  return distance(faultOf(duel, run) ? null : run.bound, bestValue(duel));
}
