/**
 * What the search keeps of a node that has failed, so that others fail sooner: a clause from conflict analysis, and if
 * the LP has cut the node off, its dual proof as an inequality to be propagated.
 *
 * Witzig, Berthold and Heinz (2017), "Experiments with conflict analysis in mixed integer programming".
 * @module
 */
import { type int, maxInt, NONE, type real } from "../../sparse/arrays.ts";
import { isOutside, Reason } from "../audit.ts";
import { Propagator } from "../constraints/propagator.ts";
import { Inequalities } from "../inequalities.ts";
import { literalOf, opposite, signOf, variableOf } from "../literal.ts";
import { Solved } from "../lp/relaxation.ts";
import type { Mip } from "../mip.ts";
import { ROUNDING } from "../tolerances.ts";
import { Analysis } from "./analysis.ts";
import { Clauses } from "./clauses.ts";

/** A conflict may have this many bounds, and this share of the columns besides. */
const SHORT_CONFLICT: real = 50.0, CONFLICT_SHARE: real = 0.1;
/** A proof is kept if it has at most this many entries, and this share of the columns besides. */
const SHORT_PROOF: real = 30.0, PROOF_SHARE: real = 0.1;
/** The kept proofs may have as many entries as the problem, and this many more. Then they make way for new ones. */
const SPARE_ENTRIES: int = 3000;

export class Learning {
  readonly clauses: Clauses;
  readonly analysis: Analysis;
  /** After a clause has been learnt: the level at which it first rules something out. */
  level: int = 0;
  private readonly proofs: Inequalities;

  constructor(private readonly mip: Mip) {
    const domain = mip.domain, clauses = new Clauses(domain), proofs = new Inequalities(mip.lp, 16, 64);
    this.clauses = clauses;
    this.analysis = new Analysis(domain, mip.rows, clauses);
    this.proofs = proofs;
    domain.proofs = proofs;
    mip.constraints.push(clauses);
    mip.constraints.push(new Propagator(proofs, mip.rows, domain));
  }

  /**
   * The domain must have failed, or the LP have just been cut off. Says whether it has learnt a clause, which may be
   * `patience` times as long as usual.
   */
  learn(patience: real): boolean {
    const mip = this.mip, longest = patience * (SHORT_CONFLICT + CONFLICT_SHARE * mip.lp.cols);
    if (mip.domain.trail.depth === 0 || this.clauses.isFull) return false;
    const isExplained = mip.domain.failed
      ? this.analysis.analyzeFailure(longest)
      : mip.relaxation.outcome === Solved.CutOff && this.analyzeProof(longest);
    if (isExplained) this.keepClause();
    return isExplained;
  }

  /** Makes room for proofs. No bound on the trail may have one as its reason. */
  tidy(): void {
    if (!this.hasRoomForProofs) this.proofs.clear();
  }

  /** The trail must be empty. */
  forget(): void {
    this.clauses.forgetAll();
    this.proofs.clear();
  }

  private get hasRoomForProofs(): boolean {
    return this.proofs.entries < this.mip.lp.matrix.entries + SPARE_ENTRIES;
  }

  /** Within the global bounds g, the proof says that Σ rate·(literal − g) is at most what it lacks there. */
  private analyzeProof(longest: real): boolean {
    const mip = this.mip, domain = mip.domain, proof = mip.relaxation.proof, proofs = this.proofs;
    let limit = (proof.isFarkas ? 0.0 : mip.cutoff) - proof.concludeGlobally(), terms = Math.abs(limit);
    if (!(limit < Infinity)) return false;
    const first = proofs.entries;
    for (let j = 0; j < mip.lp.cols; j++) {
      const rate = proof.rate(j), literal = literalOf(j, rate), global = domain.globalBound[literal];
      if (rate === 0.0 || global === -domain.globalBound[opposite(literal)]) continue;
      if (domain.isInteger[j] === 0 && domain.bound[literal] === global) continue;
      proofs.push(literal, Math.abs(rate));
      limit += Math.abs(rate) * global;
      terms += Math.abs(rate * global);
    }
    mip.counter.spend(3 * mip.lp.cols + 6 * (proofs.entries - first));
    const i = proofs.draft(limit + ROUNDING * terms, NONE);
    this.auditProof(i);
    const isExplained = this.analysis.analyzeInequality(proofs, i, longest);
    if (proofs.entries - first > SHORT_PROOF + PROOF_SHARE * mip.lp.cols || !this.hasRoomForProofs) {
      proofs.discard();
    } else domain.adopt(proofs);
    return isExplained;
  }

  private auditProof(i: int): void {
    const witness = this.mip.domain.globalWitness, proofs = this.proofs;
    if (witness === null) return;
    let activity = 0.0, terms = 0.0;
    for (let k = proofs.start[i]; k < proofs.entries; k++) {
      const term = proofs.weight[k] * signOf(proofs.literal[k]) * witness[variableOf(proofs.literal[k])];
      activity += term;
      terms += Math.abs(term);
    }
    if (isOutside(activity, -Infinity, proofs.limit[i], 0.0, terms)) {
      this.mip.shared.audit.report(Reason.DualProof, NONE);
    }
  }

  private keepClause(): void {
    const mip = this.mip,
      conflict = this.analysis.conflict,
      trail = mip.domain.trail,
      witness = mip.domain.globalWitness;
    let levels = 0, hasWitness = witness !== null;
    this.level = conflict.count > 1 ? trail.level[conflict.item[1]] : 0;
    // A conflict without bounds shows that no better point exists. Any bound that is always in force says the same.
    for (let t = 0; t < 2 && conflict.count === 0; t++) this.clauses.push(0, -Infinity);
    // A single bound is stored twice, since a clause has two watches.
    for (let t = 0; t < maxInt(conflict.count, 2) && conflict.count > 0; t++) {
      const n = t % conflict.count, at = conflict.item[n], literal = trail.literal[at];
      this.clauses.push(literal, conflict.score[n]);
      if (t === 0 || trail.level[at] !== trail.level[conflict.item[t - 1]]) levels++;
      hasWitness = hasWitness && signOf(literal) * witness![variableOf(literal)] > conflict.score[n] - 0.5;
    }
    this.clauses.close(levels);
    if (hasWitness) mip.shared.audit.report(Reason.Conflict, NONE);
    for (let t = 0; t < this.analysis.metCount; t++) {
      mip.shared.pseudocosts.noteConflict(mip.original(this.analysis.met[t]));
    }
    mip.shared.pseudocosts.endConflict();
  }
}
