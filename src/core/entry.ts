/**
 * All that the host can ask of the core. In Wasm each object or array is an address, so the host keeps the `Run` and
 * reaches its parts through these functions. The host validates what it passes in: the core checks nothing.
 *
 * A solve is `load`, filling the problem's arrays, `choose`, `advance` until it gives a verdict or
 * the host loses patience, and `extract`. It may go on after `extract`.
 * @module
 */
import type { Editor } from "./editing/editor.ts";
import type { Finding } from "./integer/finding.ts";
import { IntegerRun } from "./integer/integer_run.ts";
import { Lp } from "./lp.ts";
import { Ranging } from "./ranging/ranging.ts";
import { Run } from "./run.ts";
import { type Phase, type Setting, Settings, type Status } from "./settings.ts";
import type { Bytes, int, Ints, real, Reals } from "./sparse/arrays.ts";
import { resetHeap } from "./sparse/heap.ts";
import { WorkCounter } from "./work_counter.ts";

/** Frees everything older, and makes room for a problem to be minimized. */
export function load(rows: int, cols: int, entries: int): Run {
  resetHeap();
  return new Run(new Lp(rows, cols, entries), new Settings(), new WorkCounter());
}

// The problem's arrays, to be filled before the first `advance`.

export function matrixStart(run: Run): Ints {
  return run.lp.matrix.start;
}
export function matrixIndex(run: Run): Ints {
  return run.lp.matrix.index;
}
export function matrixValue(run: Run): Reals {
  return run.lp.matrix.value;
}
export function cost(run: Run): Reals {
  return run.lp.cost;
}
export function colLower(run: Run): Reals {
  return run.lp.colLower;
}
export function colUpper(run: Run): Reals {
  return run.lp.colUpper;
}
export function rowLower(run: Run): Reals {
  return run.lp.rowLower;
}
export function rowUpper(run: Run): Reals {
  return run.lp.rowUpper;
}

/** Sets one field of `Settings`. */
export function choose(run: Run, setting: Setting, value: real): void {
  run.settings.choose(setting, value);
}

// Running.

/**
 * Starts, or starts again, from the statuses now in `colStatus` and `rowStatus`, on the problem as loaded: no presolve,
 * crash or dualizing. A wrong count, a status at a missing bound and a singular basis are all repaired.
 */
export function startFromBasis(run: Run): void {
  run.startFromBasis();
}

/** Works until there is a verdict, about `work` entries have been touched, or `iterations` has reached the limit. */
export function advance(run: Run, work: real, iterationLimit: real): Status {
  return run.advance(work, iterationLimit);
}

/** Fills the solution's arrays with the latest basic solution of the problem as loaded, and the certificate if any. */
export function extract(run: Run): void {
  run.extract();
}

/** How many other points the methods have reached, of which a solve that is stopped may report one instead. */
export function otherPoints(run: Run): int {
  return run.reached.count;
}

/** After `extract`, fills `x` and `rowActivity` with one of them, and spoils the solution's other arrays. */
export function extractOther(run: Run, k: int): void {
  run.reached.extract(k, run.pipeline);
  run.solution.keepBounds(run.lp);
}

/** Goes on from the latest basis with a round of iterative refinement, which magnifies the sides that are 1. */
export function refine(run: Run, primal: int, dual: int): void {
  run.resumeDirectly().refine(primal !== 0, dual !== 0);
}

// Helpers, which run the same module on the same memory. `helpers.ts` says what they are asked to do.

export { allowHelpers, doPart, doStep, takeBack } from "./helpers.ts";
export { heapUsed } from "./sparse/heap.ts";

export function usefulHelpers(run: Run): int {
  return run.usefulHelpers;
}

// Edits between solves, made as `Editor` says. The problem's arrays may be changed only after `beginEdits`.

export function beginEdits(run: Run): Editor {
  return run.beginEdits();
}
export function removedLines(editor: Editor): Bytes {
  return editor.removed;
}
export function removeLines(editor: Editor): void {
  editor.remove();
}
export function reviseMatrix(editor: Editor): void {
  editor.reviseMatrix();
}
export function reviseCosts(editor: Editor): void {
  editor.reviseCosts();
}
export function reviseColBounds(editor: Editor): void {
  editor.reviseColBounds();
}
export function reviseRowBounds(editor: Editor): void {
  editor.reviseRowBounds();
}
export function endEdits(editor: Editor): void {
  editor.end();
}

// The solution's arrays, filled by `extract`. The statuses are values of `BasisStatus`.

export function x(run: Run): Reals {
  return run.solution.x;
}
export function reducedCosts(run: Run): Reals {
  return run.solution.reducedCosts;
}
export function colStatus(run: Run): Bytes {
  return run.solution.colStatus;
}
export function rowActivity(run: Run): Reals {
  return run.solution.rowActivity;
}
export function rowDuals(run: Run): Reals {
  return run.solution.rowDuals;
}
export function rowStatus(run: Run): Bytes {
  return run.solution.rowStatus;
}
/** After `Infeasible`: a y for which y and −Aᵀy, each entry times the bound its sign selects, sum to more than 0. */
export function farkas(run: Run): Reals {
  return run.farkas;
}
/** After `Unbounded`: a direction in which the cost falls for ever from the feasible x. */
export function ray(run: Run): Reals {
  return run.ray;
}

// Ranging, straight after `startFromBasis`. It uses up the run.

export function beginRanging(run: Run): Ranging {
  return new Ranging(run.resumeDirectly().tableau);
}
export function wantedRanges(ranging: Ranging): Bytes {
  return ranging.wanted;
}
/** Returns 1 once all wanted ranges are known. */
export function advanceRanging(ranging: Ranging, work: real): int {
  return ranging.advance(work) ? 1 : 0;
}
export function rangingViolation(ranging: Ranging): real {
  return ranging.violation;
}
export function rangeLower(ranging: Ranging): Reals {
  return ranging.lower;
}
export function rangeUpper(ranging: Ranging): Reals {
  return ranging.upper;
}

// Branch and cut, in place of `advance`. The marks are filled before the first `advanceSearch`.

/** `constant` is the part of the objective that the core has not been given. Presolve may remove columns if that is 1. */
export function beginSearch(run: Run, constant: real, mayRemoveColumns: int): IntegerRun {
  return new IntegerRun(run.lp, run.settings, run.counter, constant, mayRemoveColumns !== 0);
}
export function integerMarks(search: IntegerRun): Bytes {
  return search.lp.integrality!.isInteger;
}
export function advanceSearch(search: IntegerRun, work: real, iterations: real, nodeLimit: real): Finding {
  return search.advance(work, iterations, nodeLimit);
}
/** Holds the candidate, and takes the point to be accepted or watched. */
export function searchPoint(search: IntegerRun): Reals {
  return search.point;
}
/** Makes that point the incumbent, at which cost·x is `objective`. */
export function acceptPoint(search: IntegerRun, objective: real): void {
  search.shared.accept(search.point, objective);
}
/** Makes it the audit's witness. */
export function watchPoint(search: IntegerRun): void {
  search.watchPoint();
}
/** The `Reason` of the step that has lost the witness, or −1, and its source. */
export function auditReason(search: IntegerRun): int {
  return search.shared.audit.reason;
}
export function auditSource(search: IntegerRun): int {
  return search.shared.audit.source;
}
export function searchBound(search: IntegerRun): real {
  return search.bound;
}
/** A point that gains less than this on the incumbent differs from it only by rounding. */
export function searchNoise(search: IntegerRun): real {
  return search.shared.noise;
}
export function searchNodes(search: IntegerRun): real {
  return search.shared.nodes;
}
/** Those of the heuristics that work beside the tree, which `iterations` leaves out. */
export function portfolioIterations(search: IntegerRun): real {
  return search.shared.idleCounter.iterations;
}
/** Indexed by `Milestone`. */
export function searchMilestones(search: IntegerRun): Reals {
  return search.shared.milestones;
}
/** The `Source` of the latest candidate. */
export function candidateSource(search: IntegerRun): int {
  return search.shared.source;
}
export function searchHelpers(search: IntegerRun): int {
  return search.usefulHelpers;
}

// Progress and statistics.

/** Pivots, bound flips and interior-point steps since `load`. */
export function iterations(run: Run): real {
  return run.counter.iterations;
}
/** The counted work since `load`, presolve aside. */
export function work(run: Run): real {
  return run.counter.work;
}
export function phase(run: Run): Phase {
  return run.counter.phase;
}
/** cost·x at the current point, or NaN before there is one. Takes time in proportion to the columns. */
export function objective(run: Run): real {
  return run.objective();
}
/** The sum of the current point's bound violations in scaled units. Takes time in proportion to the rows. */
export function infeasibility(run: Run): real {
  return run.infeasibility();
}
/** Everything else that the run can tell about itself, indexed by `Statistic`. */
export function statistics(run: Run): Reals {
  return run.statistics();
}
