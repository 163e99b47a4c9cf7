/**
 * The result that stands on a proof in rational arithmetic.
 * @module
 */
import { checkAnswer } from "../../check/verify.ts";
import { spellOut } from "../../exact/answer.ts";
import type { Proof } from "../../exact/prove.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Settings } from "../options.ts";
import { MESSAGES } from "../lp/attempt.ts";
import { type Outcome, type Result, SolveResult } from "../result.ts";
import type { Steps } from "../../runtime/steps.ts";

/**
 * It holds the proof and the nearest doubles. Its check passes by the proof, whatever rounding did to those. `proved`
 * is its message.
 */
export function* provedResult(
  problem: NormalProblem,
  proof: Proof,
  settings: Settings,
  proved = `Proved ${proof.outcome} in rational arithmetic`,
): Steps<Result> {
  const { outcome, basis, rounded } = proof;
  const result = Object.assign(SolveResult.of(outcome, rounded.x, rounded.rowActivity, basis), rounded);
  const check = checkAnswer(problem, result, settings);
  const caveat = "though the evidence fails the floating-point check once it is rounded";
  result.feasible = outcome !== "infeasible";
  result.check = check.ok ? check : { ...check, ok: true, message: `${proved}, ${caveat}: ${check.message}` };
  result.message = check.ok ? proved : `${proved}, ${caveat}`;
  result.exact = yield* spellOut(proof);
  return result;
}

export function stoppedMessage(outcome: Outcome): string {
  return `${MESSAGES[outcome]}, before the exact proof was complete`;
}
