/**
 * The root's reduced costs. An integer that leaves its bound by k raises the objective by at least k times its reduced
 * cost, so each better incumbent bounds more of them for the whole tree.
 *
 * Crowder, Johnson and Padberg (1983), Operations Research 31, 803–834.
 * @module
 */
import { type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { Mip } from "../mip.ts";

export class RootCosts {
  private readonly rate: Reals;
  private readonly anchor: Reals;
  private bound: real = -Infinity;
  private appliedCutoff: real = Infinity;

  constructor(private readonly mip: Mip) {
    this.rate = reals(mip.lp.cols);
    this.anchor = reals(mip.lp.cols);
  }

  /** Takes them from an optimum of the LP within the global bounds. */
  record(): void {
    const mip = this.mip, proof = mip.relaxation.proof;
    this.bound = mip.relaxation.bound;
    for (let j = 0; j < mip.lp.cols; j++) {
      this.rate[j] = mip.domain.isOpenInteger(j) ? proof.rate(j) : 0.0;
      this.anchor[j] = proof.anchor[j];
    }
    this.appliedCutoff = Infinity;
  }

  /** Tightens the global bounds by the latest cutoff. Says whether a better point may still exist. */
  apply(): boolean {
    const mip = this.mip;
    if (mip.cutoff < this.appliedCutoff) {
      this.appliedCutoff = mip.cutoff;
      for (let j = 0; j < mip.lp.cols; j++) {
        if (this.rate[j] !== 0.0) mip.limitByReducedCost(j, this.anchor[j], this.rate[j], this.bound);
      }
    }
    const isPossible = mip.propagateCutoff();
    if (isPossible) mip.settle();
    return isPossible;
  }
}
