/**
 * Puts the finding of the witness audit into words. `core/integer/audit.ts` describes the audit.
 * @module
 */
import { Reason } from "../../core/integer/audit.ts";
import { CutKind } from "../../core/integer/cuts/kinds.ts";
import { Step } from "../../core/presolve/journal.ts";

/** Throws if a step of the search has lost the witness. */
export function requireWitness(reason: number, source: number): void {
  if (reason < 0) return;
  const detail = reason === Reason.Presolve ? Step[source] : reason === Reason.Cut ? CutKind[source] : `row ${source}`;
  throw new Error(`The witness was lost by the step ${Reason[reason]}${source < 0 ? "" : ` (${detail})`}`);
}
