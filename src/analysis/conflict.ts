/**
 * Finds an irreducible infeasible set of bounds: they cannot all hold, but without any one of them the rest can.
 *
 * We start from the bounds that a Farkas certificate uses. Most often they are irreducible already, and a basis shows
 * it: if all members but one are nonbasic, their normals are independent, so every certificate is a multiple of this
 * one and uses them all. See Gleeson and Ryan (1990), ORSA Journal on Computing 2, 61–63.
 *
 * A member that this leaves in doubt is tested by a warm re-solve without it. If the rest are still infeasible it goes,
 * and so do all that the new certificate does not use. If they are feasible it is needed, and stays needed as the set
 * shrinks. At every moment the set has a certificate that passed the check.
 *
 * These are the deletion and sensitivity filters of Chinneck and Dravnieks (1991), ORSA Journal on Computing 3, 157–168.
 * If the relaxation is feasible and only the integers are at fault, `integer_filter.ts` finds the set instead.
 * @module
 */
import { requireBasisSize } from "../problem/basis.ts";
import { InputError } from "../problem/errors.ts";
import { type IntegerProblem, needsIntegers, withWholeBounds } from "../problem/integers.ts";
import { copyProblem, normalize } from "../problem/normalize.ts";
import type { NormalProblem, Problem } from "../problem/problem.ts";
import { firstCrossing } from "../solve/crossed.ts";
import { type OptionsOf, optionsOf } from "../solve/option_table.ts";
import { resolveOptions, type Settings } from "../solve/options.ts";
import type { Result } from "../solve/result.ts";
import { runAsync } from "../runtime/scheduler.ts";
import { runToEnd, type Steps } from "../runtime/steps.ts";
import { CallLimits } from "../solve/call_limits.ts";
import { type ConflictGroup, familiesOf, groupsOf } from "./groups.ts";
import { IntegerFilter } from "./integer_filter.ts";
import { Subsystem } from "./subsystem.ts";

/** One bound of a row or a column. */
export interface ConflictMember {
  /** The index of the row or column. */
  index: number;
  /** Its name, if the problem has names. */
  name?: string;
  /** Which of its two bounds takes part. */
  side: "lower" | "upper";
}

/** Bounds that cannot all hold. */
export interface Conflict {
  /** The rows' limits that take part, in the order of the rows. */
  rows: ConflictMember[];
  /** The variables' bounds that take part, in the order of the columns. */
  cols: ConflictMember[];
  /** Whether each member was shown to be needed. False if the search was cut short, or a test could not be settled. */
  irreducible: boolean;
  /**
   * Present if the members can hold together, but not with the integers whole. Without it, they cannot hold even with
   * fractions, and `irreducible` says that the others can with fractions.
   */
  integrality?: true;
  /** Present if there are more than 30 members: how many share each stem of a name, the largest group first. */
  groups?: ConflictGroup[];
}

/** Those options of a solve that make sense for a search of many solves. */
export interface ConflictOptions extends OptionsOf<"conflict"> {}

const CONFLICT_OPTIONS = optionsOf("conflict");

/** More members than fit on a screen help nobody one by one. */
const LONG_CONFLICT = 30;
/** A point with no larger residual than this owes its feasibility to nothing but rounding. */
const CLEARLY_FEASIBLE = 1e-13;
/** About the least infeasibility for which a certificate can still be found. */
const CLOSER_TOLERANCE = 1e-10;

/**
 * Explains why a problem is infeasible, or returns `null` if it is feasible. The objective is never a member.
 *
 * `timeLimit` and `signal` cut the search short, and the conflict is then larger than it need be. There is no conflict
 * before the first solve has ended, so a time limit during that throws an `InputError`, and an abort the signal's
 * reason. Give the `basis` of an infeasible result to make it quick. Where only the integers are at fault, the conflict
 * has `integrality`, and finding it takes many searches.
 *
 * ```ts
 * import { findConflict } from "@lpa/lpa";
 *
 * const conflict = findConflict({ cost: [1, 1], matrix: [[1, 1]], rowLower: [5], colUpper: 2, rowNames: ["demand"] });
 * console.log(conflict?.rows); // [{ index: 0, name: "demand", side: "lower" }]
 * console.log(conflict?.cols); // the upper bounds of both variables
 * ```
 */
export function findConflict(problem: Problem, options?: ConflictOptions): Conflict | null {
  return runToEnd(conflictSteps(problem, options));
}

/** Like {@linkcode findConflict}, without blocking the event loop. The inputs are copied before this returns. */
export async function findConflictAsync(problem: Problem, options?: ConflictOptions): Promise<Conflict | null> {
  const settings = resolveOptions(options, CONFLICT_OPTIONS);
  return await runAsync(search(copyProblem(normalize(problem)), settings), settings.signal);
}

/**
 * Validates at once, and leaves the search to the caller. The problem must not change until it is over. If a solve has
 * shown already that it `isInfeasible`, all its bounds are the conflict where a search for a whole point does not end.
 */
export function conflictSteps(
  problem: Problem,
  options?: ConflictOptions,
  isInfeasible = false,
): Steps<Conflict | null> {
  return search(normalize(problem), resolveOptions(options, CONFLICT_OPTIONS), isInfeasible);
}

function* search(problem: NormalProblem, settings: Settings, isInfeasible = false): Steps<Conflict | null> {
  let limits = new CallLimits(settings);
  const cols = problem.cost.length;
  if (settings.basis) requireBasisSize(settings.basis, problem.rowLower.length, cols);
  const j = firstCrossing(problem.colLower, problem.colUpper), i = firstCrossing(problem.rowLower, problem.rowUpper);
  if (j >= 0 || i >= 0) {
    const v = j >= 0 ? j : cols + i;
    return conflictOf(problem, [2 * v, 2 * v + 1], true);
  }
  const whole = Subsystem.of(problem);
  let result = yield* firstSolve(whole, limits);
  if (result.outcome === "numerical_trouble") {
    // The problem misses being feasible by about the tolerance, and so will its parts.
    limits = closerLimits(limits);
    result = yield* firstSolve(whole, limits);
  }
  if (result.outcome === "optimal") {
    return needsIntegers(problem) ? yield* searchWithIntegers(problem, whole, limits, isInfeasible) : null;
  }
  if (!result.farkas) throw doubt("the problem is feasible", result, settings);
  yield;
  whole.narrowTo(result, limits.settings);
  const system = whole.compacted(), irreducible = yield* shrink(system, limits);
  return conflictOf(problem, system.originalMembers(), irreducible);
}

/** For a problem whose relaxation is feasible. `whole` has all its bounds. */
function* searchWithIntegers(
  problem: IntegerProblem,
  whole: Subsystem,
  limits: CallLimits,
  isInfeasible: boolean,
): Steps<Conflict | null> {
  const { colLower, colUpper } = withWholeBounds(problem, limits.settings.primalTolerance);
  const j = firstCrossing(colLower, colUpper);
  if (j >= 0) return { ...conflictOf(problem, [2 * j, 2 * j + 1], true), integrality: true };
  const filter = new IntegerFilter(whole, problem, limits), result = yield* filter.solve();
  if (result.feasible) return null;
  if (result.outcome !== "infeasible" && !isInfeasible) {
    throw doubt("any point is whole, though the relaxation is feasible", result, limits.settings);
  }
  const irreducible = result.outcome === "infeasible" && (yield* filter.shrink((bounds) => {
    const families = familiesOf(bounds.map((bound) => memberOf(problem, bound)));
    return families.map(({ places }) => places.map((place) => bounds[place]));
  }));
  return { ...conflictOf(problem, filter.members(), irreducible), integrality: true };
}

/** What to throw when a solve has left a question open. */
function doubt(question: string, { outcome, message }: Result, { signal }: Settings): unknown {
  if (outcome === "interrupted") return signal!.reason;
  return new (outcome === "time_limit" ? InputError : Error)(`Cannot tell whether ${question}. ${message}`);
}

function* firstSolve(system: Subsystem, limits: CallLimits): Steps<Result> {
  system.copy.startFrom(limits.settings.basis);
  const result = yield* system.solve(limits);
  system.copy.close();
  return result;
}

/** For the time that is left, with the tolerance at which a slight infeasibility shows. */
function closerLimits({ settings, seconds }: CallLimits): CallLimits {
  const primalTolerance = Math.min(settings.primalTolerance, CLOSER_TOLERANCE);
  return new CallLimits({ ...settings, primalTolerance, timeLimit: settings.timeLimit - seconds });
}

/** Drops every member that can go, and tells whether all the others were shown to be needed. */
function* shrink(system: Subsystem, limits: CallLimits): Steps<boolean> {
  let irreducible = true;
  if (!limits.stop() && system.members().every((bound) => system.isInDoubt(bound))) {
    // The certificate came from the primal method or the dual problem. That of the dual method has one basic member.
    const { settings, seconds } = limits, timeLimit = settings.timeLimit - seconds;
    const byDual = new CallLimits({ ...settings, method: "dual", dualize: false, timeLimit });
    const result = yield* system.solve(byDual);
    if (result.farkas) system.narrowTo(result, settings);
  }
  // Rows go first: a conflict with few rows is the easier to read.
  for (const bound of system.members().reverse()) {
    if (!system.isInDoubt(bound)) continue;
    yield;
    if (limits.stop()) {
      irreducible = false;
      break;
    }
    const value = system.drop(bound), result = yield* test(system, limits), { outcome } = result;
    if (result.farkas) system.narrowTo(result, limits.settings);
    else system.set(bound, value);
    irreducible &&= outcome === "optimal" || outcome === "infeasible";
  }
  system.copy.close();
  return irreducible;
}

/** Solves the system. A point that is feasible only thanks to the tolerance gets a second, closer look. */
function* test(system: Subsystem, limits: CallLimits): Steps<Result> {
  const result = yield* system.solve(limits);
  if (result.outcome !== "optimal" || result.check!.primalResidual <= CLEARLY_FEASIBLE) return result;
  system.copy.unload();
  const closer = yield* system.solve(closerLimits(limits));
  system.copy.unload();
  return closer.farkas ? closer : result;
}

function memberOf(problem: NormalProblem, bound: number): ConflictMember & Pick<ConflictGroup, "kind"> {
  const cols = problem.cost.length, isRow = bound >> 1 >= cols, index = (bound >> 1) - (isRow ? cols : 0);
  const name = (isRow ? problem.rowNames : problem.colNames)?.[index];
  return {
    kind: isRow ? "row" : "col",
    index,
    ...(name !== undefined && { name }),
    side: bound & 1 ? "upper" : "lower",
  };
}

function conflictOf(problem: NormalProblem, bounds: number[], irreducible: boolean): Conflict {
  const conflict: Conflict = { rows: [], cols: [], irreducible };
  for (const bound of bounds) {
    const { kind, ...member } = memberOf(problem, bound);
    conflict[`${kind}s`].push(member);
  }
  if (bounds.length > LONG_CONFLICT) conflict.groups = groupsOf(conflict);
  return conflict;
}
