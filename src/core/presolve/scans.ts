/**
 * The reductions that have to read the whole matrix. They take turns, and each has another only once the problem has
 * shrunk: a little if its last turn paid, and a lot if not.
 * @module
 */
import { type int, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { WorkingProblem } from "./working_problem.ts";
import { ParallelFinder } from "./parallel_finder.ts";
import { Propagation } from "./propagation.ts";
import { Networks } from "./reductions/dependent_equation.ts";
import { fixDominatedColumns } from "./reductions/dominated_column.ts";
import { removeParallelColumns } from "./reductions/parallel_columns.ts";
import { removeParallelRows } from "./reductions/parallel_rows.ts";
import { dropImpliedRows } from "./reductions/redundant_row.ts";
import { removeSlackColumns } from "./reductions/slack_column.ts";

/** In the order of their turns. Slacks come late, because an equation that keeps its slack can still be a pivot. */
enum Scan {
  ParallelRows,
  ParallelColumns,
  DependentEquations,
  SlackColumns,
  DominatedColumns,
  ImpliedRows,
  Count,
}

/** A scan has paid if it removed this share of the lines, and runs again once as many more have gone. */
const PAYING_SHARE: real = 0.005;
/** One that has not paid waits for this share to go. */
const WAITING_SHARE: real = 0.15;

export class Scans {
  private readonly rowFinder: ParallelFinder;
  private readonly colFinder: ParallelFinder;
  private readonly networks: Networks;
  private readonly primalBounds: Propagation;
  private readonly dualBounds: Propagation;
  /** Each scan is due when fewer lines than this remain. */
  private readonly dueBelow: Reals = reals(Scan.Count);
  private turn: int = 0;

  constructor(private readonly problem: WorkingProblem) {
    const rows = problem.rows, cols = problem.cols;
    this.rowFinder = new ParallelFinder(rows, cols.count, problem.noise);
    this.colFinder = new ParallelFinder(cols, rows.count, problem.noise);
    this.networks = new Networks(problem);
    this.primalBounds = new Propagation(rows, cols.count, problem.noise);
    this.dualBounds = new Propagation(cols, rows.count, problem.noise);
    for (let scan = 0; scan < Scan.Count; scan++) this.dueBelow[scan] = Infinity;
  }

  /** Runs the next scan that is due, and says whether there was one. */
  runNext(): boolean {
    const problem = this.problem, before = problem.lines;
    for (let asked = 0; asked < Scan.Count; asked++) {
      const scan: Scan = this.turn;
      this.turn = (this.turn + 1) % Scan.Count;
      if (before >= this.dueBelow[scan]) continue;
      this.run(scan);
      const paid = before - problem.lines > PAYING_SHARE * before;
      this.dueBelow[scan] = problem.lines * (1.0 - (paid ? PAYING_SHARE : WAITING_SHARE));
      return true;
    }
    return false;
  }

  private run(scan: Scan): void {
    const problem = this.problem;
    if (scan === Scan.ParallelRows) removeParallelRows(problem, this.rowFinder);
    else if (scan === Scan.ParallelColumns) removeParallelColumns(problem, this.colFinder);
    else if (scan === Scan.DependentEquations) this.networks.dropDependentEquations();
    else if (scan === Scan.SlackColumns) removeSlackColumns(problem);
    else if (scan === Scan.DominatedColumns) fixDominatedColumns(problem, this.dualBounds);
    else dropImpliedRows(problem, this.primalBounds);
  }
}
