/**
 * Working arrays for the length of one check. Making a dozen typed arrays takes longer than checking a small answer, so
 * they are cut from one that is kept.
 * @module
 */

/** More than this many numbers are not kept between checks. Arrays so long take little time to make, for their size. */
const MOST_KEPT = 2 ** 20;

let kept = new Float64Array(0);
/** How many numbers the check under way has asked for, or `undefined` outside a check. */
let used: number | undefined;

/** Runs a check, whose result must not refer to any array from `zeros`. */
export function withScratch<T>(check: () => T): T {
  const outer = used;
  used ??= 0;
  try {
    return check();
  } finally {
    if (outer === undefined && used > kept.length && used <= MOST_KEPT) kept = new Float64Array(2 * used);
    used = outer;
  }
}

/** An array that lasts until the check under way ends, or for good if there is none. */
export function zeros(length: number): Float64Array {
  if (used === undefined || (used += length) > kept.length) return new Float64Array(length);
  return kept.subarray(used - length, used).fill(0);
}
