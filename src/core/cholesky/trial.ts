/**
 * Tries one ordering on a matrix, and finds what its factor would cost.
 * @module
 */
import { type Ints, ints, rawInts, type real } from "../sparse/arrays.ts";
import type { Tally } from "../tally.ts";
import type { Cliques } from "./cliques.ts";
import { GraphBuilder } from "./graph.ts";
import { MinimumFill } from "./ordering/minimum_fill.ts";
import { FLOP_WORK } from "./panels.ts";
import { type EliminationTree, TreeBuilder } from "./tree.ts";

export enum Ordering {
  MinimumFill,
  MinimumDegree,
  Dissection,
}

export class Trial {
  /** The result, which stays `null` if the trial is given up. */
  tree: EliminationTree | null = null;
  private readonly graphBuilder: GraphBuilder;
  private greedy: MinimumFill | null = null;
  private treeBuilder: TreeBuilder | null = null;

  /** The trial may be given up once the factorization is known to take more than `workCap`. */
  constructor(
    cliques: Cliques,
    private readonly ordering: Ordering,
    private readonly workCap: real,
    private readonly tally: Tally,
  ) {
    this.graphBuilder = new GraphBuilder(cliques, tally);
  }

  advance(until: real): boolean {
    const graph = this.graphBuilder.graph;
    if (!this.graphBuilder.advance(until)) return false;
    if (this.graphBuilder.tooLarge) return true;
    if (this.greedy === null) {
      const byStage = rawInts(graph.nodes);
      for (let v = 0; v < graph.nodes; v++) byStage[v] = v;
      this.beginGreedy(ints(graph.nodes), byStage);
    }
    const greedy = this.greedy!;
    if (!greedy.advance(until)) return false;
    if (greedy.givenUp) return true;
    if (this.treeBuilder === null) this.treeBuilder = new TreeBuilder(graph, greedy.order, this.tally);
    if (!this.treeBuilder!.advance(until)) return false;
    this.tree = this.treeBuilder!.tree;
    return true;
  }

  private beginGreedy(stage: Ints, byStage: Ints): void {
    const byFill = this.ordering !== Ordering.MinimumDegree;
    const greedy = new MinimumFill(this.graphBuilder.graph, byFill, stage, byStage, this.tally);
    greedy.flopCap = this.workCap / FLOP_WORK;
    this.greedy = greedy;
  }
}
