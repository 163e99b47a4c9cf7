/**
 * What the benchmark asks of a solver.
 * @module
 */
import type { NormalProblem } from "../../src/problem/problem.ts";

/** A better point, and the time by which the solver had it. */
export type Plan = readonly [seconds: number, objective: number];

export interface Answer {
  /** `optimal`, `infeasible`, `unbounded`, `infeasible_or_unbounded`, or any other word for a failure. */
  outcome: string;
  objective: number;
  /** `null` if the solver does not say. */
  iterations: number | null;
  /** After LPA's barrier method: the share of the solve that went on crossover and on all that followed it. */
  crossoverShare?: number;
  /** From a search under a time limit: its plans in order, of which the last is the one returned. */
  plans?: Plan[];
  /** From the same: no plan is better than this. It is `null` if it is not finite. */
  bound?: number | null;
}

/** A problem that is already in the solver's own form, so that the clock sees only the solve. */
export interface Prepared extends Partial<Disposable> {
  solve(): Answer;
}

export interface Engine {
  version: string;
  prepare(problem: NormalProblem): Prepared;
  /** Reads a plain MPS file into the solver's own form. */
  read?(path: string): void;
}

/** Options under the solver's own names. */
export type EngineOptions = Readonly<Record<string, string | number | boolean>>;

/** The default export of each engine's module. `library` is the shared library of a native solver. */
export type OpenEngine = (options: EngineOptions, library: string) => Engine | Promise<Engine>;
