/**
 * Sub-MIPs: fixes most integers, so that a short search of the rest may find a better point. With an incumbent it fixes
 * those on which that and the LP agree (RINS), and without one those that the LP has made whole (RENS). The share to
 * fix adapts: it falls after a sub-MIP that was searched out in vain, and rises after one that was too large.
 *
 * Danna, Rothberg and Le Pape (2005), Mathematical Programming 102, 71–90; Berthold (2014), Mathematical Programming
 * Computation 6, 33–54.
 * @module
 */
import type { Lp } from "../../lp.ts";
import { Arena } from "../../sparse/arena.ts";
import { type int, maxReal, minReal, type real } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { type Finder, Finding } from "../finding.ts";
import { nearestWhole } from "../margins.ts";
import type { Mip } from "../mip.ts";
import type { SharedState } from "../shared.ts";
import { WHOLE } from "../tolerances.ts";
import { Effort, Heuristic, RUN_SHARE } from "./heuristic.ts";

/** Makes a search that ends at the work `deadline`. It is passed in, since the search has this heuristic. */
export type SearchMaker = (lp: Lp, offset: real, shared: SharedState, deadline: real) => Finder;

const SHARE: real = 0.6;
/** The share of the open integers that is left open at first, its limits, and the factor by which it adapts. */
const FIRST_OPEN: real = 0.3, LEAST_OPEN: real = 0.02, MOST_OPEN: real = 0.7, ADAPTATION: real = 1.3;
/** Fixing stops after this many values that propagation refutes. */
const MOST_REFUTED: int = 10;
/** A reduced cost of zero still gets a random rank. */
const LEAST_RATE: real = 1e-9;

export class SubMip extends Heuristic {
  private readonly order: Ranking;
  private openShare: real = FIRST_OPEN;
  private turn: int = 0;
  private isGuided: boolean = false;
  private cursor: int = 0;
  private stillOpen: int = 0;
  private refuted: int = 0;
  private startHeight: int = 0;
  private deadline: real = 0.0;
  /** The inner search, and its memory. */
  private inner: Finder | null = null;
  private readonly arena: Arena = new Arena();
  private wasSearchedOut: boolean = false;

  constructor(mip: Mip, private readonly makeSearch: SearchMaker) {
    super(mip, SHARE, Effort.Full, true);
    this.order = new Ranking(mip.lp.cols);
  }

  /** First come the variables that are already at their values and would cost most to move, in a somewhat random order. */
  protected override begin(spent: real): void {
    const mip = this.mip, order = this.order, random = mip.shared.random;
    this.isGuided = mip.shared.hasIncumbent && this.turn++ % 3 !== 0;
    order.count = this.cursor = this.refuted = 0;
    for (let j = 0; j < mip.lp.cols; j++) {
      if (!mip.domain.isOpenInteger(j)) continue;
      const x = mip.value(j), distance = Math.abs(x - (this.isGuided ? mip.incumbentValue(j) : nearestWhole(x)));
      order.add(
        j,
        distance > WHOLE ? -distance : (Math.abs(mip.relaxation.reducedCost(j)) + LEAST_RATE) * random.next(),
      );
    }
    order.sort();
    mip.counter.spend(40 * mip.lp.cols);
    this.stillOpen = order.count;
    this.startHeight = mip.domain.height;
    this.deadline = mip.counter.work + RUN_SHARE * spent;
  }

  override step(until: real, iterationLimit: real): boolean {
    const inner = this.inner;
    if (inner !== null) return this.follow(inner, until, iterationLimit);
    const mip = this.mip, order = this.order;
    while (this.cursor < order.count && this.stillOpen > this.openShare * order.count && this.refuted < MOST_REFUTED) {
      if (mip.counter.work >= this.deadline) break;
      if (mip.counter.work >= until) return false;
      this.fix(order.item[this.cursor++]);
    }
    this.arena.enter();
    const lp = mip.presentLp(), makeSearch = this.makeSearch;
    // Losing the audit's witness here would do no harm.
    lp.integrality!.witness = null;
    this.arena.leave();
    mip.domain.undoTo(this.startHeight);
    this.arena.enter();
    this.inner = makeSearch(lp, mip.offset, mip.shared, this.deadline);
    this.arena.leave();
    return false;
  }

  private fix(j: int): void {
    const mip = this.mip, domain = mip.domain, before = domain.height;
    if (!domain.isOpenInteger(j)) return;
    const value = this.isGuided ? mip.incumbentValue(j) : mip.value(j);
    domain.fix(j, minReal(maxReal(nearestWhole(value), domain.lower(j)), domain.upper(j)));
    if (mip.propagate()) this.stillOpen -= domain.integersFixedSince(before);
    else {
      domain.undoTo(before);
      this.refuted++;
    }
  }

  private follow(inner: Finder, until: real, iterationLimit: real): boolean {
    this.arena.enter();
    this.mip.shared.subMipDepth++;
    const finding = inner.advance(until, iterationLimit, Infinity);
    this.mip.shared.subMipDepth--;
    this.arena.leave();
    if (finding === Finding.Candidate) this.mip.offer(inner.point!);
    if (finding === Finding.Candidate || finding === Finding.Nothing) return false;
    this.wasSearchedOut = finding === Finding.Finished;
    this.inner = null;
    this.arena.free();
    return true;
  }

  protected override learnFromFailure(): void {
    const share = this.wasSearchedOut ? this.openShare * ADAPTATION : this.openShare / ADAPTATION;
    this.openShare = minReal(maxReal(share, LEAST_OPEN), MOST_OPEN);
  }
}
