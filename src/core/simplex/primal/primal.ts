/**
 * The primal simplex method.
 *
 * In each iteration a nonbasic variable that lowers the objective moves off its bound, until it or a basic variable
 * reaches another. Phase 1 lowers the sum of violations, and if that stays positive its multipliers prove
 * infeasibility. Phase 2 lowers the cost, and a step that nothing stops is a ray. If bounds were shifted on the way,
 * the dual method may have to finish.
 *
 * Dantzig (1963), Linear Programming and Extensions; Goldfarb and Reid (1977), Mathematical Programming 12, 361–371.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { Phase } from "../../settings.ts";
import { type int, maxInt, NONE, type real } from "../../sparse/arrays.ts";
import { SparseVector } from "../../sparse/vector.ts";
import { Conclusion, FINAL_REFINEMENTS, Pause, SimplexMethod } from "../method.ts";
import type { Tableau } from "../tableau.ts";
import { absorbSmallViolations, meetOvershoot, widenBounds } from "./bounds.ts";
import { Phase1Costs } from "./phase1.ts";
import { PrimalPricing } from "./pricing.ts";
import { PrimalRatioTest } from "./ratios.ts";

/** If the entering reduced cost has drifted by this share, the others cannot be trusted either. */
const DRIFT: real = 0.1;
/** Bounds are perturbed after this many pivots in a row that gain nothing. */
const PATIENCE: int = 20;
/**
 * Phase 1 goes on at this share of the dual tolerance before it gives up, so that its multipliers make a clean proof.
 */
const PROOF_TOLERANCE: real = 1e-4;

export class PrimalSimplex extends SimplexMethod {
  /** The variable last chosen. After `Unbounded`, nothing blocks it. */
  entering: int = NONE;
  private readonly pricing: PrimalPricing;
  private readonly phase1: Phase1Costs;
  private readonly ratioTest: PrimalRatioTest;
  /** The nonzeros of the pivot row. */
  private readonly row: SparseVector;
  /** The version of the basis to which the weights belong. */
  private weighedVersion: int = NONE;
  private cold: boolean = false;
  /** The iteration at which the values were last recomputed. */
  private refreshedAt: real = 0.0;
  private perturbed: boolean = false;
  private idlePivots: int = 0;

  constructor(private readonly tableau: Tableau) {
    super();
    const phase1 = new Phase1Costs(tableau);
    this.pricing = new PrimalPricing(tableau);
    this.phase1 = phase1;
    this.ratioTest = new PrimalRatioTest(tableau, phase1.side);
    this.row = new SparseVector(tableau.form.variables);
  }

  private get inPhase1(): boolean {
    return this.tableau.counter.phase === Phase.PrimalPhase1;
  }

  override iterate(mayPivot: boolean): Pause {
    const tableau = this.tableau, pricing = this.pricing, point = tableau.point;
    const q = this.entering = pricing.chooseEntering(); // CHUZC
    if (q === NONE || (this.inPhase1 && this.phase1.violations === 0)) return Pause.NoCandidate;
    if (!mayPivot) return Pause.Limit;
    if (!pricing.ready) {
      pricing.weighNextRow(this.row);
      return Pause.None;
    }
    tableau.pivotColumn.setToLine(tableau.form.matrix, q);
    tableau.factorization.factors.solveEntering(tableau.pivotColumn); // FTRAN
    if (this.correctReducedCost(q) && tableau.counter.iterations > this.refreshedAt) return Pause.Drifted;
    if (tableau.duals.dualInfeasibility(q) <= pricing.tolerance) {
      pricing.rateOne(q);
      return Pause.None;
    }

    const d = tableau.duals.reducedCost[q], range = point.travel(q, -d);
    const r = this.ratioTest.chooseLeaving(d); // CHUZR
    if (range === Infinity && r === NONE) return this.inPhase1 ? Pause.Inaccurate : Pause.NoBlock;
    if (range <= this.ratioTest.distance) this.flip(q, d < 0.0 ? BasisStatus.Upper : BasisStatus.Lower, range);
    else if (!this.pivot(r, q)) return Pause.Inaccurate;

    if (this.inPhase1) {
      this.phase1.follow(this.row);
      pricing.rateAlong(this.row);
    }
    if (this.idlePivots > PATIENCE && !this.perturbed) this.perturb();
    return Pause.None;
  }

  /**
   * Replaces the recurred d_q by c_q − c_Bᵀα. Says whether the two differ by more than rounding explains. Under huge
   * costs that sum is the less accurate of the two, and would make variables enter for nothing, over and over.
   */
  private correctReducedCost(q: int): boolean {
    const duals = this.tableau.duals, cost = duals.cost, basic = this.tableau.basis.basic;
    const column = this.tableau.pivotColumn, index = column.index, alpha = column.value, count = column.count;
    const recurred = duals.reducedCost[q];
    let direct = cost[q];
    for (let t = 0; t < count; t++) direct -= cost[basic[index[t]]] * alpha[t];
    if (Math.abs(direct - recurred) <= duals.rounding) return false;
    duals.reducedCost[q] = direct;
    return Math.abs(direct - recurred) > DRIFT * Math.abs(direct);
  }

  private flip(q: int, bound: BasisStatus, range: real): void {
    const tableau = this.tableau;
    tableau.point.advance(tableau.pivotColumn, bound === BasisStatus.Upper ? range : -range);
    tableau.point.rest(q, bound);
    tableau.factorization.collectWork();
    tableau.counter.recordIteration(q, q, 0.0);
    this.pricing.rateOne(q);
  }

  /** Exchanges position r and variable q, unless the pivot is inaccurate. */
  private pivot(r: int, q: int): boolean {
    const tableau = this.tableau, pricing = this.pricing, row = this.row, d = tableau.duals.reducedCost;
    const pivot = tableau.pivotColumn.at(r), leaving = tableau.basis.basic[r], distance = this.ratioTest.distance;
    pricing.solveLeaving(r); // BTRAN, with that of steepest edge
    tableau.price(); // PRICE
    if (!tableau.pivotsAgree(tableau.pivotRow.value[q], pivot)) return false;
    tableau.pivotRow.drain(tableau.settings.dropTolerance, row);

    pricing.updateWeights(r, q, row, pivot);
    const step = d[q] < 0.0 ? distance : -distance, dualStep = d[q] / pivot;
    row.addTo(-dualStep, d);
    d[q] = 0.0;
    d[leaving] = -dualStep;
    if (distance === 0.0) meetOvershoot(tableau, r, this.ratioTest.bound);
    tableau.exchange(r, q, pivot, step, this.ratioTest.bound);
    this.phase1.release(r, leaving);
    row.push(leaving, 1.0);
    pricing.rateAlong(row);

    this.weighedVersion = tableau.version;
    const idle = distance * Math.abs(pivot) < tableau.settings.primalTolerance;
    this.idlePivots = idle ? this.idlePivots + 1 : 0;
    if (idle && this.perturbed) widenBounds(tableau, r);
    return true;
  }

  /** Starts on the form's own costs and bounds, given usable factors. `cold` says that many pivots lie ahead. */
  begin(cold: boolean): void {
    this.tableau.point.restoreBounds();
    this.tableau.counter.phase = Phase.PrimalPhase1;
    this.cold = cold;
    this.perturbed = false;
    this.idlePivots = 0;
    this.pricing.tolerance = this.tableau.settings.dualTolerance;
    this.refresh();
  }

  override refresh(): void {
    this.recompute(this.tableau.settings.refinements, !this.inPhase1);
  }

  private recompute(refinements: int, absorb: boolean): void {
    const tableau = this.tableau;
    tableau.point.recompute(refinements);
    if (absorb) absorbSmallViolations(tableau);
    this.phase1.install();
    tableau.counter.phase = this.phase1.violations > 0 ? Phase.PrimalPhase1 : Phase.PrimalPhase2;
    if (!this.inPhase1) this.pricing.tolerance = tableau.settings.dualTolerance;
    tableau.duals.recompute(refinements);
    if (this.weighedVersion !== tableau.version) this.pricing.resetWeights(this.cold);
    this.weighedVersion = tableau.version;
    this.pricing.rateAll();
    this.refreshedAt = tableau.counter.iterations;
  }

  override conclude(pause: Pause): Conclusion {
    if (pause === Pause.NoBlock) return this.confirmUnbounded();
    return this.inPhase1 ? this.endPhase1() : this.confirmOptimal();
  }

  private get finalRefinements(): int {
    return maxInt(this.tableau.settings.refinements, FINAL_REFINEMENTS);
  }

  /** If infeasible, the multipliers are the Farkas vector. Widened bounds only strengthen the proof. */
  private endPhase1(): Conclusion {
    const settings = this.tableau.settings;
    if (this.phase1.violations === 0) {
      this.recompute(settings.refinements, true);
      return Conclusion.GoOn;
    }
    this.pricing.tolerance = PROOF_TOLERANCE * settings.dualTolerance;
    this.recompute(this.finalRefinements, false);
    return this.inPhase1 && this.pricing.chooseEntering() === NONE ? Conclusion.Infeasible : Conclusion.GoOn;
  }

  private confirmOptimal(): Conclusion {
    const tableau = this.tableau, point = tableau.point;
    tableau.duals.recompute(this.finalRefinements);
    this.pricing.rateAll();
    if (this.pricing.chooseEntering() !== NONE) return Conclusion.GoOn;
    point.restoreBounds();
    point.refine(this.finalRefinements);
    return point.largestViolation() > tableau.settings.primalTolerance ? Conclusion.HandOver : Conclusion.Optimal;
  }

  /** The ray must come from new factors, and start from a point within the form's own bounds. */
  private confirmUnbounded(): Conclusion {
    const tableau = this.tableau, point = tableau.point;
    if (tableau.factorization.factors.updates > 0) {
      tableau.factorization.due = true;
      return Conclusion.GoOn;
    }
    point.restoreBounds();
    point.refine(this.finalRefinements);
    return point.largestViolation() > tableau.settings.primalTolerance ? Conclusion.HandOver : Conclusion.Unbounded;
  }

  override passOver(): void {
    this.pricing.passOver(this.entering);
  }

  override perturb(): void {
    for (let r = 0; r < this.tableau.form.rows; r++) if (this.phase1.side[r] === 0.0) widenBounds(this.tableau, r);
    this.perturbed = true;
  }

  override progress(): real {
    return this.inPhase1 ? -this.phase1.sumOfViolations() : -this.tableau.point.objective(this.tableau.duals.cost);
  }
}
