/**
 * The nodes of the tree. A node is its parent with one literal bounded, so a path back to the root spells out its
 * bounds. One that waits to be solved also has a bound and a saved basis. Nodes and bases are recycled.
 * @module
 */
import { type int, type Ints, NONE, rawInts, rawReals, type real, type Reals } from "../../sparse/arrays.ts";
import { longerInts, longerReals } from "../../sparse/growth.ts";

/** Past this many bytes of nodes and bases the search goes depth first, which needs next to no more. */
const MEMORY: real = 2e8;
const NODE_BYTES: real = 56.0;
const FIRST_ROOM: int = 64;

export class Nodes {
  parent: Ints = rawInts(FIRST_ROOM);
  literal: Ints = rawInts(FIRST_ROOM);
  value: Reals = rawReals(FIRST_ROOM);
  /** A bound on the node's objective, and a guess at its best point's, which orders equal bounds. */
  bound: Reals = rawReals(FIRST_ROOM);
  estimate: Reals = rawReals(FIRST_ROOM);
  /** The parent's LP objective, and how far the branch moves its literal from there, for the pseudocosts. */
  parentObjective: Reals = rawReals(FIRST_ROOM);
  distance: Reals = rawReals(FIRST_ROOM);
  /** The first word of the node's basis in `bases`, or `NONE`. */
  basis: Ints = rawInts(FIRST_ROOM);
  bases: Ints;

  /** The node's children, and one more until it is released. */
  private holds: Ints = rawInts(FIRST_ROOM);
  private used: int = 0;
  private live: int = 0;
  /** Free nodes are linked by `parent`, and free bases by their first word. */
  private freeNode: int = NONE;
  private freeBasis: int = NONE;
  private usedWords: int = 0;
  private liveBases: int = 0;

  constructor(private readonly basisWords: int) {
    this.bases = rawInts(8 * basisWords);
  }

  get isShortOfMemory(): boolean {
    return NODE_BYTES * this.live + 4.0 * this.basisWords * this.liveBases > MEMORY;
  }

  /** A new node. The root's children have the parent `NONE`. */
  add(parent: int, literal: int, value: real): int {
    if (this.freeNode === NONE && this.used === this.parent.length) this.grow(2 * this.used);
    const node = this.freeNode !== NONE ? this.freeNode : this.used++;
    if (node === this.freeNode) this.freeNode = this.parent[node];
    this.parent[node] = parent;
    this.literal[node] = literal;
    this.value[node] = value;
    this.basis[node] = NONE;
    this.holds[node] = 1;
    if (parent !== NONE) this.holds[parent]++;
    this.live++;
    return node;
  }

  /** The node goes once it has no children, and so in turn may its ancestors. */
  release(node: int): void {
    if (node !== NONE) this.dropBasis(node);
    while (node !== NONE && --this.holds[node] === 0) {
      const parent = this.parent[node];
      this.parent[node] = this.freeNode;
      this.freeNode = node;
      this.live--;
      node = parent;
    }
  }

  /** Gives the node room for a basis, and returns its first word. */
  addBasis(node: int): int {
    let first = this.freeBasis;
    if (first !== NONE) this.freeBasis = this.bases[first];
    else {
      if (this.usedWords === this.bases.length) this.bases = longerInts(this.bases, 2 * this.usedWords);
      first = this.usedWords;
      this.usedWords += this.basisWords;
    }
    this.liveBases++;
    this.basis[node] = first;
    return first;
  }

  dropBasis(node: int): void {
    const first = this.basis[node];
    if (first === NONE) return;
    this.bases[first] = this.freeBasis;
    this.freeBasis = first;
    this.basis[node] = NONE;
    this.liveBases--;
  }

  private grow(room: int): void {
    this.parent = longerInts(this.parent, room);
    this.literal = longerInts(this.literal, room);
    this.basis = longerInts(this.basis, room);
    this.holds = longerInts(this.holds, room);
    this.value = longerReals(this.value, room);
    this.bound = longerReals(this.bound, room);
    this.estimate = longerReals(this.estimate, room);
    this.parentObjective = longerReals(this.parentObjective, room);
    this.distance = longerReals(this.distance, room);
  }
}
