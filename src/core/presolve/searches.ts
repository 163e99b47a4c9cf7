/**
 * The reductions that have to read the whole matrix. They take turns, and each has another only once the problem has
 * shrunk: a little if its last turn paid, and a lot if not.
 * @module
 */
import { type int, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Draft } from "./draft.ts";
import { ParallelFinder } from "./parallel_finder.ts";
import { Propagation } from "./propagation.ts";
import { Networks } from "./reductions/dependent_equation.ts";
import { fixDominatedColumns } from "./reductions/dominated_column.ts";
import { removeParallelColumns } from "./reductions/parallel_columns.ts";
import { removeParallelRows } from "./reductions/parallel_rows.ts";
import { dropImpliedRows } from "./reductions/redundant_row.ts";
import { removeSlackColumns } from "./reductions/slack_column.ts";

/** In the order of their turns. Slacks come late, because an equation that keeps its slack can still be a pivot. */
enum Search {
  ParallelRows,
  ParallelColumns,
  DependentEquations,
  SlackColumns,
  DominatedColumns,
  ImpliedRows,
  Count,
}

/** A search has paid if it removed this share of the lines, and runs again once as many more have gone. */
const PAYING_SHARE: real = 0.005;
/** One that has not paid waits for this share to go. */
const WAITING_SHARE: real = 0.15;

export class Searches {
  private readonly rowFinder: ParallelFinder;
  private readonly colFinder: ParallelFinder;
  private readonly networks: Networks;
  private readonly primalBounds: Propagation;
  private readonly dualBounds: Propagation;
  /** Each search is due when fewer lines than this remain. */
  private readonly dueBelow: Reals = reals(Search.Count);
  private turn: int = 0;

  constructor(private readonly draft: Draft) {
    const rows = draft.rows, cols = draft.cols;
    this.rowFinder = new ParallelFinder(rows, cols.count, draft.noise);
    this.colFinder = new ParallelFinder(cols, rows.count, draft.noise);
    this.networks = new Networks(draft);
    this.primalBounds = new Propagation(rows, cols.count, draft.noise);
    this.dualBounds = new Propagation(cols, rows.count, draft.noise);
    for (let search = 0; search < Search.Count; search++) this.dueBelow[search] = Infinity;
  }

  /** Runs the next search that is due, and says whether there was one. */
  runNext(): boolean {
    const draft = this.draft, before = draft.lines;
    for (let asked = 0; asked < Search.Count; asked++) {
      const search: Search = this.turn;
      this.turn = (this.turn + 1) % Search.Count;
      if (before >= this.dueBelow[search]) continue;
      this.run(search);
      const paid = before - draft.lines > PAYING_SHARE * before;
      this.dueBelow[search] = draft.lines * (1.0 - (paid ? PAYING_SHARE : WAITING_SHARE));
      return true;
    }
    return false;
  }

  private run(search: Search): void {
    const draft = this.draft;
    if (search === Search.ParallelRows) removeParallelRows(draft, this.rowFinder);
    else if (search === Search.ParallelColumns) removeParallelColumns(draft, this.colFinder);
    else if (search === Search.DependentEquations) this.networks.dropDependentEquations();
    else if (search === Search.SlackColumns) removeSlackColumns(draft);
    else if (search === Search.DominatedColumns) fixDominatedColumns(draft, this.dualBounds);
    else dropImpliedRows(draft, this.primalBounds);
  }
}
