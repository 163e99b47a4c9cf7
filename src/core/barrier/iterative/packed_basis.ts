/**
 * A basis B = L·U·D as the Krylov method uses it: dense solves with fresh factors, on vectors in pivot order.
 *
 * It begins as the basis of all logicals, which is the identity.
 * @module
 */
import type { Factors } from "../../lu/factors.ts";
import type { Form } from "../../simplex/form.ts";
import { copyInts, copyReals, type int, type Ints, rawInts, rawReals, type Reals } from "../../sparse/arrays.ts";
import { Sweep } from "./sweep.ts";

export class PackedBasis {
  /** The form's variable in each slot. */
  readonly variable: Ints;
  readonly slotOfRow: Ints;
  /** D⁻¹, which the caller applies together with a scaling of its own. */
  readonly inversePivot: Reals;
  private readonly lower: Sweep = new Sweep();
  private readonly upper: Sweep = new Sweep();
  private readonly lowerTransposed: Sweep = new Sweep();
  private readonly upperTransposed: Sweep = new Sweep();

  constructor(form: Form) {
    this.variable = rawInts(form.rows);
    this.slotOfRow = rawInts(form.rows);
    this.inversePivot = rawReals(form.rows);
    for (let i = 0; i < form.rows; i++) {
      this.variable[i] = form.cols + i;
      this.slotOfRow[i] = i;
      this.inversePivot[i] = 1.0;
    }
  }

  /** The entries of L and U off their diagonals. */
  get entries(): int {
    return this.lower.entries + this.upper.entries;
  }

  /** The factors must have had no update. */
  load(factors: Factors, basic: Ints): void {
    const slots = factors.size;
    for (let slot = 0; slot < slots; slot++) this.variable[slot] = basic[factors.positionOfSlot[slot]];
    copyInts(factors.slotOfRow, slots, this.slotOfRow);
    copyReals(factors.inversePivot, slots, this.inversePivot);
    this.lower.load(factors.lower.byColumn, slots, true);
    this.upper.load(factors.upper.byColumn, slots, false);
    this.upperTransposed.load(factors.upper.byRow, slots, true);
    this.lowerTransposed.load(factors.lower.byRow, slots, false);
  }

  /** Replaces x by (LU)⁻¹x. */
  solve(x: Reals): void {
    this.lower.apply(x);
    this.upper.apply(x);
  }

  /** Replaces x by (LU)⁻ᵀx. */
  solveTransposed(x: Reals): void {
    this.upperTransposed.apply(x);
    this.lowerTransposed.apply(x);
  }
}
