/**
 * The comments that open a file, and comments in the manner of C++, which lp_solve's format has and other LP files
 * sometimes borrow.
 * @module
 */
import { newDecoder } from "../text.ts";
import { BACKSLASH, endOfLine, SPACE, STAR } from "./ascii.ts";

export const SLASH = 0x2f;

/** Longer than any comment of ours, even with every space a no-break one. */
const COMPARED_BYTES = 200;

/**
 * Whether one of the comments that open a file says this, after its `*` or `\`. Our writers leave such notes for our
 * readers, which must find them after a user has put lines above them or changed their spacing.
 */
export function hasOpeningComment(bytes: Uint8Array, comment: string): boolean {
  const decoder = newDecoder();
  for (let at = 0, end;; at = end) {
    at = skipSlashComments(bytes, at);
    if (bytes[at] !== STAR && bytes[at] !== BACKSLASH) return false;
    end = endOfLine(bytes, at);
    const text = decoder.decode(bytes.subarray(at + 1, Math.min(end, at + COMPARED_BYTES)));
    if (text.trim().replace(/\s+/g, " ").startsWith(comment)) return true;
  }
}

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
