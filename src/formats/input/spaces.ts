/**
 * No-break and other typographic spaces, which text picks up in web pages and word processors.
 *
 * One inside a name may belong to it, as in a name taken from a spreadsheet. One that opens a token, or two in a
 * row, show that the whole text was pasted: then all of them are white space. Otherwise only those that close a token
 * are.
 * @module
 */
import { isAscii } from "../text.ts";
import { SPACE } from "./ascii.ts";

const OPERATORS = new Set(Array.from("+-<>=:", (character) => character.charCodeAt(0)));

/** Returns the text with those spaces made plain, and the position of the first, or -1 if nothing changed. */
export function plainSpaces(bytes: Uint8Array): { bytes: Uint8Array; firstChange: number } {
  if (isAscii(bytes)) return { bytes, firstChange: -1 };
  let pasted = false;
  for (let at = 0; at < bytes.length && !pasted; at++) {
    const length = spaceLength(bytes, at);
    if (length === 0) continue;
    pasted = at === 0 || bytes[at - 1] <= SPACE || OPERATORS.has(bytes[at - 1]) || spaceLength(bytes, at + length) > 0;
  }
  const plain = new Uint8Array(bytes.length);
  let size = 0, firstChange = -1;
  for (let at = 0; at < bytes.length; at++) {
    const length = spaceLength(bytes, at);
    if (length > 0 && (pasted || !(bytes[at + length] > SPACE))) {
      if (firstChange < 0) firstChange = size;
      plain[size++] = SPACE;
      at += length - 1;
    } else plain[size++] = bytes[at];
  }
  return { bytes: firstChange < 0 ? bytes : plain.subarray(0, size), firstChange };
}

/** The length in UTF-8 of U+00A0, U+2000 to U+200B, U+202F, U+3000 or U+FEFF at this position, or else 0. */
function spaceLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] < 0xc2) return 0;
  if (bytes[at] === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  const code = bytes[at] << 16 | bytes[at + 1] << 8 | bytes[at + 2];
  return (code >= 0xe28080 && code <= 0xe2808b) || code === 0xe280af || code === 0xe38080 || code === 0xefbbbf ? 3 : 0;
}
