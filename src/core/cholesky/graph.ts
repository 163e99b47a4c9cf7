/**
 * The graph of a symmetric matrix: a node for each row, and an edge for each entry off the diagonal.
 * @module
 */
import { type int, type Ints, ints, minReal, oneIf, rawInts, type real, toInt } from "../sparse/arrays.ts";
import type { WorkCounter } from "../work_counter.ts";
import type { Cliques } from "./cliques.ts";

/** The orderings hold a few copies of the lists, and a factor with half this many entries is beyond use anyway. */
const MOST_NEIGHBOURS: real = 1.0e8;

/** The neighbours of v are those from `start[v]` up to `start[v + 1]`. Each edge is listed at both its ends. */
export class Graph {
  readonly start: Ints;
  readonly neighbour: Ints;

  constructor(readonly nodes: int, room: int) {
    this.start = ints(nodes + 1);
    this.neighbour = rawInts(room);
  }

  // @inline
  degree(v: int): int {
    return this.start[v + 1] - this.start[v];
  }
}

/** Makes the graph of a sum of cliques. */
export class GraphBuilder {
  readonly graph: Graph;
  tooLarge: boolean = false;
  private next: int = 0;
  /** One more than the last node that listed each node. */
  private readonly listedBy: Ints;

  constructor(private readonly cliques: Cliques, private readonly counter: WorkCounter) {
    const nodes = cliques.nodes, most = minReal(2.0 * cliques.products, (nodes as real) * nodes);
    this.graph = new Graph(nodes, toInt(minReal(most, MOST_NEIGHBOURS)) + nodes + 1);
    this.listedBy = ints(nodes);
  }

  advance(until: real): boolean {
    while (this.next < this.graph.nodes && !this.tooLarge) {
      if (this.counter.work >= until) return false;
      this.listNeighbours(this.next++);
    }
    return true;
  }

  private listNeighbours(v: int): void {
    const byNode = this.cliques.byNode, start = this.cliques.members.start, member = this.cliques.members.index;
    const neighbour = this.graph.neighbour, listedBy = this.listedBy;
    let count = this.graph.start[v], work = 5;
    listedBy[v] = v + 1;
    for (let t = byNode.start[v]; t < byNode.start[v + 1]; t++) {
      const e = byNode.index[t], end = start[e + 1];
      for (let k = start[e]; k < end; k++) {
        const u = member[k];
        neighbour[count] = u;
        count += oneIf(listedBy[u] <= v);
        listedBy[u] = v + 1;
      }
      work += 4 + end - start[e];
    }
    this.graph.start[v + 1] = count;
    this.tooLarge = (count as real) > MOST_NEIGHBOURS;
    this.counter.spend(work);
  }
}
