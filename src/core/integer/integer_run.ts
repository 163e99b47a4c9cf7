/**
 * A search for the best integer point of the problem as loaded, as the host sees it.
 * @module
 */
import { Integrality } from "../integrality.ts";
import type { Lp } from "../lp.ts";
import type { Settings } from "../settings.ts";
import { copyReals, type int, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { WorkCounter } from "../work_counter.ts";
import { grantAllowances } from "./allowances.ts";
import { Finding } from "./finding.ts";
import { Role } from "./round.ts";
import { Search } from "./search.ts";
import { SharedState } from "./shared.ts";

export class IntegerRun {
  readonly shared: SharedState;
  /** The latest candidate, or a point of the host's own. */
  readonly point: Reals;
  private search: Search | null = null;

  /** The host marks the integer columns before the first `advance`. Their bounds must be whole. */
  constructor(readonly lp: Lp, settings: Settings, counter: WorkCounter, constant: real, mayRemoveColumns: boolean) {
    const integrality = new Integrality(lp.rows, lp.cols);
    for (let j = 0; j < lp.cols; j++) integrality.origin[j] = j;
    lp.integrality = integrality;
    this.shared = new SharedState(lp, settings, counter, constant, mayRemoveColumns && settings.presolve);
    this.point = reals(lp.cols);
  }

  /** Does at most about so much more work, and so many more iterations. */
  advance(work: real, iterations: real, nodeLimit: real): Finding {
    const shared = this.shared;
    if (this.search === null) {
      grantAllowances(this.lp, shared.settings.primalTolerance);
      this.search = new Search(this.lp, 0.0, shared, Role.First);
    }
    shared.mustPause = false;
    const search = this.search!, counter = shared.counter;
    const finding = search.advance(counter.work + work, counter.iterations + iterations, nodeLimit);
    if (finding !== Finding.Candidate) return finding;
    copyReals(search.point!, this.lp.cols, this.point);
    const isRough = shared.isCandidateRough;
    shared.isCandidateRough = false;
    return isRough ? Finding.RoughCandidate : finding;
  }

  /** Before the first `advance`, has the audit follow `point`. */
  watchPoint(): void {
    const witness = reals(this.lp.cols);
    copyReals(this.point, this.lp.cols, witness);
    this.lp.integrality!.witness = witness;
    this.shared.watch(witness);
  }

  /** No point is below this. It is infinite if none beats the incumbent by more than rounding. */
  get bound(): real {
    const bound = this.search === null ? -Infinity : this.search!.bound;
    return bound < this.shared.objective - this.shared.noise ? bound : Infinity;
  }

  get usefulHelpers(): int {
    return this.search === null ? 0 : this.search!.usefulHelpers;
  }
}
