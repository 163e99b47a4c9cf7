/**
 * The levels of a multilevel method. Each is made from a finer graph by merging pairs of nodes, preferably along heavy
 * edges, so that a small separator of the coarse graph is one of the fine graph too.
 *
 * Karypis and Kumar (1998), SIAM Journal on Scientific Computing 20, 359–392.
 * @module
 */
import type { Random } from "../../random.ts";
import { type int, type Ints, ints, minReal, NONE, rawInts, type real, toInt } from "../../sparse/arrays.ts";
import { Graph } from "../graph.ts";

/** A weighted graph whose nodes are made one by one, each from one or two nodes of a finer graph. */
export class Level {
  readonly graph: Graph;
  readonly nodeWeight: Ints;
  readonly edgeWeight: Ints;
  built: int = 0;
  /** Where each node was last put in a list. */
  private readonly listedAt: Ints;

  /** `coarseOf` gives the node that each node of the finer graph becomes, or `NONE` if it is left out. */
  constructor(nodes: int, mostEntries: int, readonly coarseOf: Ints) {
    const room = toInt(minReal(mostEntries as real, (nodes as real) * nodes));
    this.graph = new Graph(nodes, room);
    this.nodeWeight = ints(nodes);
    this.edgeWeight = rawInts(room);
    this.listedAt = ints(nodes);
  }

  /** Starts the next node. */
  open(): void {
    this.built++;
    this.graph.start[this.built] = this.graph.start[this.built - 1];
  }

  /** Adds node v of `fine` to the latest node, with the weights of `weighted` or else weights of 1. */
  absorb(fine: Graph, weighted: Level | null, v: int): int {
    const neighbour = this.graph.neighbour, edgeWeight = this.edgeWeight, listedAt = this.listedAt;
    const own = this.built - 1, first = this.graph.start[own], coarseOf = this.coarseOf, end = fine.start[v + 1];
    let count = this.graph.start[own + 1];
    for (let k = fine.start[v]; k < end; k++) {
      const u = coarseOf[fine.neighbour[k]], weight = weighted === null ? 1 : weighted.edgeWeight[k];
      if (u === NONE || u === own) continue;
      if (listedAt[u] > first) edgeWeight[listedAt[u] - 1] += weight;
      else {
        neighbour[count] = u;
        edgeWeight[count] = weight;
        listedAt[u] = ++count;
      }
    }
    this.graph.start[own + 1] = count;
    this.nodeWeight[own] += weighted === null ? 1 : weighted.nodeWeight[v];
    return 8 + 3 * fine.degree(v);
  }
}

/** Makes the next coarser level, a node at a time. */
export class Coarsening {
  private coarse: Level | null = null;
  private readonly mate: Ints;
  private readonly visit: Ints;
  /** One more than a node that found no free neighbour, filed under its first one. The next such node takes it. */
  private readonly lonely: Ints;
  private pairs: int = 0;
  private next: int = 0;

  constructor(private readonly fine: Level, private readonly heaviest: int, random: Random) {
    const nodes = fine.graph.nodes;
    this.mate = rawInts(nodes);
    this.visit = rawInts(nodes);
    this.lonely = ints(nodes + 1);
    for (let v = 0; v < nodes; v++) {
      const at = toInt(random.next() * (v + 1));
      this.visit[v] = this.visit[at];
      this.visit[at] = v;
      this.mate[v] = v;
    }
  }

  /** The coarser level, once it is complete. */
  get result(): Level | null {
    return this.next === 2 * this.mate.length ? this.coarse : null;
  }

  /** Returns the work done. */
  step(): int {
    const nodes = this.mate.length, step = this.next++;
    if (step < nodes) return this.match(this.visit[step]);
    if (step === nodes) this.numberPairs();
    const v = step - nodes, mate = this.mate[v], coarse = this.coarse!, fine = this.fine;
    if (mate < v) return 5;
    coarse.open();
    return coarse.absorb(fine.graph, fine, v) + (mate === v ? 0 : coarse.absorb(fine.graph, fine, mate));
  }

  private match(v: int): int {
    const graph = this.fine.graph, nodeWeight = this.fine.nodeWeight, edgeWeight = this.fine.edgeWeight;
    const mate = this.mate, room = this.heaviest - nodeWeight[v], end = graph.start[v + 1];
    if (mate[v] !== v) return 5;
    let best = NONE, heaviestEdge = 0;
    for (let k = graph.start[v]; k < end; k++) {
      const u = graph.neighbour[k];
      if (edgeWeight[k] <= heaviestEdge || mate[u] !== u || nodeWeight[u] > room) continue;
      best = u;
      heaviestEdge = edgeWeight[k];
    }
    if (best === NONE) best = this.findCompanion(v, room);
    if (best !== NONE) {
      mate[v] = best;
      mate[best] = v;
      this.pairs++;
    }
    return 20 + graph.degree(v);
  }

  /** Without this, the leaves of a star would shrink by one node on each level. */
  private findCompanion(v: int, room: int): int {
    const graph = this.fine.graph, hub = graph.degree(v) === 0 ? graph.nodes : graph.neighbour[graph.start[v]];
    const other = this.lonely[hub] - 1;
    this.lonely[hub] = v + 1;
    return other !== NONE && this.mate[other] === other && this.fine.nodeWeight[other] <= room ? other : NONE;
  }

  private numberPairs(): void {
    const graph = this.fine.graph, mate = this.mate, coarseOf = this.visit;
    for (let v = 0, count = 0; v < graph.nodes; v++) coarseOf[v] = mate[v] < v ? coarseOf[mate[v]] : count++;
    this.coarse = new Level(graph.nodes - this.pairs, graph.start[graph.nodes], coarseOf);
  }
}
