/**
 * The host's side of one search. The core proposes points, and each counts only once it has passed the check on the
 * user's own data, if need be after its continuous part has been solved for again with the integers fixed.
 * @module
 */
import { accurateDot } from "../../check/sum.ts";
import { isFeasible } from "../../check/verify.ts";
import { Finding } from "../../core/integer/finding.ts";
import { type IntegerProblem, withIntegersFixed } from "../../problem/integers.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { pool } from "../../wasm/pool.ts";
import type { Workspace } from "../../wasm/workspace.ts";
import type { Settings } from "../options.ts";
import type { Result } from "../result.ts";
import type { Steps } from "../steps.ts";
import { loadProblem, senseSign } from "../transfer.ts";
import type { Watch } from "../watch.ts";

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

  /** Presolve keeps its own tolerances. If it lets through a point that the check refuses, we search again without it. */
  *run(): Steps<void> {
    const doubts = yield* this.#search(this.settings);
    if (doubts > 0 && this.settings.presolve) yield* this.#search({ ...this.settings, presolve: false });
  }

  /** Takes a point if it is better than the best, with its integers rounded. Says whether it did. */
  *consider(point: Float64Array): Steps<boolean> {
    const { problem, settings } = this, { integer, colLower, colUpper } = problem;
    let x: Float64Array = point.map((value, j) =>
      Math.min(Math.max(integer[j] ? Math.round(value) : value, colLower[j]), colUpper[j]) + 0
    );
    // Only a first point can come from anything but an LP.
    if ((!this.x && integer.includes(false)) || !isFeasible(problem, x, settings.primalTolerance)) {
      const fixed = yield* this.caller.solveLp(
        withIntegersFixed(problem, x.map((value) => Number.isFinite(value) ? value : 0)),
      );
      if (fixed.outcome === "numerical_trouble") this.#isUnsure = true;
      if (!fixed.feasible) return false;
      x = fixed.x;
    }
    const objective = accurateDot(problem.cost, x, problem.offset);
    if (!(this.#sign * objective < this.#sign * this.objective)) return false;
    [this.x, this.objective] = [x, objective];
    return true;
  }

  /** Returns the number of the core's doubts. */
  *#search(settings: Settings): Steps<number> {
    const workspace = pool.acquire(), { core } = workspace, { problem } = this, nodesBefore = this.nodes;
    try {
      const search = this.#load(workspace, settings), run = workspace.run;
      const accept = () => {
        workspace.putReals(this.x!, core.searchPoint(search));
        core.acceptPoint(search, this.#sign * (this.objective - problem.offset));
      };
      if (this.x) accept();
      for (let finding = Finding.Nothing; finding !== Finding.Finished && finding !== Finding.Incomplete; yield) {
        const { watch } = this.caller, before = core.iterations(run);
        finding = core.advanceSearch(
          search,
          settings.sliceWork,
          before + watch.settings.iterationLimit - watch.iterations,
        );
        watch.iterations += core.iterations(run) - before;
        if (
          finding === Finding.Candidate &&
          (yield* this.consider(workspace.takeReals(core.searchPoint(search), problem.cost.length)))
        ) {
          accept();
        }
        this.bound = this.#sign * core.searchBound(search) + problem.offset;
        this.nodes = nodesBefore + core.searchNodes(search);
        this.isComplete = finding === Finding.Finished && !this.#isUnsure;
      }
      return core.searchDoubts(search);
    } catch (error) {
      throw workspace.explain(error);
    } finally {
      pool.release(workspace, settings.keepWorkspace);
    }
  }

  #load(workspace: Workspace, settings: Settings) {
    const { core } = workspace, { integer, offset } = this.problem;
    loadProblem(workspace, this.problem, settings);
    const search = core.beginSearch(workspace.run, settings.relativeGap, this.#sign * offset);
    const marks = workspace.viewBytes(core.integerMarks(search), integer.length);
    for (let j = 0; j < integer.length; j++) marks[j] = Number(integer[j]);
    return search;
  }
}
