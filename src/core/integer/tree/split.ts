/**
 * A division of a node into two children, each of which bounds one literal.
 * @module
 */
import { type int, type Ints, rawInts, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import { opposite } from "../literal.ts";

/** Side 0 is searched first. */
export class Split {
  readonly literal: Ints = rawInts(2);
  readonly value: Reals = rawReals(2);
  /** A proved bound on each child's objective, and a guess at how far its best point lies above the node's bound. */
  readonly bound: Reals = rawReals(2);
  readonly loss: Reals = rawReals(2);
  /** How far each side moves its literal from the LP's point, or 0 if the pseudocosts are not to record its gain. */
  readonly distance: Reals = rawReals(2);

  /** Divides an integer's range so that the first side has `literal` at `value` or more. Nothing else is known. */
  divide(literal: int, value: real): void {
    this.literal[0] = literal;
    this.value[0] = value;
    this.literal[1] = opposite(literal);
    this.value[1] = 1.0 - value;
    this.bound.fill(-Infinity);
    this.loss.fill(0.0);
    this.distance.fill(0.0);
  }
}
