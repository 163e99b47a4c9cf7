/**
 * The grades of a solve with integers, and the faults that show without knowing the optimum.
 * @module
 */
import { verify } from "../../mod.ts";
import type { IntegerProblem } from "../../src/problem/integers.ts";
import type { Result } from "../../src/solve/result.ts";
import type { Case } from "./solving.ts";

/** An answer is borderline if it differs from the best that is known, but no fault can be proved. */
export const GRADES = ["right", "borderline", "at a limit", "given up", "wrong"] as const;

export interface Judgement {
  grade: typeof GRADES[number];
  /** The kind of fault, and after a colon its figures. */
  reason?: string;
}

export interface Trial extends Case, Judgement {
  family: string;
  seed: number;
  /** Which of the seed's solves this is. The plain model's is 0. */
  turn: number;
  disguises: string[];
}

/** What is wrong with the point of a result that has one. */
export function pointFault(problem: IntegerProblem, result: Result): string | undefined {
  const { outcome, x, objective } = result, hasVerdict = outcome === "optimal" || outcome === "unbounded";
  if (!hasVerdict && !result.feasible) return undefined;
  const j = problem.integer.findIndex((isInteger, j) => isInteger && !Number.isInteger(x[j]));
  if (j >= 0) return `not whole: x[${j}] is ${x[j]}`;
  const check = verify(problem, hasVerdict ? result : { outcome: "optimal", x, objective });
  return check.ok ? undefined : `fails the check: ${check.message}`;
}

/** A line that says which solve it was and how it went. */
export function describeTrial({ grade, reason, family, seed, turn, disguises, settings }: Trial): string {
  const model = [family, ...disguises].join(", ");
  return `${grade}: seed ${seed}, turn ${turn} (${model}; ${JSON.stringify(settings)}): ${reason}`;
}
