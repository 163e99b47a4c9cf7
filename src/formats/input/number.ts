/**
 * Decimal numbers, from bytes to the nearest double.
 *
 * A number is an integer w times 10ᵉ. If w < 2⁵³ and |e| ≤ 22, both factors are exact doubles and one multiplication
 * or division rounds correctly. The 16 to 19 digits that programs print to keep every bit are divided in twice the
 * precision, and accepted unless the quotient lies next to a rounding boundary. The rest go to the language's parser.
 *
 * Clinger (1990), How to read floating point numbers accurately; Dekker (1971), Numerische Mathematik 18, 224–242.
 * @module
 */
import { isDigit, MINUS, PLUS, POINT, spells, toLowerCase, ZERO } from "./ascii.ts";

/** The powers of ten that doubles hold exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** Any integer with this many digits is below 2⁵³. */
const EXACT_DIGITS = 15;
/** The most digits that the division in twice the precision takes. */
const LONG_DIGITS = 19;
/** Far more than the relative error of that division's correction, which is a few units in the last place. */
const CORRECTION_MARGIN = 1e-10;
/** No rounding boundary has more than 768 digits, so later ones matter only by being zero or not. */
const DECIDING_DIGITS = 800;
/** Caps an exponent far beyond any that the digits of a file could bring back into range. */
const EXPONENT_CAP = 1e12;
const LETTER_D = 0x64, LETTER_E = 0x65;

/** Parses a whole token, with `D` allowed for `E`, and `inf` or `infinity`. Returns NaN for anything else. */
export function parseNumber(bytes: Uint8Array, start: number, end: number): number {
  const negative = bytes[start] === MINUS;
  if (negative || bytes[start] === PLUS) start++;
  const size = parseUnsigned(bytes, start, end);
  return negative ? 0 - size : size;
}

/** Returns where a number that starts here ends, if a name may follow it at once, as in `3x` and `2e1x`. */
export function endOfNumber(bytes: Uint8Array, end: number): number {
  while (isDigit(bytes[end]) || bytes[end] === POINT) end++;
  if (toLowerCase(bytes[end]) !== LETTER_E) return end;
  const digits = bytes[end + 1] === PLUS || bytes[end + 1] === MINUS ? end + 2 : end + 1;
  if (isDigit(bytes[digits])) { for (end = digits; isDigit(bytes[end]);) end++; }
  return end;
}

function parseUnsigned(bytes: Uint8Array, start: number, end: number): number {
  let head = 0, tail = 0, digits = 0, point = -1, at = start;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (digits < EXACT_DIGITS) head = head * 10 + digit;
      else tail = tail * 10 + digit;
      if (head !== 0) digits++;
    } else if (bytes[at] === POINT && point < 0) point = at;
    else break;
  }
  if (at - start === (point < 0 ? 0 : 1)) {
    return spells(bytes, start, end, "inf") || spells(bytes, start, end, "infinity") ? Infinity : NaN;
  }
  const exponent = (at < end ? parseExponent(bytes, at, end) : 0) - (point < 0 ? 0 : at - point - 1);
  if (Number.isNaN(exponent)) return NaN;
  if (digits <= EXACT_DIGITS && Math.abs(exponent) < POWERS.length) {
    return exponent < 0 ? head / POWERS[-exponent] : head * POWERS[exponent];
  }
  if (digits <= LONG_DIGITS && exponent <= 0 && -exponent < POWERS.length) {
    const quotient = divideLong(head, POWERS[digits - EXACT_DIGITS], tail, POWERS[-exponent]);
    if (!Number.isNaN(quotient)) return quotient;
  }
  return parseSlowly(bytes, start, at, exponent);
}

function parseExponent(bytes: Uint8Array, at: number, end: number): number {
  const letter = toLowerCase(bytes[at++]);
  if ((letter !== LETTER_E && letter !== LETTER_D) || at === end) return NaN;
  const negative = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;
  if (at === end) return NaN;
  let size = 0;
  for (; at < end; at++) {
    if (!isDigit(bytes[at])) return NaN;
    size = Math.min(size * 10 + bytes[at] - ZERO, EXPONENT_CAP);
  }
  return negative ? 0 - size : size;
}

/** Returns (head·shift + tail) / divisor correctly rounded, or NaN if that is too close to call. */
function divideLong(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift, low = productError(head, shift) + tail; // Both are integers, so their sum is exact.
  const quotient = high / divisor;
  const correction = (high - quotient * divisor - productError(quotient, divisor) + low) / divisor;
  const rounded = quotient + correction * (1 + CORRECTION_MARGIN);
  return rounded === quotient + correction * (1 - CORRECTION_MARGIN) ? rounded : NaN;
}

/** Returns exactly what rounding takes from the product a·b. */
function productError(a: number, b: number): number {
  const aHigh = highHalf(a), aLow = a - aHigh, bHigh = highHalf(b), bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function highHalf(x: number): number {
  const spread = x * (2 ** 27 + 1);
  return spread - (spread - x);
}

function parseSlowly(bytes: Uint8Array, start: number, end: number, exponent: number): number {
  let digits = "", inexact = false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === POINT || (byte === ZERO && digits === "")) continue;
    if (digits.length < DECIDING_DIGITS) digits += String.fromCharCode(byte);
    else {
      inexact ||= byte !== ZERO;
      exponent++;
    }
  }
  return Number(`0${digits}${inexact ? ".1" : ""}e${exponent}`);
}
