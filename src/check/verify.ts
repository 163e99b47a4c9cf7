/**
 * The check that stands behind every verdict. It reads only the user's own data and shares no code with the simplex
 * method, so a fault in presolve, scaling or the factors cannot also hide itself.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { isList } from "../problem/fields.ts";
import { needsIntegers } from "../problem/integers.ts";
import { badOption, colLabel, describe, nearestName, rejectUnknownKeys, rowLabel } from "../problem/names.ts";
import { normalize } from "../problem/normalize.ts";
import type { NormalProblem, Numbers, Problem } from "../problem/problem.ts";
import { RESIDUE, withoutResidue } from "../problem/residue.ts";
import { type Answer, type Check, type Diagnosis, refusal, type Tolerances, type VerifyOptions } from "./answer.ts";
import { checkFarkas, checkRay, crossedBounds } from "./certificates.ts";
import { examineIntegers } from "./integers.ts";
import { checkOptimum } from "./optimum.ts";
import { pointResiduals } from "./point.ts";
import { withScratch } from "./scratch.ts";
import { DEFAULT_TOLERANCE } from "./tolerances.ts";

export type { Answer, Check, VerifyOptions };

const VECTORS = ["x", "rowDuals", "reducedCosts", "farkas", "ray"] as const;
type Vector = typeof VECTORS[number];

const EVIDENCE = new Map<string, Vector[]>([
  ["optimal", ["x", "rowDuals"]],
  ["infeasible", ["farkas"]],
  ["unbounded", ["x", "ray"]],
]);

/**
 * Checks a verdict against the problem's own data. The answer may come from any solver. Evidence that is wrong or
 * missing gives `ok: false` and a message; a malformed problem, answer or option throws an `InputError`.
 *
 * ```ts
 * import { verify } from "@lpa/lpa";
 *
 * const problem = { cost: [1, 2], matrix: [[1, 1]], rowLower: [3] };
 * console.log(verify(problem, { outcome: "optimal", x: [3, 0], rowDuals: [1] }).ok); // true
 * console.log(verify(problem, { outcome: "optimal", x: [0, 3], rowDuals: [1] }).message);
 * ```
 */
export function verify(problem: Problem, answer: Answer, options: VerifyOptions = {}): Check {
  const normal = normalize(problem);
  validateAnswer(normal, answer);
  return checkAnswer(normal, answer, readTolerances(options));
}

/** `verify` for arguments that are known to be well formed. */
export function checkAnswer(problem: NormalProblem, answer: Answer, tolerances: Tolerances): Check {
  return examine(problem, answer, tolerances).check;
}

/** The same, with the kind of flaw. A coefficient that is only residue may be taken for zero, unless it moves its row. */
export function examine(problem: NormalProblem, answer: Answer, tolerances: Tolerances): Diagnosis {
  const diagnosis = examineAsGiven(problem, answer, tolerances);
  if (diagnosis.check.ok) return diagnosis;
  const matters = (i: number, j: number, size: number) =>
    size * Math.abs(answer.x?.[j] ?? 0) > tolerances.primalTolerance ||
    size * Math.abs(answer.rowDuals?.[i] ?? 0) > tolerances.dualTolerance;
  const cleaned = withoutResidue(problem, RESIDUE, matters);
  const second = cleaned === problem ? diagnosis : examineAsGiven(cleaned, answer, tolerances);
  return second.check.ok ? second : diagnosis;
}

function examineAsGiven(problem: NormalProblem, answer: Answer, tolerances: Tolerances): Diagnosis {
  if (needsIntegers(problem)) return examineIntegers(problem, answer, tolerances, examine);
  return withScratch(() => checkEvidence(problem, answer, tolerances));
}

function checkEvidence(problem: NormalProblem, answer: Answer, tolerances: Tolerances): Diagnosis {
  const { outcome } = answer, evidence = EVIDENCE.get(outcome);
  if (!evidence) return refusal(`The outcome ${describe(outcome)} is not "optimal", "infeasible" or "unbounded"`);
  const crossing = crossedBounds(problem);
  if (crossing !== undefined) {
    const diagnosis = refusal(crossing);
    return outcome === "infeasible" ? { flaw: null, check: { ...diagnosis.check, ok: true } } : diagnosis;
  }

  const vectors: Float64Array[] = [];
  for (const field of evidence) {
    const given = answer[field];
    if (!given) return refusal(`The outcome "${outcome}" needs ${evidence.join(" and ")}, but ${field} is missing`);
    const vector = toVector(given), k = firstNotFinite(vector);
    if (k >= 0) {
      return refusal(`${field}[${k}] (${(isByRows(field) ? rowLabel : colLabel)(problem, k)}) is ${vector[k]}`);
    }
    vectors.push(vector);
  }
  if (outcome === "infeasible") return checkFarkas(problem, vectors[0], tolerances);
  if (outcome === "unbounded") return checkRay(problem, vectors[0], vectors[1], tolerances);
  const reducedCosts = answer.reducedCosts ? toVector(answer.reducedCosts) : null;
  const optimum = { x: vectors[0], rowDuals: vectors[1], reducedCosts, objective: answer.objective ?? null };
  return checkOptimum(problem, optimum, tolerances);
}

/** Whether `x` keeps the bounds and the rows, by the same measure as in a verdict. */
export function isFeasible(problem: NormalProblem, x: Float64Array, tolerance: number): boolean {
  if (firstNotFinite(x) >= 0 || crossedBounds(problem) !== undefined) return false;
  return pointResiduals(problem, x, tolerance).fault === null;
}

function isByRows(field: Vector): boolean {
  return field === "rowDuals" || field === "farkas";
}

/** JSON carries NaN as null, which a typed array would take for 0. */
function toVector(list: Numbers): Float64Array {
  return list instanceof Float64Array ? list : Float64Array.from(list, (entry) => entry ?? NaN);
}

function firstNotFinite(vector: Float64Array): number {
  for (let k = 0; k < vector.length; k++) if (vector[k] * 0 !== 0) return k;
  return -1;
}

/** Other fields are let through, so that a whole `Result` can be given, unless one looks like missing evidence. */
function validateAnswer(problem: NormalProblem, answer: Answer): void {
  const invalid = (fault: string, value: unknown) =>
    new InputError(`Invalid answer: ${fault}, received ${describe(value)}`);
  if (typeof answer !== "object" || answer === null) throw invalid("expected an object", answer);
  if (typeof answer.outcome !== "string") throw invalid("outcome must be a string", answer.outcome);
  if (answer.outcome === "optimal" && typeof (answer.objective ?? 0) !== "number") {
    throw invalid("objective must be a number", answer.objective);
  }
  for (const field of EVIDENCE.get(answer.outcome) ?? []) {
    const misspelt = answer[field] === undefined && field !== "x" && nearestName(field, Object.keys(answer));
    if (misspelt && misspelt !== field) rejectUnknownKeys({ [misspelt]: true }, VECTORS, "answer field");
  }
  for (const field of VECTORS) {
    const list: unknown = answer[field];
    if (list === undefined || list === null) continue;
    if (!isList(list)) throw invalid(`${field} must be an array`, list);
    const [size, what] = isByRows(field) ? [problem.rowLower.length, "row"] : [problem.cost.length, "column"];
    if (list.length !== size) throw invalid(`${field} must have length ${size} (one for each ${what})`, list.length);
    for (let k = 0; k < size; k++) {
      if (typeof list[k] !== "number" && list[k] !== null) throw invalid(`${field}[${k}] must be a number`, list[k]);
    }
  }
}

function readTolerances(options: VerifyOptions): Tolerances {
  if (typeof options !== "object" || options === null) {
    throw badOption([], "an object", options);
  }
  rejectUnknownKeys(options, ["primalTolerance", "dualTolerance"], "option", "options");
  const read = (name: keyof VerifyOptions) => {
    const tolerance = options[name] ?? DEFAULT_TOLERANCE;
    if (typeof tolerance === "number" && tolerance > 0 && tolerance < 1) return tolerance;
    throw badOption(name, "a number between 0 and 1", tolerance);
  };
  return { primalTolerance: read("primalTolerance"), dualTolerance: read("dualTolerance") };
}
