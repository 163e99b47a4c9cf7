/**
 * The root's reduced costs. An integer that leaves its bound by k raises the objective by at least k times its reduced
 * cost, so each better incumbent bounds more of them for the whole tree.
 *
 * Crowder, Johnson and Padberg (1983), Operations Research 31, 803–834.
 * @module
 */
import { type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { Model } from "../model.ts";

export class RootCosts {
  private readonly rate: Reals;
  private readonly value: Reals;
  private objective: real = -Infinity;
  private appliedCutoff: real = Infinity;

  constructor(private readonly model: Model) {
    this.rate = reals(model.lp.cols);
    this.value = reals(model.lp.cols);
  }

  /** Takes them from an optimum of the LP within the global bounds. */
  record(): void {
    const model = this.model, relaxation = model.relaxation;
    for (let j = 0; j < model.lp.cols; j++) {
      this.rate[j] = model.domain.isOpenInteger(j) ? relaxation.reducedCost(j) : 0.0;
      this.value[j] = relaxation.x[j];
    }
    this.objective = relaxation.objective;
    this.appliedCutoff = Infinity;
  }

  /** Tightens the global bounds by the latest cutoff. Says whether a better point may still exist. */
  apply(): boolean {
    const model = this.model;
    if (model.cutoff < this.appliedCutoff) {
      this.appliedCutoff = model.cutoff;
      for (let j = 0; j < model.lp.cols; j++) {
        if (this.rate[j] !== 0.0) model.limitByReducedCost(j, this.value[j], this.rate[j], this.objective);
      }
    }
    const isPossible = model.propagate();
    if (isPossible && model.domain.height > 0) model.domain.settle();
    return isPossible;
  }
}
