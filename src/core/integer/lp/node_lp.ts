/**
 * The simplex method with some rows of the store, whose bounds follow the domain.
 *
 * Rows come and go in place, with the scaling and the edge weights kept. The simplex method has a fixed size, so it is
 * made with spare rows, and made anew only when they run out or are no longer needed.
 * @module
 */
import { BasisStatus, scaledStatus } from "../../basis_status.ts";
import { Editor } from "../../editing/editor.ts";
import { type Lp, Solution } from "../../lp.ts";
import { Reoptimizer } from "../../simplex/reoptimizer.ts";
import { Simplex } from "../../simplex/simplex.ts";
import type { Tableau } from "../../simplex/tableau.ts";
import {
  type byte,
  type Bytes,
  bytes,
  copyBytes,
  type int,
  type Ints,
  maxInt,
  rawInts,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { longerInts } from "../../sparse/growth.ts";
import type { Domain } from "../domain.ts";
import type { Rows } from "../rows.ts";
import { ROUNDING } from "../tolerances.ts";
import { Checkpoint } from "./checkpoint.ts";
import { KeptCuts } from "./kept_cuts.ts";

/** When it is made anew, it gets room for this many times the cuts' rows, and twice that for their entries. */
const GROWTH: int = 2;
/** A cut leaves once it has been slack this many times in a row. */
const MOST_AGE: int = 3;
/** It leaves at once if the cuts have this many entries more than the problem. */
const CROWDED: int = 20000;
/** Spare rows slow every solve. `trim` allows one for so many variables. */
const VARIABLES_PER_SPARE: int = 32;
/** A limit is widened by this many allowances, so that an LP which is still infeasible can be proved so. */
const WIDENING: real = 2.0;

export class NodeLp {
  solver: Reoptimizer;
  /** The store's number of each of its first `count` rows. The problem's own rows come first, and stay. */
  rowAt: Ints;
  count: int;
  /** The entries of those rows. */
  entries: int;
  readonly cuts: KeptCuts;
  /** Room for a status of each variable, for `restoreBasis`. */
  wantedStatus: Bytes;
  /** How many rows are listed after the first `count`, and come in at the next `exchangeRows`. */
  private waiting: int = 0;
  private editor: Editor | null = null;
  private checkpoint: Checkpoint;
  /** 1 for each variable of the simplex method whose bounds are widened. */
  private isWide: Bytes;
  private hasWide: boolean = false;

  /** `simplex` works on `lp`, which has the rows of the domain's problem. */
  constructor(private lp: Lp, simplex: Simplex, private readonly rows: Rows, private readonly domain: Domain) {
    const rowAt = rawInts(lp.rows);
    for (let i = 0; i < lp.rows; i++) rowAt[i] = i;
    this.solver = new Reoptimizer(simplex);
    this.rowAt = rowAt;
    this.count = lp.rows;
    this.entries = lp.matrix.entries;
    this.cuts = new KeptCuts(rows, domain.lp);
    this.wantedStatus = bytes(lp.cols + lp.rows);
    this.checkpoint = new Checkpoint(simplex);
    this.isWide = bytes(lp.cols + lp.rows);
  }

  // @inline
  get tableau(): Tableau {
    return this.solver.tableau;
  }

  /** Whether the present solve has wider limits than the problem. */
  get isWidened(): boolean {
    return this.hasWide;
  }

  /** Takes the domain's bounds, and the problem's own limits where they were widened. Says whether any has changed. */
  followDomain(): boolean {
    const domain = this.domain;
    let hasChanged = this.hasWide;
    for (let k = 0; this.hasWide && k < this.isWide.length; k++) if (this.isWide[k] !== 0) this.setBounds(k, 0.0);
    this.hasWide = false;
    for (let t = 0; t < domain.touchedCount; t++) if (this.setBounds(domain.touched[t], 0.0)) hasChanged = true;
    this.solver.endChanges();
    domain.counter.spend(10 * domain.touchedCount);
    domain.forgetTouched();
    return hasChanged;
  }

  /** Gives variable k of the simplex method its bounds, widened by so much. Says whether they are new. */
  private setBounds(k: int, width: real): boolean {
    const domain = this.domain, own = domain.lp, rows = this.rows;
    this.isWide[k] = width > 0.0 ? 1 : 0;
    if (k >= own.cols) {
      const i = this.rowAt[k - own.cols];
      return this.solver.setBounds(k, -rows.upper[i] - width, -rows.lower[i] + width);
    }
    if (domain.isBinding(k)) return this.solver.setBounds(k, domain.lower(k) - width, domain.upper(k) + width);
    return this.solver.setBounds(k, own.colLower[k] - width, own.colUpper[k] + width);
  }

  /** For this solve, widens a row and its continuous columns by their allowances at x. Says whether that is news. */
  widen(slot: int, x: Reals): boolean {
    const rows = this.rows, domain = this.domain, i = this.rowAt[slot];
    let isNews = this.widenVariable(domain.lp.cols + slot, rows.margins.allowance[i] + ROUNDING * rows.terms(i, x));
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      const j = rows.index[k], error = domain.lp.integrality!.colMargins.error[j];
      if (this.widenVariable(j, error + Math.max(domain.leeway[2 * j], domain.leeway[2 * j + 1]))) isNews = true;
    }
    return isNews;
  }

  private widenVariable(k: int, allowance: real): boolean {
    if (this.isWide[k] !== 0 || allowance === 0.0) return false;
    this.setBounds(k, WIDENING * allowance);
    this.hasWide = true;
    return true;
  }

  /** Marks an optimum to come back to. */
  mark(): void {
    this.checkpoint.save();
  }

  /** The domain must be back at the mark too. */
  returnToMark(): void {
    this.followDomain();
    this.checkpoint.restore();
  }

  /** Counts this solve towards the age of each cut that is slack. */
  ageRows(): void {
    const age = this.rows.age, status = this.tableau.basis.status, cols = this.lp.cols;
    for (let slot = this.cuts.first; slot < this.count; slot++) {
      const i = this.rowAt[slot];
      age[i] = status[cols + slot] === BasisStatus.Basic ? age[i] + 1 : 0;
    }
  }

  /** Takes in row i, which is new to the store, at the next `exchangeRows`. */
  addCut(i: int): void {
    this.cuts.madeAt[i] = ++this.cuts.made;
    this.rows.isDormant[i] = 1;
    this.want(i);
  }

  /** Sees to it that the LP has cut i after the next `exchangeRows`. */
  want(i: int): void {
    const rows = this.rows, at = this.count + this.waiting;
    rows.age[i] = 0;
    if (rows.isDormant[i] === 0) return;
    rows.isDormant[i] = 0;
    if (at === this.rowAt.length) this.rowAt = longerInts(this.rowAt, 2 * at + 16);
    this.rowAt[at] = i;
    this.waiting++;
  }

  /** If any cuts wait, they come in and the old ones leave. */
  exchangeRows(): void {
    if (this.waiting === 0) return;
    const own = this.domain.lp;
    this.retireRows(this.entries > 2 * own.matrix.entries + CROWDED ? 1 : MOST_AGE);
    const entries = this.entries;
    if (this.count > this.lp.rows || entries > this.lp.matrix.index.length) {
      return this.rebuild(
        maxInt(this.lp.rows, own.rows + GROWTH * (this.count - own.rows)),
        maxInt(this.lp.matrix.index.length, own.matrix.entries + 2 * GROWTH * (entries - own.matrix.entries)),
      );
    }
    this.rows.writeRows(this.rowAt, this.count, this.lp);
    this.edit().reviseMatrix();
    this.edit().reviseRowBounds();
  }

  /** Gives up the cuts that are slack, and the spare rows if there are many. */
  trim(): void {
    const lp = this.lp;
    this.ageRows();
    this.retireRows(1);
    if (VARIABLES_PER_SPARE * (lp.rows - this.count) > lp.cols + this.count) this.rebuild(this.count, this.entries);
  }

  /** Makes the slack cuts of that age dormant, and lists the waiting ones after those that stay. */
  private retireRows(mostAge: int): void {
    const rows = this.rows, rowAt = this.rowAt, cols = this.lp.cols, count = this.count, end = count + this.waiting;
    const status = this.tableau.basis.status;
    this.followDomain();
    this.count = this.cuts.first;
    this.entries = this.domain.lp.matrix.entries;
    this.waiting = 0;
    for (let slot = this.count; slot < end; slot++) {
      const i = rowAt[slot];
      if (slot < count && rows.age[i] >= mostAge && status[cols + slot] === BasisStatus.Basic) {
        this.edit().removed[cols + slot] = 1;
        rows.isDormant[i] = 1;
      } else {
        rowAt[this.count++] = i;
        this.entries += rows.length(i);
      }
    }
    if (this.count < end) this.edit().remove();
  }

  private edit(): Editor {
    if (this.editor === null) this.editor = new Editor(this.lp, this.solver.simplex);
    this.solver.dualsHold = false;
    return this.editor!;
  }

  private rebuild(rowRoom: int, entryRoom: int): void {
    const old = this.tableau, cols = this.lp.cols, lp = this.domain.lp.withRows(rowRoom, entryRoom);
    const basis = new Solution(rowRoom, cols);
    copyBytes(old.basis.status, cols, basis.colStatus);
    basis.rowStatus.fill(BasisStatus.Basic as byte);
    for (let slot = 0; slot < this.count && slot < this.lp.rows; slot++) {
      basis.rowStatus[slot] = scaledStatus(old.basis.status[cols + slot], -1.0) as byte;
    }
    this.rows.writeRows(this.rowAt, this.count, lp);
    this.domain.writeBounds(lp);
    const simplex = new Simplex(lp, old.settings, old.counter);
    simplex.startFrom(basis, false);
    this.lp = lp;
    this.solver = new Reoptimizer(simplex);
    this.editor = null;
    this.checkpoint = new Checkpoint(simplex);
    this.isWide = bytes(cols + rowRoom);
    this.wantedStatus = bytes(cols + rowRoom);
  }
}
