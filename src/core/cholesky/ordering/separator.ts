/**
 * A set of nodes that separates a graph into two sides, and its improvement by moves.
 *
 * A move takes a node from the separator to one side, and pulls its neighbours on the other side into the separator.
 * A pass makes the best moves toward one side, even if they lose, and then goes back to the best state that it met.
 *
 * Fiduccia and Mattheyses (1982), 19th Design Automation Conference, 175–181.
 * Hendrickson and Rothberg (1998), SIAM Journal on Scientific Computing 20, 468–489.
 * @module
 */
import { clearReals, type int, type Ints, ints, NONE, rawInts, type real } from "../../sparse/arrays.ts";
import { Tournament } from "../../sparse/tournament.ts";
import type { Level } from "./coarsening.ts";

/** The two sides are parts 0 and 1. */
export const SEPARATOR: int = 2;
/** The largest share of the weight that a side may have. */
const LARGEST_SIDE: real = 0.65;
/** A pass ends after this many moves without a new best state, and there are at most so many passes. */
const PATIENCE: int = 200;
const MOST_PASSES: int = 12;

export class Separator {
  readonly part: Ints;
  readonly weightOf: Ints = ints(3);

  /** The merit of a move is its gain, made positive. Its fraction favours the nodes that came last. */
  private readonly moves: Tournament;
  /** The nodes that changed part in this pass, in order. */
  private readonly changed: Ints;
  private changes: int = 0;
  private bestChanges: int = 0;
  private bestCost: real = 0.0;
  private movesLeft: int = 0;
  private total: int = 0;
  /** The side that this pass moves nodes to, and the next node to be looked at before it starts moving them. */
  private toward: int = 0;
  private next: int = 0;
  private passes: int = 0;
  private idlePasses: int = 0;

  constructor(readonly level: Level) {
    const nodes = level.graph.nodes;
    this.part = rawInts(nodes);
    this.moves = new Tournament(nodes);
    this.changed = rawInts(2 * nodes);
  }

  /** The separator's weight, with a penalty for sides of unequal weight. */
  get cost(): real {
    const difference = ((this.weightOf[0] - this.weightOf[1]) as real) / this.total;
    return (this.weightOf[SEPARATOR] + 0.5) * (1.0 + difference * difference);
  }

  get settled(): boolean {
    return this.idlePasses === 2 || this.passes === MOST_PASSES;
  }

  /** Starts from the separator of the next coarser level. */
  inherit(coarse: Separator): void {
    for (let v = 0; v < this.part.length; v++) this.part[v] = coarse.part[coarse.level.coarseOf[v]];
    this.restart();
  }

  /** Starts from the rim of a region that is grown around `seed` until it has half of the weight. */
  grow(seed: int): void {
    const graph = this.level.graph, nodeWeight = this.level.nodeWeight, part = this.part, queue = this.changed;
    let lead = 0, head = 0, tail = 0;
    for (let v = 0; v < graph.nodes; v++) {
      part[v] = 1;
      lead += nodeWeight[v];
    }
    while (lead > 0) {
      if (head === tail) {
        while (part[seed] !== 1) seed = (seed + 1) % graph.nodes;
        queue[tail++] = seed;
        lead -= nodeWeight[seed];
      }
      const v = queue[head++];
      part[v] = 0;
      lead -= nodeWeight[v];
      for (let k = graph.start[v]; k < graph.start[v + 1]; k++) {
        const u = graph.neighbour[k];
        if (part[u] !== 1) continue;
        part[u] = SEPARATOR;
        queue[tail++] = u;
        lead -= nodeWeight[u];
      }
    }
    this.restart();
  }

  private restart(): void {
    const weightOf = this.weightOf;
    weightOf[0] = weightOf[1] = weightOf[SEPARATOR] = 0;
    for (let v = 0; v < this.part.length; v++) weightOf[this.part[v]] += this.level.nodeWeight[v];
    this.total = weightOf[0] + weightOf[1] + weightOf[SEPARATOR];
    this.passes = this.idlePasses = 0;
    this.beginPass(weightOf[0] < weightOf[1] ? 0 : 1);
  }

  private beginPass(toward: int): void {
    this.toward = toward;
    this.next = this.changes = this.bestChanges = 0;
    this.bestCost = this.cost;
    this.movesLeft = PATIENCE;
  }

  /** Goes a little further, and returns the work done. */
  step(): int {
    const part = this.part, first = this.next;
    while (this.next < part.length) {
      const v = this.next++;
      if (part[v] === SEPARATOR) return this.next - first + this.offer(v, false);
    }
    const v = this.moves.winner(), toward = this.toward;
    if (v === NONE || this.movesLeft === 0) return this.endPass();
    if (((this.weightOf[toward] + this.level.nodeWeight[v]) as real) > LARGEST_SIDE * this.total) return this.endPass();
    const work = this.move(v);
    this.movesLeft--;
    if (this.cost < this.bestCost) {
      this.bestCost = this.cost;
      this.bestChanges = this.changes;
      this.movesLeft = PATIENCE;
    }
    return work;
  }

  /** Works out the gain of moving v. If v has just been pulled, its neighbours no longer have to pull it. */
  private offer(v: int, pulled: boolean): int {
    const graph = this.level.graph, nodeWeight = this.level.nodeWeight, part = this.part, moves = this.moves;
    const away = 1 - this.toward, end = graph.start[v + 1];
    let gain = nodeWeight[v], work = 15 + 2 * graph.degree(v);
    for (let k = graph.start[v]; k < end; k++) {
      const u = graph.neighbour[k];
      if (part[u] === away) gain -= nodeWeight[u];
      else if (pulled && part[u] === SEPARATOR) {
        moves.merit[u] += nodeWeight[v] as real;
        moves.reviewOne(u);
        work += 8;
      }
    }
    moves.merit[v] = ((this.total + gain) as real) + (this.changes as real) / (this.changed.length + 1);
    moves.reviewOne(v);
    return work;
  }

  private move(v: int): int {
    const graph = this.level.graph, away = 1 - this.toward;
    let work = 30 + graph.degree(v);
    this.moves.withdraw(v);
    this.change(v, this.toward);
    for (let k = graph.start[v]; k < graph.start[v + 1]; k++) {
      const u = graph.neighbour[k];
      if (this.part[u] !== away) continue;
      this.change(u, SEPARATOR);
      work += this.offer(u, true);
    }
    return work;
  }

  private change(v: int, to: int): void {
    this.changed[this.changes++] = v;
    this.put(v, to);
  }

  private put(v: int, to: int): void {
    this.weightOf[this.part[v]] -= this.level.nodeWeight[v];
    this.weightOf[to] += this.level.nodeWeight[v];
    this.part[v] = to;
  }

  private endPass(): int {
    for (let t = this.changes - 1; t >= this.bestChanges; t--) {
      const v = this.changed[t];
      this.put(v, this.part[v] === SEPARATOR ? 1 - this.toward : SEPARATOR);
    }
    clearReals(this.moves.merit, this.part.length);
    this.moves.reviewAll();
    this.passes++;
    this.idlePasses = this.bestChanges === 0 ? this.idlePasses + 1 : 0;
    this.beginPass(1 - this.toward);
    return 20 + this.part.length;
  }
}
