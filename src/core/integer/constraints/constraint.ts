/**
 * A kind of constraint, as the search sees it. A kind overrides what it has to offer: linear rows only propagate and
 * lock, since the LP keeps them, and integrality only checks and enforces.
 *
 * Achterberg (2009), "SCIP: solving constraint integer programs", Mathematical Programming Computation 1, 1–41.
 * @module
 */
import type { Ints } from "../../sparse/arrays.ts";
import type { Split } from "../tree/split.ts";

export enum Enforcement {
  /** It has begun an LP solve, and is to be called again when that is over. */
  Pending,
  /** The node is to be divided as the split says. */
  Branch,
  /** The first side of the split has been ruled out, so the node takes the bound of the second. */
  Tighten,
}

export abstract class Constraint {
  /** Tightens the domain, or fails it, by what the changes since the last call imply. */
  propagate(): void {}

  /** Whether the LP's point keeps it. */
  check(): boolean {
    return true;
  }

  /** After a `check` that has failed, finds a split of the node that cuts off the LP's point. */
  enforce(_split: Split): Enforcement {
    return Enforcement.Branch;
  }

  /** Counts for each literal the constraints that it could violate by rising. */
  addLocks(_locks: Ints): void {}
}
