/**
 * The section words that MPS and SIF files may hold but a linear program cannot, and the text after ENDATA.
 * @module
 */
import type { Records } from "../input/records.ts";

const UNSUPPORTED: readonly (readonly [string, readonly string[]])[] = [
  ["quadratic objectives", ["QUADOBJ", "QMATRIX", "QSECTION", "QUADS", "QUADRATIC", "HESSIAN", "DMATRIX"]],
  ["quadratic constraints", ["QCMATRIX"]],
  ["conic constraints", ["CSECTION"]],
  ["special ordered sets", ["SOS", "SETS"]],
  ["indicator constraints", ["INDICATORS"]],
  ["general constraints", ["GENCONS"]],
  ["piecewise-linear objectives", ["PWLOBJ"]],
  ["nonlinear elements and groups", ["ELEMENT", "ELEMENTS", "GROUP"]],
];

/** Refuses the record if `word`, its first, opens a section that we do not support. */
export function refuseUnsupported(records: Records, word: string): void {
  const feature = UNSUPPORTED.find(([, words]) => words.includes(word))?.[0];
  if (feature !== undefined) records.source.fail(records.at, `${word} section: ${feature} are not supported`);
}

/** Some programs put the quadratic or nonlinear part after ENDATA, so what follows it cannot go unread. */
export function checkAfterEnd(records: Records): void {
  if (!records.next()) return;
  records.warn("texts after ENDATA", () => "the text after ENDATA is ignored");
  do if (records.indent === 0) refuseUnsupported(records, records.word(0)); while (records.next());
}
