/**
 * Notices when dual steepest edge costs more than it saves.
 *
 * Its extra solve, τ = B⁻¹ρ, shares a sweep with the pivot column and is nearly free where the two have the same
 * nonzeros. In a large basis τ can be far denser. Devex needs no τ, and on such bases takes few more iterations.
 * @module
 */
import type { int, real } from "../../sparse/arrays.ts";

/** The pivots between two judgements: enough to span some factorizations. */
const PERIOD: int = 500;
/** Steepest edge is too dear when τ alone takes this share of the iterations' work. */
const DEAR_SHARE: real = 0.3;
/** Iterations that take less work than this are cheap in any case, and not worth the risk of many more. */
const DEAR_ITERATION: real = 4e4;
/** In a smaller basis a dear iteration means a dense inverse, on which Devex can take twice as many. */
const LARGE_BASIS: int = 10000;

export class EdgeAudit {
  private pivots: int = 0;
  private work: real = 0.0;
  private tauWork: real = 0.0;

  constructor(private readonly rows: int) {}

  /** Takes the work of an iteration, and the part of it that was for τ alone. */
  findsTooDear(work: real, tauWork: real): boolean {
    if (this.rows < LARGE_BASIS) return false;
    this.work += work;
    this.tauWork += tauWork;
    if (++this.pivots < PERIOD) return false;
    const tooDear = this.work > DEAR_ITERATION * PERIOD && this.tauWork > DEAR_SHARE * this.work;
    this.pivots = 0;
    this.work = this.tauWork = 0.0;
    return tooDear;
  }
}
