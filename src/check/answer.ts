/**
 * What the check is given and what it reports.
 * @module
 */
import type { Numbers } from "../problem/problem.ts";

/** A verdict with its evidence, from this solver or any other. A `Result` serves as it is. */
export interface Answer {
  /** `"optimal"` needs `x` and `rowDuals`, `"infeasible"` needs `farkas`, and `"unbounded"` needs `x` and `ray`. */
  outcome: string;
  /** A value for each variable. */
  x?: Numbers | null;
  /** A multiplier for each row, such that `cost = Aᵀ·rowDuals + reducedCosts` in either sense. */
  rowDuals?: Numbers | null;
  /** If given with an optimum, they must agree with `rowDuals`. */
  reducedCosts?: Numbers | null;
  /** If given with an optimum, it must agree with `x`. */
  objective?: number | null;
  /** A multiplier for each row: positive to use its lower limit, negative to use its upper one. */
  farkas?: Numbers | null;
  /** A direction from `x` in which the objective improves for ever. */
  ray?: Numbers | null;
}

/** How closely an answer must keep to the conditions. */
export interface VerifyOptions {
  /** The relative violation allowed of a bound or a row. The default is 1e-7. */
  primalTolerance?: number;
  /** The relative violation allowed of the sign of a dual value or a reduced cost. The default is 1e-7. */
  dualTolerance?: number;
}

/** What the check found. A figure that has no meaning for the verdict is 0. */
export interface Check {
  /** Whether the evidence bears out the verdict. */
  ok: boolean;
  /** The largest violation of a bound or a row by `x` or `ray`, relative to its terms. Noise counts as 0. */
  primalResidual: number;
  /** The largest violation of a sign by `rowDuals`, their reduced costs or `farkas`, relative in the same way. */
  dualResidual: number;
  /** How far the duals leave the objective from being proved optimal, relative to its size. */
  gap: number;
  /** What was shown, or the fault and its row or column. */
  message: string;
}

export type Tolerances = Required<VerifyOptions>;

/**
 * The part of the evidence that failed: x, the signs of the duals, the gap between them, the signs of a ray or Farkas
 * vector, or what it gains. `"report"` is anything missing, not finite, or at odds with the rest.
 */
export type Flaw = "point" | "duals" | "gap" | "direction" | "gain" | "report";

/** A check, with the reason for a failure in a form that a remedy can be chosen by. */
export interface Diagnosis {
  check: Check;
  flaw: Flaw | null;
}

/** A failed check that got no further than its first fault. */
export function refusal(message: string): Diagnosis {
  return { flaw: "report", check: { ok: false, primalResidual: 0, dualResidual: 0, gap: 0, message } };
}

/** A number for a message. */
export function brief(value: number): string {
  const rounded = Number(value.toPrecision(3));
  return rounded !== 0 && (Math.abs(rounded) < 1e-3 || Math.abs(rounded) >= 1e6)
    ? rounded.toExponential()
    : `${rounded}`;
}
