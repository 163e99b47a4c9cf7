/**
 * How a problem differs from the copy that the core has, and the sending of that.
 *
 * A part that has changed is sent whole, which takes far less time than the check of the next answer does. The core
 * finds the differences itself.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";
import type { Settings } from "../options.ts";
import { putColBounds, putCosts, putMatrix, putRowBounds, type Room } from "../transfer.ts";
import type { Workspace } from "../../runtime/workspace.ts";
import { keptNumbers } from "./removal.ts";

/** The sense counts among the costs. */
export type Part = "costs" | "colBounds" | "rowBounds" | "matrix";

export class Changes {
  /** Whether any has been noted. */
  any = false;
  costs = false;
  colBounds = false;
  rowBounds = false;
  matrix = false;
  /** After a removal: the core's index of each row and column that is left of those that it has. */
  #left: { rows: Int32Array; cols: Int32Array } | undefined;

  /** The numbers of rows and columns are those that the core has, spare ones aside. */
  constructor(private readonly rows: number, private readonly cols: number) {}

  note(part: Part): void {
    this.any = this[part] = true;
  }

  /** Only basic rows and nonbasic columns may go. Those that the core does not have yet are the last. */
  noteRemoval(keepRow: Uint8Array, keepCol: Uint8Array): void {
    const { rows, cols } = this.#left ?? { rows: countTo(this.rows), cols: countTo(this.cols) };
    this.#left = {
      rows: keptNumbers(rows, keepRow.subarray(0, rows.length)),
      cols: keptNumbers(cols, keepCol.subarray(0, cols.length)),
    };
    this.any = true;
  }

  /** The problem must fit the room that it was loaded with. */
  send(workspace: Workspace, problem: NormalProblem, settings: Settings, room: Room): void {
    const { core, run } = workspace, editor = core.beginEdits(run);
    if (this.#left) {
      const removed = workspace.viewBytes(core.removedLines(editor), room.cols + room.rows);
      removed.fill(1, 0, this.cols).fill(1, room.cols, room.cols + this.rows);
      for (const j of this.#left.cols) removed[j] = 0;
      for (const i of this.#left.rows) removed[room.cols + i] = 0;
      core.removeLines(editor);
    }
    if (this.matrix) {
      putMatrix(workspace, problem, settings, room);
      core.reviseMatrix(editor);
    }
    if (this.costs) {
      putCosts(workspace, problem);
      core.reviseCosts(editor);
    }
    if (this.colBounds) {
      putColBounds(workspace, problem);
      core.reviseColBounds(editor);
    }
    if (this.rowBounds) {
      putRowBounds(workspace, problem);
      core.reviseRowBounds(editor);
    }
    core.endEdits(editor);
  }
}

function countTo(length: number): Int32Array {
  return new Int32Array(length).map((_, k) => k);
}
