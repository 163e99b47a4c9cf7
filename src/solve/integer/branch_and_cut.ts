/**
 * The host's side of one search. The core proposes points, and each counts only once it has passed the check on the
 * user's own data, if need be after its continuous part has been solved for again with the integers fixed.
 * @module
 */
import { accurateDot } from "../../check/sum.ts";
import { isFeasible } from "../../check/verify.ts";
import { Finding } from "../../core/integer/finding.ts";
import type { IntegerRun } from "../../core/integer/integer_run.ts";
import { type IntegerProblem, withIntegersFixed } from "../../problem/integers.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { pool } from "../../wasm/pool.ts";
import type { Workspace } from "../../wasm/workspace.ts";
import type { Settings } from "../options.ts";
import type { Result } from "../result.ts";
import type { Steps } from "../steps.ts";
import { loadProblem, senseSign } from "../transfer.ts";
import type { Watch } from "../watch.ts";

/** Rounding a candidate's integers cannot make it worse by this share. */
const MISLEADING = 1e-4;

/** What a search needs of whoever runs it. */
export interface Caller {
  /** That of the call under way. */
  watch: Watch;
  /** A checked solve, without limits. */
  solveLp(problem: NormalProblem): Steps<Result>;
}

export class BranchAndCut {
  /** The best point so far and its objective, and a bound on any better one. */
  x: Float64Array | null = null;
  objective: number;
  bound: number;
  nodes = 0;
  /** Whether every node was settled. */
  isComplete = false;

  readonly #sign: 1 | -1;
  /** Whether the host could not tell what some point is worth. */
  #isUnsure = false;
  #isMisled = false;

  /** The bounds of the integers must be whole, and none may cross. */
  constructor(
    private readonly problem: IntegerProblem,
    private readonly settings: Settings,
    private readonly caller: Caller,
  ) {
    this.#sign = senseSign(problem);
    this.objective = this.#sign * Infinity;
    this.bound = -this.objective;
  }

  /** Presolve keeps its own tolerances. If it lets through a point that is far from sound, we search again without it. */
  *run(): Steps<void> {
    yield* this.#search(this.settings);
    if (this.#isMisled && this.settings.presolve) yield* this.#search({ ...this.settings, presolve: false });
  }

  /**
   * Takes a point if it is better than the best, with its integers rounded. Returns what it is worth. `isRough` says that
   * its continuous part may not be the best.
   */
  *consider(point: Float64Array, isRough: boolean = true): Steps<number> {
    const { problem, settings } = this, { integer, colLower, colUpper } = problem;
    const x = point.map((value, j) =>
      Math.min(Math.max(integer[j] ? Math.round(value) || 0 : value, colLower[j]), colUpper[j]) + 0
    );
    const mayImprove = (isRough || !this.x) && integer.includes(false),
      holds = isFeasible(problem, x, settings.primalTolerance);
    const worth = holds ? this.#keepIfBest(x) : this.#sign * Infinity;
    if (holds && !mayImprove) return worth;
    const fixed = yield* this.caller.solveLp(withIntegersFixed(problem, x));
    if (fixed.outcome === "numerical_trouble") this.#isUnsure = true;
    return fixed.feasible ? this.#keepIfBest(fixed.x) : worth;
  }

  #keepIfBest(x: Float64Array): number {
    const objective = accurateDot(this.problem.cost, x, this.problem.offset);
    if (this.#sign * objective < this.#sign * this.objective) [this.x, this.objective] = [x, objective];
    return objective;
  }

  *#search(settings: Settings): Steps<void> {
    const workspace = pool.acquire(), { core } = workspace, { problem } = this, nodesBefore = this.nodes;
    try {
      const search = this.#load(workspace, settings), run = workspace.run;
      for (let told: Float64Array | null = null;; yield) {
        if (this.x && this.x !== told) {
          workspace.putReals(told = this.x, core.searchPoint(search));
          core.acceptPoint(search, this.#sign * (this.objective - problem.offset));
        }
        const { watch } = this.caller,
          before = core.iterations(run),
          left = watch.settings.iterationLimit - watch.iterations;
        const finding = core.advanceSearch(search, settings.sliceWork, before + left);
        watch.iterations += core.iterations(run) - before;
        if (finding === Finding.Candidate || finding === Finding.RoughCandidate) {
          const candidate = workspace.takeReals(core.searchPoint(search), problem.cost.length);
          yield* this.#judge(candidate, finding === Finding.RoughCandidate);
        }
        this.bound = this.#sign * core.searchBound(search) + problem.offset;
        this.nodes = nodesBefore + core.searchNodes(search);
        this.isComplete = finding === Finding.Finished && !this.#isUnsure;
        if (finding === Finding.Finished || finding === Finding.Incomplete || (this.#isMisled && settings.presolve)) {
          return;
        }
      }
    } catch (error) {
      throw workspace.explain(error);
    } finally {
      pool.release(workspace, settings.keepWorkspace);
    }
  }

  *#judge(candidate: Float64Array, isRough: boolean): Steps<void> {
    const claimed = accurateDot(this.problem.cost, candidate, this.problem.offset),
      worth = yield* this.consider(candidate, isRough);
    if (!(this.#sign * (worth - claimed) <= MISLEADING * (1 + Math.abs(claimed)))) this.#isMisled = true;
  }

  #load(workspace: Workspace, settings: Settings): IntegerRun {
    const { core } = workspace, { integer, offset } = this.problem;
    loadProblem(workspace, this.problem, settings);
    const search = core.beginSearch(workspace.run, settings.relativeGap, this.#sign * offset);
    const marks = workspace.viewBytes(core.integerMarks(search), integer.length);
    for (let j = 0; j < integer.length; j++) marks[j] = Number(integer[j]);
    return search;
  }
}
