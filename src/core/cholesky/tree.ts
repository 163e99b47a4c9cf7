/**
 * The elimination tree of an ordered graph and the length of each column of L, found without forming L.
 *
 * The parent of column j is the first row below the diagonal in it. Row i of L is a subtree with root i, and a column's
 * length is the number of such subtrees that hold it. Marking +1 at each neighbour of i, taken in postorder, and −1 at
 * the common ancestor of each with the one before, makes that a sum over the column's descendants.
 *
 * Liu (1990), SIAM Journal on Matrix Analysis and Applications 11, 134–172.
 * Gilbert, Ng and Peyton (1994), the same journal, 15, 1075–1091.
 * @module
 */
import { copyInts, type int, type Ints, ints, NONE, rawInts, type real } from "../sparse/arrays.ts";
import type { WorkCounter } from "../work_counter.ts";
import type { Graph } from "./graph.ts";

/** An order of elimination and the shape of its factor. Columns are in postorder, each just after its longest child. */
export class EliminationTree {
  size: int = 0;
  /** The column of each node. */
  readonly place: Ints;
  readonly parent: Ints;
  /** The entries of each column, with the diagonal. */
  readonly count: Ints;

  constructor(room: int) {
    this.place = rawInts(room);
    this.parent = rawInts(room);
    this.count = rawInts(room);
  }

  copy(other: EliminationTree): void {
    this.size = other.size;
    copyInts(other.place, other.size, this.place);
    copyInts(other.parent, other.size, this.parent);
    copyInts(other.count, other.size, this.count);
  }
}

/** Moves each `values[j]` to `values[to[j]]`. */
function permute(values: Ints, to: Ints, size: int, spare: Ints): void {
  for (let j = 0; j < size; j++) spare[to[j]] = values[j];
  copyInts(spare, size, values);
}

export class TreeBuilder {
  readonly tree: EliminationTree;
  /** Counts the columns twice: once for their parents, and once for their lengths. */
  private step: int = 0;
  /** A shortcut from each column toward the root of what is known of its tree. */
  private readonly ancestor: Ints;
  /** The latest column with an entry in each row. */
  private readonly latest: Ints;

  /** `order` lists the nodes as they are eliminated, and is overwritten. */
  constructor(private readonly graph: Graph, private readonly order: Ints, private readonly counter: WorkCounter) {
    const size = graph.nodes, tree = new EliminationTree(size);
    this.tree = tree;
    this.ancestor = rawInts(size);
    this.latest = rawInts(size);
    tree.size = size;
    for (let j = 0; j < size; j++) {
      tree.place[order[j]] = j;
      tree.count[j] = 0;
    }
  }

  advance(until: real): boolean {
    const size = this.tree.size;
    while (this.step < 2 * size) {
      if (this.counter.work >= until) return false;
      const step = this.step++;
      if (step < size) this.adoptChildren(step);
      else this.countColumn(step - size);
      if (this.step === size || this.step === 2 * size) this.postorder();
    }
    return true;
  }

  private adoptChildren(i: int): void {
    const graph = this.graph, neighbour = graph.neighbour, place = this.tree.place, ancestor = this.ancestor;
    const v = this.order[i], end = graph.start[v + 1];
    this.tree.parent[i] = NONE;
    ancestor[i] = i;
    for (let k = graph.start[v]; k < end; k++) {
      for (let j = place[neighbour[k]]; j < i;) {
        const above = ancestor[j];
        ancestor[j] = i;
        if (above === j) this.tree.parent[j] = i;
        j = above === j ? i : above;
      }
    }
    this.counter.spend(10 + 2 * graph.degree(v));
  }

  private countColumn(j: int): void {
    const graph = this.graph, neighbour = graph.neighbour, place = this.tree.place, count = this.tree.count;
    const latest = this.latest, v = this.order[j], end = graph.start[v + 1], parent = this.tree.parent[j];
    let marks = latest[j] === NONE ? 1 : 0;
    for (let k = graph.start[v]; k < end; k++) {
      const i = place[neighbour[k]];
      if (i < j) continue;
      marks++;
      if (latest[i] !== NONE) {
        const common = this.root(latest[i]);
        count[common]--;
      }
      latest[i] = j;
    }
    count[j] += marks;
    if (parent !== NONE) {
      count[parent] += count[j] - 1;
      this.ancestor[j] = parent;
    }
    this.counter.spend(10 + 2 * graph.degree(v));
  }

  // @inline
  private root(j: int): int {
    const ancestor = this.ancestor;
    while (ancestor[j] !== j) {
      ancestor[j] = ancestor[ancestor[j]];
      j = ancestor[j];
    }
    return j;
  }

  /** Renumbers the columns, and leaves `ancestor` and `latest` ready for counting. */
  private postorder(): void {
    const tree = this.tree, size = tree.size, parent = tree.parent, to = this.postorderPlaces(), spare = this.ancestor;
    for (let j = 0; j < size; j++) if (parent[j] !== NONE) parent[j] = to[parent[j]];
    permute(parent, to, size, spare);
    permute(tree.count, to, size, spare);
    permute(this.order, to, size, spare);
    for (let j = 0; j < size; j++) {
      tree.place[this.order[j]] = j;
      this.ancestor[j] = j;
      this.latest[j] = NONE;
    }
    this.counter.spend(20 * size);
  }

  private postorderPlaces(): Ints {
    const size = this.tree.size, parent = this.tree.parent, count = this.tree.count;
    const descendants = ints(size), longestChild = this.latest, to = rawInts(size), vacant = this.ancestor;
    for (let j = 0; j < size; j++) longestChild[j] = NONE;
    for (let j = 0; j < size; j++) {
      const p = parent[j];
      if (p === NONE) continue;
      descendants[p] += descendants[j] + 1;
      if (longestChild[p] === NONE || count[j] >= count[longestChild[p]]) longestChild[p] = j;
    }
    // Each subtree takes the highest places that are vacant below its parent.
    for (let j = size - 1, top = size - 1; j >= 0; j--) {
      const p = parent[j], span = descendants[j] + 1;
      to[j] = p === NONE ? top : longestChild[p] === j ? to[p] - 1 : vacant[p];
      if (p === NONE) top -= span;
      else if (longestChild[p] !== j) vacant[p] -= span;
      if (longestChild[j] !== NONE) vacant[j] = to[j] - 2 - descendants[longestChild[j]];
    }
    return to;
  }
}
