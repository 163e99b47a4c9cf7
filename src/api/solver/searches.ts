/**
 * A series of solves with integers. A search that a limit cut short goes on in the next call, and a new one tries the
 * last point first.
 * @module
 */
import type { Optimum } from "../../analysis/sensitivity.ts";
import type { EditableProblem } from "../../solve/editable/editable_problem.ts";
import { normalizeBasis } from "../../problem/basis.ts";
import type { IntegerProblem } from "../../problem/integers.ts";
import type { Resumable } from "../../solve/exact/lp.ts";
import type { Settings } from "../../solve/options.ts";
import type { Result } from "../../solve/result.ts";
import { beginIntegerSolve } from "../../solve/solve.ts";
import type { Steps } from "../../runtime/steps.ts";
import { type CallLimits, wasStopped } from "../../solve/call_limits.ts";

export class Searches {
  /** A copy of the last answer, if that was optimal and nothing has changed since. */
  optimum: Optimum | undefined;
  #open: { solve: Resumable; settings: Settings } | undefined;
  /** Whether the point that the next search tries first is still the user's own. */
  #hasOwnStart: boolean;

  /** `start` is the user's own point for the first search. */
  constructor(private readonly editable: EditableProblem, start: Float64Array | undefined) {
    this.#hasOwnStart = start !== undefined;
    editable.point = start?.slice();
  }

  /** `limits.settings.start` is a point given for this call, if there is one. */
  *solve(problem: IntegerProblem, limits: CallLimits): Steps<Result> {
    const { start, method, relativeGap, absoluteGap } = limits.settings, old = this.#open?.settings;
    if (start || old?.method !== method || old.relativeGap !== relativeGap || old.absoluteGap !== absoluteGap) {
      this.forget();
    }
    const { solve } = this.#open ??= this.#begin(problem, limits.settings);
    let result: Result | undefined;
    try {
      result = yield* solve.run(limits);
    } finally {
      if (!result || !wasStopped(result)) this.forget();
    }
    if (result.feasible) this.editable.point = result.x.slice();
    const { outcome, x, basis } = result;
    if (outcome === "optimal") this.optimum = { outcome, x: x.slice(), basis: normalizeBasis(basis) };
    return result;
  }

  /** Drops all that holds only for the problem as it stands. */
  forget(): void {
    this.#open?.solve.close();
    this.#open = this.optimum = undefined;
  }

  #begin(problem: IntegerProblem, settings: Settings) {
    const solve = beginIntegerSolve(problem, {
      ...settings,
      basis: undefined,
      start: settings.start ?? this.editable.point,
    }, this.#hasOwnStart || settings.start !== undefined);
    this.#hasOwnStart = false;
    return { solve, settings };
  }
}
