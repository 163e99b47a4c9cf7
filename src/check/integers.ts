/**
 * What can be checked of an answer with integers: that its point is whole and feasible, that nothing is better with the
 * integers as they are, and any ray or Farkas vector of the relaxation. That no other integers are better, or that
 * there are none at all, has no short certificate.
 *
 * Cheung, Gleixner and Steffy (2017), "Verifying Integer Programming Results".
 * @module
 */
import { type IntegerProblem, withIntegersFixed, withoutIntegers, withWholeBounds } from "../problem/integers.ts";
import { colLabel } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { type Answer, type Diagnosis, refusal, type Tolerances } from "./answer.ts";
import { describePointFault, pointResiduals } from "./point.ts";
import { accurateDot } from "./sum.ts";
import { GAP_TOLERANCES, WHOLE } from "./tolerances.ts";

type ExamineLp = (problem: NormalProblem, answer: Answer, tolerances: Tolerances) => Diagnosis;

/** The integers of x are rounded before the rows are judged, so a big M cannot turn a slight fraction into a flow. */
export function examineIntegers(
  problem: IntegerProblem,
  answer: Answer,
  tolerances: Tolerances,
  examineLp: ExamineLp,
): Diagnosis {
  const relaxation = withoutIntegers(withWholeBounds(problem, tolerances.primalTolerance));
  if (answer.outcome === "infeasible") {
    const diagnosis = examineLp(relaxation, answer, tolerances);
    return diagnosis.check.ok || answer.farkas
      ? diagnosis
      : refusal("That no point is whole has no short certificate to check");
  }
  if (!answer.x || (answer.outcome !== "optimal" && answer.outcome !== "unbounded")) {
    return examineLp(relaxation, answer, tolerances);
  }
  const given = Float64Array.from(answer.x, (value) => value ?? NaN);
  const j = given.findIndex((value, j) =>
    !Number.isFinite(value) || (problem.integer[j] && Math.abs(value - Math.round(value)) > WHOLE)
  );
  if (j >= 0) return refusal(`x is not feasible: ${colLabel(problem, j)} is ${given[j]}, which is not a whole number`);
  const x = given.map((value, j) => problem.integer[j] ? Math.round(value) + 0 : value);
  if (answer.outcome === "unbounded") return examineLp(relaxation, { ...answer, x }, tolerances);

  const point = pointResiduals(relaxation, x, tolerances.primalTolerance);
  const figures = { primalResidual: point.residual, dualResidual: 0, gap: 0 };
  if (point.fault) {
    return { flaw: "point", check: { ok: false, ...figures, message: describePointFault(problem, point.fault) } };
  }
  const caveat = "Whether other integers are better cannot be checked";
  if (answer.rowDuals) {
    const { flaw, check } = examineLp(withIntegersFixed(problem, x), { ...answer, x }, tolerances);
    const message = `x is whole and feasible, and the duals prove it optimal with the integers fixed. ${caveat}`;
    return { flaw, check: flaw ? check : { ...check, message } };
  }
  const objective = accurateDot(problem.cost, x, problem.offset), reported = answer.objective ?? objective;
  if (!(Math.abs(reported - objective) <= GAP_TOLERANCES * tolerances.primalTolerance * (1 + Math.abs(objective)))) {
    return refusal(`The objective is given as ${reported}, but x makes it ${objective}`);
  }
  return { flaw: null, check: { ok: true, ...figures, message: `x is whole and feasible. ${caveat}` } };
}
