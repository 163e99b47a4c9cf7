/**
 * The numerical factorization M = LDLᵀ of a quasi-definite matrix, left-looking and by panels.
 *
 * Such a matrix has a factorization in every order, and each pivot has the sign of its diagonal entry, so there is no
 * pivoting. A pivot that rounding has wiped out is lifted to the size of that rounding, with its proper sign. That
 * changes M by no more than rounding did, whereas dropping the row would lose an equation that later columns may need.
 *
 * The tasks of a panel are to assemble each of its columns, to subtract each update on its list, and to eliminate its
 * columns four at a time. They write to that panel alone, and read only panels below it in the tree.
 *
 * Ng and Peyton (1993), SIAM Journal on Scientific Computing 14, 1034–1056.
 * Vanderbei (1995), SIAM Journal on Optimization 5, 100–113.
 * @module
 */
import {
  type int,
  type Ints,
  ints,
  maxReal,
  minInt,
  rawInts,
  rawReals,
  type real,
  type Reals,
  toInt,
} from "../sparse/arrays.ts";
import { clearStrips, finishColumn, subtractTiles } from "../sparse/strips.ts";
import type { WorkCounter } from "../work_counter.ts";
import { type Factor, SPARE_STRIP } from "./factor.ts";
import { FLOP_WORK, padded, PANEL_WORK, SCATTER_WORK, WIDEST_PANEL } from "./panels.ts";
import type { Structure } from "./structure.ts";

/** A pivot no larger than this share of the terms that were summed into it is rounding error. */
const NOISE: real = 1.0e-14;
/** One of the wrong sign shows how large the error is. It is lifted well above that, or each would enlarge the next. */
const WRONG_SIGN_LIFT: real = 1000.0;

/** Later than any round. */
export const UNFINISHED: int = 0x7fffffff;

export class Factorizer {
  private readonly structure: Structure;
  /** The panels to do, the one in hand, and its next task. */
  private from: int = 0;
  private to: int = 0;
  private panel: int = 0;
  private task: int = 0;
  /** In a shared factorization, the present round. It is a multiple of `MOST_HANDS`. */
  round: int = 0;
  /** Where each row of the panel in hand starts in its values. */
  private readonly offset: Ints;
  /** For each of its columns, the sum of the sizes of the terms in the pivot. */
  private readonly magnitude: Reals = rawReals(WIDEST_PANEL);
  /** The rows of an update that fall on those columns, times D, in strips. */
  private readonly packed: Reals = rawReals(WIDEST_PANEL * WIDEST_PANEL);
  private readonly rowAt: Ints = ints(4);
  private readonly colAt: Ints = ints(WIDEST_PANEL);

  constructor(readonly factor: Factor, private readonly counter: WorkCounter, private readonly place: int = 0) {
    const cliques = factor.structure.cliques;
    this.structure = factor.structure;
    this.offset = rawInts(cliques.nodes + 1);
    this.offset[cliques.nodes] = place * SPARE_STRIP;
  }

  begin(): void {
    this.beginPanels(0, this.structure.panels.count);
  }

  beginPanels(from: int, to: int): void {
    this.panel = this.from = from;
    this.to = to;
    this.task = 0;
  }

  /** Returns false if the work has reached `until`, or if the next update must wait for another hand. */
  advance(until: real): boolean {
    const structure = this.structure, first = structure.panels.first, updateStart = structure.updateStart;
    while (this.panel < this.to) {
      const p = this.panel, width = first[p + 1] - first[p], updates = updateStart[p + 1] - updateStart[p];
      for (; this.task < width + updates + ((width + 3) >> 2); this.task++) {
        if (this.counter.work >= until) return false;
        const task = this.task, u = updateStart[p] + task - width;
        if (task === 0) this.open(p, width);
        if (task < width) this.assemble(p, task);
        else if (task >= width + updates) this.eliminate(p, width, 4 * (task - width - updates));
        else if (this.isFinished(structure.updateSource[u])) this.update(p, u);
        else return false;
      }
      this.factor.finishedIn[p] = this.round + this.place;
      this.panel++;
      this.task = 0;
    }
    return true;
  }

  // @inline
  private isFinished(source: int): boolean {
    if (source >= this.from) return true;
    const finished = this.factor.finishedIn[source];
    return finished < this.round || finished === this.round + this.place;
  }

  private open(p: int, width: int): void {
    const row = this.structure.row, rows = this.structure.rowStart[p], height = this.structure.panels.height[p];
    const offset = this.offset, start = this.factor.start[p];
    clearStrips(this.factor.values(p), start, start + width * padded(height));
    for (let i = 0; i < height; i++) offset[row[rows + i]] = start + (i & ~3) * width + (i & 3);
    this.counter.spend(toInt(PANEL_WORK + (1.0 + 0.5 * width) * height));
  }

  /** Forms column k of the panel from the cliques that hold it. */
  private assemble(p: int, k: int): void {
    const byNode = this.structure.cliques.byNode, members = this.structure.cliques.members, offset = this.offset;
    const index = members.index, value = members.value, values = this.factor.values(p), weight = this.factor.weight;
    const j = this.structure.panels.first[p] + k, end = byNode.start[j + 1], column = 4 * k;
    let work = 5;
    for (let t = byNode.start[j]; t < end; t++) {
      const e = byNode.index[t], last = members.start[e + 1] - 1, multiple = weight[e] * byNode.value[t];
      let at = last;
      for (let i = index[at]; i > j; i = index[--at]) values[offset[i] + column] += multiple * value[at];
      work += 4 + last - at;
    }
    values[offset[j] + column] = this.factor.diagonal[j];
    this.magnitude[k] = Math.abs(this.factor.diagonal[j]);
    this.counter.spend(work);
  }

  private update(p: int, u: int): void {
    const structure = this.structure, first = structure.panels.first, row = structure.row;
    const source = structure.updateSource[u], from = structure.updateFrom[u], rows = structure.rowStart[source];
    const width = first[source + 1] - first[source], height = structure.panels.height[source], beyond = first[p + 1];
    let to = from + 1;
    while (to < height && row[rows + to] < beyond) to++;
    if (width === 1) this.subtractColumn(source, from, to, p);
    else this.subtractPanel(source, width, from, to, p);
  }

  /** An update from a panel of one column, whose rows `from` up to `to` are columns of panel p. */
  private subtractColumn(source: int, from: int, to: int, p: int): void {
    const structure = this.structure, row = structure.row, rows = structure.rowStart[source], offset = this.offset;
    const factor = this.factor, column = factor.values(source), start = factor.start[source], target = factor.values(p);
    const first = structure.panels.first, height = structure.panels.height[source], pivot = factor.pivot[first[source]];
    for (let c = from; c < to; c++) {
      const k = row[rows + c] - first[p], multiple = column[start + c] * pivot;
      this.magnitude[k] += Math.abs(multiple * column[start + c]);
      for (let i = c; i < height; i++) target[offset[row[rows + i]] + 4 * k] -= multiple * column[start + i];
    }
    this.counter.spend(toInt(PANEL_WORK + ((to - from) as real) * (3.0 + 0.4 * (2 * height - from - to))));
  }

  /** Subtracts from panel p the product of the source's first `depth` columns, with its rows `from` up to `to`. */
  private subtractPanel(source: int, depth: int, from: int, to: int, p: int): void {
    const structure = this.structure, row = structure.row, rows = structure.rowStart[source], offset = this.offset;
    const factor = this.factor, values = factor.values(source), target = factor.values(p), rowAt = this.rowAt;
    const width = structure.panels.first[source + 1] - structure.panels.first[source];
    const height = structure.panels.height[source], start = factor.start[source];
    this.pack(source, depth, from, to, p);
    const spare = this.place * SPARE_STRIP;
    let done = 0;
    for (let i = from & ~3; i < height; i += 4) {
      for (let t = 0; t < 4; t++) rowAt[t] = i + t < from ? spare : offset[row[rows + i + t]];
      const tiles = (minInt(i + 4, to) - from + 3) >> 2;
      subtractTiles(values, start + i * width, this.packed, depth, tiles, rowAt, 0, this.colAt, target);
      done += tiles;
    }
    this.counter.spend(toInt(2.0 * PANEL_WORK + (32.0 * FLOP_WORK * depth + 16.0 * SCATTER_WORK) * done));
  }

  private pack(source: int, depth: int, from: int, to: int, p: int): void {
    const structure = this.structure, first = structure.panels.first, pivots = first[source], packed = this.packed;
    const values = this.factor.values(source), pivot = this.factor.pivot, width = first[source + 1] - pivots;
    for (let c = 0; c < padded(to - from); c++) {
      const i = from + c, at = this.factor.start[source] + (i & ~3) * width + (i & 3), out = (c & ~3) * depth + (c & 3);
      if (i >= to) {
        // The last tile is filled up with zeros, which may be subtracted anywhere.
        for (let k = 0; k < depth; k++) packed[out + 4 * k] = 0.0;
        this.colAt[c] = 0;
        continue;
      }
      let sum = 0.0;
      for (let k = 0; k < depth; k++) {
        const entry = values[at + 4 * k], scaled = entry * pivot[pivots + k];
        packed[out + 4 * k] = scaled;
        sum += Math.abs(scaled * entry);
      }
      const column = structure.row[structure.rowStart[source] + i] - first[p];
      this.magnitude[column] += sum;
      this.colAt[c] = 4 * column;
    }
    this.counter.spend(toInt((depth as real) * (to - from)));
  }

  /** Finishes the four columns from `from` on. */
  private eliminate(p: int, width: int, from: int): void {
    const factor = this.factor, values = factor.values(p), first = this.structure.panels.first[p];
    const to = minInt(from + 4, width), height = padded(this.structure.panels.height[p]), multiples = this.packed;
    const strip = factor.start[p] + from * width, end = factor.start[p] + height * width;
    if (from > 0) this.subtractPanel(p, from, from, to, p);
    for (let k = from; k < to; k++) {
      let pivot = values[strip + 4 * k + k - from], magnitude = this.magnitude[k];
      for (let c = from; c < k; c++) {
        const entry = values[strip + 4 * c + k - from], multiple = entry * factor.pivot[first + c];
        multiples[c - from] = multiple;
        pivot -= multiple * entry;
        magnitude += Math.abs(multiple * entry);
      }
      this.setPivot(first + k, pivot, magnitude);
      finishColumn(values, strip + 4 * k, end, 4 * width, k - from, multiples, factor.inversePivot[first + k]);
    }
    this.counter.spend(toInt(((to - from) as real) * (PANEL_WORK + 0.5 * (height - from))));
  }

  private setPivot(j: int, pivot: real, magnitude: real): void {
    const sign = this.factor.diagonal[j] < 0.0 ? -1.0 : 1.0;
    const size = maxReal(maxReal(sign * pivot, -WRONG_SIGN_LIFT * sign * pivot), NOISE * magnitude);
    this.factor.pivot[j] = sign * size;
    this.factor.inversePivot[j] = size === 0.0 ? 0.0 : sign / size;
  }
}
