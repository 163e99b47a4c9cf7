/**
 * Presolve: makes a problem smaller by reductions that can be undone, basis and all.
 *
 * Sweeps apply the cheap reductions to the lines that have changed. When they dry up, the scans that read the whole
 * matrix take turns, each followed by more sweeps, until none is worth another turn.
 *
 * Andersen and Andersen (1995), Mathematical Programming 71, 221–245.
 * Achterberg, Bixby, Gu, Rothberg and Weninger (2020), INFORMS Journal on Computing 32, 473–506.
 * @module
 */
import type { Lp, Solution } from "../lp.ts";
import type { Settings } from "../settings.ts";
import type { int, real } from "../sparse/arrays.ts";
import { type Archive, archiveOf } from "./archive.ts";
import { WorkingProblem } from "./working_problem.ts";
import type { LinkedLines } from "./linked_lines.ts";
import { remainingIntegrality, remainingLp, restoreSolution } from "./postsolve.ts";
import { dropFreeRows } from "./reductions/redundant_row.ts";
import { Scans } from "./scans.ts";
import { Sweeper } from "./sweeper.ts";

export enum PresolveStatus {
  Running,
  Reduced,
  /** Too little was gained to be worth a copy. */
  Unchanged,
  /** The problem or its dual is infeasible. Solving it without presolve tells which, and gives the proof. */
  NoOptimum,
}

/** Presolve stops after this much work for each entry and line, whatever the problem's structure. */
const WORK_PER_ENTRY: real = 200.0;
/** Sweeps go on while they remove a line for this much work: a line costs the simplex method far more. */
const WORK_PER_LINE: real = 5000.0;
/**
 * A smaller LP is used only if it has lost more than this share of the rows or of the columns. A search takes any gain,
 * since one substitution can be enough to turn a variable that stands for the objective into costs.
 */
const WORTHWHILE_SHARE: real = 0.01;

function hasShrunk(lines: LinkedLines, share: real): boolean {
  return lines.count - lines.remaining > share * lines.count;
}

export class Presolve {
  private readonly problem: WorkingProblem;
  private readonly sweeper: Sweeper;
  private readonly scans: Scans;

  private status: PresolveStatus = PresolveStatus.Running;
  private sweepsPay: boolean = true;
  private smaller: Lp | null = null;
  private archived: Archive | null = null;

  /** Copies `lp`, which is never changed. */
  constructor(private readonly lp: Lp, settings: Settings) {
    const problem = new WorkingProblem(lp, settings.dataTolerance);
    this.problem = problem;
    this.sweeper = new Sweeper(problem, WORK_PER_ENTRY * ((lp.matrix.entries as real) + problem.lines + 1));
    this.scans = new Scans(problem);
  }

  /** The step of the journal that has lost the audit's witness, or `NONE`. */
  get lostWitnessAt(): int {
    return this.problem.lostWitnessAt;
  }

  /** Makes whole passes over the problem until it is done or about `work` entries have been touched. */
  advance(work: real): PresolveStatus {
    const pause = this.problem.work + work;
    while (this.status === PresolveStatus.Running) {
      if (!this.pass()) this.status = this.finish();
      if (this.problem.work >= pause) break;
    }
    return this.status;
  }

  /** The smaller problem, after `Reduced`. It may have no rows or no columns. */
  reduced(): Lp {
    if (this.smaller !== null) return this.smaller!;
    const smaller = remainingLp(this.problem), ledger = this.problem.ledger;
    if (ledger !== null) smaller.integrality = remainingIntegrality(this.problem, ledger.integrality);
    this.smaller = smaller;
    return smaller;
  }

  /** All that postsolve needs, after `Reduced`. */
  archive(): Archive {
    if (this.archived === null) this.archived = archiveOf(this.problem);
    return this.archived!;
  }

  /** Turns a basic solution of the reduced problem into one of the original, which is optimal if the first is. */
  postsolve(reducedSolution: Solution, out: Solution): void {
    restoreSolution(this.archive(), reducedSolution, out);
    this.lp.multiply(out.x, out.rowActivity);
  }

  /** Makes one sweep or scan, and says whether there is more to do. */
  private pass(): boolean {
    const problem = this.problem, lines = problem.lines, work = problem.work;
    if (lines === 0 || !this.sweeper.mayGoOn) return false;
    if (this.sweepsPay) this.sweeper.sweep();
    else if (this.scans.runNext()) this.sweeper.emptyQueues();
    else return false;
    this.sweepsPay = (lines - problem.lines) * WORK_PER_LINE > problem.work - work;
    return true;
  }

  private finish(): PresolveStatus {
    const problem = this.problem;
    problem.audit();
    if (problem.hasNoOptimum) return PresolveStatus.NoOptimum;
    dropFreeRows(problem);
    const share = problem.ledger === null ? WORTHWHILE_SHARE : 0.0;
    return hasShrunk(problem.rows, share) || hasShrunk(problem.cols, share)
      ? PresolveStatus.Reduced
      : PresolveStatus.Unchanged;
  }
}
