/**
 * What the dual and the primal pushes share: a list of variables in order of weight, and batches.
 *
 * A push moves one variable, or one reduced cost, to where a basic solution has it. If something blocks the way, the
 * two change places in the basis. Most pushes are not blocked, and then one solve serves for many at once. So a batch
 * doubles after each success and shrinks when it is blocked, down to the single push that pivots.
 * @module
 */
import { BasisStatus } from "../basis_status.ts";
import type { Tableau } from "../simplex/tableau.ts";
import { highestBit, type int, type Ints, ints, minInt, minReal, rawInts, type real, toInt } from "../sparse/arrays.ts";
import type { Estimate } from "./estimate.ts";

/** A batch is tried after this many single pushes in a row without a pivot. */
const CALM_PUSHES: int = 4;
const LARGEST_BATCH: int = 1024;
const WEIGHT_CLASSES: int = 31;
/** Besides its solves, the work of any push, for each of its rates, and of an exchange. */
export const PUSH_WORK: int = 50, RATE_WORK: int = 6;
const EXCHANGE_WORK: int = 200;

export enum Push {
  Moved,
  Pivoted,
  /** Nothing has changed, because the factors gave a pivot that cannot be trusted. */
  Inaccurate,
}

/** Rises by one as the weight grows fourfold, which is as much order as the pushes need. */
function weightClass(weight: real): int {
  return highestBit(1 + toInt(32768.0 * minReal(32768.0, Math.sqrt(weight))));
}

export abstract class Pushes {
  protected list: Ints = ints(0);
  private next: int = 0;
  private batch: int = 1;
  private calm: int = 0;

  constructor(protected readonly tableau: Tableau, protected readonly estimate: Estimate) {}

  /** Lists the variables that need a push. */
  abstract begin(): void;
  protected abstract pushOne(j: int): Push;
  /** Makes all the pushes from `from` up to `to` in the list if nothing blocks their sum, and says whether it has. */
  protected abstract pushTogether(from: int, to: int): boolean;

  /** Heaviest first. */
  protected listByWeight(variables: Ints, count: int): void {
    const start = ints(WEIGHT_CLASSES + 1), rank = rawInts(count);
    for (let t = 0; t < count; t++) {
      rank[t] = WEIGHT_CLASSES - 1 - weightClass(this.estimate.weight[variables[t]]);
      start[rank[t] + 1]++;
    }
    for (let c = 0; c < WEIGHT_CLASSES; c++) start[c + 1] += start[c];
    this.list = rawInts(count);
    for (let t = 0; t < count; t++) {
      this.list[start[rank[t]]] = variables[t];
      start[rank[t]]++;
    }
    this.tableau.counter.spend(2 * this.tableau.form.variables + 10 * count);
  }

  get done(): boolean {
    return this.next === this.list.length;
  }

  /** Makes the next push, or tries the next batch. */
  step(): void {
    if (this.batch > 1) this.stepTogether();
    else this.stepAlone();
    this.tableau.factorization.collectWork();
  }

  private stepTogether(): void {
    const to = minInt(this.next + this.batch, this.list.length), through = this.pushTogether(this.next, to);
    if (through) this.next = to;
    this.batch = through ? minInt(2 * this.batch, LARGEST_BATCH) : this.batch >> 2;
    this.calm = 0;
  }

  /** A push that fails on new factors is given up, and what it leaves wrong is the simplex method's to mend. */
  private stepAlone(): void {
    const factorization = this.tableau.factorization, push = this.pushOne(this.list[this.next]);
    if (push === Push.Inaccurate && factorization.factors.updates > 0) factorization.due = true;
    else this.next++;
    this.calm = push === Push.Moved ? this.calm + 1 : 0;
    this.batch = this.calm >= CALM_PUSHES ? CALM_PUSHES : 1;
  }

  /** Makes variable q basic at position r. The factors must have solved for both. */
  protected exchange(r: int, q: int, pivot: real): void {
    const tableau = this.tableau, leaving = tableau.basis.basic[r];
    tableau.basis.exchange(r, q);
    restNearValue(tableau, this.estimate, leaving);
    tableau.factorization.update(r, pivot);
    tableau.counter.recordIteration(q, leaving, pivot);
    tableau.counter.spend(EXCHANGE_WORK);
  }
}

/** Lets nonbasic variable j rest at the bound that is nearest to its value, so that there is a basis at any time. */
export function restNearValue(tableau: Tableau, estimate: Estimate, j: int): void {
  const point = tableau.point, x = estimate.x[j];
  point.rest(j, x - point.lower[j] <= point.upper[j] - x ? BasisStatus.Lower : BasisStatus.Upper);
}
