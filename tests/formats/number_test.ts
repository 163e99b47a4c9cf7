import assert from "node:assert/strict";
import fc from "fast-check";
import { parseNumber } from "../../src/formats/input/number.ts";
import { sifNumber } from "../../src/formats/sif/number.ts";
import { Random } from "../support/random.ts";
import { FULL } from "../support/answers.ts";

function parse(text: string): number {
  const bytes = new TextEncoder().encode(`7${text}7`);
  return parseNumber(bytes, 1, bytes.length - 1);
}

Deno.test("a number is a whole token", () => {
  const valid = {
    "1.": 1,
    ".5": 0.5,
    "+3": 3,
    "-.3E1": -3,
    "2.5D+01": 25,
    "1d-2": 0.01,
    "-0": 0,
    "0e999": 0,
    "007": 7,
  };
  for (const [text, value] of Object.entries(valid)) assert.equal(parse(text), value, text);
  for (const text of ["inf", "+Infinity", "INF", "1e999", `1e${"9".repeat(400)}`]) assert.equal(parse(text), Infinity);
  for (const text of ["", "-", ".", "e5", "1e", "1e+", "14,5", "0x10", "1.2.3", "--1", "nan", "info", "1e1.5", "1_0"]) {
    assert.equal(parse(text), NaN, text);
  }
});

Deno.test("digits of any length are rounded as the language rounds them", () => {
  const random = new Random(1);
  for (let run = 0; run < (FULL ? 5_000_000 : 100_000); run++) {
    const digits = Array.from({ length: random.int(1, 22) }, () => random.int(0, 9)).join("");
    const point = random.int(0, digits.length),
      exponent = random.pick([0, 0, random.int(-25, 25), random.int(-340, 310)]);
    const text = `${digits.slice(0, point)}.${digits.slice(point)}e${exponent}`;
    assert.equal(parse(text), Number(text), text);
  }
});

Deno.test("numbers on and next to a rounding boundary", () => {
  const random = new Random(2);
  for (let run = 0; run < 20_000; run++) {
    // An odd 54-bit integer over 2, 4 or 8 lies midway between two doubles, and has at most 19 digits.
    const places = random.int(0, 3), odd = 2n ** 53n + 2n * BigInt(random.int(0, 1e9)) * 4_000_001n + 1n;
    for (const step of [-1n, 0n, 1n]) {
      const text = `${odd * 5n ** BigInt(places) + step}e-${places}`;
      assert.equal(parse(text), Number(text), text);
    }
  }
  const tie = `9007199254740993.${"0".repeat(2000)}`;
  assert.equal(parse(tie), 9007199254740992);
  assert.equal(parse(`${tie}1`), 9007199254740994);
  assert.equal(parse(`0.${"0".repeat(2000)}25e2001`), 2.5);
});

Deno.test("every double survives printing, and SIF's twelve characters keep at least five digits", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      assert.equal(parse(String(value)), value + 0);
      const text = sifNumber(value);
      assert.ok(text.length <= 12 && Math.abs(parse(text) - value) <= 5e-4 * Math.abs(value), text);
    }),
    { seed: 3, numRuns: 5000 },
  );
  assert.deepEqual(
    [2, 0.25, -1.5e-7, 1e20, 0, 1 / 3, 12345678901, -123456.789012].map(sifNumber),
    ["2.0", ".25", "-1.5E-7", "1.0E20", "0.0", ".33333333333", "12345678901.", "-123456.789"],
  );
});
