/**
 * A series of solves of a problem that changes in between, each going on from where the last one ended.
 *
 * The host owns the problem and the basis; the workspace is only a cache of them. While it is still ours and has room
 * for the problem, changes are passed to the core, which keeps its scaling, weights and factors. Otherwise the problem
 * is loaded again and starts from the basis, with room to spare in each direction in which it has grown.
 * @module
 */
import { BasisStatus as CoreStatus, restingStatus } from "../../core/basis_status.ts";
import { Phase } from "../../core/settings.ts";
import type { Basis } from "../../problem/basis.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { loadSettings } from "../core_settings.ts";
import { crossedResult } from "../crossed.ts";
import type { Settings } from "../options.ts";
import { packBasis, type PackedBasis, unpackBasis } from "../packed_basis.ts";
import { Recovery } from "../lp/recovery.ts";
import { type Result, SolveResult } from "../result.ts";
import type { Steps } from "../../runtime/steps.ts";
import { mayUseThreads, solveOnThreads } from "../threads.ts";
import { loadWithRoom, type Room, sizeOf } from "../transfer.ts";
import type { CallLimits } from "../call_limits.ts";
import { pool } from "../../runtime/pool.ts";
import type { Ticket, Workspace } from "../../runtime/workspace.ts";
import { Changes, type Part } from "./changes.ts";
import { extended } from "../editable/growing.ts";
import { shrunkBasis, sparesBasis } from "./removal.ts";

/** Spare lines cost a little in each iteration, and running out of them costs the edge weights. */
const SPARE_SHARE = 0.25, LEAST_SPARE_LINES = 16;
/** Spare entries cost only memory. */
const SPARE_ENTRY_SHARE = 0.5, LEAST_SPARE_ENTRIES = 1000;
/** The core's copy is made afresh once this little of its room for rows or columns is in use. */
const LEAST_USED_SHARE = 0.25;

/** What the core has been given. */
interface Loaded {
  room: Room;
  method: Settings["method"];
  changes: Changes;
}

export class Session {
  /** Where the last solve ended, or the next is to start. Without one, the next solve is cold. */
  #basis: PackedBasis | undefined;
  readonly #ticket: Ticket = { workspace: undefined };
  #loaded: Loaded | undefined;
  /** That of a solve that has been stopped before its end, and that the next call goes on with. */
  #recovery: Recovery | undefined;
  readonly #grows = { rows: false, cols: false, entries: false };

  get basis(): Basis | undefined {
    return this.#basis && unpackBasis(this.#basis);
  }

  /** Makes the next solve start from this basis, or from none. */
  startFrom(basis: Basis | undefined): void {
    this.#basis = basis && packBasis(basis);
    this.invalidate();
  }

  /** Whether a limit has stopped a solve by this method, and nothing has changed since. */
  wasStoppedIn(method: Settings["method"]): boolean {
    return this.#recovery !== undefined && this.#loaded?.method === method;
  }

  /** Makes the next solve load the problem afresh. */
  invalidate(): void {
    this.#loaded = this.#recovery = undefined;
  }

  note(part: Part): void {
    this.#abandonSolve();
    this.#loaded?.changes.note(part);
    if (part === "matrix") this.#grows.entries = true;
  }

  noteNewRows(count: number): void {
    this.#grows.rows = true;
    this.note("matrix");
    this.note("rowBounds");
    if (!this.#basis) return;
    const { rows, cols } = this.#basis;
    this.#basis = { rows: extended(rows, count).fill(CoreStatus.Basic, rows.length), cols };
  }

  /** Takes the bounds of all columns, the new ones included. */
  noteNewCols(lower: Float64Array, upper: Float64Array): void {
    this.#grows.cols = true;
    for (const part of ["matrix", "costs", "colBounds"] as const) this.note(part);
    if (!this.#basis) return;
    const { rows, cols: old } = this.#basis, cols = extended(old, lower.length - old.length);
    for (let j = old.length; j < cols.length; j++) cols[j] = restingStatus(lower[j], upper[j], Infinity);
    this.#basis = { rows, cols };
  }

  /** Takes the problem as it is before the removal. */
  noteRemoval(problem: NormalProblem, keepRow: Uint8Array, keepCol: Uint8Array): void {
    this.#abandonSolve();
    if (!this.#basis) return;
    if (sparesBasis(keepRow, keepCol, this.#basis)) this.#loaded?.changes.noteRemoval(keepRow, keepCol);
    else this.invalidate();
    this.#basis = shrunkBasis(problem, keepRow, keepCol, this.#basis);
  }

  *solve(problem: NormalProblem, limits: CallLimits): Steps<Result> {
    const { settings } = limits, crossed = crossedResult(problem, settings);
    if (crossed) return limits.finish(crossed);
    if (this.#recovery && this.#loaded?.method !== settings.method) this.invalidate();
    const wantsWorkers = !this.#basis && mayUseThreads(problem, settings);
    const kept = pool.reclaim(this.#ticket), workspace = kept ?? pool.acquire(wantsWorkers);
    try {
      const recovery = this.#recovery ??= new Recovery(problem, settings);
      if (kept && this.#loaded && fits(problem, this.#loaded.room)) this.#update(workspace, problem, settings);
      else {
        if (wantsWorkers) workspace.admitWorkers();
        this.#load(workspace, recovery, settings);
      }
      const result = yield* solveOnThreads(workspace, recovery, limits);
      this.#remember(result, recovery, workspace.core.phase(workspace.run));
      return result;
    } catch (error) {
      // The core may have gone on from the basis that we hold, which the next removal would be judged by.
      if (this.#basis) this.invalidate();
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

  /** A solve that was stopped has no more use after an edit, but its basis has. */
  #abandonSolve(): void {
    if (!this.#basis || this.#recovery?.hasBegun) this.#loaded = undefined;
    this.#recovery = undefined;
  }

  #load(workspace: Workspace, recovery: Recovery, settings: Settings): void {
    const { problem } = recovery, size = sizeOf(problem);
    const room = this.#basis && !recovery.hasBegun ? this.#roomFor(size) : size;
    if (recovery.hasBegun) recovery.reload(workspace, this.basis);
    else loadWithRoom(workspace, problem, settings, room, this.#basis);
    this.#loaded = { room, method: settings.method, changes: new Changes(size.rows, size.cols) };
  }

  #roomFor({ rows, cols, entries }: Room): Room {
    const grown = (size: number, share: number, least: number) => size + Math.max(least, Math.floor(share * size));
    return {
      rows: this.#grows.rows ? grown(rows, SPARE_SHARE, LEAST_SPARE_LINES) : rows,
      cols: this.#grows.cols ? grown(cols, SPARE_SHARE, LEAST_SPARE_LINES) : cols,
      entries: this.#grows.entries ? grown(entries, SPARE_ENTRY_SHARE, LEAST_SPARE_ENTRIES) : entries,
    };
  }

  #update(workspace: Workspace, problem: NormalProblem, settings: Settings): void {
    const loaded = this.#loaded!;
    if (loaded.method !== settings.method) loadSettings(workspace, settings);
    loaded.method = settings.method;
    if (!loaded.changes.any) return;
    loaded.changes.send(workspace, problem, settings, loaded.room);
    loaded.changes = new Changes(problem.rowLower.length, problem.cost.length);
  }

  #remember(result: Result, recovery: Recovery, phase: Phase): void {
    const { outcome, iterations, check } = result;
    // A cold solve that was stopped before its first pivot, or in the barrier method, has no basis worth giving up presolve for.
    if (this.#basis || check || (iterations > 0 && phase !== Phase.Barrier)) {
      this.#basis = SolveResult.packedBasis(result);
    }
    if (!check && outcome !== "numerical_trouble") return;
    if (!recovery.leavesCoreAt(result)) this.#loaded = undefined;
    this.#recovery = undefined;
  }
}

function fits({ rowLower, cost, matrix }: NormalProblem, room: Room): boolean {
  const suits = (size: number, room: number) => size <= room && size + LEAST_SPARE_LINES >= LEAST_USED_SHARE * room;
  return suits(rowLower.length, room.rows) && suits(cost.length, room.cols) && matrix.index.length <= room.entries;
}
