/**
 * The recovery ladder: what to try after an attempt whose evidence failed the check, or that got stuck. Each rung keeps
 * the remedies of those before it. The first four go on from the last basis, on the problem as the user gave it, and
 * usually take a few pivots. The others start afresh, in case that basis is itself the trouble. The last two
 * widen the rows a little, since they can contradict each other by rounding alone, which no care gets past.
 *
 * Only the simplex method's own tolerances change. The check keeps the user's.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import type { Settings } from "./options.ts";

/** How to try again. */
export interface Attempt {
  settings: Settings;
  /** Whether to go on from the basis that the failed attempt ended with. */
  keepBasis: boolean;
  /** The share of its own size by which each row limit is to be widened. */
  widening: number;
  /** What is new in this attempt, for logs. */
  remedy: string;
}

interface Rung {
  remedy: string;
  keepBasis: boolean;
  /** The simplex method's primal and dual tolerance. A fresh start has far to go, so it is held to less. */
  tolerance: number;
  widening?: number;
  change(settings: Settings): Partial<Settings>;
}

/** Refinement stops by itself once it no longer gains, which is almost always sooner. */
const REFINEMENTS = 3;
/** Close to partial pivoting, but with some choice left to keep the factors sparse. */
const STABLE_THRESHOLD = 0.9;
/** So small that only true zeros and underflow are dropped from the factors or passed over in a ratio test. */
const NEXT_TO_NOTHING = 1e-30;

const LADDER: readonly Rung[] = [
  {
    remedy: "iterative refinement",
    keepBasis: true,
    tolerance: 1e-9,
    change: ({ refinements }) => ({ refinements: Math.max(refinements, REFINEMENTS) }),
  },
  {
    remedy: "tighter tolerances",
    keepBasis: true,
    tolerance: 1e-12,
    change: ({ dropTolerance, changeTolerance }) => ({
      dropTolerance: Math.min(dropTolerance, NEXT_TO_NOTHING),
      changeTolerance: Math.min(changeTolerance, NEXT_TO_NOTHING),
    }),
  },
  {
    remedy: "a higher pivot threshold",
    keepBasis: true,
    tolerance: 1e-15,
    change: ({ pivotThreshold }) => ({ pivotThreshold: Math.max(pivotThreshold, STABLE_THRESHOLD) }),
  },
  { remedy: "the stable update", keepBasis: true, tolerance: 1e-22, change: () => ({ update: "bartels-golub" }) },
  { remedy: "no presolve", keepBasis: false, tolerance: 1e-9, change: () => ({ presolve: false, dualize: false }) },
  {
    remedy: "the other simplex method",
    keepBasis: false,
    tolerance: 1e-11,
    change: ({ method }) => ({ method: method === "primal" ? "dual" : "primal" }),
  },
  { remedy: "no scaling", keepBasis: false, tolerance: 1e-11, change: () => ({ scale: false }) },
  {
    remedy: "room for rounding",
    keepBasis: false,
    tolerance: 1e-9,
    widening: 1e-13,
    change: () => ({ scale: true, method: "auto" }),
  },
  { remedy: "more room for rounding", keepBasis: false, tolerance: 1e-7, widening: 1e-10, change: () => ({}) },
];

/** The attempt to make after `failures` failed ones, the last of them with `settings`; null when none is left. */
export function nextAttempt(settings: Settings, failures: number): Attempt | null {
  if (failures > LADDER.length) return null;
  const { remedy, keepBasis, tolerance, widening = 0, change } = LADDER[failures - 1];
  const toleranceAfter = (last: number) => keepBasis ? Math.min(last, tolerance) : tolerance;
  return {
    settings: {
      ...settings,
      ...change(settings),
      primalTolerance: toleranceAfter(settings.primalTolerance),
      dualTolerance: toleranceAfter(settings.dualTolerance),
    },
    keepBasis,
    widening,
    remedy,
  };
}

/** The problem with each row limit moved outwards by a share of its own size. */
export function widened(problem: NormalProblem, share: number): NormalProblem {
  if (share === 0) return problem;
  return {
    ...problem,
    rowLower: problem.rowLower.map((limit) => limit - share * Math.abs(limit)),
    rowUpper: problem.rowUpper.map((limit) => limit + share * Math.abs(limit)),
  };
}
