/**
 * A search for the best integer point of the problem as loaded, as the host sees it.
 * @module
 */
import { Integrality } from "../integrality.ts";
import type { Lp } from "../lp.ts";
import type { Settings } from "../settings.ts";
import { copyReals, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Tally } from "../tally.ts";
import { Finding } from "./finding.ts";
import { Knowledge } from "./knowledge.ts";
import { Role, Search } from "./search.ts";

export class IntegerRun {
  readonly knowledge: Knowledge;
  /** The latest candidate, or a point of the host's own. */
  readonly point: Reals;
  private readonly search: Search;

  /** The host marks the integer columns before the first `advance`. Their bounds must be whole. */
  constructor(readonly lp: Lp, settings: Settings, private readonly tally: Tally, relativeGap: real, constant: real) {
    const integrality = new Integrality(lp.cols), knowledge = new Knowledge(lp, settings, tally, relativeGap, constant);
    for (let j = 0; j < lp.cols; j++) integrality.origin[j] = j;
    lp.integrality = integrality;
    this.knowledge = knowledge;
    this.point = reals(lp.cols);
    this.search = new Search(lp, 0.0, knowledge, Role.First, Infinity);
  }

  advance(work: real, iterationLimit: real): Finding {
    const finding = this.search.advance(this.tally.work + work, iterationLimit);
    if (finding !== Finding.Candidate) return finding;
    copyReals(this.search.point!, this.lp.cols, this.point);
    const isRough = this.knowledge.isCandidateRough;
    this.knowledge.isCandidateRough = false;
    return isRough ? Finding.RoughCandidate : finding;
  }

  /** Makes `point` the incumbent. The host has found that cost·x can be `objective` with its integers. */
  accept(objective: real): void {
    copyReals(this.point, this.lp.cols, this.knowledge.incumbent);
    this.knowledge.objective = objective;
  }

  get bound(): real {
    return minReal(this.search.bound, this.knowledge.objective);
  }
}
