/**
 * Tries one ordering on a matrix, and finds what its factor would cost.
 * @module
 */
import { bytes, type int, type real } from "../sparse/arrays.ts";
import type { WorkCounter } from "../work_counter.ts";
import type { Cliques } from "./cliques.ts";
import { GraphBuilder } from "./graph.ts";
import { Dissection } from "./ordering/dissection.ts";
import { MinimumFill } from "./ordering/minimum_fill.ts";
import { FLOP_WORK } from "./panels.ts";
import { type EliminationTree, TreeBuilder } from "./tree.ts";

export enum Ordering {
  MinimumFill,
  MinimumDegree,
  /** Each higher number is a dissection with another seed. */
  Dissection,
}

/** The longest lists of neighbours to dissect, since each of some ten levels may take as much room. */
const MOST_TO_DISSECT: int = 1 << 24;

export class Trial {
  /** The result, which stays `null` if the trial is given up. */
  tree: EliminationTree | null = null;
  private readonly graphBuilder: GraphBuilder;
  private dissection: Dissection | null = null;
  private greedy: MinimumFill | null = null;
  private treeBuilder: TreeBuilder | null = null;

  /** The trial may be given up once the factorization is known to take more than `workCap`. */
  constructor(
    cliques: Cliques,
    readonly ordering: Ordering,
    private readonly workCap: real,
    private readonly counter: WorkCounter,
  ) {
    this.graphBuilder = new GraphBuilder(cliques, counter);
  }

  advance(until: real): boolean {
    const graph = this.graphBuilder.graph;
    if (!this.graphBuilder.advance(until)) return false;
    if (this.graphBuilder.tooLarge) return true;
    if (this.greedy === null && !this.beginGreedy(until)) return false;
    const greedy = this.greedy!;
    if (!greedy.advance(until)) return false;
    if (greedy.givenUp) return true;
    if (this.treeBuilder === null) this.treeBuilder = new TreeBuilder(graph, greedy.order, this.counter);
    if (!this.treeBuilder!.advance(until)) return false;
    this.tree = this.treeBuilder!.tree;
    return true;
  }

  private beginGreedy(until: real): boolean {
    const graph = this.graphBuilder.graph;
    if (this.ordering >= Ordering.Dissection && graph.start[graph.nodes] <= MOST_TO_DISSECT) {
      if (this.dissection === null) this.dissection = new Dissection(graph, this.ordering, this.counter);
      if (!this.dissection!.advance(until)) return false;
    }
    const late = this.dissection === null ? bytes(graph.nodes) : this.dissection!.late;
    const greedy = new MinimumFill(graph, this.ordering !== Ordering.MinimumDegree, late, this.counter);
    greedy.flopCap = this.workCap / FLOP_WORK;
    this.greedy = greedy;
    return true;
  }
}
