/**
 * Presolve: makes a problem smaller by reductions that can be undone, basis and all.
 *
 * Sweeps apply the cheap reductions to the lines that have changed. When they dry up, the searches that read the whole
 * matrix take turns, each followed by more sweeps, and a search drops out once it finds too little.
 *
 * Andersen and Andersen (1995), Mathematical Programming 71, 221–245.
 * Achterberg, Bixby, Gu, Rothberg and Weninger (2020), INFORMS Journal on Computing 32, 473–506.
 * @module
 */
import type { Lp, Solution } from "../lp.ts";
import type { Settings } from "../settings.ts";
import { clearReals, type int, type real } from "../sparse/arrays.ts";
import { Draft } from "./draft.ts";
import { ParallelFinder } from "./parallel_finder.ts";
import { remainingLp, restoreSolution } from "./postsolve.ts";
import { Propagation } from "./propagation.ts";
import { DualBounds } from "./reductions/dominated_column.ts";
import { removeParallelColumns } from "./reductions/parallel_columns.ts";
import { removeParallelRows } from "./reductions/parallel_rows.ts";
import { dropFreeRows, dropImpliedRows } from "./reductions/redundant_row.ts";
import { removeSlackColumns } from "./reductions/slack_column.ts";
import { Sweeper } from "./sweeper.ts";

export enum PresolveStatus {
  Running,
  Reduced,
  /** Too little was gained to be worth a copy. */
  Unchanged,
  /** The problem or its dual is infeasible. Solving it without presolve tells which, and gives the proof. */
  NoOptimum,
}

/** The searches, in the order of their turns. */
enum Search {
  ParallelRows,
  ParallelColumns,
  SlackColumns,
  DominatedColumns,
  ImpliedRows,
  Count,
}

/** Presolve stops after this much work for each entry and line, whatever the problem's structure. */
const WORK_PER_ENTRY: real = 200.0;
/** Sweeps go on while they remove a line for this much work: a line costs the simplex method far more. */
const WORK_PER_LINE: real = 5000.0;
/** Another round of searches, or a copy of the problem, takes a gain of this share of the rows or of the columns. */
const WORTHWHILE_SHARE: real = 0.01;

export class Presolve {
  private readonly draft: Draft;
  private readonly sweeper: Sweeper;
  private readonly rowFinder: ParallelFinder;
  private readonly colFinder: ParallelFinder;
  private readonly primalBounds: Propagation;
  private readonly dualBounds: DualBounds;

  private status: PresolveStatus = PresolveStatus.Running;
  private sweepsPay: boolean = true;
  private search: Search = Search.ParallelRows;
  private rowsBeforeRound: int = 0;
  private colsBeforeRound: int = 0;
  private smaller: Lp | null = null;

  /** Copies `lp`, which is never changed. */
  constructor(private readonly lp: Lp, settings: Settings) {
    const draft = new Draft(lp, settings.dataTolerance);
    this.draft = draft;
    this.sweeper = new Sweeper(draft, WORK_PER_ENTRY * ((lp.matrix.entries as real) + lp.rows + lp.cols + 1));
    this.rowFinder = new ParallelFinder(draft.rows, lp.cols, draft.noise);
    this.colFinder = new ParallelFinder(draft.cols, lp.rows, draft.noise);
    this.primalBounds = new Propagation(draft.rows, draft.cols.lower, draft.cols.upper, draft.noise);
    this.dualBounds = new DualBounds(draft);
  }

  /** What to add to the reduced problem's objective to get the original's. */
  get objectiveOffset(): real {
    return this.draft.offset;
  }

  /** Makes whole passes over the problem until it is done or about `work` entries have been touched. */
  advance(work: real): PresolveStatus {
    const pause = this.draft.work + work;
    while (this.status === PresolveStatus.Running) {
      if (!this.pass()) this.status = this.finish();
      if (this.draft.work >= pause) break;
    }
    return this.status;
  }

  /** The smaller problem, after `Reduced`. It may have no rows or no columns. */
  reduced(): Lp {
    if (this.smaller === null) this.smaller = remainingLp(this.draft);
    return this.smaller!;
  }

  /** Turns a basic solution of the reduced problem into one of the original, which is optimal if the first is. */
  postsolve(reducedSolution: Solution, out: Solution): void {
    const lp = this.lp;
    restoreSolution(this.draft, reducedSolution, out);
    clearReals(out.rowActivity, lp.rows);
    for (let j = 0; j < lp.cols; j++) if (out.x[j] !== 0.0) lp.matrix.addTo(j, out.x[j], out.rowActivity);
  }

  /** Makes one sweep or search, and says whether there is more to do. */
  private pass(): boolean {
    const draft = this.draft, lines = draft.rows.remaining + draft.cols.remaining, work = draft.work;
    if (lines === 0 || !this.sweeper.mayGoOn) return false;
    if (this.sweepsPay) this.sweeper.sweep();
    else if (!this.searchNext()) return false;
    this.sweepsPay = (lines - draft.rows.remaining - draft.cols.remaining) * WORK_PER_LINE > draft.work - work;
    return true;
  }

  /** Gives the next search its turn, unless a round has ended with too little gained. */
  private searchNext(): boolean {
    const draft = this.draft;
    if (this.search === Search.Count) {
      if (!this.hasGainedSince(this.rowsBeforeRound, this.colsBeforeRound)) return false;
      this.search = Search.ParallelRows;
    }
    if (this.search === Search.ParallelRows) {
      this.rowsBeforeRound = draft.rows.remaining;
      this.colsBeforeRound = draft.cols.remaining;
      removeParallelRows(draft, this.rowFinder);
    } else if (this.search === Search.ParallelColumns) removeParallelColumns(draft, this.colFinder);
    else if (this.search === Search.SlackColumns) removeSlackColumns(draft);
    else if (this.search === Search.DominatedColumns) this.dualBounds.fixDominatedColumns();
    else dropImpliedRows(draft, this.primalBounds);
    this.search++;
    this.sweeper.emptyQueues();
    return true;
  }

  private hasGainedSince(rows: int, cols: int): boolean {
    const draft = this.draft;
    return rows - draft.rows.remaining > WORTHWHILE_SHARE * rows ||
      cols - draft.cols.remaining > WORTHWHILE_SHARE * cols;
  }

  private finish(): PresolveStatus {
    if (this.draft.hasNoOptimum) return PresolveStatus.NoOptimum;
    dropFreeRows(this.draft);
    return this.hasGainedSince(this.lp.rows, this.lp.cols) ? PresolveStatus.Reduced : PresolveStatus.Unchanged;
  }
}
