/**
 * The points that a run has reached besides its latest basic solution: the waypoints of an engine, and the point of
 * another engine which it has overtaken. All are points of the pipeline's innermost problem.
 * @module
 */
import type { Engine } from "./engine.ts";
import type { Pipeline } from "./pipeline.ts";
import { type int, oneIf } from "./sparse/arrays.ts";
import type { Waypoints } from "./waypoints.ts";

export class Reached {
  private waypoints: Waypoints | null = null;
  private overtaken: Engine | null = null;

  /** Takes the engine that has just advanced. */
  note(engine: Engine): void {
    if (engine.waypoints === null && engine.overtaken === null) return;
    this.waypoints = engine.waypoints;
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
