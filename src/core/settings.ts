/**
 * What the host may choose about a run, and what a run reports back.
 * @module
 */
import { type int, type real, toInt } from "./sparse/arrays.ts";

export enum Method {
  Auto,
  Dual,
  Primal,
  Barrier,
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

/** The fields of `Settings`, for the host to choose by name. */
export enum Setting {
  method,
  pricing,
  update,
  presolve,
  scale,
  crash,
  concurrent,
  scout,
  dualize,
  iterative,
  seed,
  relativeGap,
  absoluteGap,
  primalTolerance,
  dualTolerance,
  dataTolerance,
  changeTolerance,
  pivotThreshold,
  growthLimit,
  dropTolerance,
  refinements,
  factorRoom,
}

/** ε^⅔, GALAHAD's default for a relative difference that counts as none. */
const NO_DIFFERENCE: real = 3.7e-11;

/** The values here are the defaults. */
export class Settings {
  method: Method = Method.Auto;
  pricing: Pricing = Pricing.Auto;
  update: Update = Update.ForrestTomlin;
  presolve: boolean = true;
  scale: boolean = true;
  /** Whether a cold start looks for a better basis than the all-logical one. */
  crash: boolean = true;
  /** Whether `Method.Auto` may hand over to the barrier method. */
  concurrent: boolean = true;
  /** Whether a search for integers first tries without probing, cuts and the portfolio of heuristics. */
  scout: boolean = true;
  dualize: Choice = Choice.Auto;
  /** Whether the barrier method solves its Newton systems by a Krylov method instead of a factorization. */
  iterative: Choice = Choice.Auto;
  seed: int = 0;
  /** A search is over once no point can beat its best by more than this share of the objective, or by this much. */
  relativeGap: real = 1e-6;
  absoluteGap: real = 0.0;

  /** By how much a variable of the scaled problem may pass its bound. */
  primalTolerance: real = 1e-7;
  /** By how much a reduced cost of the scaled problem may have the wrong sign. */
  dualTolerance: real = 1e-7;
  /** Caps the relative difference between two numbers of the data that presolve may take for none. */
  dataTolerance: real = NO_DIFFERENCE;
  /** Caps the change of a basic variable, relative to the largest in its step, that a ratio test may take for none. */
  changeTolerance: real = NO_DIFFERENCE;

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

  /** Whether the dual or the primal method was asked for. After the barrier method, either may serve. */
  get namesSimplexMethod(): boolean {
    return this.method === Method.Dual || this.method === Method.Primal;
  }

  /** A switch is 0 or 1. */
  choose(setting: Setting, value: real): void {
    if (setting === Setting.method) this.method = toInt(value);
    else if (setting === Setting.pricing) this.pricing = toInt(value);
    else if (setting === Setting.update) this.update = toInt(value);
    else if (setting === Setting.presolve) this.presolve = value !== 0.0;
    else if (setting === Setting.scale) this.scale = value !== 0.0;
    else if (setting === Setting.crash) this.crash = value !== 0.0;
    else if (setting === Setting.concurrent) this.concurrent = value !== 0.0;
    else if (setting === Setting.scout) this.scout = value !== 0.0;
    else if (setting === Setting.dualize) this.dualize = toInt(value);
    else if (setting === Setting.iterative) this.iterative = toInt(value);
    else if (setting === Setting.seed) this.seed = toInt(value);
    else if (setting === Setting.relativeGap) this.relativeGap = value;
    else if (setting === Setting.absoluteGap) this.absoluteGap = value;
    else if (setting === Setting.primalTolerance) this.primalTolerance = value;
    else if (setting === Setting.dualTolerance) this.dualTolerance = value;
    else if (setting === Setting.dataTolerance) this.dataTolerance = value;
    else if (setting === Setting.changeTolerance) this.changeTolerance = value;
    else if (setting === Setting.pivotThreshold) this.pivotThreshold = value;
    else if (setting === Setting.growthLimit) this.growthLimit = value;
    else if (setting === Setting.dropTolerance) this.dropTolerance = value;
    else if (setting === Setting.refinements) this.refinements = toInt(value);
    else if (setting === Setting.factorRoom) this.factorRoom = toInt(value);
  }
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

/** How the engine was started, for a log. */
export enum Route {
  Undecided,
  Dual,
  Primal,
  Sifting,
  Barrier,
  FromBasis,
  /** Presolve has found that there is no optimum. */
  Certificate,
}

export enum Phase {
  Presolve,
  Barrier,
  Crossover,
  DualPhase1,
  DualPhase2,
  PrimalPhase1,
  PrimalPhase2,
}
