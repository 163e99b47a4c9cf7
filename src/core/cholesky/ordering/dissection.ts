/**
 * Nested dissection: a separator parts the graph into two sides that no fill can join, and each side is dissected in
 * turn. The separators are only marked, to be eliminated after all other nodes. Minimum fill then orders them among
 * themselves, which on the uneven graphs of LPs does better than the order in which they were found.
 *
 * George (1973), SIAM Journal on Numerical Analysis 10, 345–363.
 * Ashcraft and Liu (1998), SIAM Journal on Matrix Analysis and Applications 19, 816–832.
 * @module
 */
import { Random } from "../../random.ts";
import { Arena } from "../../sparse/arena.ts";
import {
  type Bytes,
  bytes,
  type int,
  type Ints,
  maxInt,
  NONE,
  rawInts,
  type real,
  toInt,
} from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";
import type { Graph } from "../graph.ts";
import { Bisection } from "./bisection.ts";
import { Level } from "./coarsening.ts";
import { denseDegree } from "./minimum_fill.ts";
import { SEPARATOR } from "./separator.ts";

/** Minimum fill does as well on a piece of this many nodes, and little depends on pieces below this share of all. */
const SMALL_PIECE: int = 200;
const SMALL_SHARE: real = 0.02;

export class Dissection {
  /** 1 for each node of a separator. */
  readonly late: Bytes;

  private readonly random: Random;
  /** The nodes, piece by piece. The piece in hand begins at `from`, and those before it are done. */
  private readonly byPiece: Ints;
  private from: int = 0;
  /** For the first place of each piece, the place after it: negated if the piece is not to be dissected. */
  private readonly end: Ints;
  /** The number of each node within the piece in hand, or `NONE`. */
  private readonly local: Ints;
  private piece: Level | null = null;
  private bisection: Bisection | null = null;
  private readonly pieceArena: Arena = new Arena();

  constructor(private readonly graph: Graph, seed: int, private readonly counter: WorkCounter) {
    const nodes = graph.nodes, dense = denseDegree(graph);
    this.byPiece = rawInts(nodes);
    this.late = bytes(nodes);
    this.random = new Random(seed);
    this.end = rawInts(nodes);
    this.local = rawInts(nodes);
    const part = rawInts(nodes);
    for (let v = 0; v < nodes; v++) {
      this.byPiece[v] = v;
      part[v] = graph.degree(v) > dense ? SEPARATOR : 0;
    }
    this.split(part, true);
  }

  advance(until: real): boolean {
    this.pieceArena.enter();
    const isDone = this.dissectPieces(until);
    this.pieceArena.leave();
    return isDone;
  }

  private dissectPieces(until: real): boolean {
    const nodes = this.graph.nodes, small = maxInt(SMALL_PIECE, toInt(SMALL_SHARE * nodes));
    while (this.from < nodes) {
      if (this.counter.work >= until) return false;
      const piece = this.piece, bisection = this.bisection, end = this.end[this.from];
      if (bisection !== null) {
        if (bisection.advance(until)) this.endPiece(bisection);
      } else if (piece !== null) this.copyNode(piece);
      else if (end - this.from > small) this.beginPiece(end - this.from);
      else this.from = maxInt(end, -end);
    }
    return true;
  }

  private beginPiece(size: int): void {
    let entries = 0;
    for (let t = 0; t < size; t++) {
      this.local[this.byPiece[this.from + t]] = t;
      entries += this.graph.degree(this.byPiece[this.from + t]);
    }
    this.piece = new Level(size, entries, this.local);
  }

  private copyNode(piece: Level): void {
    const v = this.byPiece[this.from + piece.built];
    piece.open();
    this.counter.spend(piece.absorb(this.graph, null, v));
    if (piece.built === piece.graph.nodes) this.bisection = new Bisection(piece, this.random, this.counter);
  }

  private endPiece(bisection: Bisection): void {
    const separator = bisection.best!;
    this.split(separator.part, separator.weightOf[0] > 0 && separator.weightOf[1] > 0);
    this.piece = null;
    this.bisection = null;
    this.pieceArena.free();
  }

  /** Makes a piece of each part of the piece in hand. */
  private split(part: Ints, goOn: boolean): void {
    const size = part.length, node = rawInts(size);
    for (let t = 0; t < size; t++) node[t] = this.byPiece[this.from + t];
    for (let which = 0, at = this.from; which <= SEPARATOR; which++) {
      const first = at;
      for (let t = 0; t < size; t++) {
        if (part[t] !== which) continue;
        this.byPiece[at++] = node[t];
        if (which === SEPARATOR) this.late[node[t]] = 1;
        this.local[node[t]] = NONE;
      }
      if (at > first) this.end[first] = goOn && which !== SEPARATOR ? at : -at;
    }
    this.counter.spend(10 * size);
  }
}
