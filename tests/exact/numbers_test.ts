import assert from "node:assert/strict";
import { Meter } from "../../src/exact/meter.ts";
import { toStrings } from "../../src/exact/numbers/lowest_terms.ts";
import { runToEnd } from "../../src/runtime/steps.ts";
import { gcd } from "../numerics/fraction.ts";
import { Random } from "../support/random.ts";

function anyInteger(random: Random, words: number): bigint {
  let value = BigInt(random.int(1, 9));
  for (let k = 0; k < words; k++) value = value << 30n | BigInt(random.int(0, 2 ** 30 - 1));
  return value;
}

Deno.test("fractions come out in lowest terms, whatever part of the denominator each numerator shares", () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed), share = random.next();
    const factors = Array.from({ length: seed % 7 }, () => anyInteger(random, random.pick([0, 0, 1, 5, 40])));
    const product = (list: bigint[]) => list.reduce((a, b) => a * b, 1n), denominator = product(factors);
    const numerators = Array.from({ length: 80 }, () => {
      const shared = product(factors.filter(() => random.chance(share)));
      return BigInt(random.int(-3, 3)) * shared * anyInteger(random, random.pick([0, 50]));
    });
    const expected = numerators.map((numerator) => {
      const common = gcd(numerator, denominator);
      return `${numerator / common}/${denominator / common}`;
    });
    assert.deepEqual(runToEnd(toStrings({ numerators, denominator }, new Meter())), expected, `seed ${seed}`);
  }
});
