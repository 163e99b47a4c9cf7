/**
 * Finds the kth smallest of some numbers in linear expected time.
 *
 * Hoare (1961), "Algorithm 65: Find", Communications of the ACM 4, 321–322.
 * @module
 */
import type { int, real, Reals } from "./arrays.ts";

/** The number that would be at place k if the first `count` were sorted. It reorders them. */
export function kthSmallest(values: Reals, count: int, k: int): real {
  let first = 0, last = count - 1;
  while (first < last) {
    const middle = values[k];
    let low = first, high = last;
    while (low <= high) {
      while (values[low] < middle) low++;
      while (values[high] > middle) high--;
      if (low > high) break;
      const value = values[low];
      values[low++] = values[high];
      values[high--] = value;
    }
    if (high < k) first = low;
    if (k < low) last = high;
  }
  return values[k];
}
