/**
 * How the process ends.
 * @module
 */
import type { Outcome } from "../solve/result.ts";

export const EXIT = {
  success: { code: 0, meaning: "optimal, or done" },
  internalError: { code: 1, meaning: "internal error, or out of memory" },
  badInput: { code: 2, meaning: "bad input or usage, or an output that cannot be written" },
  stoppedEarly: { code: 3, meaning: "stopped by a limit or Ctrl-C" },
  infeasible: { code: 4, meaning: "infeasible" },
  unbounded: { code: 5, meaning: "unbounded" },
  numericalTrouble: { code: 6, meaning: "numerical trouble" },
} as const;

export const OUTCOME_CODES: Record<Outcome, number> = {
  optimal: EXIT.success.code,
  iteration_limit: EXIT.stoppedEarly.code,
  node_limit: EXIT.stoppedEarly.code,
  time_limit: EXIT.stoppedEarly.code,
  interrupted: EXIT.stoppedEarly.code,
  infeasible: EXIT.infeasible.code,
  unbounded: EXIT.unbounded.code,
  numerical_trouble: EXIT.numericalTrouble.code,
};

/** Ctrl-C ended work that has nothing to show for itself. */
export class Interruption extends Error {}
