/**
 * The dual simplex method.
 *
 * It keeps every reduced cost of the right sign, and in each iteration moves a basic variable that violates a bound
 * onto that bound. When none is left, the basis is optimal for the working costs; if those were perturbed or shifted,
 * the primal method may have to finish. If a violation cannot be mended, its row of B⁻¹ proves infeasibility.
 *
 * Lemke (1954), Naval Research Logistics Quarterly 1, 36–47; Huangfu and Hall (2018), Mathematical Programming
 * Computation 10, 119–142.
 * @module
 */
import { BasisStatus } from "../../basis_status.ts";
import { Phase } from "../../settings.ts";
import { clearReals, type int, maxInt, NONE, type real, type Reals } from "../../sparse/arrays.ts";
import { Conclusion, FINAL_REFINEMENTS, Pause, SimplexMethod } from "../method.ts";
import type { Tableau } from "../tableau.ts";
import {
  addArtificialBounds,
  dropArtificialBound,
  dropArtificialBounds,
  flipBoxedVariables,
  isMostlyCostless,
  nudgeCosts,
  perturbCosts,
  restsOnArtificialBound,
  shiftInfeasibleCosts,
} from "./feasibility.ts";
import { DualPricing } from "./pricing.ts";
import { DualRatioTest } from "./ratios.ts";

/** In tolerances: a smaller entering reduced cost is a tie that `nudgeCosts` has broken, and the pivot gains nothing. */
const IDLE_STEP: real = 30.0;
/**
 * A cold start is perturbed in earnest only after so many pivots in a row that gain nothing. With few costs ties go
 * until then to the largest pivot, which reaches a feasible vertex long before one that is optimal for random costs.
 */
const COLD_PATIENCE: int = 200;
/** A warm start is usually over in a few pivots, so a shorter run is already a stall. */
const WARM_PATIENCE: int = 20;
/** The weights outlast pivots that did not update them, such as a primal clean-up's, up to this share of the rows. */
const STALE_SHARE: real = 0.1;

/** The working costs with which the method begins. */
export enum StartingCosts {
  /** The form's own. */
  Own,
  /** Zeros, to look for any feasible point and leave the costs to the primal method. */
  Zero,
  /** The form's own, shifted where they are dual infeasible. A flip or phase 1 would move far from a good point. */
  Shifted,
  /** The working costs and reduced costs as they are, which still hold if bounds have only tightened. */
  Kept,
}

export class DualSimplex extends SimplexMethod {
  /** The position that was last chosen to leave. */
  leaving: int = NONE;
  readonly pricing: DualPricing;
  private readonly ratioTest: DualRatioTest;
  /** The version of the basis to which the weights belong, or `NONE`. */
  private weighedVersion: int = NONE;
  private perturbed: boolean = false;
  private idlePivots: int = 0;
  private patience: int = WARM_PATIENCE;

  constructor(private readonly tableau: Tableau) {
    super();
    this.pricing = new DualPricing(tableau);
    this.ratioTest = new DualRatioTest(tableau);
  }

  /** Takes note of a basis that has nothing to do with the last. */
  forgetWeights(): void {
    this.weighedVersion = NONE;
  }

  /** The edge weights, for a caller that saves them and puts them back. They are set if they never were. */
  weights(): Reals {
    if (this.weighedVersion === NONE) this.pricing.resetWeights();
    return this.pricing.weight;
  }

  private get inPhase1(): boolean {
    return this.tableau.counter.phase === Phase.DualPhase1;
  }

  override iterate(mayPivot: boolean): Pause {
    const tableau = this.tableau, pricing = this.pricing, ratioTest = this.ratioTest, before = tableau.counter.work;
    const r = this.leaving = pricing.chooseLeaving(); // CHUZR
    if (r === NONE) return Pause.NoCandidate;
    if (!mayPivot) return Pause.Limit;
    tableau.factorization.factors.inverseRow(r, tableau.rho); // BTRAN
    if (!pricing.confirm(r, tableau.rho)) return Pause.None;
    tableau.price(); // PRICE

    const bound = this.violatedBound(r), q = ratioTest.chooseEntering(this.excess(r, bound)); // CHUZC
    if (q === NONE) return Pause.NoBlock;
    pricing.solveEntering(q); // FTRAN, with that of steepest edge
    const pivot = tableau.pivotColumn.at(r);
    if (!tableau.pivotsAgree(tableau.pivotRow.value[q], pivot)) return Pause.Inaccurate;

    this.stepDuals(r, q, bound);
    ratioTest.flipPassed(); // FTRAN of the flips
    pricing.updateWeights(r, tableau.pivotColumn, pivot);
    tableau.exchange(r, q, pivot, this.excess(r, bound) / pivot, bound);
    if (this.inPhase1) dropArtificialBound(tableau, r);
    pricing.rateAlong(ratioTest.flipEffect);
    pricing.rateAlong(tableau.pivotColumn);
    pricing.reviewRule(tableau.counter.work - before);
    this.weighedVersion = tableau.version;
    if (this.idlePivots > this.patience && !this.perturbed) this.perturb();
    return Pause.None;
  }

  private violatedBound(r: int): BasisStatus {
    const point = this.tableau.point;
    return point.basicValue[r] > point.basicUpper[r] ? BasisStatus.Upper : BasisStatus.Lower;
  }

  /** The value at position r less the given bound. */
  private excess(r: int, bound: BasisStatus): real {
    const point = this.tableau.point;
    return point.basicValue[r] - (bound === BasisStatus.Upper ? point.basicUpper[r] : point.basicLower[r]);
  }

  /** Takes the step that brings the entering reduced cost to zero. A step backwards becomes a shift of its cost. */
  private stepDuals(r: int, q: int, bound: BasisStatus): void {
    const tableau = this.tableau, duals = tableau.duals, d = duals.reducedCost;
    let step = d[q] / tableau.pivotRow.value[q];
    if (bound === BasisStatus.Upper ? step < 0.0 : step > 0.0) {
      duals.shift(q, -d[q]);
      step = 0.0;
    }
    this.idlePivots = Math.abs(d[q]) < IDLE_STEP * tableau.settings.dualTolerance ? this.idlePivots + 1 : 0;
    duals.advance(tableau.pivotRow, step);
    d[q] = 0.0;
    d[tableau.basis.basic[r]] = -step;
  }

  /** Starts on the form's own bounds, given usable factors. `cold` says that many pivots lie ahead. */
  begin(cold: boolean, costs: StartingCosts): void {
    const tableau = this.tableau;
    tableau.point.restoreBounds();
    if (costs === StartingCosts.Zero) clearReals(tableau.duals.cost, tableau.form.variables);
    else if (costs !== StartingCosts.Kept) tableau.duals.restoreCosts();
    if (costs !== StartingCosts.Kept) tableau.duals.recompute(tableau.settings.refinements);
    if (costs === StartingCosts.Shifted) shiftInfeasibleCosts(tableau);
    const feasible = flipBoxedVariables(tableau);
    this.perturbed = false;
    this.idlePivots = 0;
    this.patience = cold ? COLD_PATIENCE : WARM_PATIENCE;
    tableau.counter.phase = feasible ? Phase.DualPhase2 : Phase.DualPhase1;
    if (!feasible) addArtificialBounds(tableau);
    if (cold && !isMostlyCostless(tableau)) nudgeCosts(tableau);
    this.restoreFeasibility();
  }

  override refresh(): void {
    const tableau = this.tableau;
    if (this.inPhase1 && !restsOnArtificialBound(tableau)) this.endPhase1();
    tableau.duals.recompute(tableau.settings.refinements);
    this.restoreFeasibility();
  }

  private endPhase1(): void {
    this.tableau.counter.phase = Phase.DualPhase2;
    dropArtificialBounds(this.tableau);
  }

  private restoreFeasibility(): void {
    const tableau = this.tableau;
    if (!flipBoxedVariables(tableau)) shiftInfeasibleCosts(tableau);
    tableau.point.recompute(tableau.settings.refinements);
    const unweighedPivots = (tableau.version - this.weighedVersion) as real;
    if (this.weighedVersion === NONE || unweighedPivots > STALE_SHARE * tableau.form.rows) this.pricing.resetWeights();
    this.weighedVersion = tableau.version;
    this.pricing.rateAll();
    this.ratioTest.findFreeVariables();
  }

  override conclude(pause: Pause): Conclusion {
    const tableau = this.tableau;
    if (pause === Pause.NoBlock && tableau.factorization.factors.updates > 0) {
      tableau.factorization.due = true;
      return Conclusion.GoOn;
    }
    if (this.inPhase1) {
      const unfinished = pause === Pause.NoBlock || restsOnArtificialBound(tableau);
      this.endPhase1();
      if (unfinished) {
        // Costs that are still infeasible get shifted. Then phase 2 decides feasibility, and the primal boundedness.
        this.refresh();
        return Conclusion.GoOn;
      }
    }
    return pause === Pause.NoBlock ? this.proveInfeasible() : this.confirmOptimal();
  }

  /** Makes the violation the working objective, whose multipliers, ±ρ, are the Farkas vector. */
  private proveInfeasible(): Conclusion {
    const cost = this.tableau.duals.cost;
    clearReals(cost, cost.length);
    cost[this.tableau.basis.basic[this.leaving]] = this.violatedBound(this.leaving) === BasisStatus.Upper ? 1.0 : -1.0;
    return Conclusion.Infeasible;
  }

  private confirmOptimal(): Conclusion {
    const tableau = this.tableau, settings = tableau.settings, rounds = maxInt(settings.refinements, FINAL_REFINEMENTS);
    tableau.point.refine(rounds);
    this.pricing.rateAll();
    if (this.pricing.chooseLeaving() !== NONE) return Conclusion.GoOn;
    tableau.duals.restoreCosts();
    tableau.duals.recompute(rounds);
    return tableau.duals.largestDualInfeasibility() > settings.dualTolerance ? Conclusion.HandOver : Conclusion.Optimal;
  }

  override passOver(): void {
    this.pricing.passOver(this.leaving);
  }

  override perturb(): void {
    perturbCosts(this.tableau);
    this.perturbed = true;
  }

  override progress(): real {
    return this.tableau.point.objective(this.tableau.duals.cost);
  }
}
