/**
 * Probing: sets a binary to each of its values in turn, and propagates. A value that fails is ruled out, and a bound
 * that follows from both holds anyway. A variable that both fix, at different values, is a function of the binary.
 *
 * Savelsbergh (1994), ORSA Journal on Computing 6, 445–454.
 * @module
 */
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  ints,
  maxReal,
  minReal,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { Random } from "../../random.ts";
import { Ranking } from "../../sparse/ranking.ts";
import { Reason } from "../audit.ts";
import type { LinearConstraints } from "../constraints/linear.ts";
import type { Domain } from "../domain.ts";
import { opposite, variableOf } from "../literal.ts";
import { errorOfSum } from "../margins.ts";
import type { Mip } from "../mip.ts";
import type { Rows } from "../rows.ts";
import { hash } from "../symmetry/graph.ts";
import { MOST_ALLOWANCE } from "../tolerances.ts";
import { BudgetedScan } from "./scan.ts";

/** It stops after this many probes in a row that find nothing. */
const PATIENCE: int = 1000;
/** Long columns imply most. This share of all goes before them, so that a kind of short one that pays is noticed. */
const SAMPLE: real = 0.05;

/**
 * Probing by the rows alone, as presolve does it. The domain must be the global one, and may have failed in the end.
 */
export class Probes extends BudgetedScan {
  private readonly order: Ranking;
  private readonly isTied: Bytes;
  /** The latest probe whose first value has fixed each variable, at what value, and with what leeway. */
  private readonly fixedAt: Ints;
  private readonly fixedValue: Reals;
  private readonly fixedLeeway: Reals;
  /**
   * The bounds and their leeways after the first value of the present probe, valid where the stamp is that probe's
   * number.
   */
  private readonly first: Reals;
  private readonly firstLeeway: Reals;
  private readonly stamp: Ints;
  /** The bounds that followed from both values. */
  private readonly common: Ints;
  private commonCount: int = 0;
  private lastSuccess: int = 0;
  private gatheredUpTo: int = 0;
  /** A hash of each column's numbers, or 0 until it is needed. */
  private readonly look: Ints;

  /** It adds the ties that it finds to `ties`, as equations. */
  constructor(domain: Domain, private readonly linear: LinearConstraints, private readonly ties: Rows, budget: real) {
    super(domain, budget);
    const cols = domain.lp.cols, order = new Ranking(cols), start = domain.lp.matrix.start;
    const random = new Random(domain.lp.matrix.entries);
    for (let j = 0; j < cols; j++) {
      if (!domain.isBinary(j)) continue;
      const draw = random.next();
      order.add(j, draw < SAMPLE ? draw + domain.lp.rows : (start[j + 1] - start[j]) as real);
    }
    order.sort();
    this.order = order;
    this.isTied = bytes(cols);
    this.look = ints(cols);
    this.fixedAt = ints(cols);
    this.fixedValue = rawReals(cols);
    this.fixedLeeway = rawReals(cols);
    this.first = rawReals(2 * cols);
    this.firstLeeway = rawReals(2 * cols);
    this.stamp = ints(2 * cols);
    this.common = rawInts(2 * cols);
    this.count = order.count;
  }

  protected override tryItem(item: int): boolean {
    const domain = this.domain, j = this.order.item[item], height = domain.height, ties = this.ties.count;
    if (domain.isBinary(j) && this.isTied[j] === 0) this.probe(j);
    const hasFound = domain.height > height || this.ties.count > ties;
    if (hasFound && item >= this.gatheredUpTo) this.gatherLikes(j, item + 1);
    if (hasFound) this.lastSuccess = item;
    else if (item >= this.lastSuccess + PATIENCE) this.count = 0;
    this.propagate(NONE);
    return hasFound;
  }

  /**
   * Columns that look like a successful one come next. They tend to succeed too, and to skip some would break symmetry.
   */
  private gatherLikes(j: int, from: int): void {
    const item = this.order.item, look = this.lookOf(j);
    let to = from;
    for (let at = from; at < this.count; at++) {
      const k = item[at];
      if (this.lookOf(k) !== look) continue;
      item[at] = item[to];
      item[to++] = k;
    }
    this.gatheredUpTo = to;
    this.domain.counter.spend(2 * (this.count - from));
  }

  private lookOf(j: int): int {
    if (this.look[j] !== 0) return this.look[j];
    const lp = this.domain.lp, matrix = lp.matrix;
    let look = hash(0, lp.cost[j]);
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) look = (look + hash(1, matrix.value[k])) & 0xffffff;
    return this.look[j] = look | 1;
  }

  /** Draws the conclusions from a literal that is being tried, or with `NONE` from what has been found. */
  protected propagate(_literal: int): void {
    this.linear.propagate();
  }

  private probe(j: int): void {
    const domain = this.domain, height = domain.height, lower = domain.lower(j);
    if (!this.tryValue(j, lower + 1.0)) return;
    for (let at = height; at < domain.height; at++) {
      const literal = domain.trail.literal[at], k = variableOf(literal);
      this.first[literal] = domain.bound[literal];
      this.firstLeeway[literal] = domain.leeway[literal];
      this.stamp[literal] = this.next;
      if (domain.range(k) > 0.0) continue;
      this.fixedAt[k] = this.next;
      this.fixedValue[k] = domain.lower(k);
      this.fixedLeeway[k] = this.leewayOf(k);
    }
    domain.undoTo(height);
    if (!this.tryValue(j, lower)) return;
    this.commonCount = 0;
    for (let at = height + 1; at < domain.height; at++) {
      this.compare(j, lower, domain.trail.literal[at]);
    }
    domain.undoTo(height);
    for (let t = 0; t < this.commonCount; t++) {
      const literal = this.common[t];
      domain.tighten(literal, this.first[literal], this.firstLeeway[literal], Reason.Probing, NONE);
    }
  }

  /** Leaves binary j at the value if that propagates, and otherwise at the other. */
  private tryValue(j: int, value: real): boolean {
    const domain = this.domain, height = domain.height, literal = value > domain.lower(j) ? 2 * j : 2 * j + 1;
    const before = domain.bound[literal];
    domain.fix(j, value);
    this.propagate(literal);
    if (!domain.failed) return true;
    domain.undoTo(height);
    domain.deduce(opposite(literal), -before, Reason.Probing);
    return false;
  }

  /** Looks at a literal that has risen with binary j at its `lower` value. */
  private compare(j: int, lower: real, literal: int): void {
    const domain = this.domain, k = variableOf(literal);
    if (this.stamp[literal] === this.next) {
      this.first[literal] = minReal(this.first[literal], domain.bound[literal]);
      this.firstLeeway[literal] = maxReal(this.firstLeeway[literal], domain.leeway[literal]);
      this.stamp[literal] = 0;
      this.common[this.commonCount++] = literal;
    }
    if (this.fixedAt[k] !== this.next || domain.range(k) > 0.0 || this.isTied[k] !== 0) return;
    const value = domain.lower(k), rise = this.fixedValue[k] - value, limit = value - rise * lower;
    const error = domain.isInteger[k] !== 0
      ? 0.0
      : errorOfSum(limit, Math.abs(value) + Math.abs(rise) * (1.0 + Math.abs(lower)));
    const allowance = error + maxReal(this.fixedLeeway[k], this.leewayOf(k));
    if (allowance >= MOST_ALLOWANCE * Math.abs(rise)) return;
    this.ties.push(k, 1.0);
    this.ties.push(j, -rise);
    this.ties.close(limit, limit, error, allowance);
    this.isTied[k] = 1;
  }

  private leewayOf(k: int): real {
    return maxReal(this.domain.leeway[2 * k], this.domain.leeway[2 * k + 1]);
  }
}

/**
 * Probing at the root of a search, which has the cutoff and every kind of constraint, and tells branching what it sees.
 */
export class Probing extends Probes {
  constructor(private readonly mip: Mip, ties: Rows, budget: real) {
    super(mip.domain, mip.linear, ties, budget);
  }

  protected override propagate(literal: int): void {
    const mip = this.mip, height = mip.domain.height;
    if (literal === NONE) mip.propagateCutoff();
    else {
      mip.propagate();
      mip.shared.pseudocosts.inferences.add(mip.original(literal), (mip.domain.height - height) as real);
    }
  }
}
