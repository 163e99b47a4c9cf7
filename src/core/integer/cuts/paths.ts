/**
 * Path cuts, of which the (l, S) inequalities of lot sizing are the best known. Start from a row, and cancel its largest
 * outflow by adding another, again and again. After r steps the sum says that the inflows must cover a demand bᵣ:
 *
 *     Σ aᵥ·sᵥ ≥ bᵣ,   with every aᵥ > 0 and sᵥ ≥ 0.
 *
 * Let Bᵣ be the greatest demand so far, and n the last step. The inflows from before step r cover Bᵣ₋₁ if no later one is
 * in use. So in the sum for Bₙ, an inflow that first came in step r and has a switch z may be replaced by (Bₙ − Bᵣ₋₁)·z.
 * Rounding the last sum alone would give Bₙ·z.
 *
 * Van Roy and Wolsey (1987), Operations Research 35, 45–57; Günlük and Pochet (2001), Mathematical Programming 90, 429–457.
 * @module
 */
import { type int, maxReal, minReal, NONE, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import { literalOf, opposite, variableOf } from "../literal.ts";
import type { Mip } from "../mip.ts";
import { Sum } from "../sum.ts";
import { ROUNDING } from "../tolerances.ts";
import type { Combination } from "./combination.ts";
import type { Draft } from "./draft.ts";
import { CutKind } from "./kinds.ts";
import type { CutPool } from "./pool.ts";
import { Separator } from "./separator.ts";
import { OFF_BOUND, type Vertex } from "./vertex.ts";

const LONGEST_PATH: int = 20;
/** A cut must be broken by this share of the demand. */
const LEAST_VIOLATION: real = 1e-3;

export class Paths extends Separator {
  private cursor: int = 0;
  private left: int = 0;
  /** Each inflow's literal with its greatest aᵥ, and the demand from before it came. */
  private readonly inflows: Sum;
  private readonly covered: Reals;
  private demand: real = 0.0;
  /** The margins of all the steps. */
  private error: real = 0.0;
  private leeway: real = 0.0;

  constructor(
    private readonly mip: Mip,
    private readonly vertex: Vertex,
    private readonly combination: Combination,
    private readonly pool: CutPool,
  ) {
    super();
    this.inflows = new Sum(vertex.bound.length);
    this.covered = rawReals(vertex.bound.length);
  }

  /** Each row is tried each way. It goes on from where the last round's budget ran out. */
  override begin(): void {
    this.left = 2 * this.mip.lp.rows;
  }

  override next(): boolean {
    if (this.left-- === 0) return false;
    const i = this.cursor >> 1, sign = (this.cursor & 1) === 0 ? 1.0 : -1.0, combination = this.combination;
    this.cursor = (this.cursor + 1) % (2 * this.mip.lp.rows);
    if (!this.isStart(i, sign)) return true;
    combination.addRow(i, sign);
    this.demand = this.error = this.leeway = 0.0;
    let best = 0.0, length = 0;
    for (let goesOn = true; goesOn;) {
      const outflow = this.takeStep(), violation = this.violation();
      if (violation > maxReal(best, LEAST_VIOLATION * this.demand) && this.offer()) best = violation;
      goesOn = ++length < LONGEST_PATH && outflow !== NONE && combination.cancel(outflow);
    }
    combination.equation.clear();
    this.inflows.clear();
    return true;
  }

  /** Whether the row is tight, and has an inflow through a switch that is partly on. */
  private isStart(i: int, sign: real): boolean {
    const rows = this.mip.rows, vertex = this.vertex;
    this.mip.counter.spend(5);
    if (vertex.distance(literalOf(this.mip.lp.cols + i, sign)) > OFF_BOUND || rows.length(i) <= 2) return false;
    this.mip.counter.spend(4 * rows.length(i));
    for (let k = rows.start[i]; k < rows.end[i]; k++) {
      const z = vertex.switchFor(literalOf(rows.index[k], sign * rows.value[k]));
      if (z !== NONE && vertex.distance(z) > OFF_BOUND && vertex.distance(z) < 1.0 - OFF_BOUND) return true;
    }
    return false;
  }

  /** Takes in the present sum as Σ entry·variable ≥ 0. Returns the column with the largest outflow, or `NONE`. */
  private takeStep(): int {
    const equation = this.combination.equation, vertex = this.vertex, inflows = this.inflows;
    let demand = 0.0, outflow = NONE, largest = OFF_BOUND;
    for (let t = 0; t < equation.count; t++) {
      const k = equation.index[t], entry = equation.at(k), literal = literalOf(k, entry), weight = Math.abs(entry);
      this.error += equation.error(k) * vertex.size(k);
      if (entry === 0.0) continue;
      const loss = vertex.distance(opposite(literal)), isSwitched = vertex.switchFor(literal) !== NONE;
      const isInflow = isSwitched || vertex.distance(literal) < loss;
      const term = weight * (isInflow ? -vertex.bound[literal] : vertex.bound[opposite(literal)]);
      demand += term;
      this.error += ROUNDING * Math.abs(term) + weight * vertex.margins.error[k];
      this.leeway += weight * (vertex.margins.allowance[k] - vertex.margins.error[k]);
      if (isInflow) {
        if (inflows.terms[literal] === 0.0) this.covered[literal] = this.demand;
        inflows.add(literal, maxReal(0.0, weight - inflows.terms[literal]));
      } else if (
        weight * loss > largest && k < this.mip.lp.cols && (vertex.isInteger[k] === 0 || vertex.range(k) > 1.0)
      ) {
        largest = weight * loss;
        outflow = k;
      }
    }
    this.demand = maxReal(this.demand, demand);
    this.mip.counter.spend(20 + 15 * equation.count + 10 * inflows.count);
    return this.error < Infinity ? outflow : NONE;
  }

  private violation(): real {
    let violation = this.demand;
    for (let t = 0; t < this.inflows.count; t++) violation -= this.addTerm(this.inflows.index[t], null);
    return violation;
  }

  private offer(): boolean {
    const draft = this.pool.draft;
    draft.begin(-this.demand, this.error, this.leeway);
    for (let t = 0; t < this.inflows.count; t++) this.addTerm(this.inflows.index[t], draft);
    return this.pool.offer(CutKind.Path);
  }

  /** Returns the least term that can stand for an inflow at the point, and adds it to the draft if there is one. */
  private addTerm(literal: int, draft: Draft | null): real {
    const vertex = this.vertex, rest = this.demand - this.covered[literal], z = vertex.switchFor(literal);
    let weight = this.inflows.terms[literal];
    if (vertex.isInteger[variableOf(literal)] !== 0) weight = minReal(weight, rest);
    else if (z !== NONE) {
      const entry = minReal(weight * vertex.capacity(literal), rest);
      if (entry * vertex.distance(z) < weight * vertex.distance(literal)) {
        if (draft !== null) {
          draft.addMargins(weight * vertex.switchError(literal), weight * vertex.switchLeeway(literal));
        }
        literal = z;
        weight = entry;
      }
    }
    if (draft !== null) draft.addMeasured(literal, -weight, vertex.bound[literal]);
    return weight * vertex.distance(literal);
  }
}
