/**
 * What the host may choose about a run, and what a run reports back.
 * @module
 */
import type { int, real } from "./sparse/arrays.ts";

export enum Method {
  Auto,
  Dual,
  Primal,
}

export enum Pricing {
  Auto,
  SteepestEdge,
  Devex,
  Dantzig,
}

export enum Update {
  ForrestTomlin,
  BartelsGolub,
}

export enum Choice {
  Auto,
  No,
  Yes,
}

/** The host sets every field before the first step; the values here serve tests of the core alone. */
export class Settings {
  method: Method = Method.Auto;
  pricing: Pricing = Pricing.Auto;
  update: Update = Update.ForrestTomlin;
  presolve: boolean = true;
  scale: boolean = true;
  /** Whether a cold start looks for a better basis than the all-logical one. */
  crash: boolean = true;
  dualize: Choice = Choice.Auto;
  seed: int = 0;

  /** By how much a variable of the scaled problem may pass its bound. */
  primalTolerance: real = 1e-7;
  /** By how much a reduced cost of the scaled problem may have the wrong sign. */
  dualTolerance: real = 1e-7;
  /** Caps the relative difference between two numbers of the data that presolve may take for none. */
  dataTolerance: real = 3.7e-11;
  /** Caps the change of a basic variable, relative to the largest in its step, that a ratio test may take for none. */
  changeTolerance: real = 3.7e-11;

  /** An LU pivot must reach this share of the largest entry in its column. */
  pivotThreshold: real = 0.1;
  /** The factors are rebuilt once an update makes their entries grow by more than this factor. */
  growthLimit: real = 67108864.0;
  /** Smaller entries of the factors, and of vectors solved with them, are dropped. */
  dropTolerance: real = 1e-14;
  /** The most rounds of iterative refinement after each factorization and at the end of phase 1. */
  refinements: int = 0;
  /** The least number of entries that the factors have room for at first. */
  factorRoom: int = 0;
}

export enum Status {
  /** The work or the iterations allowed ran out first. */
  Running,
  Optimal,
  Infeasible,
  Unbounded,
  /** Numerical trouble that the simplex method could not get out of with these settings. */
  Stuck,
}

export enum Phase {
  Presolve,
  DualPhase1,
  DualPhase2,
  PrimalPhase1,
  PrimalPhase2,
}
