/**
 * Whether two names are near enough that one may be a slip for the other. Names of one family, such as `x_12` and
 * `x_21` or `shipA` and `shipB`, are as near by edit distance, so only a change within a real word counts.
 * @module
 */

/** Shorter words, such as `jun` and `jul`, often differ by one letter on purpose. */
const SHORTEST_WORD = 5;

/** A name's runs of letters and of digits, in lower case: `Flow[1]`, `flow_1` and `flow1` all give `flow 1`. */
export function wordsOf(name: string): string {
  return name.normalize("NFKC").replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase().match(/\d+|[a-z\u00df-\uffff]+/g)
    ?.join(" ") ?? name;
}

/** Whether two names differ by one character added or changed, or by two swapped, where none of those is a digit. */
export function isOneLetterAway(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || a === b) return false;
  let start = 0, endA = a.length, endB = b.length;
  while (a[start] === b[start]) start++;
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) endA--, endB--;
  const length = Math.max(endA, endB) - start;
  const isSwap = length === 2 && endA === endB && a[start] === b[start + 1] && a[start + 1] === b[start];
  return (length === 1 || isSwap) && !/\d/.test(a.slice(start, endA) + b.slice(start, endB));
}

/** Whether two results of `wordsOf` differ by a letter added, two swapped, or one changed in the middle of a word. */
export function isMisspelling(a: string, b: string): boolean {
  if (a.length < b.length) [a, b] = [b, a];
  if (a.length > b.length + 1 || a === b) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const start = a.lastIndexOf(" ", at) + 1, end = (a + " ").indexOf(" ", at);
  if (end - start < SHORTEST_WORD || /\d/.test(a[at])) return false;
  if (a.length > b.length) return a.slice(at + 1) === b.slice(at);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at];
  return isSwap
    ? a.slice(at + 2) === b.slice(at + 2)
    : at > start && at < end - 1 && a.slice(at + 1) === b.slice(at + 1);
}
