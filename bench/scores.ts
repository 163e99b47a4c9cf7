/**
 * The record of a race, and how it is judged.
 * @module
 */
import type { Answer } from "./engines/engine.ts";
import type { Reference } from "./models.ts";

/** One solver on one model. */
export interface Score {
  /** The best time, or the time limit after a failure. */
  milliseconds: number;
  iterations: number | null;
  crossoverShare?: number;
  /** Why this counts as a time-out. */
  failure?: string;
}

export interface Heat {
  set: string;
  name: string;
  rows: number;
  cols: number;
  entries: number;
  reference?: Reference;
  rounds: number;
  /** By the solver's name. One that skipped the model is absent. */
  scores: Record<string, Score>;
}

export interface Race {
  /** The first is the one that the others are compared with. */
  solvers: { name: string; version: string; smallModelsOnly: boolean }[];
  heats: Heat[];
}

/** Added to each time before averaging, so that the smallest models do not decide the mean. */
export const SHIFT_MILLISECONDS = 1;
/** The sets with a larger shift, on which a user would not notice less. */
const SET_SHIFTS = new Map([["hard", 1000], ["integer", 10], ["applications", 10]]);
/** Added to each iteration count, which presolve alone may bring to zero. */
const SHIFT_ITERATIONS = 1;
/** How far an objective may be from the reference, relative to 1 + |reference|. */
const OBJECTIVE_TOLERANCE = 1e-6;

export function shiftedGeometricMean(values: readonly number[], shift: number): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value + shift), 0) / values.length) - shift;
}

/** Whether an answer is right. A peer is not made to tell infeasible from unbounded. */
export function agrees(answer: Reference, reference: Reference): boolean {
  if (answer.outcome === "infeasible_or_unbounded") return ["infeasible", "unbounded"].includes(reference.outcome);
  if (answer.outcome !== reference.outcome) return false;
  if (reference.outcome !== "optimal") return true;
  return Math.abs(answer.objective - reference.objective) <= OBJECTIVE_TOLERANCE * (1 + Math.abs(reference.objective));
}

/** The verdict that most answers agree with, and among equals the earliest. */
export function consensus(answers: readonly Answer[]): Reference | undefined {
  const verdicts = answers.filter(({ outcome }) => ["optimal", "infeasible", "unbounded"].includes(outcome));
  const support = (verdict: Answer) => answers.filter((answer) => agrees(answer, verdict)).length;
  const [best] = verdicts.toSorted((a, b) => support(b) - support(a));
  return best && { outcome: best.outcome, objective: best.objective };
}

export function isSolved(heat: Heat, solver: string): boolean {
  return solver in heat.scores && heat.scores[solver].failure === undefined;
}

export function meanTime(heats: readonly Heat[], solver: string): number {
  const shift = Math.min(...heats.map(({ set }) => SET_SHIFTS.get(set) ?? SHIFT_MILLISECONDS));
  return shiftedGeometricMean(heats.map(({ scores }) => scores[solver].milliseconds), shift);
}

/** The ratio of two solvers' mean iteration counts, over the models where both have one. */
export function iterationRatio(heats: readonly Heat[], ours: string, theirs: string): number {
  const counted = heats.filter(({ scores }) => scores[ours].iterations !== null && scores[theirs].iterations !== null);
  const mean = (solver: string) => {
    return shiftedGeometricMean(counted.map(({ scores }) => scores[solver].iterations!), SHIFT_ITERATIONS);
  };
  return mean(ours) / mean(theirs);
}

/** The first solver's new scores, beside all the scores of an earlier race on the same models. */
export function againstSaved(fresh: Race, saved: Race): Race {
  const [ours] = fresh.solvers, rename = (name: string) => name === ours.name ? `${name} (saved)` : name;
  const heats = fresh.heats.map((heat) => {
    const earlier = Object.entries(savedHeat(saved, heat).scores).map(([name, score]) => [rename(name), score]);
    return { ...heat, scores: { [ours.name]: heat.scores[ours.name], ...Object.fromEntries(earlier) } };
  });
  return { solvers: [ours, ...saved.solvers.map((solver) => ({ ...solver, name: rename(solver.name) }))], heats };
}

export function savedHeat(saved: Race, model: { set: string; name: string }): Heat {
  const heat = saved.heats.find(({ set, name }) => set === model.set && name === model.name);
  if (heat === undefined) throw new Error(`The saved race does not have ${model.set}/${model.name}`);
  return heat;
}
