/**
 * Orbital branching. Let a node branch on xⱼ ≥ v + 1 or xⱼ ≤ v, and let a symmetry of its problem exchange j and k. A
 * point of the lower child with xₖ ≥ v + 1 has a copy in the upper child, so the lower child may bound the whole orbit
 * of j by v.
 *
 * The node's problem is taken to be the round's own, with the bounds on the node's path and no others. Cuts, learnt
 * clauses and all other bounds hold for every better point of that problem, so they hold for its copies too. For the same
 * reason, a bound from here must never become a global one.
 *
 * Ostrowski, Linderoth, Rossi and Smriglio (2011), Mathematical Programming 126, 147–178.
 * @module
 */
import { type int, maxReal, minInt, NONE, oneIf, type real, type Reals, reals } from "../../sparse/arrays.ts";
import { Reason } from "../audit.ts";
import { variableOf } from "../literal.ts";
import type { Mip } from "../mip.ts";
import type { Nodes } from "../tree/nodes.ts";
import { Orbits } from "./orbits.ts";

/** The search for orbits may take the first share of all work, and the second besides at depths where it succeeds. */
const LEAST_SHARE: real = 0.01, EARNED_SHARE: real = 0.5;
/** Symmetry fades with the number of upward branches on a path. From this many on, they share one record. */
const DEPTHS: int = 64;
/**
 * The graph is built once the solve has done this much work for each entry, row and column: ten times what that takes.
 */
const WORK_BEFORE: real = 1000.0;

export class Symmetry {
  private orbits: Orbits | null = null;
  private readonly tries: Reals = reals(DEPTHS);
  private readonly successes: Reals = reals(DEPTHS);
  private spent: real = 0.0;

  constructor(private readonly mip: Mip, private readonly nodes: Nodes) {}

  /**
   * Gives the domain, which must be the parent's, the bound of a new node. A lower branch holds for the whole orbit, and
   * so does a bound whose other side has been ruled out. The orbit goes on the path, between the node and its parent.
   */
  impose(node: int, reason: Reason): void {
    const nodes = this.nodes, domain = this.mip.domain, literal = nodes.literal[node], value = nodes.value[node];
    const mayExtend = !domain.failed && (reason !== Reason.Decision || (literal & 1) === 1);
    if (!mayExtend || !this.findOrbit(nodes.parent[node], variableOf(literal))) {
      return domain.deduce(literal, value, reason);
    }
    const orbits = this.orbits!, witness = domain.witness;
    if (witness !== null) orbits.moveGreatestToFront(witness);
    domain.deduce(literal, value, reason);
    for (let t = 1; t < orbits.count; t++) {
      const peer = 2 * orbits.members[t] + (literal & 1), parent = nodes.parent[node];
      // The link is held for the node, and holds the parent in its stead.
      const link = nodes.add(parent, peer, value);
      nodes.parent[node] = link;
      nodes.release(parent);
      domain.deduce(peer, value, Reason.Symmetry);
    }
  }

  private findOrbit(node: int, j: int): boolean {
    const mip = this.mip, lp = mip.lp, nodes = this.nodes, before = mip.counter.work;
    if (this.orbits === null) {
      if (mip.shared.subMipDepth > 0 || !mip.shared.removesColumns) return false;
      if (mip.shared.settings.scout && before < WORK_BEFORE * (lp.matrix.entries + lp.rows + lp.cols)) return false;
      this.orbits = new Orbits(lp, mip.counter);
    }
    const orbits = this.orbits!, bound = orbits.bound;
    if (!orbits.hasPeers(j)) return false;
    let depth = 0;
    for (let at = node; at !== NONE; at = nodes.parent[at]) {
      depth += 1 - (nodes.literal[at] & 1);
      mip.counter.spend(2);
    }
    depth = minInt(depth, DEPTHS - 1);
    const record = (this.successes[depth] + 1.0) / (this.tries[depth] + 1.0);
    if (this.spent > (LEAST_SHARE + EARNED_SHARE * record) * before) return false;
    bound.fill(-Infinity);
    for (let at = node; at !== NONE; at = nodes.parent[at]) {
      bound[nodes.literal[at]] = maxReal(bound[nodes.literal[at]], nodes.value[at]);
    }
    orbits.find(j);
    this.tries[depth] += 1.0;
    this.successes[depth] += oneIf(orbits.count > 1) as real;
    this.spent += mip.counter.work - before;
    return orbits.count > 1;
  }
}
