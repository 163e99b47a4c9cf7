/**
 * Sifting: solving a problem with far more columns than rows on a small working set of them.
 *
 * The dual method solves the first working set. After each round the duals price all columns, and the primal method
 * goes on with the basis and the most attractive of them. When no column outside is attractive, the solution is optimal
 * for the whole problem. Any other end says nothing certain about the whole, and is reported as `Stuck`.
 *
 * Bixby, Gregory, Lustig, Marsten and Shanno (1992), Operations Research 40, 885–897.
 * @module
 */
import { Engine } from "../engine.ts";
import { type Lp, Solution } from "../lp.ts";
import { Method, type Settings, Status } from "../settings.ts";
import { Simplex } from "../simplex/simplex.ts";
import { Arena } from "../sparse/arena.ts";
import type { int, real } from "../sparse/arrays.ts";
import type { WorkCounter } from "../work_counter.ts";
import { WorkingSet } from "./working_set.ts";

/** Enough columns for a round to get somewhere, and few enough for its iterations to be cheap. */
const COLUMNS_PER_ROW: int = 3;
const LEAST_COLUMNS: int = 500;
/** Between rounds the matrix is read to price and to copy, and the columns are gone through to choose among them. */
const ENTRY_WORK: int = 2, COLUMN_WORK: int = 30;

class Round {
  readonly simplex: Simplex;
  readonly solution: Solution;

  constructor(lp: Lp, settings: Settings, counter: WorkCounter) {
    this.simplex = new Simplex(lp, settings, counter);
    this.solution = new Solution(lp.rows, lp.cols);
  }
}

export class Sifting extends Engine {
  private readonly columns: WorkingSet;
  /** The current round, and its memory. */
  private round: Round;
  private readonly arena: Arena;

  constructor(private readonly lp: Lp, private readonly settings: Settings, private readonly counter: WorkCounter) {
    super();
    const columns = new WorkingSet(lp, COLUMNS_PER_ROW * lp.rows + LEAST_COLUMNS);
    this.columns = columns;
    const arena = new Arena();
    this.arena = arena;
    arena.enter();
    this.round = new Round(columns.restricted(), settings, counter);
    this.round.simplex.startCold(Method.Dual);
    arena.leave();
  }

  override advance(until: real, iterationLimit: real): Status {
    this.arena.enter();
    const status = this.advanceRound(until, iterationLimit);
    this.arena.leave();
    return status;
  }

  private advanceRound(until: real, iterationLimit: real): Status {
    const status = this.round.simplex.advance(until, iterationLimit);
    if (status !== Status.Optimal) return status === Status.Running ? status : Status.Stuck;
    this.restore();
    this.counter.spend(ENTRY_WORK * this.lp.matrix.entries + COLUMN_WORK * this.lp.cols);
    if (!this.columns.addAttractive()) return Status.Optimal;
    this.arena.free();
    const round = new Round(this.columns.restricted(), this.settings, this.counter);
    this.columns.restrictBasis(round.solution);
    round.simplex.startFrom(round.solution, true);
    this.round = round;
    return Status.Running;
  }

  private restore(): void {
    this.round.simplex.extract(this.round.solution);
    this.columns.restore(this.round.solution);
  }

  override suspend(): void {
    this.arena.enter();
    this.round.simplex.suspend();
    this.arena.leave();
  }

  override extract(out: Solution): void {
    this.restore();
    out.copy(this.columns.solution);
  }

  override objective(): real {
    return this.round.simplex.objective() + this.columns.restingCost();
  }

  override infeasibility(): real {
    return this.round.simplex.infeasibility();
  }
}
