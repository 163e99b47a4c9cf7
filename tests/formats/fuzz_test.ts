import assert from "node:assert/strict";
import { readBasis } from "../../src/formats/basis.ts";
import { FORMATS } from "../../src/formats/format.ts";
import { readProblem } from "../../src/formats/read.ts";
import { writeProblem } from "../../src/formats/write.ts";
import { InputError } from "../../src/problem/errors.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { Random } from "../support/random.ts";
import { FULL } from "../support/answers.ts";
import { numbersOf, sampleFiles } from "./support.ts";

const encoder = new TextEncoder();
const WORDS = [
  ..." \n\r\t\0$*\\:;+-<=>[]{}\"',.eD09é−≤\u00a0",
  ...[
    "1e308",
    "-1e308",
    "1e999",
    "1e20",
    "-inf",
    "nan",
    "99999",
    "'MARKER'",
    "'INTORG'",
    "'DEFAULT'",
    " free ",
    "null",
  ],
  ...["ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "OBJNAME", "GROUPS", "ENDATA", "st", "bin", "end"].map((w) =>
    `\n${w}\n`
  ),
].map((word) => encoder.encode(word));

const samples = sampleFiles(), readable = samples.filter(({ outcome }) => outcome !== "refused");
const written = readable.filter((_, k) => k % 4 === 0).flatMap(({ bytes }) =>
  FORMATS.map((format) => encoder.encode(writeProblem(readProblem(bytes), format)))
);
const seeds = [...samples.map(({ bytes }) => bytes), ...written];

function mutate(bytes: Uint8Array, random: Random): Uint8Array {
  for (let edits = random.int(1, 3); edits > 0; edits--) {
    const at = random.int(0, bytes.length), donor = random.pick([bytes, random.pick(seeds)]);
    const from = random.int(0, donor.length);
    const insert = random.pick([
      [],
      [random.int(0, 255)],
      random.pick(WORDS),
      donor.subarray(from, from + random.int(1, 60)),
    ]);
    bytes = Uint8Array.of(...bytes.subarray(0, at), ...insert, ...bytes.subarray(at + random.pick([0, 1, 1, 3, 20])));
  }
  return bytes;
}

/** Returns what `read` does, or nothing if it throws an error that gives a line or names the kind of file. */
function unlessLocated<T>(bytes: Uint8Array, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && /^Cannot read the \w+(, line \d+|: it is)/.test(error.message)) return undefined;
    throw new Error(`${error} for ${JSON.stringify(new TextDecoder().decode(bytes))}`, { cause: error });
  }
}

Deno.test("a file that is cut short gives a located error, or the whole problem", () => {
  for (const bytes of seeds) {
    const whole = unlessLocated(bytes, () => readProblem(bytes));
    for (let size = bytes.length - 1; size >= 0; size -= FULL ? 1 : 7) {
      const cut = bytes.subarray(0, size), problem = unlessLocated(cut, () => readProblem(cut));
      if (problem === undefined) continue;
      assert.deepEqual(numbersOf(problem), whole && numbersOf(whole), new TextDecoder().decode(cut));
    }
  }
});

Deno.test("a mutated file gives a valid problem or a located error", () => {
  const random = new Random(8), runs = FULL ? 300_000 : 8000;
  let accepted = 0;
  for (let run = 0; run < runs; run++) {
    const bytes = mutate(random.pick(seeds), random), format = run % 8 === 0 ? random.pick(FORMATS) : undefined;
    const problem = unlessLocated(bytes, () => readProblem(bytes, { format }));
    if (problem === undefined) continue;
    accepted++;
    assert.deepEqual(numbersOf(normalize(problem)), numbersOf(problem));
  }
  assert.ok(accepted > runs / 20 && accepted < runs / 2, `${accepted} of ${runs} were accepted`);
});

Deno.test("a mutated basis file gives a basis or a located error", () => {
  const random = new Random(9), problem = readProblem("min x + y\nst\na: x + y >= 1\nend");
  for (let run = 0; run < (FULL ? 100_000 : 2000); run++) {
    const bytes = mutate(encoder.encode("NAME\n XL x         a\n LL y\nENDATA\n"), random);
    const basis = unlessLocated(bytes, () => readBasis(bytes, problem));
    if (basis !== undefined) assert.deepEqual([basis.rows.length, basis.cols.length], [1, 2]);
  }
});
