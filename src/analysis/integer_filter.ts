/**
 * Shrinks a set of bounds that no whole point keeps, though a fractional one does. There is no certificate to say which
 * members matter, so each test is a search for a whole point without some of them.
 *
 * Members are tried in batches, the largest first: each family of names, and then the halves of any batch that could not
 * go. So k members among m take about 2k·log(m/k) tests, and most of those are on a set that is small already. Rows go
 * before the variables' bounds, which keep the searches finite. A point that a test finds is remembered by the members
 * that it breaks, and answers any later test that leaves all of those out.
 *
 * A batch stays if its test takes much more work than the last proof of infeasibility did. Only a single member gets a
 * longer search, once the set is as small as the short ones can make it. Work is counted in steps and not in time, so the
 * conflict is the same on every machine. Invariant: a search or `lattice.ts` has shown that the set has no whole point.
 *
 * This is the deletion filter with grouping of Guieu and Chinneck (1999), INFORMS Journal on Computing 11, 63–77.
 * @module
 */
import { type IntegerProblem, withoutIntegers } from "../problem/integers.ts";
import type { Steps } from "../runtime/steps.ts";
import type { CallLimits } from "../solve/call_limits.ts";
import { activityAt } from "../solve/crossed.ts";
import type { Result } from "../solve/result.ts";
import { solveOnce } from "../solve/solve.ts";
import { equationsExcludeWholePoints } from "./lattice.ts";
import type { Subsystem } from "./subsystem.ts";

/** A short test may take so many steps, and so many times those of the last proof. */
const SHORT_STEPS = 20, SHORT_FACTOR = 2;
/** The same for a long test. It needs a limit too, since a search over integers without bounds may never end. */
const LONG_STEPS = 400, LONG_FACTOR = 20;
/** Dropping variables' bounds can make every later proof too hard. So many unsettled tests show that it has. */
const MOST_UNSETTLED_BOUNDS = 16;
/** Most tests end within so many steps, and need no second search. */
const PLAIN_STEPS = 10;
/** With this gap, a search ends at its first point. */
const ANY_GAP = 1e20;

type Verdict = "dropped" | "needed" | "unsettled";

/** Bounds are numbered as in the `Subsystem` of the user's whole problem. */
export class IntegerFilter {
  #system: Subsystem;
  /** For each point that has been found, the members that it broke. */
  readonly #broken: number[][] = [];
  #proofSteps = 0;
  readonly #firstRowBound: number;

  /** Takes over `whole`, which has all the bounds of the problem. Each integer must have a whole number between its own. */
  constructor(whole: Subsystem, private readonly given: IntegerProblem, private readonly limits: CallLimits) {
    this.#system = whole;
    this.#firstRowBound = 2 * whole.cols;
  }

  members(): number[] {
    return this.#system.originalMembers();
  }

  /** Searches for a whole point that keeps every member, for as long as the call's limits allow. */
  *solve(): Steps<Result> {
    return (yield* this.#search(this.#system, Infinity))!;
  }

  /** Drops every member that can go, and tells whether all the others were shown to be needed. */
  *shrink(familiesOf: (members: number[]) => number[][]): Steps<boolean> {
    const families = (ofRows: boolean): number[][] =>
      familiesOf(this.members().filter((bound) => bound >= this.#firstRowBound === ofRows));
    const areRowsNeeded = yield* this.#dropInBatches(families(true), Infinity);
    return (yield* this.#dropInBatches(families(false), MOST_UNSETTLED_BOUNDS)) && areRowsNeeded;
  }

  /** The same for these batches. It gives up once `patience` short tests have been left unsettled. */
  *#dropInBatches(batches: number[][], patience: number): Steps<boolean> {
    const inDoubt: number[] = [];
    while (batches.length > 0) {
      if (this.limits.stop() || patience === 0) return false;
      const batch = batches.sort((a, b) => a.length - b.length).pop()!, middle = batch.length >> 1;
      const verdict = yield* this.#test(batch, SHORT_STEPS + SHORT_FACTOR * this.#proofSteps);
      if (verdict === "dropped") continue;
      if (verdict === "unsettled") patience--;
      if (middle > 0) batches.push(batch.slice(0, middle), batch.slice(middle));
      else if (verdict === "unsettled") inDoubt.push(batch[0]);
    }
    for (const bound of inDoubt) {
      // After one long test has failed, the others are not worth their time.
      if ((yield* this.#test([bound], LONG_STEPS + LONG_FACTOR * this.#proofSteps)) === "unsettled") return false;
    }
    return true;
  }

  /** Drops the batch if the other members have no whole point. */
  *#test(batch: readonly number[], mostSteps: number): Steps<Verdict> {
    yield;
    const system = this.#system, bounds = batch.map((bound) => system.find(bound)).filter((bound) => bound >= 0);
    if (bounds.length === 0) return "dropped";
    const values = bounds.map((bound) => system.drop(bound));
    const isAnswered = this.#broken.some((members) => members.every((bound) => system.find(bound) < 0));
    const found = isAnswered ? "needed" : yield* this.#judge(mostSteps);
    if (found === "dropped") return found;
    bounds.forEach((bound, k) => system.set(bound, values[k]));
    if (typeof found === "string") return found;
    this.#remember(found, bounds);
    return "needed";
  }

  /** Gives a whole point that keeps the present members, or else takes them as the set if they have none. */
  *#judge(mostSteps: number): Steps<Float64Array | "dropped" | "unsettled"> {
    if (this.limits.stop()) return "unsettled";
    const system = this.#system, rest = system.compacted();
    if (!equationsExcludeWholePoints(this.#withIntegers(rest))) {
      const result = yield* this.#search(rest, mostSteps);
      if (result?.feasible) {
        // The columns that have gone are in no member, so any value will do.
        const x = new Float64Array(system.cols);
        result.x.forEach((value, j) => x[system.placeOf(rest.origin[j])] = value);
        return x;
      }
      if (result?.outcome !== "infeasible") return "unsettled";
    }
    rest.dropIdleColumns();
    this.#system = rest.compacted();
    return "dropped";
  }

  #withIntegers({ problem, origin, cols }: Subsystem): IntegerProblem {
    return { ...problem, integer: Array.from(origin.subarray(0, cols), (j) => this.given.integer[j]) };
  }

  /**
   * There is no result if the steps run out. A search without an objective is the quicker to find a point, but it has
   * nothing to guide its cuts and branches. So if it takes long, it takes turns with one that has the user's objective.
   */
  *#search(system: Subsystem, mostSteps: number): Steps<Result | undefined> {
    const problem = this.#withIntegers(system), searches = [this.#start(problem)];
    try {
      for (let count = 0; count < mostSteps; count++, yield) {
        if (count === PLAIN_STEPS) {
          const cost = problem.cost.map((_, j) => this.given.cost[system.origin[j]]);
          if (cost.some(Boolean)) searches.push(this.#start({ ...problem, cost, sense: this.given.sense }));
        }
        const { done, value } = searches[count % searches.length].next();
        if (!done) continue;
        if (value.outcome === "infeasible") this.#proofSteps = count;
        if (value.outcome !== "numerical_trouble" || searches.length === 1) return value;
        searches.splice(count % searches.length, 1);
      }
    } finally {
      for (const search of searches) search.return(undefined as never);
    }
  }

  #start(problem: IntegerProblem): Steps<Result> {
    const { settings, seconds } = this.limits, timeLimit = settings.timeLimit - seconds;
    // The steps of a search with helpers would depend on their speed.
    const own = { ...settings, basis: undefined, threads: 1, absoluteGap: ANY_GAP, timeLimit };
    return solveOnce(problem.integer.includes(true) ? problem : withoutIntegers(problem), own);
  }

  /** Notes which of these bounds a point breaks. It keeps all the other members. */
  #remember(x: Float64Array, bounds: readonly number[]): void {
    const system = this.#system, activity = activityAt(system.problem, x);
    const valueOf = (v: number): number => v < x.length ? x[v] : activity[v - x.length];
    const broken = bounds.filter((bound) => system.isBrokenBy(bound, valueOf(bound >> 1)));
    this.#broken.push(broken.map((bound) => system.original(bound)));
  }
}
