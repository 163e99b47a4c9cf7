/**
 * A column whose reduced cost has the same sign for every feasible y is fixed at the bound that this sign selects.
 *
 * The signs that the rows' bounds allow their duals may be enough to tell. Beyond them, a column with no upper bound
 * demands aⱼᵀy ≤ cⱼ and one with no lower bound aⱼᵀy ≥ cⱼ, and these constraints bound y further.
 *
 * Undo: that of a fixed column.
 * @module
 */
import { Place } from "../../lp.ts";
import { type int, maxReal, minReal, type real, type Reals, reals } from "../../sparse/arrays.ts";
import { anchor } from "../bounds.ts";
import type { Draft } from "../draft.ts";
import { Mark } from "../lines.ts";
import { Propagation } from "../propagation.ts";
import { fixColumn } from "./fixed_column.ts";
import { removeUnlimitedColumn } from "./unlimited_column.ts";

export function removeEmptyColumn(draft: Draft, j: int): void {
  const cost = draft.cost[j];
  if (cost === 0.0) fixColumn(draft, j, anchor(draft.cols.lower[j], draft.cols.upper[j]));
  else fixColumn(draft, j, cost > 0.0 ? Place.Lower : Place.Upper);
}

/** Removes a column that can move in a direction (1 or −1) at no cost and with no row in its way. */
export function removeUnlockedColumn(draft: Draft, j: int, direction: real): void {
  if (draft.isUnlimited(j, direction) && draft.cost[j] === 0.0) removeUnlimitedColumn(draft, j, direction);
  else fixColumn(draft, j, direction > 0.0 ? Place.Upper : Place.Lower);
}

/** Finds dominated columns by bounds on the duals. */
export class DualBounds {
  /** What the rows' own bounds and the singleton columns say about y. */
  private readonly lower: Reals;
  private readonly upper: Reals;
  private readonly propagation: Propagation;

  constructor(private readonly draft: Draft) {
    const lower = reals(draft.rows.count), upper = reals(draft.rows.count);
    this.lower = lower;
    this.upper = upper;
    this.propagation = new Propagation(draft.cols, lower, upper, draft.noise);
  }

  fixDominatedColumns(): void {
    const draft = this.draft, cols = draft.cols;
    this.boundBySigns();
    for (let j = 0; j < cols.count; j++) {
      if (!cols.has(j, Mark.Removed) && cols.length[j] === 1) this.boundBySingleton(j);
    }
    this.propagation.start();
    for (let j = 0; j < cols.count; j++) if (!cols.has(j, Mark.Removed) && cols.length[j] > 1) this.derive(j);
    for (let j = 0; j < cols.count; j++) if (!cols.has(j, Mark.Removed) && !this.isEvidence(j)) this.fixIfDominated(j);
    draft.work += 3.0 * draft.entries;
  }

  private boundBySigns(): void {
    const rows = this.draft.rows;
    for (let i = 0; i < rows.count; i++) {
      this.lower[i] = rows.upper[i] === Infinity ? 0.0 : -Infinity;
      this.upper[i] = rows.lower[i] === -Infinity ? 0.0 : Infinity;
    }
  }

  private boundBySingleton(j: int): void {
    const cols = this.draft.cols, i = cols.index[cols.start[j]], entry = cols.value[cols.start[j]];
    const bound = this.draft.cost[j] / entry;
    if (this.draft.isUnlimited(j, entry)) this.upper[i] = minReal(this.upper[i], bound);
    if (this.draft.isUnlimited(j, -entry)) this.lower[i] = maxReal(this.lower[i], bound);
  }

  /** Whether column j may be the singleton that a bound came from. All else rests on those, so they must stay. */
  private isEvidence(j: int): boolean {
    const cols = this.draft.cols;
    if (cols.length[j] !== 1) return false;
    const i = cols.index[cols.start[j]], bound = this.draft.cost[j] / cols.value[cols.start[j]];
    return bound === this.lower[i] || bound === this.upper[i];
  }

  private derive(j: int): void {
    const cost = this.draft.cost[j], cols = this.draft.cols;
    const low = cols.lower[j] === -Infinity ? cost : -Infinity, high = cols.upper[j] === Infinity ? cost : Infinity;
    if (low === cost || high === cost) this.propagation.derive(j, low, high);
  }

  private fixIfDominated(j: int): void {
    const draft = this.draft, cols = draft.cols, propagation = this.propagation;
    if (cols.lower[j] > -Infinity && propagation.implies(j, 1.0, draft.cost[j])) fixColumn(draft, j, Place.Lower);
    else if (cols.upper[j] < Infinity && propagation.implies(j, -1.0, draft.cost[j])) fixColumn(draft, j, Place.Upper);
    else return;
    propagation.retract(j);
  }
}
