/**
 * A file with integers is read as its relaxation unless the caller asks for them, and a warning says so.
 * @module
 */
import type { Source } from "./source.ts";

/** The field `relax` of a problem with `count` integers, of which the first is marked at `at`. */
export function relaxation(source: Source, count: number, at: number): { relax?: true } {
  if (source.keepsIntegers) return {};
  const subject = count === 1 ? "1 integer column is" : `${count} integer columns are`;
  source.warn(
    "relaxations",
    at,
    () => `${subject} relaxed to continuous, so a solution may be fractional; the option "integers" lifts that`,
  );
  return { relax: true };
}
