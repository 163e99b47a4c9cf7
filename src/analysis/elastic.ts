/**
 * The elastic form of a problem, in which each limit and bound may give way at a price:
 *
 *     minimize  Σ wᵢ·(pᵢ + qᵢ)   subject to   lᵢ ≤ aᵢ·x + pᵢ − qᵢ ≤ uᵢ,   p, q ≥ 0
 *
 * A variable's bounds give way by xⱼ = x′ⱼ − pⱼ + qⱼ, which takes two copies of its column and no row. Those of an
 * integer, and bounds that cross, become rows instead.
 *
 * Brown and Graves (1975), Elastic programming; Chinneck (2008), Feasibility and Infeasibility in Optimization, 8.1.
 * @module
 */
import { needsIntegers } from "../problem/integers.ts";
import { normalize } from "../problem/normalize.ts";
import type { NormalProblem } from "../problem/problem.ts";
import type { Steps } from "../runtime/steps.ts";

/** So many rows or columns take a few milliseconds. */
const LINES_AT_ONCE = 2000;

export type Side = "lower" | "upper";

/** A column of the elastic problem, which says how far one limit or bound gives way. */
export interface Stretch {
  kind: "rows" | "cols";
  index: number;
  side: Side;
  /** Whether it is a copy of the variable's column, and so a part of its value. */
  isCopy: boolean;
}

export class Elastic {
  /** In the order of their columns, which follow the problem's own. */
  readonly stretches: Stretch[] = [];
  /** Set by `build`. */
  problem!: NormalProblem;
  readonly #entries = { row: [] as number[], col: [] as number[], value: [] as number[] };
  readonly #rows: Record<Side, number[]>;
  readonly #cols: Record<Side, number[]>;
  readonly #cost: number[];

  /** An infinite weight keeps a line's bounds as they are. */
  constructor(private readonly given: NormalProblem, private readonly weights: Record<Stretch["kind"], Float64Array>) {
    this.#rows = { lower: Array.from(given.rowLower), upper: Array.from(given.rowUpper) };
    this.#cols = { lower: Array.from(given.colLower), upper: Array.from(given.colUpper) };
    this.#cost = new Array<number>(given.cost.length).fill(0);
  }

  *build(): Steps<void> {
    const { given, weights } = this, twins: number[] = [];
    for (let i = 0; i < given.rowLower.length; i++) {
      if ((i + 1) % LINES_AT_ONCE === 0) yield;
      twins.push(weights.rows[i] < Infinity ? this.#loosenRow(i, "rows", i) : i);
    }
    for (let j = 0; j < given.cost.length; j++) {
      if ((j + 1) % LINES_AT_ONCE === 0) yield;
      this.#copyColumn(j, j, 1, twins);
      if (weights.cols[j] < Infinity) this.#loosenColumn(j, twins);
    }
    this.problem = normalize({
      cost: this.#cost,
      matrix: { format: "coordinate", ...this.#entries },
      rowLower: this.#rows.lower,
      rowUpper: this.#rows.upper,
      colLower: this.#cols.lower,
      colUpper: this.#cols.upper,
      integer: needsIntegers(given) && this.#cost.map((_, j) => given.integer[j] ?? false),
    });
  }

  /** The point of the given problem that a point of the elastic one stands for. */
  pointOf(elasticX: Float64Array): Float64Array {
    const x = elasticX.slice(0, this.given.cost.length);
    this.stretches.forEach(({ index, side, isCopy }, k) => {
      if (isCopy) x[index] += (side === "lower" ? -1 : 1) * elasticX[x.length + k];
    });
    return x;
  }

  /** Limits that cross need a row each. Returns the one that holds the upper limit. */
  #loosenRow(i: number, kind: Stretch["kind"], index: number): number {
    const { lower, upper } = this.#rows, twin = lower[i] > upper[i] ? this.#addRow(-Infinity, upper[i]) : i;
    if (twin !== i) upper[i] = Infinity;
    if (lower[i] > -Infinity) this.#addEntry(i, this.#addStretch({ kind, index, side: "lower", isCopy: false }), 1);
    if (upper[twin] < Infinity) {
      this.#addEntry(twin, this.#addStretch({ kind, index, side: "upper", isCopy: false }), -1);
    }
    return twin;
  }

  #loosenColumn(j: number, twins: number[]): void {
    const { lower, upper } = this.#cols;
    if (lower[j] > upper[j] || (needsIntegers(this.given) && this.given.integer[j])) {
      const i = this.#addRow(lower[j], upper[j]);
      for (const row of new Set([i, this.#loosenRow(i, "cols", j)])) this.#addEntry(row, j, 1);
      [lower[j], upper[j]] = [-Infinity, Infinity];
      return;
    }
    for (const [side, sign] of [["lower", -1], ["upper", 1]] as const) {
      if (!Number.isFinite(this.#cols[side][j])) continue;
      this.#copyColumn(j, this.#addStretch({ kind: "cols", index: j, side, isCopy: true }), sign, twins);
    }
  }

  #copyColumn(j: number, to: number, sign: number, twins: number[]): void {
    const { start, index, value } = this.given.matrix;
    for (let k = start[j]; k < start[j + 1]; k++) {
      this.#addEntry(index[k], to, sign * value[k]);
      if (twins[index[k]] !== index[k]) this.#addEntry(twins[index[k]], to, sign * value[k]);
    }
  }

  #addRow(lower: number, upper: number): number {
    this.#rows.lower.push(lower);
    return this.#rows.upper.push(upper) - 1;
  }

  #addStretch(stretch: Stretch): number {
    this.stretches.push(stretch);
    this.#cols.lower.push(0);
    this.#cols.upper.push(Infinity);
    return this.#cost.push(this.weights[stretch.kind][stretch.index]) - 1;
  }

  #addEntry(i: number, j: number, entry: number): void {
    this.#entries.row.push(i);
    this.#entries.col.push(j);
    this.#entries.value.push(entry);
  }
}
