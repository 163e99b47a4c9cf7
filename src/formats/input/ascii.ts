/**
 * The bytes that the readers know by name, and the tests on them that every format shares.
 * @module
 */

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
/** Every byte up to this one is white space, the Ctrl-Z that ends an MS-DOS file included. */
export const SPACE = 0x20;
export const DOLLAR = 0x24;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const POINT = 0x2e;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const BACKSLASH = 0x5c;

export function isLineEnd(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export function toLowerCase(byte: number): number {
  return byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte;
}

export function isLetter(byte: number): boolean {
  return toLowerCase(byte) >= 0x61 && toLowerCase(byte) <= 0x7a;
}

/** Whether the bytes from `start` to `end` are the lower-case `word`, in any case. */
export function spells(bytes: Uint8Array, start: number, end: number, word: string): boolean {
  if (end - start !== word.length) return false;
  for (let k = 0; k < word.length; k++) {
    if (toLowerCase(bytes[start + k]) !== word.charCodeAt(k)) return false;
  }
  return true;
}

/** Returns where the line that holds `at` ends. */
export function endOfLine(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && !isLineEnd(bytes[at])) at++;
  return at;
}

/** Returns the first position from `at` on that is not white space within a line. */
export function skipBlanks(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && bytes[at] <= SPACE && !isLineEnd(bytes[at])) at++;
  return at;
}
