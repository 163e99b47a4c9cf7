/**
 * What BigInt lacks.
 * @module
 */

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function sign(a: bigint): number {
  return a > 0n ? 1 : a < 0n ? -1 : 0;
}

/** No engine has a longer BigInt. */
const MAX_BITS = 2 ** 30;

const DOUBLE = new DataView(new ArrayBuffer(8));

/** The number of binary digits of |a|, which is 0 for 0. */
export function bitLength(a: bigint): number {
  let rest = abs(a), bits = 0;
  // A shift costs as much as what it leaves, so a search from above is linear in all.
  for (let shift = MAX_BITS; Number(rest) === Infinity; shift /= 2) {
    const high = rest >> BigInt(shift);
    if (high === 0n) continue;
    rest = high;
    bits += shift;
  }
  const rounded = Number(rest);
  if (rounded < 2 ** 32) return bits + 32 - Math.clz32(rounded);
  DOUBLE.setFloat64(0, rounded);
  const exponent = (DOUBLE.getUint16(0) >> 4) - 1023;
  const roundedUp = rounded > Number.MAX_SAFE_INTEGER && rest >> BigInt(exponent) === 0n;
  return bits + exponent + (roundedUp ? 0 : 1);
}

/** The remainder of least size. */
export function balancedRemainder(a: bigint, modulus: bigint): bigint {
  const remainder = a % modulus;
  if (2n * abs(remainder) <= modulus) return remainder;
  return remainder < 0n ? remainder + modulus : remainder - modulus;
}

/** The largest of the absolute values, or 0. */
export function largestSize(list: bigint[]): bigint {
  return list.reduce((most, entry) => abs(entry) > most ? abs(entry) : most, 0n);
}
