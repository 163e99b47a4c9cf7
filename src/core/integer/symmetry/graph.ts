/**
 * A problem as a coloured graph. Its vertices are the columns and then the rows, and each entry is an edge. A symmetry
 * of the problem is a permutation of the vertices that keeps every edge and every colour.
 *
 * Colours are hashed, so two that differ may look alike. Only `isSymmetry` compares the numbers themselves.
 * @module
 */
import type { Lp } from "../../lp.ts";
import {
  type int,
  type Ints,
  oneIf,
  rawInts,
  type real,
  type Reals,
  reals,
  toInt,
  wrappingProduct,
} from "../../sparse/arrays.ts";
import { rowsOf } from "../rows.ts";

/** The numbers that make up a vertex's colour. */
const TRAITS: int = 6;

export class Graph {
  readonly vertices: int;
  /** Vertex v has the edges from `start[v]` up to `start[v + 1]`. */
  readonly start: Ints;
  readonly neighbour: Ints;
  readonly edgeColour: Ints;
  /** One column of the matrix at a time, and otherwise zero. */
  private readonly dense: Reals;

  constructor(private readonly lp: Lp) {
    const matrix = lp.matrix, rows = rowsOf(lp), entries = matrix.entries, cols = lp.cols;
    const start = rawInts(cols + lp.rows + 1), neighbour = rawInts(2 * entries), edgeColour = rawInts(2 * entries);
    for (let j = 0; j < cols; j++) start[j] = matrix.start[j];
    for (let i = 0; i <= lp.rows; i++) start[cols + i] = entries + rows.start[i];
    for (let k = 0; k < entries; k++) {
      neighbour[k] = cols + matrix.index[k];
      edgeColour[k] = hash(0, matrix.value[k]);
      neighbour[entries + k] = rows.index[k];
      edgeColour[entries + k] = hash(0, rows.value[k]);
    }
    this.vertices = cols + lp.rows;
    this.start = start;
    this.neighbour = neighbour;
    this.edgeColour = edgeColour;
    this.dense = reals(lp.rows);
  }

  colour(v: int): int {
    let colour = 0;
    for (let t = 0; t < TRAITS; t++) colour = hash(colour, this.trait(v, t));
    return colour;
  }

  private trait(v: int, t: int): real {
    const lp = this.lp, isColumn = v < lp.cols, line = isColumn ? v : v - lp.cols;
    const margins = isColumn ? lp.integrality!.colMargins : lp.integrality!.rowMargins;
    if (t === 0) return (isColumn ? lp.colLower : lp.rowLower)[line];
    if (t === 1) return (isColumn ? lp.colUpper : lp.rowUpper)[line];
    if (t === 2) return margins.error[line];
    if (t === 3) return margins.allowance[line];
    return !isColumn ? 0.0 : t === 4 ? lp.cost[v] : oneIf(lp.isInteger(v)) as real;
  }

  /** Whether a permutation that takes columns to columns leaves the problem exactly as it is. */
  isSymmetry(image: Ints): boolean {
    const lp = this.lp, matrix = lp.matrix, start = matrix.start, dense = this.dense;
    for (let v = 0; v < this.vertices; v++) {
      for (let t = 0; t < TRAITS && image[v] !== v; t++) if (this.trait(v, t) !== this.trait(image[v], t)) return false;
    }
    let holds = true;
    // No entry is zero or repeated, so a permutation that finds an image for each of them leaves none over.
    for (let j = 0; j < lp.cols && holds; j++) {
      matrix.addTo(image[j], 1.0, dense);
      for (let k = start[j]; k < start[j + 1]; k++) {
        if (dense[image[lp.cols + matrix.index[k]] - lp.cols] !== matrix.value[k]) holds = false;
      }
      matrix.addTo(image[j], -1.0, dense);
    }
    return holds;
  }
}

/** Mixes a number into a hash, by both its leading digits and its fraction's. The constants are arbitrary. */
export function hash(seed: int, x: real): int {
  const size = Math.abs(x) < 1e12 ? Math.abs(x) : 1e12, spread = 0.6180339887498949 * size;
  const digits = toInt(1e9 * size / (1.0 + size)) ^ toInt(1e9 * (spread - Math.floor(spread)));
  const mixed = wrappingProduct(wrappingProduct(seed, 31) ^ (2 * digits + oneIf(x < 0.0)) ^ 0x5bd1e995, 0x2c1b3c6d);
  return wrappingProduct(mixed ^ (mixed >>> 15), 0x297a2d39) >>> 8;
}
