/**
 * One seed's plain model and its disguises, each solved under random options and held to the best known point.
 * @module
 */
import { isFeasible } from "../../../src/check/verify.ts";
import type { Settings } from "../../../src/solve/options.ts";
import { list } from "../../numerics/dense.ts";
import { Random } from "../../support/random.ts";
import { describeTrial, type Trial } from "../grade.ts";
import { attempt, type Case, completeExactly } from "../solving.ts";
import { chooseDisguises, disguise } from "./disguises.ts";
import { FAMILIES, plainModel } from "./families.ts";
import { pointFit, SLIGHT } from "./fit.ts";
import { judge } from "./judge.ts";
import { ExactModel } from "./model.ts";
import { nearest } from "./rational.ts";
import { highsReferee, improve, type Referee } from "./referee.ts";

const NAMES = Object.keys(FAMILIES);

/** So many disguises share the cost of one referee's solve. */
const TURNS = 10;

/** The limit on iterations makes a run repeatable. That on time only ends a search that makes no pivots. */
const LIMITS = { iterationLimit: 5000, timeLimit: 5 };

export interface Plan {
  /** The disguises that every turn wears, in place of random ones. */
  disguises?: string[];
  referee?: Referee;
  /** Whether the solves get the known point as their witness, as they do by default. */
  audit?: boolean;
}

export function familyOf(seed: number): string {
  return NAMES[seed % NAMES.length];
}

function settingsFor(random: Random): Partial<Settings> {
  const relativeGap = random.pick([1e-6, 1e-6, 1e-6, 1e-6, 1e-4, 1e-2]);
  return { ...LIMITS, relativeGap, seed: random.int(0, 999), presolve: random.chance(0.8) };
}

/**
 * The model's point, if the search must keep it: it fits exactly, or misses by a hundredth of what the check allows.
 * Otherwise it is the best exact point with the same integers, if there is one.
 */
function witnessOf(model: ExactModel, problem: Case["problem"]): Float64Array | undefined {
  const point = Float64Array.from(model.point(), nearest);
  if (isFeasible(problem, point, SLIGHT) || pointFit(ExactModel.from(problem, model.point())) === "exact") return point;
  const completed = completeExactly(problem, point);
  return completed && Float64Array.from(completed, nearest);
}

/** The plain model's trial, and one for each disguise. */
export function tryDisguised(seed: number, { disguises, referee = highsReferee, audit = true }: Plan = {}): Trial[] {
  const family = familyOf(seed), random = new Random(seed), plain = plainModel(family, random);
  const caseOf = (model: ExactModel, hasPoint: boolean): Case => {
    const problem = model.toProblem();
    return {
      problem,
      settings: settingsFor(random),
      witness: audit && hasPoint ? witnessOf(model, problem) : undefined,
    };
  };
  const refereed = improve(plain, referee(plain.toProblem()));
  const first = caseOf(refereed ?? plain, refereed !== undefined), answer = attempt(first);
  const known = improve(plain, answer instanceof Error || !answer.feasible ? undefined : answer.x, refereed);
  const disguised = list(TURNS, (k): Trial => {
    const names = disguises ?? chooseDisguises(plain, random), model = disguise(known ?? plain, names, random);
    const given = caseOf(model, known !== undefined);
    return { family, seed, turn: k + 1, disguises: names, ...given, ...judge(given, attempt(given), known && model) };
  });
  return [{ family, seed, turn: 0, disguises: [], ...first, ...judge(first, answer, known) }, ...disguised];
}

/** The wrong answers among so many seeds, on the target that is in use. Eighteen in a row take every family. */
export function disguisedFaults(count: number, first = 0): string[] {
  return list(count, (k) => tryDisguised(first + k)).flat().filter(({ grade }) => grade === "wrong").map(describeTrial);
}
