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
  if (feature !== undefined) records.fail(`${word} section: ${feature} are not supported`);
}

/** A section or a record that adds to the model. */
const MORE_MODEL = /^((ROWS|COLUMNS|RHS|RANGES|BOUNDS|OBJSENSE( +M\w+)?)$|(UP|LO|FX|FR|MI|PL|BV|LI|UI)( +\S+){2,3}$)/;

/**
 * Some programs put the quadratic or nonlinear part after ENDATA, and an edit may put more of the model there, so what
 * follows it cannot go unread. A NAME opens another model.
 */
export function checkAfterEnd(records: Records): void {
  if (!records.next()) return;
  records.warn("texts after ENDATA", () => "the text after ENDATA is ignored");
  let isAnother = false;
  do {
    if (records.indent === 0) refuseUnsupported(records, records.word(0));
    isAnother ||= records.is(0, "name");
    if (!isAnother && MORE_MODEL.test(records.rest(0).replaceAll("\t", " "))) {
      records.source.fail(records.at, "this part of the model comes after ENDATA, which must be the last line");
    }
  } while (records.next());
}
