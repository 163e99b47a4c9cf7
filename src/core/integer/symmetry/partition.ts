/**
 * Colour refinement. The vertices lie in a row of *cells*, and a cell is split until all its vertices have the same
 * edges into every other cell. No step depends on how the vertices are numbered, so a symmetry that takes one partition
 * to another still does so after both are refined. Of the parts of a cell that has been used already, the largest need
 * not be used again, so each edge is read only a logarithmic number of times.
 *
 * McKay and Piperno (2014), "Practical graph isomorphism, II", Journal of Symbolic Computation 60, 94–112.
 * @module
 */
import {
  type Bytes,
  bytes,
  copyInts,
  type int,
  type Ints,
  ints,
  NONE,
  rawInts,
  type real,
} from "../../sparse/arrays.ts";
import { Ranking } from "../../sparse/ranking.ts";
import type { WorkCounter } from "../../work_counter.ts";
import type { Graph } from "./graph.ts";

/** Marks are added up modulo this power of two, so that a cell and a sum fit into one double. */
const SUMS: int = 1 << 24;

export class Partition {
  /** The vertices, cell by cell, and the place of each. */
  readonly order: Ints;
  readonly place: Ints;
  /** A cell goes by its first place. These are each vertex's cell, and where each cell ends. */
  readonly cell: Ints;
  readonly end: Ints;

  /** It has one cell of columns and one of rows. */
  constructor(private readonly vertices: int, cols: int) {
    this.order = rawInts(vertices);
    this.place = rawInts(vertices);
    this.cell = rawInts(vertices);
    this.end = ints(vertices + 1);
    for (let v = 0; v < vertices; v++) {
      this.order[v] = this.place[v] = v;
      this.cell[v] = v < cols ? 0 : cols;
    }
    this.end[0] = cols;
    this.end[cols] = vertices;
  }

  // @inline
  isAlone(v: int): boolean {
    return this.end[this.cell[v]] === this.cell[v] + 1;
  }

  copy(from: Partition): void {
    copyInts(from.order, this.vertices, this.order);
    copyInts(from.place, this.vertices, this.place);
    copyInts(from.cell, this.vertices, this.cell);
    copyInts(from.end, this.vertices, this.end);
  }
}

export class Refiner {
  /** The vertices that have been marked, and the sum of each one's marks, or `NONE`. */
  private readonly marked: Ranking;
  private readonly sum: Ints;
  /** The cells whose edges have yet to be followed. */
  private readonly waiting: Ints;
  private waitingCount: int = 0;
  private readonly isWaiting: Bytes;

  constructor(private readonly graph: Graph, private readonly counter: WorkCounter) {
    this.marked = new Ranking(graph.vertices);
    this.sum = rawInts(graph.vertices);
    this.waiting = rawInts(graph.vertices);
    this.isWaiting = bytes(graph.vertices);
    this.sum.fill(NONE);
  }

  /** The next `refine` parts the vertices whose marks differ. */
  // @inline
  mark(v: int, colour: int): void {
    const sum = this.sum[v];
    if (sum === NONE) this.marked.add(v, 0.0);
    this.sum[v] = (sum + 1 + colour) & (SUMS - 1);
  }

  /** Has the next `refine` follow the edges of a cell, which it takes to have been done for all others. */
  enqueue(cell: int): void {
    if (this.isWaiting[cell] !== 0) return;
    this.isWaiting[cell] = 1;
    this.waiting[this.waitingCount++] = cell;
  }

  refine(partition: Partition): void {
    const start = this.graph.start, neighbour = this.graph.neighbour, edgeColour = this.graph.edgeColour;
    for (this.splitMarked(partition); this.waitingCount > 0; this.splitMarked(partition)) {
      const cell = this.waiting[--this.waitingCount];
      this.isWaiting[cell] = 0;
      for (let at = cell; at < partition.end[cell]; at++) {
        const v = partition.order[at], end = start[v + 1];
        for (let k = start[v]; k < end; k++) {
          if (!partition.isAlone(neighbour[k])) this.mark(neighbour[k], edgeColour[k]);
        }
        this.counter.spend(10 + 3 * (end - start[v]));
      }
    }
  }

  private splitMarked(partition: Partition): void {
    const marked = this.marked, item = marked.item, count = marked.count;
    for (let t = 0; t < count; t++) {
      marked.score[t] = (partition.cell[item[t]] as real) * SUMS + this.sum[item[t]];
      this.sum[item[t]] = NONE;
    }
    marked.sort();
    for (let first = 0, last = 0; first < count; first = last) {
      while (last < count && partition.cell[item[last]] === partition.cell[item[first]]) last++;
      this.splitCell(partition, first, last);
    }
    marked.count = 0;
    this.counter.spend(10 + 30 * count);
  }

  /** Moves a run of marked vertices to the end of their cell, in parts by their sums. */
  private splitCell(partition: Partition, first: int, last: int): void {
    const item = this.marked.item, score = this.marked.score, order = partition.order, place = partition.place;
    const cell = partition.cell[item[first]], end = partition.end[cell];
    let part = cell, largest = cell;
    for (let t = first, at = end - (last - first); t < last; t++, at++) {
      const v = item[t], displaced = order[at];
      order[place[v]] = displaced;
      place[displaced] = place[v];
      order[at] = v;
      place[v] = at;
      if (t === first || score[t] !== score[t - 1]) {
        partition.end[part] = at;
        part = at;
      }
      partition.cell[v] = part;
    }
    partition.end[part] = end;
    for (part = cell; part < end; part = partition.end[part]) {
      if (partition.end[part] - part > partition.end[largest] - largest) largest = part;
    }
    const isUsed = this.isWaiting[cell] === 0;
    for (part = cell; part < end; part = partition.end[part]) if (!isUsed || part !== largest) this.enqueue(part);
  }
}
