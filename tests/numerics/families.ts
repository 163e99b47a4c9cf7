/**
 * The campaign's families, with what each may get away with. A seed fixes the family and the problem.
 * @module
 */
import { normalize } from "../../src/problem/normalize.ts";
import { Random } from "../support/random.ts";
import { leakingStore, paidHeater, randomHorizon } from "./decay.ts";
import { NASTY } from "./nasty.ts";
import { solveExactly } from "./oracle.ts";
import { hugeBounds, hugePenalties, roundingNoise } from "./planted.ts";
import { fixedSwitches, jobShop } from "./schedules.ts";
import type { KnownProblem, Size } from "./sparse.ts";
import { leastErrorTrend, minimaxTrend } from "./trends.ts";

export interface Family {
  name: string;
  /** Whether its problems suit the oracle. */
  small: boolean;
  /** How many problems a full campaign takes. */
  count: number;
  /** The seed of its problem number `k`. */
  seed(k: number): number;
  make(seed: number): KnownProblem;
}

/** Mistakes that practitioners make. Each gives a small and a large family. */
const MISTAKES: Record<string, (random: Random, size: Size) => KnownProblem> = {
  "fixed switches": fixedSwitches,
  "job shops": (random, size) => jobShop(random, size, false),
  "late job shops": (random, size) => jobShop(random, size, true),
  "minimax trends": minimaxTrend,
  "L1 trends": leastErrorTrend,
  "paid heaters": (random, size) => paidHeater(random, randomHorizon(random, size)),
  "infeasible stores": (random, size) =>
    leakingStore(random, randomHorizon(random, size), random.pick([1.001, 1.1, 2])),
  "feasible stores": (random, size) => leakingStore(random, randomHorizon(random, size), random.pick([0.5, 0.9, 0.99])),
  "huge penalties": hugePenalties,
  "huge bounds": hugeBounds,
  "rounding noise": roundingNoise,
};

/** The share of borderline answers that a family may have. Those not listed are well posed, and may have none. */
const BORDERLINE_SHARES: Record<string, number> = {
  "nearly parallel rows": 0.025, // some are tilted by less than the tolerance
  "mixed costs": 0.0005, // some rays gain less than the tolerance of the largest cost
  "mixed entries": 0.002, // some verdicts hang on the smallest entry
  "barely infeasible": 0.17, // some hairs are thinner than the tolerance
  "cycling": 0.012, // Kuhn's thirds are rounded
  "rounding noise": 0.01, // the noise, taken at its word, changes some verdicts
};

/** The nasty families take turns in the first block of seeds. Every other family has a block of its own. */
const BLOCK = 10_000_000;

const NASTY_FAMILIES = Object.entries(NASTY).map(([name, generate], turn, all): Family => ({
  name,
  small: !name.startsWith("larger"),
  count: 6667,
  seed: (k) => k * all.length + turn,
  make(seed) {
    const made = generate(new Random(seed));
    if ("truth" in made) return made;
    const problem = normalize(made);
    return { problem, truth: solveExactly(problem) };
  },
}));

const MISTAKE_FAMILIES = Object.entries(MISTAKES).flatMap(([name, generate], place) =>
  (["small", "large"] as const).map((size, half): Family => ({
    name: size === "small" ? name : `${name}, large`,
    small: size === "small",
    count: size === "small" ? 2000 : 40,
    seed: (k) => (1 + 2 * place + half) * BLOCK + k,
    make: (seed) => generate(new Random(seed), size),
  }))
);

export const FAMILIES: readonly Family[] = [...NASTY_FAMILIES, ...MISTAKE_FAMILIES];

export function familyOf(seed: number): Family {
  const block = Math.floor(seed / BLOCK);
  if (block > MISTAKE_FAMILIES.length) throw new RangeError(`No family has the seed ${seed}`);
  return block === 0 ? NASTY_FAMILIES[seed % NASTY_FAMILIES.length] : MISTAKE_FAMILIES[block - 1];
}

/** The most borderline answers among `count` of the family: its share, and three standard deviations for luck. */
export function borderlineCap({ name }: Family, count: number): number {
  const expected = (BORDERLINE_SHARES[name] ?? 0) * count;
  return Math.ceil(expected + 3 * Math.sqrt(expected));
}
