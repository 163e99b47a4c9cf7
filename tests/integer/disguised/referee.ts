/**
 * Finds the best known point of a plain model. A solver only proposes the integers: the rest is solved for exactly, and
 * the point is taken only if it keeps every row and bound in fractions.
 * @module
 */
import { highsModel, loadHighs } from "../../../bench/engines/npm_highs.ts";
import type { IntegerProblem } from "../../../src/problem/integers.ts";
import { solveWith } from "../../support/targets.ts";
import { completeExactly } from "../solving.ts";
import { pointFit } from "./fit.ts";
import type { ExactModel } from "./model.ts";
import { nearest } from "./rational.ts";

/** Proposes a point, which need not be feasible. */
export type Referee = (problem: IntegerProblem) => ArrayLike<number> | undefined;

const highs = await loadHighs();

/** On models this small, HiGHS's heuristics and restarts take most of its time. The limit is on nodes, to be repeatable. */
const HIGHS_OPTIONS = {
  mip_rel_gap: 0,
  mip_max_nodes: 2000,
  mip_allow_restart: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_pscost_minreliable: 0,
};

export const highsReferee: Referee = (problem) => {
  const model = highsModel(highs, problem, HIGHS_OPTIONS);
  try {
    model.run();
    return Number.isFinite(model.getObjectiveValue()) ? model.getSolution().colValue : undefined;
  } finally {
    model.dispose();
  }
};

export const exactReferee: Referee = (problem) => {
  const { feasible, x } = solveWith(problem, { exact: true, iterationLimit: 200_000 }).result;
  return feasible ? x : undefined;
};

/** The model at the better of two points: the one that is known, and the best with the integers of x. */
export function improve(plain: ExactModel, x?: ArrayLike<number>, known?: ExactModel): ExactModel | undefined {
  const point = x && completeExactly(plain.toProblem(), x), other = point && plain.at(point);
  if (!other || pointFit(other) !== "exact") return known;
  return !known || plain.sign * nearest(other.objective().minus(known.objective())) < 0 ? other : known;
}
