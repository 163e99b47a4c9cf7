/**
 * Crossover as an engine: from a complementary primal-dual point that is optimal or nearly so, to a basis.
 *
 * It chooses a first basis, unless the point comes with one, and pushes the point to a vertex. It has no verdict of
 * its own. Its successor is the simplex method, which confirms the basis or makes the pivots that remain.
 * @module
 */
import { Engine } from "../engine.ts";
import type { Lp, Solution } from "../lp.ts";
import { Phase, type Settings, Status } from "../settings.ts";
import { Simplex } from "../simplex/simplex.ts";
import { writeLogicalSolution } from "../simplex/solution.ts";
import { Arena } from "../sparse/arena.ts";
import type { real } from "../sparse/arrays.ts";
import type { Waypoints } from "../waypoints.ts";
import type { WorkCounter } from "../work_counter.ts";
import type { Estimate } from "./estimate.ts";
import { FirstBasis } from "./first_basis.ts";
import { PushSequence } from "./push_sequence.ts";

export class Crossover extends Engine {
  /** The choice of the first basis while it is under way, and its memory. */
  private firstBasis: FirstBasis | null = null;
  private readonly choosing: Arena = new Arena();
  /** Both are made once there is a first basis. The pushes work on the simplex method's tableau. */
  private simplex: Simplex | null = null;
  private pushes: PushSequence | null = null;

  /** `estimate` is a point of `lp`, and is used up. Crossover adds its own point to `waypoints`. */
  constructor(
    private readonly lp: Lp,
    private readonly settings: Settings,
    private readonly counter: WorkCounter,
    private readonly estimate: Estimate,
    waypoints: Waypoints,
  ) {
    super();
    this.waypoints = waypoints;
    counter.phase = Phase.Crossover;
    if (estimate.hasBasis) this.beginPushing();
    else this.beginChoosing();
  }

  override advance(until: real, iterationLimit: real): Status {
    this.counter.phase = Phase.Crossover;
    if (this.firstBasis !== null) this.chooseBasis(until);
    else if (this.pushes!.advance(until, iterationLimit)) this.handOver();
    return Status.Running;
  }

  private beginChoosing(): void {
    const estimate = this.estimate;
    this.choosing.enter();
    this.firstBasis = new FirstBasis(estimate.form, estimate.weight, estimate.basic, this.counter);
    this.choosing.leave();
  }

  private chooseBasis(until: real): void {
    this.choosing.enter();
    const isChosen = this.firstBasis!.advance(until);
    this.choosing.leave();
    if (!isChosen) return;
    this.firstBasis = null;
    this.choosing.free();
    this.beginPushing();
  }

  private beginPushing(): void {
    const simplex = new Simplex(this.lp, this.settings, this.counter, this.estimate.form);
    this.simplex = simplex;
    this.pushes = new PushSequence(simplex.tableau, this.estimate);
    this.waypoints!.pushes = this.pushes;
  }

  private handOver(): void {
    this.waypoints!.endCrossover();
    this.simplex!.startNearOptimum();
    this.successor = this.simplex;
  }

  override hasBasis(): boolean {
    return this.pushes !== null && this.pushes!.hasBegun;
  }

  override extract(out: Solution): void {
    if (!this.hasBasis()) return writeLogicalSolution(this.lp, out);
    this.pushes!.makeFactorsUsable();
    this.simplex!.extract(out);
  }

  override objective(): real {
    const form = this.estimate.form, x = this.estimate.x;
    let sum = 0.0;
    for (let j = 0; j < form.cols; j++) sum += form.cost[j] * x[j];
    return sum * form.costUnit;
  }

  /** The pushes keep every value within its bounds. */
  override infeasibility(): real {
    return 0.0;
  }
}
