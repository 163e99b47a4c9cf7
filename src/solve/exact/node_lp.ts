/**
 * The floating-point LPs of an exact search. The problem is loaded once, each solve sends only its bounds, and nothing
 * is checked, since the search proves whatever it uses.
 * @module
 */
import { Status } from "../../core/settings.ts";
import type { Box } from "../../exact/integer/domain.ts";
import type { Estimate, Relaxation } from "../../exact/integer/relaxation.ts";
import type { Guess } from "../../exact/refinement.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import { pool } from "../../runtime/pool.ts";
import { loadSettings } from "../core_settings.ts";
import { resolveOptions, type Settings } from "../options.ts";
import type { Steps } from "../../runtime/steps.ts";
import { extractResult, loadProblem } from "../transfer.ts";
import type { CallLimits } from "../call_limits.ts";

/** A solve that takes more iterations than this for each row and column is lost, and is left to the exact method. */
const LINE_ITERATIONS = 20, LEAST_ITERATIONS = 1000;

export class NodeLp implements Relaxation {
  readonly #workspace = pool.acquire();
  readonly #settings: Settings;
  readonly #rows: number;
  readonly #cols: number;
  #isLoaded = false;
  #status = Status.Running;

  /** `limits` gives that of the call under way, whose iteration limit holds here too. */
  constructor(private readonly problem: NormalProblem, private readonly limits: () => CallLimits) {
    const { seed, sliceWork, keepWorkspace } = limits().settings;
    this.#settings = { ...resolveOptions({ seed }), sliceWork, keepWorkspace };
    this.#rows = problem.rowLower.length;
    this.#cols = problem.cost.length;
  }

  *solve(box: Box, pivots = LEAST_ITERATIONS + LINE_ITERATIONS * (this.#rows + this.#cols)): Steps<Estimate> {
    const workspace = this.#workspace, { core } = workspace;
    try {
      this.#send(box);
      const { run } = workspace, last = core.iterations(run) + pivots;
      for (;; yield) {
        const limits = this.limits(), before = core.iterations(run);
        const allowed = Math.min(last, before + limits.settings.iterationLimit - limits.iterations);
        this.#status = core.advance(run, this.#settings.sliceWork, allowed);
        limits.iterations += core.iterations(run) - before;
        if (this.#status !== Status.Running || core.iterations(run) >= last) break;
      }
      yield;
      return this.#estimate();
    } catch (error) {
      throw workspace.explain(error);
    }
  }

  guess(): Guess {
    const status = this.#status;
    const outcome = status === Status.Infeasible ? "infeasible" : status === Status.Unbounded ? "unbounded" : "optimal";
    return extractResult(this.#workspace, this.problem, outcome);
  }

  close(): void {
    pool.release(this.#workspace, this.#settings.keepWorkspace);
  }

  #send({ lower, upper }: Box): void {
    const workspace = this.#workspace, { core, run } = workspace;
    if (!this.#isLoaded) {
      this.#isLoaded = true;
      return loadProblem(workspace, { ...this.problem, colLower: lower, colUpper: upper }, this.#settings);
    }
    if (this.#settings.method !== "dual") loadSettings(workspace, Object.assign(this.#settings, { method: "dual" }));
    const editor = core.beginEdits(run);
    workspace.putReals(lower, core.colLower(run));
    workspace.putReals(upper, core.colUpper(run));
    core.reviseColBounds(editor);
    core.endEdits(editor);
  }

  #estimate(): Estimate {
    const workspace = this.#workspace, { core, run } = workspace, rows = this.#rows;
    if (this.#status === Status.Infeasible) {
      return { outcome: "infeasible", multipliers: workspace.takeReals(core.farkas(run), rows) };
    }
    const objective = core.objective(run);
    if (this.#status !== Status.Optimal) return { outcome: "unfinished", objective };
    core.extract(run);
    const x = workspace.takeReals(core.x(run), this.#cols);
    return { outcome: "optimal", objective, x, multipliers: workspace.takeReals(core.rowDuals(run), rows) };
  }
}
