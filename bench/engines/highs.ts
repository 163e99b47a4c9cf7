/**
 * What the two builds of HiGHS have in common.
 * @module
 */

/** Silent, and the simplex method. All else is HiGHS's default. */
export const HIGHS_OPTIONS = { output_flag: false, solver: "simplex" };

const OUTCOMES: Record<number, string> = {
  7: "optimal",
  8: "infeasible",
  9: "infeasible_or_unbounded",
  10: "unbounded",
};

/** The outcome that a `HighsModelStatus` stands for. */
export function highsOutcome(status: number): string {
  return OUTCOMES[status] ?? `status ${status}`;
}
