/**
 * One turn of the reductions that need integers. They tighten bounds and rewrite rows, and leave it to the LP's presolve
 * to remove the columns that they have fixed or tied.
 * @module
 */
import type { Lp } from "../../lp.ts";
import { type int, NONE, type real } from "../../sparse/arrays.ts";
import { Reason } from "../audit.ts";
import { LinearConstraints } from "../constraints/linear.ts";
import { Divisor } from "../divisor.ts";
import { Domain } from "../domain.ts";
import { literalOf, opposite } from "../literal.ts";
import { excludes } from "../mip.ts";
import { Progress, SearchPart } from "../part.ts";
import { Rows, rowsOf } from "../rows.ts";
import type { SharedState } from "../shared.ts";
import { Choices } from "./choices.ts";
import { CliqueMerging } from "./cliques.ts";
import { Dominance } from "./dominance.ts";
import { markImpliedIntegers } from "./implied_integers.ts";
import { Probes } from "./probing.ts";
import { Rooms } from "./rooms.ts";
import type { BudgetedScan } from "./scan.ts";
import { roundLimits, tightenEntries } from "./tightening.ts";

/**
 * The work of a turn without its scans, for each entry, row and column. Presolve keeps its own count, in other units.
 */
const TURN_WORK: int = 60;

/** In their order. Merging is last, because nothing can propagate once rows have gone. */
enum Scan {
  Dominance,
  Probing,
  Cliques,
  Count,
}

/** The bits of all scans. */
export const ALL_SCANS: int = (1 << Scan.Count) - 1;

export class Strengthening extends SearchPart {
  /** About how many rows and columns have changed. */
  changes: int = 0;
  /** A bit for each scan that was left out or has found nothing. */
  idle: int;
  private readonly rows: Rows;
  private readonly lp: Lp;
  private readonly domain: Domain;
  private readonly linear: LinearConstraints;
  private readonly ties: Rows = new Rows(0, 0);
  private scan: BudgetedScan | null = null;
  private scanNumber: int = NONE;

  /** Each scan starts with the `budget` of work. `idle` has a bit for each that is to be left out. */
  constructor(given: Lp, private readonly shared: SharedState, private readonly budget: real, idle: int) {
    super();
    const rows = rowsOf(given), lp = rows.toLp(given), divisor = new Divisor();
    let changes = shared.removesColumns ? markImpliedIntegers(lp, rows) : 0;
    for (let i = 0; i < rows.count; i++) if (roundLimits(rows, i, lp, divisor)) changes++;
    const domain = new Domain(lp, shared.counter, shared.audit);
    for (let i = 0; i < rows.count; i++) if (rows.lower[i] > rows.upper[i]) domain.fail(Reason.RowTightening, i);
    this.rows = rows;
    this.lp = lp;
    this.domain = domain;
    this.linear = new LinearConstraints(rows, domain);
    this.changes = changes;
    this.idle = idle;
    shared.counter.spend(TURN_WORK * (lp.matrix.entries + lp.rows + lp.cols));
  }

  get isInfeasible(): boolean {
    return this.domain.failed;
  }

  override step(): Progress {
    const domain = this.domain, rows = this.rows, scan = this.scan, budget = this.budget;
    if (scan !== null && scan.step() !== Progress.Done) return Progress.Working;
    if (scan !== null && scan.successes === 0) this.idle |= 1 << this.scanNumber;
    if (this.scanNumber !== Scan.Cliques) this.linear.propagate();
    if (domain.failed) return Progress.Done;
    domain.settle();
    let next = this.scanNumber + 1;
    while ((this.idle & (1 << next)) !== 0) next++;
    if (next === Scan.Count) return Progress.Done;
    if (next === Scan.Dominance) this.scan = new Dominance(domain, new Rooms(rows, domain), budget);
    else if (next === Scan.Probing) this.scan = new Probes(domain, this.linear, this.ties, budget);
    else this.scan = new CliqueMerging(rows, domain, new Rooms(rows, domain).room, budget);
    this.scanNumber = next;
    return Progress.Working;
  }

  /** The stronger problem, unless it is infeasible. */
  finish(): Lp {
    const domain = this.domain, rows = this.rows, lp = this.lp;
    for (let j = 0; j < lp.cols; j++) if (domain.range(j) === 0.0) this.changes++;
    domain.writeBounds(lp);
    const witness = lp.integrality!.witness;
    for (let i = 0; i < this.ties.count; i++) rows.copyRow(this.ties, i);
    this.changes += this.ties.count;
    const choices = new Choices(rows, domain);
    for (let i = 0; i < rows.count; i++) {
      if (!rows.has(i) || this.rewrite(i, choices)) this.changes++;
      if (witness !== null && rows.has(i) && excludes(rows, i, witness)) {
        this.shared.audit.report(Reason.RowTightening, i);
      }
    }
    return rows.toLp(lp);
  }

  /** Says whether row i has changed. */
  private rewrite(i: int, choices: Choices): boolean {
    const rows = this.rows, sign = rows.upper[i] < Infinity ? 1.0 : -1.0;
    if ((rows.lower[i] === -Infinity) === (rows.upper[i] === Infinity) || choices.has(i)) return false;
    const hasShifted = choices.shift(i, sign);
    if (!tightenEntries(rows, i, this.domain, choices)) return hasShifted;
    // The row now relies on the derived bounds of its columns, so they become part of the problem.
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      this.domain.writeBound(opposite(literalOf(rows.index[k], sign * rows.value[k])), this.lp);
    }
    if (rows.lower[i] === -Infinity && rows.upper[i] === Infinity) rows.remove(i);
    return true;
  }
}
