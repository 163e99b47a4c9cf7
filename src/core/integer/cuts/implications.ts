/**
 * Cuts from what propagation finds when a fractional binary is set.
 *
 * If raising a binary literal b lifts another literal's bound from l to l′, then v ≥ l + (l′ − l)·b: an implied
 * bound. And if no two of some binary literals can be raised together, their sum is at most 1: a clique. It is grown
 * greedily, from the literals that every member so far rules out.
 *
 * Padberg (1973), Mathematical Programming 5, 199–215; Savelsbergh (1994), ORSA Journal on Computing 6, 445–454.
 * @module
 */
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  maxReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { Reason } from "../audit.ts";
import { opposite, variableOf } from "../literal.ts";
import type { Mip } from "../mip.ts";
import { ROUNDING } from "../tolerances.ts";
import { CutKind } from "./kinds.ts";
import { type CutPool, LEAST_EFFICACY } from "./pool.ts";
import { Separator } from "./separator.ts";
import { OFF_BOUND, type Vertex } from "./vertex.ts";

/** A violated clique takes in up to this many literals whose value is 0, which make it stronger later. */
const MOST_LIFTED: int = 20;

export class Implications extends Separator {
  private readonly seeds: Ranking;
  private readonly isInClique: Bytes;
  private readonly members: Ints;
  /** The literals that every member rules out. */
  private readonly rivals: Ints;
  private rivalCount: int = 0;
  /** The literals whose implied bounds are violated, with how far each rose and the leeway that it had then. */
  private readonly bounds: Ranking;
  private readonly leeways: Reals;
  private cursor: int = 0;

  constructor(private readonly mip: Mip, private readonly vertex: Vertex, private readonly pool: CutPool) {
    super();
    const literals = 2 * mip.lp.cols;
    this.seeds = new Ranking(literals);
    this.bounds = new Ranking(literals);
    this.leeways = rawReals(literals);
    this.isInClique = bytes(literals);
    this.members = rawInts(literals);
    this.rivals = rawInts(literals);
  }

  /** The domain must have been settled before the vertex was loaded. */
  override begin(): void {
    const mip = this.mip;
    this.seeds.count = this.cursor = 0;
    this.isInClique.fill(0);
    for (let t = 0; t < 2 * mip.fractionalCount; t++) {
      const j = mip.fractional[t >> 1], literal = 2 * j + (t & 1);
      if (mip.domain.isBinary(j)) {
        this.seeds.add(literal, this.vertex.distance(literal) * (0.5 + mip.shared.random.next()));
      }
    }
    this.seeds.sort();
  }

  override next(): boolean {
    const domain = this.mip.domain;
    if (this.cursor === this.seeds.count || domain.failed) return false;
    const seed = this.seeds.item[this.cursor++], height = domain.height;
    if (!domain.isBinary(variableOf(seed))) return true;
    const holds = this.tryRaising(seed);
    this.rivalCount = this.bounds.count = 0;
    for (let at = height + 1; at < domain.height && holds; at++) {
      this.noteImplied(seed, domain.trail.literal[at], domain.trail.before[at]);
    }
    domain.undoTo(height);
    this.offerBounds(seed);
    if (holds && this.isInClique[seed] === 0) this.growClique(seed);
    if (holds) return true;
    domain.deduce(opposite(seed), -domain.bound[seed], Reason.Probing);
    return this.mip.propagate();
  }

  private tryRaising(literal: int): boolean {
    const domain = this.mip.domain;
    domain.decide(literal, domain.bound[literal] + 1.0);
    return this.mip.propagate();
  }

  /** Each literal is taken at its first change, when `before` is its global bound. */
  private noteImplied(seed: int, literal: int, before: real): void {
    const vertex = this.vertex, j = variableOf(literal), rise = this.mip.domain.bound[literal] - before;
    if (before !== vertex.bound[literal] || before === -Infinity) return;
    if (vertex.isInteger[j] !== 0 && vertex.range(j) === 1.0) this.rivals[this.rivalCount++] = opposite(literal);
    else if (rise * vertex.distance(seed) - vertex.distance(literal) > LEAST_EFFICACY * (1.0 + rise)) {
      this.leeways[this.bounds.count] = this.mip.domain.leeway[literal];
      this.bounds.add(literal, rise);
    }
  }

  private offerBounds(seed: int): void {
    const bound = this.vertex.bound;
    for (let t = 0; t < this.bounds.count; t++) {
      const literal = this.bounds.item[t], rise = this.bounds.score[t];
      const draft = this.pool.draft;
      draft.begin(0.0, ROUNDING * rise, maxReal(this.leeways[t], this.mip.domain.leeway[literal]));
      draft.addMeasured(seed, rise, bound[seed]);
      draft.addMeasured(literal, -1.0, bound[literal]);
      this.pool.offer(CutKind.ImpliedBound);
    }
  }

  private growClique(seed: int): void {
    const vertex = this.vertex, members = this.members;
    let size = 1, weight = vertex.distance(seed), lifted = 0;
    members[0] = seed;
    for (
      let next = this.heaviestRival(weight);
      next !== NONE && lifted < MOST_LIFTED;
      next = this.heaviestRival(weight)
    ) {
      members[size++] = next;
      weight += vertex.distance(next);
      if (vertex.distance(next) < OFF_BOUND) lifted++;
      this.keepRivalsOf(next);
    }
    if (weight <= 1.0 + LEAST_EFFICACY) return;
    this.pool.draft.begin(1.0, 0.0, 0.0);
    for (let t = 0; t < size; t++) {
      this.pool.draft.addMeasured(members[t], 1.0, vertex.bound[members[t]]);
      this.isInClique[members[t]] = 1;
    }
    this.pool.offer(CutKind.Clique);
  }

  /** `NONE` if there is none, or if all of them together could not make a clique of this weight violated. */
  private heaviestRival(weight: real): int {
    let best = NONE, heaviest = -1.0;
    for (let t = 0; t < this.rivalCount; t++) {
      const value = this.vertex.distance(this.rivals[t]);
      weight += value;
      if (value <= heaviest) continue;
      heaviest = value;
      best = this.rivals[t];
    }
    this.mip.counter.spend(3 * this.rivalCount);
    return weight > 1.0 + LEAST_EFFICACY ? best : NONE;
  }

  private keepRivalsOf(member: int): void {
    const domain = this.mip.domain, height = domain.height, count = this.rivalCount;
    this.tryRaising(member);
    this.rivalCount = 0;
    for (let t = 0; t < count; t++) {
      const rival = this.rivals[t], isRuledOut = -domain.bound[opposite(rival)] === this.vertex.bound[rival];
      if (isRuledOut && variableOf(rival) !== variableOf(member)) this.rivals[this.rivalCount++] = rival;
    }
    domain.undoTo(height);
  }
}
