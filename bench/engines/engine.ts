/**
 * What the benchmark asks of a solver.
 * @module
 */
import type { NormalProblem } from "../../src/problem/problem.ts";

export interface Answer {
  /** `optimal`, `infeasible`, `unbounded`, `infeasible_or_unbounded`, or any other word for a failure. */
  outcome: string;
  objective: number;
  /** `null` if the solver does not say. */
  iterations: number | null;
  /** After LPA's barrier method: the share of the solve that went on crossover and on all that followed it. */
  crossoverShare?: number;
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
