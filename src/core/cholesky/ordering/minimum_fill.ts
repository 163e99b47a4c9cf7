/**
 * Greedy orderings: eliminate next the variable of least approximate degree, or the one that makes least fill.
 *
 * After pivot p the degree of a neighbour v is at most |Lₚ∖v| + |Aᵥ| + Σₑ|Lₑ∖Lₚ|, over its variables Aᵥ and its other
 * elements e. Its fill is the pairs among that many neighbours, less those that its elements have joined already,
 * shared among the nodes that v stands for.
 *
 * Amestoy, Davis and Duff (1996), SIAM Journal on Matrix Analysis and Applications 17, 886–905.
 * Rothberg and Eisenstat (1998), the same journal, 19, 682–695.
 * @module
 */
import {
  type Bytes,
  type int,
  type Ints,
  ints,
  maxInt,
  maxReal,
  minInt,
  NONE,
  rawInts,
  rawReals,
  type real,
  type Reals,
  toInt,
} from "../../sparse/arrays.ts";
import { Buckets } from "../../sparse/buckets.ts";
import type { WorkCounter } from "../../work_counter.ts";
import type { Graph } from "../graph.ts";
import { QuotientGraph } from "./quotient_graph.ts";

/** Nodes with more neighbours than this times √n go last, since keeping their lists would take quadratic time. */
const DENSE_DEGREE: real = 10.0;
/** Variables are filed by this multiple of their degree, or of the degree that would make as much fill. */
const KEYS_PER_DEGREE: int = 4;

export function denseDegree(graph: Graph): int {
  return toInt(DENSE_DEGREE * Math.sqrt(graph.nodes as real));
}

// @inline
function fillKey(twiceTheFill: real, weight: int): int {
  return toInt(Math.sqrt(twiceTheFill / (weight + 1)) * KEYS_PER_DEGREE);
}

export class MinimumFill {
  /** The nodes in the order of their elimination. */
  readonly order: Ints;
  /** The ordering is given up as soon as the factorization is known to take more flops than this. */
  flopCap: real = Infinity;
  givenUp: boolean = false;

  private readonly graph: QuotientGraph;
  /** Of a variable, a bound on the weight of its neighbours. Of an element, the weight of its variables. */
  private readonly degree: Ints;
  /** |Lₑ∖Lₚ| for each element, valid if `measuredAt` is the number of the pivot. */
  private readonly outside: Ints;
  private readonly measuredAt: Ints;
  /** For each variable of the newest element, twice the pairs of its neighbours that older elements have joined. */
  private readonly joined: Reals;
  /** Chains of those variables by a hash of their lists. Each link is one more than a variable. */
  private readonly hashHead: Ints;
  private readonly hashNext: Ints;
  private readonly candidates: Buckets;
  private readonly key: Ints;
  private waiting: int = 0;
  private leastKey: int = 0;
  private ordered: int = 0;
  private remaining: int;
  private flops: real = 0.0;
  /** The value of `late` for the candidates. */
  private stage: int = NONE;

  /** The nodes for which `late` is 1 are eliminated after those for which it is 0. */
  constructor(
    graph: Graph,
    private readonly byFill: boolean,
    private readonly late: Bytes,
    private readonly counter: WorkCounter,
  ) {
    const nodes = graph.nodes, dense = denseDegree(graph);
    this.order = rawInts(nodes);
    this.graph = new QuotientGraph(graph);
    this.degree = rawInts(nodes);
    this.outside = rawInts(nodes);
    this.measuredAt = ints(nodes);
    this.joined = rawReals(nodes);
    this.hashHead = ints(nodes);
    this.hashNext = rawInts(nodes);
    this.key = rawInts(nodes);
    this.candidates = new Buckets(nodes, KEYS_PER_DEGREE * nodes);
    this.remaining = nodes;
    this.candidates.clear(KEYS_PER_DEGREE * nodes);
    for (let v = 0; v < nodes; v++) {
      this.degree[v] = graph.degree(v);
      this.key[v] = byFill
        ? fillKey((graph.degree(v) as real) * graph.degree(v), 1)
        : KEYS_PER_DEGREE * graph.degree(v);
      if (graph.degree(v) <= dense) continue;
      this.graph.remove(v);
      this.order[--this.remaining] = v;
    }
    counter.spend(20 * nodes + (graph.start[nodes] >> 1));
  }

  advance(until: real): boolean {
    while (this.remaining > 0 && !this.givenUp) {
      if (this.counter.work >= until) return false;
      this.eliminate(this.choosePivot());
    }
    return true;
  }

  private choosePivot(): int {
    const candidates = this.candidates;
    while (this.waiting === 0) this.admitStage();
    while (candidates.first(this.leastKey) === NONE) this.leastKey++;
    return candidates.first(this.leastKey);
  }

  private admitStage(): void {
    this.stage++;
    for (let v = 0; v < this.late.length; v++) if (this.graph.weight[v] > 0) this.file(v);
  }

  // @inline
  private file(v: int): void {
    if (this.late[v] !== this.stage) return;
    this.candidates.insert(v, this.key[v]);
    this.leastKey = minInt(this.leastKey, this.key[v]);
    this.waiting++;
  }

  // @inline
  private withdraw(v: int): void {
    if (this.late[v] !== this.stage) return;
    this.candidates.remove(v);
    this.waiting--;
  }

  private eliminate(p: int): void {
    const graph = this.graph, list = graph.list, before = this.ordered;
    this.withdraw(p);
    this.append(p);
    let work = 30 + graph.eliminate(p);
    const from = graph.start[p], to = from + graph.length[p];
    for (let k = from; k < to; k++) work += this.measureElements(list[k]);
    for (let k = from; k < to; k++) work += this.prune(list[k], p);
    let size = 0;
    for (let k = from; k < to; k++) size -= graph.weight[list[k]];
    for (let k = from; k < to; k++) if (graph.weight[list[k]] < 0) this.mergeTwins(this.key[list[k]]);
    let kept = from;
    for (let k = from; k < to; k++) {
      const v = list[k];
      if (graph.weight[v] === 0) continue;
      list[kept++] = v;
      this.score(v, size);
    }
    graph.length[p] = kept - from;
    this.degree[p] = size;
    for (let t = this.ordered - before; t > 0; t--) this.flops += ((size + t) as real) * (size + t);
    this.givenUp = this.flops + (size as real) * size * size / 3.0 > this.flopCap;
    this.counter.spend(2 * work + 25 * (to - from));
  }

  private append(v: int): void {
    const next = this.graph.nextMerged;
    let u = v;
    do {
      this.order[this.ordered++] = u;
      this.remaining--;
      u = next[u];
    } while (u !== v);
  }

  /** Takes v, which is in the new element, off the count of what each of its other elements has outside that one. */
  // @inline
  private measureElements(v: int): int {
    const graph = this.graph, list = graph.list, outside = this.outside, measuredAt = this.measuredAt;
    const from = graph.start[v], to = from + graph.elements[v], weight = -graph.weight[v], now = this.ordered;
    this.withdraw(v);
    for (let k = from; k < to; k++) {
      const e = list[k];
      outside[e] = (measuredAt[e] === now ? outside[e] : this.degree[e]) - weight;
      measuredAt[e] = now;
    }
    return to - from;
  }

  /** Drops from v's list all that the new element p covers, adds p, and bounds v's degree outside p. */
  // @inline
  private prune(v: int, p: int): int {
    const graph = this.graph, list = graph.list, weight = graph.weight, length = graph.length;
    const from = graph.start[v], middle = from + graph.elements[v], to = from + length[v];
    let kept = from, degree = 0, hash = 0, joined = 0.0;
    for (let k = from; k < middle; k++) {
      const e = list[k], outside = this.outside[e];
      if (outside === 0) length[e] = 0;
      if (length[e] === 0) continue;
      list[kept++] = e;
      degree = minInt(degree + outside, this.remaining);
      joined += (outside as real) * (2 * this.degree[e] - outside - 1);
      hash = (hash + e) | 0;
    }
    const variables = kept, inElements = degree;
    for (let k = middle; k < to; k++) {
      const u = list[k];
      if (weight[u] <= 0) continue;
      list[kept++] = u;
      degree += weight[u];
      hash = (hash + u) | 0;
    }
    if (kept === from && this.late[v] === this.stage) {
      this.append(v);
      graph.remove(v);
      return to - from;
    }
    list[kept] = list[variables];
    list[variables] = list[from];
    list[from] = p;
    graph.elements[v] = variables - from + 1;
    length[v] = kept - from + 1;
    this.degree[v] = minInt(this.degree[v], degree);
    this.joined[v] = this.degree[v] < degree ? 0.0 : joined - 2.0 * weight[v] * (degree - inElements);
    const slot = (hash & 0x7fffffff) % this.hashHead.length;
    this.key[v] = slot;
    this.hashNext[v] = this.hashHead[slot];
    this.hashHead[slot] = v + 1;
    return to - from;
  }

  private mergeTwins(slot: int): void {
    const graph = this.graph, weight = graph.weight, next = this.hashNext;
    for (let v = this.hashHead[slot] - 1; v !== NONE; v = next[v] - 1) {
      for (let before = v, u = next[v] - 1; u !== NONE; u = next[u] - 1) {
        if (this.late[u] === this.late[v] && graph.areTwins(v, u)) {
          weight[v] += weight[u];
          graph.merge(u, v);
          next[before] = next[u];
        } else before = u;
      }
    }
    this.hashHead[slot] = 0;
  }

  /** Files v anew, given the weight of the new element. */
  // @inline
  private score(v: int, size: int): void {
    const weight = -this.graph.weight[v], inside = size - weight;
    const outside = maxInt(0, minInt(this.degree[v], this.remaining - size));
    this.graph.weight[v] = weight;
    this.degree[v] = outside + inside;
    const fill = (outside as real) * (outside - 1 + 2 * size) - this.joined[v];
    this.key[v] = this.byFill ? fillKey(maxReal(0.0, fill), weight) : KEYS_PER_DEGREE * (outside + inside);
    this.file(v);
  }
}
