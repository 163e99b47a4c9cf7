/**
 * Comments in the manner of C++, which lp_solve's format has and other LP files sometimes borrow.
 * @module
 */
import { endOfLine, SPACE, STAR } from "./ascii.ts";

export const SLASH = 0x2f;

export function startsSlashComment(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === SLASH && (bytes[at + 1] === SLASH || bytes[at + 1] === STAR);
}

/** Returns where the comment that starts here ends, or `at` if it never does. */
export function endOfSlashComment(bytes: Uint8Array, at: number): number {
  if (bytes[at + 1] === SLASH) return endOfLine(bytes, at);
  for (let star = at + 1; (star = bytes.indexOf(STAR, star + 1)) >= 0;) if (bytes[star + 1] === SLASH) return star + 2;
  return at;
}

/** Returns the first position from `at` on that is neither white space nor in a whole comment. */
export function skipSlashComments(bytes: Uint8Array, at: number): number {
  for (let from = -1; at > from;) {
    while (bytes[at] <= SPACE) at++;
    from = at;
    if (startsSlashComment(bytes, at)) at = endOfSlashComment(bytes, at);
  }
  return at;
}
