/**
 * A series of solves of a problem that changes in between, each going on from where the last one ended.
 *
 * The host owns the problem and the basis; the workspace is only a cache of them. While it is still ours and the
 * matrix is the same, changed bounds and costs are passed to the core, which keeps its factors and weights. Otherwise
 * the problem is loaded again and starts from the basis.
 * @module
 */
import { type Basis, copyBasis } from "../problem/basis.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { pool } from "../wasm/pool.ts";
import type { Ticket, Workspace } from "../wasm/workspace.ts";
import { crossedResult } from "../solve/crossed.ts";
import { solveLoaded } from "../solve/loop.ts";
import { Recovery } from "../solve/recovery.ts";
import type { Result } from "../solve/result.ts";
import type { Steps } from "../solve/steps.ts";
import { senseSign } from "../solve/transfer.ts";
import type { Watch } from "../solve/watch.ts";

export class Session {
  /** Where the last solve ended, or the next is to start. Without one, the next solve is cold. */
  basis: Basis | undefined;

  readonly #ticket: Ticket = { workspace: undefined };
  #mustReload = true;
  /** That of a solve that has been stopped before its end, and that the next call goes on with. */
  #recovery: Recovery | undefined;
  // Changes wait here until the next solve, because bounds may cross in the meantime.
  readonly #changedCols = new Set<number>();
  readonly #changedRows = new Set<number>();
  readonly #changedCosts = new Set<number>();

  constructor(basis?: Basis) {
    this.basis = basis;
  }

  colBoundsChanged(j: number): void {
    this.#note(this.#changedCols, j);
  }

  rowBoundsChanged(i: number): void {
    this.#note(this.#changedRows, i);
  }

  costChanged(j: number): void {
    this.#note(this.#changedCosts, j);
  }

  /** Says that the matrix or `basis` has changed. */
  invalidate(): void {
    this.#mustReload = true;
    this.#recovery = undefined;
  }

  *solve(problem: NormalProblem, watch: Watch): Steps<Result> {
    const crossed = crossedResult(problem, watch.settings);
    if (crossed) return watch.finish(crossed);
    const kept = pool.reclaim(this.#ticket), workspace = kept ?? pool.acquire();
    try {
      if (!kept) this.#mustReload = true;
      const recovery = this.#recovery ??= new Recovery(problem, watch.settings);
      this.#bringUpToDate(workspace, recovery);
      const result = yield* solveLoaded(workspace, recovery, watch);
      this.#remember(result, recovery);
      return result;
    } catch (error) {
      throw workspace.explain(error);
    } finally {
      pool.park(workspace, this.#ticket);
    }
  }

  /** Gives up the workspace now, which spares the pool from making another. */
  close(): void {
    const workspace = pool.reclaim(this.#ticket);
    if (workspace) pool.release(workspace, true);
  }

  #note(changed: Set<number>, index: number): void {
    if (!this.basis || this.#recovery?.hasBegun) this.invalidate();
    if (!this.#mustReload) changed.add(index);
  }

  #bringUpToDate(workspace: Workspace, recovery: Recovery): void {
    if (this.#mustReload) recovery.reload(workspace, this.basis);
    else {
      const { core, run } = workspace, { problem } = recovery, sign = senseSign(problem);
      for (const j of this.#changedCols) core.changeColBounds(run, j, problem.colLower[j], problem.colUpper[j]);
      for (const i of this.#changedRows) core.changeRowBounds(run, i, problem.rowLower[i], problem.rowUpper[i]);
      for (const j of this.#changedCosts) core.changeCost(run, j, sign * problem.cost[j] + 0);
    }
    this.#mustReload = false;
    for (const changed of [this.#changedCols, this.#changedRows, this.#changedCosts]) {
      if (changed.size > 0) changed.clear();
    }
  }

  #remember(result: Result, recovery: Recovery): void {
    const { outcome, iterations, check, basis } = result;
    // A cold solve that was stopped before its first pivot has no basis worth giving up presolve for.
    if (this.basis || iterations > 0 || check) this.basis = copyBasis(basis);
    if (!check && outcome !== "numerical_trouble") return;
    this.#mustReload = !recovery.leavesCoreAt(result);
    this.#recovery = undefined;
  }
}
