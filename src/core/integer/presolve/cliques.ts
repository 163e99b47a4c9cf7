/**
 * Clique merging. A *packing* inequality says no more than that at most one of its binary literals is high. It is
 * extended, one at a time, by literals that exclude all of its members, and the packing rows that then lie within it
 * are dropped. Thus many rows of two entries become a few long ones, which make the LP both smaller and stronger. If one
 * member must be high, as in an equation, the literals that could extend it are fixed low instead.
 *
 * The inequalities themselves serve as the graph of exclusions, so no table of cliques is built.
 *
 * Achterberg, Bixby, Gu, Rothberg and Weninger (2020), INFORMS Journal on Computing 32, 473–506, section 6.5.
 * @module
 */
import { type int, type Ints, ints, minReal, NONE, rawInts, type real, type Reals } from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { Reason } from "../audit.ts";
import { OBJECTIVE } from "../constraints/linear.ts";
import type { Domain } from "../domain.ts";
import { opposite, signOf, variableOf } from "../literal.ts";
import type { Rows } from "../rows.ts";
import { BudgetedScan } from "./scan.ts";

/** The size of a packing inequality whose row has a second limit. */
const STAYS: int = -1;
/** A clique stops growing after this much work, and so much for each entry. Each member may meet the same long row. */
const SEED_WORK: real = 1e6, SEED_WORK_PER_ENTRY: real = 20.0;

export class CliqueMerging extends BudgetedScan {
  /** The packing inequalities, longest first. */
  private readonly seeds: Ranking;
  /** The binaries of each packing inequality whose row may still be dropped, or `STAYS`, and 0 for all others. */
  private readonly size: Ints;
  /** How many members each inequality has. */
  private readonly hits: Ints;
  private readonly members: Ints;
  private memberCount: int = 0;
  /** The literals that exclude every member so far, and for each the rows that it would help to drop. */
  private readonly rivals: Ints;
  private rivalCount: int = 0;
  private readonly gain: Ints;
  /** The number of the latest `meet` that has found each literal. */
  private readonly metAt: Ints;
  private meetings: int = 0;
  private seedEnds: real = 0.0;
  /** Rows may grow for strength alone while there are fewer entries than this. */
  private readonly mostEntries: int;

  /** The domain must be settled, and the rooms measured since. The inequalities are out of date afterwards. */
  constructor(private readonly rows: Rows, domain: Domain, private readonly room: Reals, budget: real) {
    super(domain, budget);
    const count = domain.inequalities.count, literals = 2 * domain.lp.cols;
    this.seeds = new Ranking(count);
    this.size = ints(count);
    this.hits = ints(count);
    this.members = rawInts(literals);
    this.rivals = rawInts(literals);
    this.gain = rawInts(literals);
    this.metAt = ints(literals);
    this.mostEntries = rows.entries;
    for (let i = OBJECTIVE + 1; i < count; i++) this.addIfPacking(i);
    this.seeds.sort();
    this.count = this.seeds.count;
    domain.counter.spend(domain.inequalities.entries + 20 * this.count);
  }

  /** Whether the literal was a binary when the rooms were measured. */
  // @inline
  private isOpen(literal: int): boolean {
    const domain = this.domain;
    return domain.globalBound[literal] + domain.globalBound[opposite(literal)] === -1.0 &&
      domain.isInteger[variableOf(literal)] !== 0;
  }

  private addIfPacking(i: int): void {
    const domain = this.domain, all = domain.inequalities, room = this.room[i];
    let lightest = Infinity, size = 0;
    for (let k = all.start[i]; k < all.start[i + 1]; k++) {
      const weight = all.weight[k];
      if (all.hasContinuous[i] === 0 && domain.range(variableOf(all.literal[k])) === 0.0) continue;
      if (!this.isOpen(all.literal[k]) || weight > room || weight + lightest <= room) return;
      lightest = minReal(lightest, weight);
      size++;
    }
    if (size < 2) return;
    const row = all.row[i], isOneSided = this.rows.upper[row] - this.rows.lower[row] === Infinity;
    this.size[i] = isOneSided ? size : STAYS;
    // Equals keep their order, so that blocks that are alike are merged alike and stay symmetric.
    this.seeds.add(i, (size as real) - (i as real) / all.count);
  }

  protected override tryItem(item: int): boolean {
    const domain = this.domain, all = domain.inequalities, rows = this.rows, seed = this.seeds.item[item];
    const size = this.size[seed], isOneSided = size !== STAYS;
    if (size === 0) return false;
    const row = all.row[seed], height = domain.height, entries = rows.entries;
    this.size[seed] = this.memberCount = 0;
    this.seedEnds = domain.counter.work + SEED_WORK + SEED_WORK_PER_ENTRY * all.entries;
    for (let k = all.start[seed]; k < all.start[seed + 1]; k++) {
      if (this.isOpen(all.literal[k])) this.admit(all.literal[k], seed);
    }
    if (isOneSided) this.extend(seed);
    else if (rows.lower[row] === rows.upper[row]) this.fixRivals(seed);
    const dropped = this.dropCovered();
    if (isOneSided && this.memberCount > size) this.replace(row);
    else this.size[seed] = size;
    return (dropped > 0 && rows.entries <= entries) || domain.height > height;
  }

  /** Makes a literal a member, and keeps the rivals that it excludes by an inequality other than the seed. */
  private admit(literal: int, seed: int): void {
    const rivals = this.rivals, count = this.rivalCount, isFirst = this.memberCount === 0;
    this.members[this.memberCount++] = literal;
    if (!isFirst && count === 0) return;
    this.rivalCount = 0;
    if (this.domain.counter.work > this.seedEnds) return;
    this.meet(literal, seed, isFirst);
    if (isFirst) return;
    for (let t = 0; t < count; t++) if (this.metAt[rivals[t]] === this.meetings) rivals[this.rivalCount++] = rivals[t];
    this.domain.counter.spend(2 * count);
  }

  /** Marks the literals that this one excludes, and lists them as rivals if it is the first member. */
  private meet(literal: int, seed: int, isFirst: boolean): void {
    const all = this.domain.inequalities, weight = all.weight, metAt = this.metAt, gain = this.gain;
    const meeting = ++this.meetings;
    let visited = 0;
    for (let k = all.last[literal]; k !== NONE; k = all.previous[k], visited++) {
      const i = all.owner[k], left = this.room[i] - weight[k], end = all.start[i + 1], mayGo = this.size[i] > 0;
      if (i === seed || left >= all.reach[i]) continue;
      visited += end - all.start[i];
      for (let l = all.start[i]; l < end; l++) {
        const other = all.literal[l];
        if (weight[l] <= left || l === k) continue;
        if (isFirst && metAt[other] !== meeting && this.isOpen(other)) {
          this.rivals[this.rivalCount++] = other;
          gain[other] = 0;
        }
        metAt[other] = meeting;
        if (mayGo) gain[other]++;
      }
    }
    this.domain.counter.spend(10 + 3 * visited);
  }

  private extend(seed: int): void {
    const rivals = this.rivals, gain = this.gain;
    while (this.rivalCount > 0) {
      let best = rivals[0];
      for (let t = 1; t < this.rivalCount; t++) if (gain[rivals[t]] > gain[best]) best = rivals[t];
      if (gain[best] === 0 && this.rows.entries + this.memberCount > this.mostEntries) return;
      this.admit(best, seed);
    }
  }

  /** The equation needs a high member unless it holds with all of them low. */
  private fixRivals(seed: int): void {
    const domain = this.domain, all = domain.inequalities;
    let slack = all.limit[seed];
    for (let k = all.start[seed]; k < all.start[seed + 1]; k++) {
      slack -= all.weight[k] * domain.globalBound[all.literal[k]];
    }
    // The room is the slack plus the allowance.
    if (slack <= this.room[seed] - slack) return;
    for (let t = 0; t < this.rivalCount; t++) {
      domain.deduce(opposite(this.rivals[t]), -domain.globalBound[this.rivals[t]], Reason.RowTightening);
    }
  }

  /** Drops the packing rows whose binaries are all members, and returns their number. */
  private dropCovered(): int {
    const all = this.domain.inequalities, hits = this.hits, size = this.size;
    let dropped = 0, visited = 0;
    for (let t = 0; t < this.memberCount; t++) {
      for (let k = all.last[this.members[t]]; k !== NONE; k = all.previous[k], visited++) {
        const i = all.owner[k];
        hits[i]++;
        if (hits[i] !== size[i]) continue;
        this.rows.remove(all.row[i]);
        size[i] = 0;
        dropped++;
      }
    }
    for (let t = 0; t < this.memberCount; t++) {
      for (let k = all.last[this.members[t]]; k !== NONE; k = all.previous[k]) hits[all.owner[k]] = 0;
    }
    this.domain.counter.spend(10 + 6 * visited);
    return dropped;
  }

  private replace(row: int): void {
    const rows = this.rows;
    let limit = 1.0;
    rows.remove(row);
    for (let t = 0; t < this.memberCount; t++) {
      const literal = this.members[t];
      rows.push(variableOf(literal), signOf(literal));
      limit += this.domain.globalBound[literal];
    }
    rows.close(-Infinity, limit, 0.0, 0.0);
  }
}
