/**
 * What can be tried after an attempt has failed, and which failure each remedy is for.
 * @module
 */
import { largestSize } from "../../check/conditions.ts";
import { pointResiduals } from "../../check/point.ts";
import { FAR_BOUND } from "../../core/basis_status.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Attempt } from "./attempt.ts";
import { resolveOptions, type Settings } from "../options.ts";
import type { Result } from "../result.ts";

/** What the core is given. It may differ from the user's, which the check goes by. */
export interface Setup {
  problem: NormalProblem;
  settings: Settings;
}

/** What a remedy has to go on. */
interface Case extends Setup {
  /** The user's own problem. */
  original: NormalProblem;
  failed: Result;
  /** How often this remedy has been used. */
  used: number;
}

export interface Remedy {
  /** For logs. */
  name: string;
  /** How often it may be used in one solve, or for refinement since the last other remedy. */
  uses: number;
  /** `isWidened` says whether the attempt had room for rounding. */
  isFor(failed: Attempt, isWidened: boolean): boolean;
  /** Whether a new setup starts from the last basis, and not from nothing. */
  keepsBasis: boolean;
  /** Whether the ray of the attempt stands, so that the next one only seeks a point to go with it. */
  keepsRay?: boolean;
  /** The next setup. Without one, the core refines the setup that it has. */
  change?(present: Case): Setup;
}

/** Refinement of each solve stops by itself once it no longer gains, which is almost always sooner. */
const REFINEMENTS = 3;
/** Close to partial pivoting, but with some choice left to keep the factors sparse. */
const STABLE_THRESHOLD = 0.9;
/** So small that only true zeros and underflow are dropped from the factors or passed over in a ratio test. */
const NEXT_TO_NOTHING = 1e-30;
/** Rows are widened by this share of what the check takes for noise. The rest is left for rounding x. */
const ROOM_SHARE = 0.8;

/** Each retreat leaves this share of that room. After two, it is down to a few roundings of a row's terms. */
const RETREAT_SHARE = 1 / 16;

/** Values beyond this come of a basis that has blown up, and not of any data. */
const BLOWN_UP = 1e60;

function isInaccurate({ result, flaw }: Attempt): boolean {
  return flaw !== "report" && flaw !== "stuck" && largestSize(result.x) < BLOWN_UP;
}

/** The general remedy, for an optimum that is not accurate enough. See `core/simplex/lp_refinement.ts`. */
export const REFINEMENT: Remedy = {
  name: "iterative refinement",
  uses: 5,
  isFor: (failed) => isInaccurate(failed) && (failed.result.outcome === "optimal" || failed.flaw === "point"),
  keepsBasis: true,
};

/** The way to a ray can lead so far out that the point has lost its digits. The ray holds from any other point. */
export const MODEST_POINT: Remedy = {
  name: "a modest feasible point",
  uses: 1,
  isFor: ({ result, flaw }) => result.outcome === "unbounded" && (flaw === "point" || flaw === null),
  keepsBasis: false,
  keepsRay: true,
  change: ({ problem, settings }) => {
    // Pulling each variable towards a near bound gives an objective that has a least value.
    const cost = problem.colLower.map((lower, j) => lower > -FAR_BOUND ? 1 : problem.colUpper[j] < FAR_BOUND ? -1 : 0);
    return { problem: { ...problem, sense: "minimize", cost }, settings };
  },
};

/**
 * Rows can contradict each other by the rounding of their data alone, which no accuracy gets past. The room that a row
 * may have depends on its terms, so it is measured again if it leads to a point that does not earn it.
 */
const ROOM: Remedy = {
  name: "room for rounding",
  uses: 2,
  isFor: (failed) =>
    isInaccurate(failed) && failed.flaw === (failed.result.outcome === "infeasible" ? "gain" : "point"),
  keepsBasis: true,
  change: ({ problem, settings, original, failed }) => {
    const fit = pointResiduals(original, failed.x, settings.primalTolerance);
    const widened = (limits: Float64Array, side: number) =>
      limits.map((limit, i) => limit + side * ROOM_SHARE * fit.noise(i, limit));
    return {
      problem: { ...problem, rowLower: widened(original.rowLower, -1), rowUpper: widened(original.rowUpper, 1) },
      settings: { ...settings, refinements: Math.max(settings.refinements, REFINEMENTS) },
    };
  },
};

/** At the very edge of feasibility the duals are huge, and the room itself is worth more than the gap may be. */
const LESS_ROOM: Remedy = {
  name: "less room for rounding",
  uses: 2,
  isFor: ({ flaw }, isWidened) => isWidened && flaw === "gap",
  keepsBasis: true,
  change: ({ problem, settings, original }) => {
    const narrowed = (side: "rowLower" | "rowUpper") =>
      original[side].map((limit, i) => limit + (RETREAT_SHARE * (problem[side][i] - limit) || 0));
    return { problem: { ...problem, rowLower: narrowed("rowLower"), rowUpper: narrowed("rowUpper") }, settings };
  },
};

/** A certificate fails if an entry that was passed over as negligible is not. Poor factors make any attempt fail. */
const CARE: Remedy = {
  name: "careful pivots",
  uses: 1,
  isFor: () => true,
  keepsBasis: true,
  change: ({ problem, settings }) => ({
    problem,
    settings: {
      ...settings,
      method: "auto",
      update: "bartels-golub",
      pivotThreshold: Math.max(settings.pivotThreshold, STABLE_THRESHOLD),
      refinements: Math.max(settings.refinements, REFINEMENTS),
      dropTolerance: Math.min(settings.dropTolerance, NEXT_TO_NOTHING),
      changeTolerance: Math.min(settings.changeTolerance, NEXT_TO_NOTHING),
    },
  }),
};

/** What `CARE` changes, as it is by default. */
const { update, pivotThreshold, refinements, dropTolerance, changeTolerance } = resolveOptions();

/**
 * When the basis is itself the trouble, only another path helps. Most solves have begun with the dual method. Care can
 * itself lead a long chain astray, by pivots on entries that have all but decayed, so the last start does without it.
 */
const FRESH_STARTS: Partial<Settings>[] = [
  { method: "primal" },
  { method: "dual" },
  { method: "dual", scale: false },
  { method: "auto", scale: true, presolve: true, update, pivotThreshold, refinements, dropTolerance, changeTolerance },
];

const FRESH_START: Remedy = {
  name: "a fresh start",
  uses: FRESH_STARTS.length,
  isFor: () => true,
  keepsBasis: false,
  change: ({ problem, settings, used }) => ({
    problem,
    settings: { ...settings, presolve: false, dualize: false, ...FRESH_STARTS[used] },
  }),
};

/** The first that is for the failure, and is not used up, is taken. */
export const REMEDIES: readonly Remedy[] = [MODEST_POINT, REFINEMENT, ROOM, LESS_ROOM, CARE, FRESH_START];
