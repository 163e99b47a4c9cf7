/**
 * Finds columns that a symmetry of a node's problem exchanges with a given one: its *orbit*.
 *
 * The column is singled out and the partition refined, and then others are, until each is alone. That is a *leaf*. A
 * second leaf that begins with another column of the same cell gives a permutation, place by place. The later choices
 * are random, so the permutation is too, and two or three of them usually reach the whole orbit. Each is checked against
 * the problem, so bad luck can only make the orbit too small.
 *
 * Anders and Schweitzer (2021), "Engineering a fast probabilistic isomorphism test", ALENEX, 73–84.
 * @module
 */
import type { Lp } from "../../lp.ts";
import { Random } from "../../random.ts";
import {
  copyInts,
  copyReals,
  type int,
  type Ints,
  NONE,
  rawInts,
  rawReals,
  type Reals,
  toInt,
} from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";
import { variableOf } from "../literal.ts";
import { Graph, hash } from "./graph.ts";
import { Partition, Refiner } from "./partition.ts";

/** A search ends with so many symmetries, or so many permutations that were none. */
const MOST_SYMMETRIES: int = 6, MOST_FAILURES: int = 3;

export class Orbits {
  /** The caller's bounds on the literals, which a symmetry must keep too. Most are −∞. */
  readonly bound: Reals;
  /** The latest orbit. The given column is first. */
  readonly members: Ints;
  count: int = 0;
  /** For each member, the earlier one that a symmetry takes to it, and that symmetry. Other columns have `NONE`. */
  private readonly from: Ints;
  private readonly via: Ints;
  private readonly symmetries: Ints[] = [];
  private readonly graph: Graph;
  private readonly refiner: Refiner;
  private readonly root: Partition;
  private readonly node: Partition;
  private readonly leaf: Partition;
  private readonly firstLeaf: Ints;
  private readonly random: Random = new Random(0);

  constructor(private readonly lp: Lp, private readonly counter: WorkCounter) {
    const graph = new Graph(lp), vertices = graph.vertices, refiner = new Refiner(graph, counter);
    const root = new Partition(vertices, lp.cols);
    for (let v = 0; v < vertices; v++) refiner.mark(v, graph.colour(v));
    refiner.enqueue(0);
    if (lp.rows > 0) refiner.enqueue(lp.cols);
    refiner.refine(root);
    counter.spend(30 * lp.matrix.entries + 100 * vertices);
    this.graph = graph;
    this.refiner = refiner;
    this.root = root;
    this.node = new Partition(vertices, lp.cols);
    this.leaf = new Partition(vertices, lp.cols);
    this.firstLeaf = rawInts(vertices);
    this.bound = rawReals(2 * lp.cols);
    this.members = rawInts(lp.cols);
    this.from = rawInts(lp.cols);
    this.via = rawInts(lp.cols);
    this.from.fill(NONE);
  }

  /** Whether column j can have an orbit at all. */
  hasPeers(j: int): boolean {
    return !this.root.isAlone(j);
  }

  find(j: int): void {
    const node = this.node, bound = this.bound, literals = 2 * this.lp.cols;
    node.copy(this.root);
    for (let l = 0; l < literals; l++) {
      if (bound[l] > -Infinity) this.refiner.mark(variableOf(l), hash(l & 1, bound[l]));
    }
    this.refiner.refine(node);
    this.counter.spend(2 * this.graph.vertices + literals);
    const first = node.cell[j], size = node.end[first] - first;
    this.close(j, 0);
    for (let found = 0, failures = 0; this.count < size && found < MOST_SYMMETRIES && failures < MOST_FAILURES;) {
      if (found + failures === 0) copyInts(this.descend(j), this.graph.vertices, this.firstLeaf);
      let at = this.below(size);
      while (this.from[node.order[first + at]] !== NONE) at = (at + 1) % size;
      if (this.givesSymmetry(this.descend(node.order[first + at]), found)) this.close(j, ++found);
      else failures++;
    }
  }

  private below(count: int): int {
    return toInt(this.random.next() * count);
  }

  /** The order of a leaf that begins with column j. */
  private descend(j: int): Ints {
    const leaf = this.leaf;
    leaf.copy(this.node);
    this.counter.spend(3 * this.graph.vertices);
    for (let cell = 0; cell < this.lp.cols;) {
      this.refiner.mark(j, 0);
      this.refiner.refine(leaf);
      while (cell < this.lp.cols && leaf.end[cell] === cell + 1) cell++;
      if (cell < this.lp.cols) j = leaf.order[cell + this.below(leaf.end[cell] - cell)];
    }
    return leaf.order;
  }

  /** Stores the permutation from the first leaf to this one under a number, and checks it. */
  private givesSymmetry(order: Ints, slot: int): boolean {
    const vertices = this.graph.vertices, bound = this.bound;
    if (slot === this.symmetries.length) this.symmetries.push(rawInts(vertices));
    const image = this.symmetries[slot];
    for (let at = 0; at < vertices; at++) image[this.firstLeaf[at]] = order[at];
    this.counter.spend(20 * vertices + 5 * this.lp.matrix.entries);
    for (let l = 0; l < 2 * this.lp.cols; l++) if (bound[l] !== bound[2 * image[variableOf(l)] + (l & 1)]) return false;
    return this.graph.isSymmetry(image);
  }

  /** Lists all that the first so many symmetries can make of column j. */
  private close(j: int, found: int): void {
    const members = this.members, from = this.from;
    for (let t = 0; t < this.count; t++) from[members[t]] = NONE;
    members[0] = from[j] = j;
    this.count = 1;
    for (let t = 0; t < this.count; t++) {
      for (let slot = 0; slot < found; slot++) {
        const next = this.symmetries[slot][members[t]];
        if (from[next] !== NONE) continue;
        from[next] = members[t];
        this.via[next] = slot;
        members[this.count++] = next;
      }
    }
  }

  /** Turns a point into a symmetric one in which the given column has the greatest value of its orbit. */
  moveGreatestToFront(x: Reals): void {
    const cols = this.lp.cols, members = this.members, old = rawReals(cols);
    let k = members[0];
    for (let t = 1; t < this.count; t++) if (x[members[t]] > x[k]) k = members[t];
    for (; k !== members[0]; k = this.from[k]) {
      const image = this.symmetries[this.via[k]];
      copyReals(x, cols, old);
      for (let j = 0; j < cols; j++) x[j] = old[image[j]];
    }
  }
}
