/**
 * Euclid's algorithm for long integers: greatest common divisors and rational reconstruction.
 *
 * The quotients that shed the first k bits of a pair depend only on its leading 2k bits. So they are found from those,
 * recursively, and applied to the whole pair as one 2×2 matrix. The last of them may be wrong, which does no harm: the
 * matrix has determinant ±1, so the pair keeps its divisors.
 *
 * Lehmer (1938), American Mathematical Monthly 45, 227–233. Schönhage (1971), Acta Informatica 1, 139–144.
 * Wang (1981), Proceedings of SYMSAC '81, 212–217.
 * @module
 */
import { type Meter, productWork, type Steps } from "../meter.ts";
import { abs, bitLength } from "./integers.ts";

/** A remainder, as the combination `first`·a + `second`·b of the pair that the algorithm began with. */
interface Remainder {
  value: bigint;
  first: bigint;
  second: bigint;
}

type Pair = [larger: Remainder, smaller: Remainder];

/** Doubles hold integers of this many bits, with their products by quotients. */
const DOUBLE_BITS = 52;

/** Below this size, recursion costs more than it saves. */
const RECURSION_BITS = 1000;

/** The leading bits are reduced to this much more than half, so that the bits left out spoil few quotients. */
const GUARD_BITS = 2;

/** The greatest common divisor by plain division, which is quick if either number is short. */
export function shortGcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** The greatest common divisor of numbers of any length. */
export function* gcd(a: bigint, b: bigint, meter: Meter): Steps<bigint> {
  if (b === 0n) return abs(a);
  const [larger, smaller] = yield* reduce(startingPair(abs(b), abs(a % b), 0n), 2 * DOUBLE_BITS, meter);
  return shortGcd(larger.value, smaller.value);
}

/** The greatest common divisor of a and a positive b. It may give up on one more than `shortfall` bits shorter than b. */
export function* longGcd(a: bigint, b: bigint, shortfall: number, meter: Meter): Steps<bigint | null> {
  const [larger, smaller] = yield* reduce(startingPair(b, abs(a % b), 0n), bitLength(b) - shortfall - 1, meter);
  return smaller.value === 0n ? larger.value : null;
}

/**
 * A fraction that is congruent to `residue`, with a numerator of at most `numeratorBits`. If there is one whose two
 * parts together are well shorter than the modulus, this is it.
 */
export function* reconstruct(
  residue: bigint,
  modulus: bigint,
  numeratorBits: number,
  meter: Meter,
): Steps<{ numerator: bigint; denominator: bigint }> {
  const start = startingPair(modulus, (residue % modulus + modulus) % modulus, 1n);
  const [, { value, second }] = yield* reduce(start, numeratorBits, meter);
  return { numerator: second < 0n ? -value : value, denominator: abs(second) };
}

/** With a `unit` of 0 the combinations are not followed, which saves half of the work. */
function startingPair(a: bigint, b: bigint, unit: bigint): Pair {
  return [{ value: a, first: unit, second: 0n }, { value: b, first: 0n, second: unit }];
}

/** Goes on until the smaller remainder has at most `targetBits`. */
function* reduce(pair: Pair, targetBits: number, meter: Meter): Steps<Pair> {
  const target = 1n << BigInt(targetBits);
  while (pair[1].value >= target) {
    const [{ value: a }, { value: b }] = pair, bits = bitLength(a);
    const most = bits < RECURSION_BITS ? DOUBLE_BITS : bits >> 1;
    const leading = Math.min(2 * (bits - targetBits), most, bits), shift = BigInt(bits - leading);
    const half = (leading >> 1) + GUARD_BITS;
    const steps = leading <= DOUBLE_BITS
      ? reduceDoubles(Number(a >> shift), Number(b >> shift), 2 ** half)
      : yield* reduce(startingPair(a >> shift, b >> shift, 1n), half, meter);
    const next = ordered(combine(steps[0], pair), combine(steps[1], pair));
    pair = next[0].value < a ? next : [pair[1], combine({ first: 1n, second: -(a / b) }, pair)];
    if (meter.spend(20 * productWork(bits, half))) yield;
  }
  return pair;
}

type Cofactors = Omit<Remainder, "value">;

function reduceDoubles(a: number, b: number, target: number): [Cofactors, Cofactors] {
  let p = 1, q = 0, r = 0, s = 1;
  while (b >= target) {
    const quotient = Math.floor(a / b), remainder = a - quotient * b;
    const first = p - quotient * r, second = q - quotient * s;
    a = b, p = r, q = s;
    b = remainder, r = first, s = second;
  }
  return [{ first: BigInt(p), second: BigInt(q) }, { first: BigInt(r), second: BigInt(s) }];
}

/** The combination of the pair, or its negative if that is the positive one. */
function combine({ first, second }: Cofactors, [a, b]: Pair): Remainder {
  const value = first * a.value + second * b.value;
  if (value < 0n) first = -first, second = -second;
  return { value: abs(value), first: first * a.first + second * b.first, second: first * a.second + second * b.second };
}

function ordered(a: Remainder, b: Remainder): Pair {
  return a.value >= b.value ? [a, b] : [b, a];
}
