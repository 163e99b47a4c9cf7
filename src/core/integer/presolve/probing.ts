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
  minReal,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import type { Domain } from "../domain.ts";
import { opposite, variableOf } from "../literal.ts";
import type { Model } from "../model.ts";
import { Rows } from "../rows.ts";

/** It stops after this many probes in a row that find nothing. */
const PATIENCE: int = 1000;
/** A success adds one part in this many to the budget. */
const BUDGET_PARTS: real = 20.0;

export class Probing {
  /** The ties that it has found, as equations of two entries, for the next presolve. */
  readonly ties: Rows;
  private readonly domain: Domain;
  private readonly order: Ranking;
  private readonly isTied: Bytes;
  /** Of the variables that the upper value has touched, 1 for those that it has fixed. */
  private readonly wasFixed: Bytes;
  /** The least values after the first value of the present probe, valid where the stamp is that probe's number. */
  private readonly first: Reals;
  private readonly stamp: Ints;
  /** The bounds that followed from both values. */
  private readonly common: Ints;
  private commonCount: int = 0;
  private next: int = 0;
  private lastSuccess: int = 0;
  private until: real;

  /** Each success adds to the `budget` of work. The domain must be the global one. */
  constructor(private readonly model: Model, private readonly budget: real) {
    const cols = model.lp.cols, order = new Ranking(cols), start = model.lp.matrix.start;
    for (let j = 0; j < cols; j++) if (model.domain.isBinary(j)) order.add(j, (start[j + 1] - start[j]) as real);
    order.sort();
    this.ties = new Rows(cols, 2 * cols);
    this.domain = model.domain;
    this.order = order;
    this.isTied = bytes(cols);
    this.wasFixed = bytes(cols);
    this.first = rawReals(2 * cols);
    this.stamp = ints(2 * cols);
    this.common = rawInts(2 * cols);
    this.until = model.tally.work + budget;
  }

  /** Probes one binary, and says whether all is done. The domain may have failed then. */
  step(): boolean {
    const domain = this.domain, tally = this.model.tally;
    if (this.next === this.order.count || this.next > this.lastSuccess + PATIENCE || tally.work > this.until) {
      return true;
    }
    const j = this.order.item[this.next++], height = domain.height, ties = this.ties.count;
    if (domain.isBinary(j) && this.isTied[j] === 0) this.probe(j);
    if (domain.height > height || this.ties.count > ties) {
      this.lastSuccess = this.next;
      this.until += this.budget / BUDGET_PARTS;
    }
    return !this.model.propagate();
  }

  private probe(j: int): void {
    const domain = this.domain, height = domain.height, lower = domain.lower(j);
    if (!this.tryValue(j, lower + 1.0)) return;
    for (let at = height; at < domain.height; at++) {
      const literal = domain.trail[at], k = variableOf(literal);
      this.first[literal] = domain.least[literal];
      this.stamp[literal] = this.next;
      this.wasFixed[k] = domain.range(k) === 0.0 ? 1 : 0;
    }
    domain.undoTo(height);
    if (!this.tryValue(j, lower)) return;
    this.commonCount = 0;
    for (let at = height + 1; at < domain.height; at++) this.compare(j, lower, domain.trail[at], domain.before[at]);
    domain.undoTo(height);
    for (let t = 0; t < this.commonCount; t++) domain.raise(this.common[t], this.first[this.common[t]]);
  }

  /** Leaves binary j at the value if that propagates, and otherwise at the other. */
  private tryValue(j: int, value: real): boolean {
    const domain = this.domain, height = domain.height, other = domain.lower(j) + domain.upper(j) - value;
    domain.fix(j, value);
    const holds = domain.propagate(), shared = this.model.shared(value > other ? 2 * j : 2 * j + 1);
    this.model.knowledge.pseudocosts.inferences.add(shared, (domain.height - height - 1) as real);
    if (holds) return true;
    domain.undoTo(height);
    domain.fix(j, other);
    return false;
  }

  /** Looks at a literal that has risen from `before` with binary j at its `lower` value. */
  private compare(j: int, lower: real, literal: int, before: real): void {
    const domain = this.domain, k = variableOf(literal);
    if (this.stamp[literal] === this.next) {
      this.first[literal] = minReal(this.first[literal], domain.least[literal]);
      this.stamp[literal] = 0;
      this.common[this.commonCount++] = literal;
      return;
    }
    const isHeldDown = this.stamp[opposite(literal)] === this.next && -this.first[opposite(literal)] === before;
    if (!isHeldDown || this.wasFixed[k] === 0 || domain.range(k) > 0.0) return;
    if (domain.isInteger[k] === 0 || this.isTied[k] !== 0) return;
    // The literal is `before` at the binary's upper value, and `rise` more at its lower one.
    const rise = domain.least[literal] - before, sum = before + rise * (lower + 1.0);
    this.ties.push(k, literal === 2 * k ? 1.0 : -1.0);
    this.ties.push(j, rise);
    this.ties.close(sum, sum);
    this.isTied[k] = 1;
  }
}
