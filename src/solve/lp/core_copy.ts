/**
 * The core's copy of a linear program, and the basis that the next solve of it starts from.
 *
 * The host owns the problem and the basis, and the workspace is only a cache of them. While the workspace is still ours
 * and has room for the problem, the parts that have changed are sent to it whole. The core finds the differences, and
 * keeps its scaling, weights and factors. Otherwise the problem is loaded again and starts from the basis, with room to
 * spare in each direction in which it has grown.
 * @module
 */
import type { Basis } from "../../problem/basis.ts";
import { Change, type ChangeLog, type Removal } from "../../problem/editable/change_log.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { pool } from "../../runtime/pool.ts";
import type { Ticket, Workspace } from "../../runtime/workspace.ts";
import { loadSettings } from "../core_settings.ts";
import type { Settings } from "../options.ts";
import { packBasis, type PackedBasis, unpackBasis } from "../packed_basis.ts";
import { mayUseThreads } from "../threads.ts";
import { loadWithRoom, putColBounds, putCosts, putMatrix, putRowBounds, type Room, sizeOf } from "../transfer.ts";
import { editedBasis, sparesBasis } from "./edited_basis.ts";
import type { Recovery } from "./recovery.ts";

/** Spare lines cost a little in each iteration, and running out of them costs the edge weights. */
const SPARE_SHARE = 0.25, LEAST_SPARE_LINES = 16;
/** Spare entries cost only memory. */
const SPARE_ENTRY_SHARE = 0.5, LEAST_SPARE_ENTRIES = 1000;
/** The core's copy is made afresh once this little of its room for rows or columns is in use. */
const LEAST_USED_SHARE = 0.25;

export class CoreCopy {
  /** Where the last solve ended, before the edits in the log. Without one, the next solve is cold. */
  basis: PackedBasis | undefined;
  /** What the core was given, for as long as it holds the problem as it was before the edits in the log. */
  #loaded: { room: Room; method: Settings["method"] } | undefined;
  readonly #ticket: Ticket = { workspace: undefined };
  /** The kinds of `Change` that have come between two solves, and so are likely to come again. */
  #seen = 0;

  /** Without a log, the copy serves for one call, and its workspace then goes back to the pool. */
  constructor(private readonly changes?: ChangeLog) {}

  /** The basis that the next solve starts from, if any. */
  basisFor(problem: NormalProblem): Basis | undefined {
    return this.basis && unpackBasis(editedBasis(this.basis, this.changes?.removal, problem));
  }

  /** Makes the next solve start from a basis of the problem as it now stands, or from none. */
  startFrom(basis: Basis | undefined): void {
    this.basis = basis && packBasis(basis);
    this.unload();
    this.changes?.clear();
  }

  /** Makes the next solve load the problem afresh. */
  unload(): void {
    this.#loaded = undefined;
  }

  /** A workspace that holds the recovery's problem, for the caller alone until `leave`. */
  enter(recovery: Recovery, settings: Settings): Workspace {
    const { problem } = recovery, wantsWorkers = !this.basis && mayUseThreads(problem, settings);
    const kept = pool.reclaim(this.#ticket), workspace = kept ?? pool.acquire(wantsWorkers);
    try {
      if (!kept) this.unload();
      if (this.#loaded && this.#loaded.method !== settings.method) {
        loadSettings(workspace, settings);
        this.#loaded.method = settings.method;
      }
      if (this.changes && !this.changes.isEmpty) this.#follow(this.changes, workspace, problem, settings);
      if (!this.#loaded) {
        if (wantsWorkers) workspace.admitWorkers();
        this.#load(workspace, recovery, settings);
      }
      return workspace;
    } catch (error) {
      const explained = workspace.explain(error);
      this.leave(workspace, settings);
      throw explained;
    }
  }

  leave(workspace: Workspace, settings: Settings): void {
    if (this.changes) pool.park(workspace, this.#ticket);
    else pool.release(workspace, settings.keepWorkspace);
  }

  /** Gives up the parked workspace now, which spares the pool from making another. */
  close(): void {
    const workspace = pool.reclaim(this.#ticket);
    if (workspace) pool.release(workspace, true);
  }

  /** Brings the basis up to date with the log, and the core too if it can take the edits in place. */
  #follow(changes: ChangeLog, workspace: Workspace, problem: NormalProblem, settings: Settings): void {
    const { basis } = this, { removal } = changes, loaded = this.#loaded;
    this.unload();
    if (basis) {
      if (loaded && fits(problem, loaded.room) && (!removal || sparesBasis(removal, basis))) {
        sendChanges(workspace, changes, basis, problem, settings, loaded.room);
        this.#loaded = loaded;
      }
      this.basis = editedBasis(basis, removal, problem);
      this.#seen |= changes.kinds;
    }
    changes.clear();
  }

  #load(workspace: Workspace, recovery: Recovery, settings: Settings): void {
    const { problem } = recovery, size = sizeOf(problem), room = recovery.hasBegun ? size : this.#roomFor(size);
    if (recovery.hasBegun) recovery.reload(workspace, this.basisFor(problem));
    else loadWithRoom(workspace, problem, settings, room, this.basis);
    this.#loaded = { room, method: settings.method };
  }

  #roomFor(size: Room): Room {
    if (!this.basis) return size;
    const room = (size: number, change: number, share: number, least: number) =>
      this.#seen & change ? size + Math.max(least, Math.floor(share * size)) : size;
    return {
      rows: room(size.rows, Change.NewRows, SPARE_SHARE, LEAST_SPARE_LINES),
      cols: room(size.cols, Change.NewCols, SPARE_SHARE, LEAST_SPARE_LINES),
      entries: room(size.entries, Change.Matrix, SPARE_ENTRY_SHARE, LEAST_SPARE_ENTRIES),
    };
  }
}

function fits({ rowLower, cost, matrix }: NormalProblem, room: Room): boolean {
  const suits = (size: number, room: number) => size <= room && size + LEAST_SPARE_LINES >= LEAST_USED_SHARE * room;
  return suits(rowLower.length, room.rows) && suits(cost.length, room.cols) && matrix.index.length <= room.entries;
}

/** `basis` is the core's own, from before the changes. */
function sendChanges(
  workspace: Workspace,
  { kinds, removal }: ChangeLog,
  basis: PackedBasis,
  problem: NormalProblem,
  settings: Settings,
  room: Room,
): void {
  const { core, run } = workspace, editor = core.beginEdits(run);
  if (removal) {
    markRemoved(workspace.viewBytes(core.removedLines(editor), room.cols + room.rows), removal, basis, room);
    core.removeLines(editor);
  }
  if (kinds & Change.Matrix) {
    putMatrix(workspace, problem, settings, room);
    core.reviseMatrix(editor);
  }
  if (kinds & Change.Costs) {
    putCosts(workspace, problem);
    core.reviseCosts(editor);
  }
  if (kinds & Change.ColBounds) {
    putColBounds(workspace, problem);
    core.reviseColBounds(editor);
  }
  if (kinds & Change.RowBounds) {
    putRowBounds(workspace, problem);
    core.reviseRowBounds(editor);
  }
  core.endEdits(editor);
}

/** The core numbers the rows after the columns, spare ones included. */
function markRemoved(marks: Int8Array, left: Removal, { rows, cols }: PackedBasis, room: Room): void {
  marks.fill(1, 0, cols.length).fill(1, room.cols, room.cols + rows.length);
  for (const j of left.cols) if (j < cols.length) marks[j] = 0;
  for (const i of left.rows) if (i < rows.length) marks[room.cols + i] = 0;
}
