/**
 * A combination of rows, in the form from which cuts are made:
 *
 *     Σ aₜ·zₜ + Σ cₜ·sₜ ≤ b,   with whole zₜ in [0, rangeₜ], continuous sₜ ≥ 0 and every cₜ < 0.
 *
 * Each z and s is a literal measured from its nearest bound, which for a continuous one may be a variable bound. A
 * continuous term with a positive entry can only help, and is left out. The margins of every bound that is measured from
 * add up to those of b.
 *
 * Marchand and Wolsey (2001), Operations Research 49, 363–371.
 * @module
 */
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  rawInts,
  rawReals,
  type real,
  type Reals,
} from "../../sparse/arrays.ts";
import { opposite, signOf } from "../literal.ts";
import type { Margins } from "../margins.ts";
import type { Mip } from "../mip.ts";
import { ROUNDING } from "../tolerances.ts";
import type { CutKind } from "./kinds.ts";
import type { CutPool } from "./pool.ts";
import type { Vertex } from "./vertex.ts";
import { Sum } from "../sum.ts";

/** Two distances this close are a tie. */
const SAME_DISTANCE: real = 1e-7;

export class Knapsack {
  count: int = 0;
  readonly entry: Reals;
  readonly value: Reals;
  readonly range: Reals;
  limit: real = 0.0;
  /** The limit's error, and the rest of its allowance. */
  error: real = 0.0;
  leeway: real = 0.0;
  /** Σ cₜ·sₜ at the point, Σ cₜ², and the least that Σ cₜ·sₜ can be. */
  continuousValue: real = 0.0;
  continuousSquares: real = 0.0;
  continuousLeast: real = 0.0;
  /** The cut's entry for each z, for `offerCut`. */
  readonly cut: Reals;

  private readonly literal: Ints;
  private continuousCount: int = 0;
  private readonly continuousLiteral: Ints;
  private readonly continuousEntry: Reals;
  private readonly usesVariableBound: Bytes;
  private readonly integers: Sum;

  constructor(private readonly mip: Mip, private readonly vertex: Vertex) {
    const variables = vertex.value.length;
    this.entry = rawReals(variables);
    this.value = rawReals(variables);
    this.range = rawReals(variables);
    this.cut = rawReals(variables);
    this.literal = rawInts(variables);
    this.continuousLiteral = rawInts(variables);
    this.continuousEntry = rawReals(variables);
    this.usesVariableBound = bytes(variables);
    this.integers = new Sum(variables);
  }

  /** Takes sign·equation ≤ 0. Says whether every variable had a bound to be measured from. */
  load(equation: Sum, sign: real): boolean {
    const vertex = this.vertex, integers = this.integers;
    this.count = this.continuousCount = 0;
    this.limit =
      this.error =
      this.leeway =
      this.continuousValue =
      this.continuousSquares =
      this.continuousLeast =
        0.0;
    for (let t = 0; t < equation.count; t++) {
      const k = equation.index[t], entry = sign * equation.at(k);
      this.error += equation.error(k) * vertex.size(k);
      if (entry === 0.0) continue;
      if (vertex.range(k) === 0.0) {
        this.moveToLimit(entry * vertex.bound[2 * k]);
        this.addMargins(vertex.margins, k, Math.abs(entry));
      } else if (vertex.isInteger[k] !== 0) integers.add(k, entry);
      else this.addContinuous(k, entry);
    }
    for (let t = 0; t < integers.count; t++) {
      const k = integers.index[t];
      this.error += integers.error(k) * vertex.size(k);
      if (integers.at(k) !== 0.0) this.addInteger(k, integers.at(k));
    }
    integers.clear();
    this.mip.counter.spend(30 + 15 * equation.count);
    return this.error < Infinity && this.count > 0;
  }

  // @inline
  private moveToLimit(term: real): void {
    this.limit -= term;
    this.error += ROUNDING * Math.abs(term);
  }

  // @inline
  private addMargins(margins: Margins, k: int, weight: real): void {
    this.error += weight * margins.error[k];
    this.leeway += weight * (margins.allowance[k] - margins.error[k]);
  }

  /** On a tie, the bound is taken that lets the term be left out. */
  private addContinuous(k: int, entry: real): void {
    const vertex = this.vertex, helping = entry > 0.0 ? 2 * k : 2 * k + 1;
    const literal = vertex.nearest(opposite(helping)) < vertex.nearest(helping) - SAME_DISTANCE
      ? opposite(helping)
      : helping;
    const weight = signOf(literal) * entry, distance = vertex.nearest(literal);
    const isVariable = literal < vertex.switchOf.length &&
      vertex.variableDistance[literal] < vertex.distance(literal) + (weight > 0.0 ? SAME_DISTANCE : -SAME_DISTANCE);
    this.moveToLimit(weight * (isVariable ? vertex.base[literal] : vertex.bound[literal]));
    if (isVariable) this.integers.add(vertex.switchOf[literal], weight * vertex.slope[literal]);
    if (isVariable) {
      this.addMargins(this.mip.rows.margins, vertex.rowOf[literal], Math.abs(weight) / vertex.divisor[literal]);
    } else this.addMargins(vertex.margins, k, Math.abs(weight));
    if (weight > 0.0) return;
    const t = this.continuousCount++;
    this.continuousLiteral[t] = literal;
    this.continuousEntry[t] = weight;
    this.usesVariableBound[t] = isVariable ? 1 : 0;
    this.continuousValue += weight * distance;
    this.continuousSquares += weight * weight;
    this.continuousLeast += isVariable ? -Infinity : weight * vertex.range(k);
  }

  private addInteger(k: int, entry: real): void {
    const vertex = this.vertex, literal = vertex.nearerLiteral(k);
    const t = this.count++;
    this.literal[t] = literal;
    this.entry[t] = signOf(literal) * entry;
    this.value[t] = vertex.distance(literal);
    this.range[t] = vertex.range(k);
    this.moveToLimit(this.entry[t] * vertex.bound[literal]);
  }

  /** Measures zₜ from its other bound, which must be finite. */
  complement(t: int): void {
    this.moveToLimit(this.entry[t] * this.range[t]);
    this.entry[t] = -this.entry[t];
    this.value[t] = this.range[t] - this.value[t];
    this.literal[t] = opposite(this.literal[t]);
  }

  /**
   * Offers Σ cutₜ·zₜ + factor·Σ cₜ·sₜ ≤ limit to the pool, in terms of the columns. It has `factor` times the margins.
   */
  offerCut(factor: real, limit: real, kind: CutKind, pool: CutPool): boolean {
    const vertex = this.vertex, bound = vertex.bound, draft = pool.draft;
    draft.begin(limit, factor * this.error, factor * this.leeway);
    for (let t = 0; t < this.count; t++) {
      if (this.cut[t] !== 0.0) draft.addMeasured(this.literal[t], this.cut[t], bound[this.literal[t]]);
    }
    for (let t = 0; t < this.continuousCount && factor > 0.0; t++) {
      const literal = this.continuousLiteral[t], weight = factor * this.continuousEntry[t];
      const isVariable = this.usesVariableBound[t] !== 0;
      draft.addMeasured(literal, weight, isVariable ? vertex.base[literal] : bound[literal]);
      if (isVariable) draft.entries.add(vertex.switchOf[literal], -weight * vertex.slope[literal]);
    }
    return pool.offer(kind);
  }
}
