/**
 * The points that a run has reached besides its latest basic solution: the barrier method's, and that of a simplex
 * method which it has overtaken. All are points of the pipeline's innermost problem.
 * @module
 */
import type { Waypoints } from "./barrier/waypoints.ts";
import type { Engine } from "./engine.ts";
import type { Pipeline } from "./pipeline.ts";
import { type int, oneIf } from "./sparse/arrays.ts";

export class Reached {
  private waypoints: Waypoints | null = null;
  private overtaken: Engine | null = null;

  /** Takes the engine that has just advanced. */
  note(engine: Engine): void {
    const waypoints = engine.waypoints;
    if (waypoints === null) return;
    this.waypoints = waypoints;
    this.overtaken = engine.overtaken;
  }

  /** For when the innermost problem changes. */
  forget(): void {
    this.waypoints = null;
    this.overtaken = null;
  }

  get count(): int {
    return this.waypointCount + oneIf(this.overtaken !== null);
  }

  private get waypointCount(): int {
    const waypoints = this.waypoints;
    return waypoints === null ? 0 : waypoints.count;
  }

  /** Carries one of them back through the pipeline. */
  extract(k: int, pipeline: Pipeline): void {
    if (k < this.waypointCount) return pipeline.restoreWaypoint(this.waypoints!.at(k, pipeline.dualized));
    this.overtaken!.extract(pipeline.innermostSolution);
    pipeline.restore();
  }
}
