/**
 * Keeps the factors of the basis, and decides when to make them afresh.
 *
 * Updates lengthen the factors, and with them every solve. The mean work per iteration is least if we refactorize when
 * the work lost to that, summed since the last factorization, has reached the work of a new one. We take a solve to
 * lose the share of its work that the added entries have in the factors.
 * @module
 */
import { BartelsGolub } from "../lu/bartels_golub.ts";
import { Elimination } from "../lu/elimination.ts";
import type { Factors } from "../lu/factors.ts";
import { ForrestTomlin } from "../lu/forrest_tomlin.ts";
import { Residual } from "../lu/refinement.ts";
import { type Settings, Update } from "../settings.ts";
import { type int, maxInt, maxReal, minInt, minReal, type real } from "../sparse/arrays.ts";
import { SparseVector } from "../sparse/vector.ts";
import { Statistic } from "../statistic.ts";
import type { WorkCounter } from "../work_counter.ts";
import type { Basis } from "./basis.ts";
import type { Form } from "./form.ts";

/** A pivot threshold beyond this buys little stability for much fill. */
const STRICTEST_THRESHOLD: real = 0.9;
/** After this much trouble we give up Forrest and Tomlin's speed for Bartels and Golub's stability. */
const TROUBLES_BEFORE_STABLE_UPDATE: int = 5;
/** One trouble is forgiven after this many factorizations without another, and one more for each that there has been. */
const CLEAN_FACTORIZATIONS: int = 4;
/** New factors are followed by recomputing x and d: a pass over the matrix, and so much work for each variable. */
const REFRESH_WORK: int = 12;

function makeFactors(rows: int, update: Update, settings: Settings): Factors {
  // A large basis is usually a sparse one, whose updates cost little beside a factorization.
  const updateLimit = 100 + (rows >> 1), room = maxInt(settings.factorRoom >> 1, 6 * rows);
  if (update === Update.BartelsGolub) return new BartelsGolub(rows, updateLimit, room, settings);
  return new ForrestTomlin(rows, updateLimit, room, settings);
}

export class BasisFactorization {
  factors: Factors;
  /** Whether `factors` belong to the current basis. They go on serving while new ones are being made. */
  usable: boolean = false;
  /** Whether new factors must be made before the next iteration. */
  due: boolean = true;
  /** How many dependent columns the last factorization replaced by logicals. */
  replaced: int = 0;
  /** For recomputing and refining solutions. */
  readonly scratch: SparseVector;
  readonly residual: Residual;

  private readonly elimination: Elimination;
  private eliminating: boolean = false;
  /** The factors with the other update, once there has been a change. */
  private spare: Factors | null = null;
  /** The troubles not yet forgiven, all that there have been, and the factorizations since the count last changed. */
  private troubles: int = 0;
  private troublesEver: int = 0;
  private clean: int = 0;
  private freshEntries: int = 0;
  private rebuildWork: real = 0.0;
  private lostWork: real = 0.0;

  constructor(
    private readonly form: Form,
    private readonly basis: Basis,
    private readonly settings: Settings,
    private readonly counter: WorkCounter,
  ) {
    const rows = form.rows;
    this.factors = makeFactors(rows, settings.update, settings);
    this.scratch = new SparseVector(rows);
    this.residual = new Residual(rows);
    this.elimination = new Elimination(form.matrix, basis.basic, counter);
  }

  /** Takes note of a basis that has been changed behind the factors' back. */
  invalidate(): void {
    this.usable = this.eliminating = false;
    this.due = true;
  }

  /** Takes note of factors that failed, and makes later ones more careful. */
  noteTrouble(): void {
    this.troubles = minInt(this.troubles + 1, TROUBLES_BEFORE_STABLE_UPDATE);
    this.troublesEver++;
    this.clean = 0;
  }

  /** The share of the largest entry in its column that a pivot must reach. Each trouble triples it. */
  get threshold(): real {
    let threshold = this.settings.pivotThreshold;
    for (let k = 0; k < this.troubles; k++) {
      threshold = maxReal(threshold, minReal(3.0 * threshold, STRICTEST_THRESHOLD));
    }
    return threshold;
  }

  /** Works on new factors until the counter's work reaches `until`. Says whether they are ready. */
  factorize(until: real): boolean {
    const counter = this.counter, before = counter.work;
    if (!this.eliminating) {
      this.elimination.begin();
      this.eliminating = true;
      this.rebuildWork = (this.form.matrix.entries + REFRESH_WORK * this.form.variables) as real;
    }
    const ready = this.elimination.advance(until, this.threshold, this.settings.dropTolerance);
    if (ready) this.install();
    this.rebuildWork += counter.work - before;
    return ready;
  }

  private install(): void {
    const order = this.elimination.order, rank = this.elimination.rank;
    this.reviewCare();
    this.factors.install(this.elimination);
    for (let slot = rank; slot < order.size; slot++) {
      this.basis.exchange(order.position[slot], this.form.cols + order.row[slot]);
    }
    this.replaced = order.size - rank;
    this.freshEntries = this.factors.entries;
    this.lostWork = 0.0;
    this.usable = true;
    this.due = this.eliminating = false;
    this.counter.count(Statistic.Factorizations);
    this.report();
  }

  /** Care costs time in every iteration, so it wears off. */
  private reviewCare(): void {
    if (this.troubles > 0 && ++this.clean > CLEAN_FACTORIZATIONS + this.troublesEver) {
      this.troubles--;
      this.clean = 0;
    }
    const stable = this.troubles === TROUBLES_BEFORE_STABLE_UPDATE || this.settings.update === Update.BartelsGolub;
    if (stable === this.factors instanceof BartelsGolub) return;
    const spare = this.spare;
    this.spare = this.factors;
    this.factors = spare !== null ? spare : makeFactors(this.form.rows, Update.BartelsGolub, this.settings);
  }

  /** Brings the factors up to date with an exchange at position r. */
  update(r: int, pivot: real): void {
    const factors = this.factors;
    this.lostWork += factors.work * (1.0 - (this.freshEntries as real) / factors.entries);
    this.collectWork();
    this.usable = factors.update(r, pivot);
    this.due = !this.usable || this.lostWork >= this.rebuildWork || factors.updates === factors.updateLimit;
    this.report();
  }

  collectWork(): void {
    this.counter.work += this.factors.work;
    this.factors.work = 0.0;
  }

  private report(): void {
    const statistics = this.counter.statistics;
    statistics[Statistic.FactorEntries] = this.factors.entries as real;
    statistics[Statistic.FactorRoom] = this.factors.room as real;
    statistics[Statistic.FactorGrowth] = this.factors.growth;
  }
}
