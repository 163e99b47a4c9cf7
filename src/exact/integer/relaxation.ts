/**
 * The floating-point solver that advises the search. Nothing that it says is trusted.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";
import type { Steps } from "../meter.ts";
import { type Proof, prove } from "../prove.ts";
import type { Guess } from "../refinement.ts";
import type { SearchOptions } from "../search.ts";
import type { Box } from "./domain.ts";

/** How a solve ended. The objective is cost·x in a minimization, without the offset. */
export type Estimate =
  | { outcome: "optimal"; objective: number; x: Float64Array; multipliers: Float64Array }
  | { outcome: "infeasible"; multipliers: Float64Array }
  | { outcome: "unfinished"; objective: number };

/** One LP, of which only the variables' bounds change. */
export interface Relaxation {
  /** Goes on from the latest basis, for at most so many pivots. No bounds may cross. */
  solve(box: Box, pivots?: number): Steps<Estimate>;
  /** The latest basis, with its certificate. */
  guess(): Guess;
  close(): void;
}

/** The exact verdict on the LP that `lp` has just solved. */
export function* proveLatest(
  lp: Relaxation,
  problem: NormalProblem,
  { improve, onPivot }: SearchOptions,
): Steps<Proof> {
  const { basis, farkas, ray } = lp.guess();
  return (yield* prove(problem, basis, { farkas, ray, improve, onPivot }))!;
}
