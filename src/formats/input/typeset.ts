/**
 * The signs of typeset mathematics, which a model picks up in a word processor or a textbook.
 * @module
 */

export type TypesetSign = "-" | "<" | ">" | "*";

/** By their bytes in UTF-8: −, ≤ and ≥, which end a name. */
const ENDING = new Map<number, TypesetSign>([[0xe28892, "-"], [0xe289a4, "<"], [0xe289a5, ">"]]);
/** –, ×, ·, ⋅, ∙ and ∗, which may also stand inside one. */
const OTHERS = new Map<number, TypesetSign>([
  [0xe28093, "-"],
  ...[0xc397, 0xc2b7, 0xe28b85, 0xe28899, 0xe28897].map((code) => [code, "*"] as const),
]);

/** Every sign opens with a byte from this one up, and all but two with `THREE_BYTE_LEAD`. */
export const LEAST_LEAD = 0xc2, THREE_BYTE_LEAD = 0xe2;

function codeAt(bytes: Uint8Array, at: number): number {
  const pair = bytes[at] << 8 | bytes[at + 1];
  return bytes[at] === THREE_BYTE_LEAD ? pair << 8 | bytes[at + 2] : pair;
}

/** The sign that opens a token here, in ASCII, and where it ends. */
export function typesetSignAt(bytes: Uint8Array, at: number): { sign: TypesetSign; end: number } | undefined {
  const code = codeAt(bytes, at), sign = ENDING.get(code) ?? OTHERS.get(code);
  return sign && { sign, end: at + (bytes[at] === THREE_BYTE_LEAD ? 3 : 2) };
}

export function typesetSignEndsName(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === THREE_BYTE_LEAD && ENDING.has(codeAt(bytes, at));
}
