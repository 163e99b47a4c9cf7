import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { unpack } from "../../src/archives/unpack.ts";
import { FORMATS } from "../../src/formats/format.ts";
import { Axis } from "../../src/formats/input/draft.ts";
import { Source } from "../../src/formats/input/source.ts";
import { MAX_FILE_BYTES } from "../../src/formats/limits.ts";
import { readProblem } from "../../src/formats/read.ts";
import { decodeText } from "../../src/formats/text.ts";
import { writeProblem } from "../../src/formats/write.ts";
import { assertReads, assertRefused } from "./support.ts";

const PROBLEM = { cost: [1, 2], matrix: [[3, 4]], rowLower: [5], rowNames: ["blé"], colNames: ["café", "thé"] };

const ENCODINGS: Record<string, (text: string) => Uint8Array> = {
  "a byte order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 with no mark": (text) => Buffer.from(text, "utf16le"),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  "CRLF": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "CR": (text) => Buffer.from(text.replaceAll("\n", "\r")),
};

for (const [encoding, encode] of Object.entries(ENCODINGS)) {
  Deno.test(`a file with ${encoding} reads like a clean one`, () => {
    for (const format of FORMATS) {
      const text = writeProblem(PROBLEM, format);
      assert.deepEqual(readProblem(encode(text)), readProblem(text, { format }));
    }
    assert.match(decodeText(encode("thé\n")), /^thé\s+$/);
    assertRefused(encode("ROWS\n\n N é\n L é\n"), 4, /"é" is declared twice/);
  });
}

Deno.test("no-break spaces are white space in pasted text, and part of a name otherwise", () => {
  const pasted = "Min\n x + 2 y\nSubject To\n c: x >= 1\nEnd".replaceAll(" ", "\u00a0");
  assertReads(pasted, { colNames: ["x", "y"], rowLower: [1] }, [/^line 2: no-break spaces/]);
  assertReads("ROWS\n N\u00a0\u00a0c\nCOLUMNS\n x\u00a0c\u00a02\nENDATA", { cost: [2] }, [/no-break/]);
  assertReads("Min\n New\u00a0York + x\u202f + x\nEnd", { colNames: ["New\u00a0York", "x"] }, [/no-break/]);
});

Deno.test("text that is no model is refused, whatever format it is said to have", () => {
  for (
    const text of ["", " \n", "* note", "\\ note", "hello", "a,b\n1,2", "<html>", "Name Age\nAda 36", "null", "[]"]
  ) {
    for (const format of [undefined, ...FORMATS]) {
      assert.throws(() => readProblem(text, { format }), /^InputError: Cannot read the model, line \d/);
    }
  }
  assertRefused("min\n \x1b[32mx\x1b[0m\nend", 2, /colour codes/);
  assertRefused('// plan\n{"cost": [1]}\n', 1, /expected a JSON value/);
  assertRefused("models/afiro.mps.gz", 1, /not its name/);
  assert.throws(() => readProblem("Minimze x", { fileName: "a.LP" }), /a\.LP, line 1: expected Minimize/);
  assertReads("min x\nend", { cost: [1] }, [], { fileName: "a.mps" });
});

Deno.test("bad arguments are named", () => {
  const read = readProblem as (input: unknown, options?: unknown) => unknown;
  assert.throws(() => read(3), /its text or its bytes, received 3/);
  assert.throws(() => read("", "mps"), /options: they must be an object/);
  assert.throws(() => read("", { fromat: "lp" }), /did you mean "format"/);
  assert.throws(() => read("", { format: "xls" }), /format must be one of/);
  assert.throws(() => read("", { sense: "max" }), /"sense": it must be/);
  assert.throws(() => read("", { fileName: 1 }), /"fileName": it must be/);
  assert.deepEqual(read(new TextEncoder().encode("min x\nend").buffer), read("min x\nend"));
});

Deno.test("messages are short and cannot drive a terminal", () => {
  assert.throws(
    () => readProblem(`ROWS\n N c\nCOLUMNS\n x \x1b[2J\u009b${"r".repeat(1e6)} 1\n`, { fileName: "a\nb" }),
    ({ message }: Error) => message.length < 400 && !/\p{Cc}/u.test(message),
  );
});

Deno.test("JSON problems, with the line of each fault", () => {
  const json = (...lines: string[]): string => `{\n"cost": [1],\n${lines.join(",\n")}\n}`;
  assertReads(json('"matrix": [[2]]', '"rowUpper": [3]', '"colLower": "-Infinity"'), { colLower: [-Infinity] });
  assertRefused(json('"colUpper": [Infinity]'), 3, /with the quotes/);
  assertRefused(json('"offset": 1', ""), 5, /key in double quotes/);
  assertRefused(json('"name": "a\\d"'), 3, /an escape/);
  assertRefused(json('"name": "a'), 3, /closing quote/);
  assertRefused(json('"offset" 1'), 3, /a colon/);
  assertRefused(json('"cost": [2]'), 3, /"cost" is repeated/);
  assertRefused(json('"offset": 1', '"colUper": 2'), 4, /did you mean "colUpper"/);
  assertRefused(json('"offset": 1', '"colUpper": [1, 2]'), 4, /colUpper must have length 1/);
  assertRefused(json('"rowUpper": [1]', '"matrix": {"format": "dense"', '"value": ["x"]}'), 5, /matrix.value/);
  assertRefused(json(`"matrix": ${"[".repeat(1e5)}`), 3, /nested at most/);
  assertRefused(json('"offset": 1') + "\n{}", 5, /nothing after/);
  assertRefused('{\n"cost": [1', 2, /cut short/);
});

Deno.test("gzip is unpacked within a limit, and the library says how to", async () => {
  const text = Buffer.from("min x\nend\n".padEnd(5000)), packed = gzipSync(text);
  assert.deepEqual(Buffer.from(await unpack(packed)), text);
  assert.equal(await unpack(text), text);
  assert.equal((await unpack(Buffer.concat([packed, packed]))).length, 10_000);
  await assert.rejects(unpack(packed, 4999), /more than the limit of 4999 bytes/);
  await assert.rejects(unpack(Buffer.concat([packed, packed]), 9999), /more than the limit of 9999 bytes/);
  for (let size = 2; size < packed.length; size++) await assert.rejects(unpack(packed.subarray(0, size)), /cut short/);
  assert.throws(() => readProblem(packed), /gzip; unpack it first/);
  assert.throws(() => readProblem(Buffer.from("PK\x03\x04")), /zip archive/);
});

Deno.test("sizes past the limits are refused", () => {
  assert.throws(() => readProblem(new Uint8Array(MAX_FILE_BYTES + 1)), /the limit is 2000000000/);
  const rows = new Axis(new Source(new Uint8Array(), "model"), "row", 1);
  rows.add(0, 0, 0);
  assert.throws(() => rows.add(0, 0, 0), /at most 1 rows/);
});

Deno.test("one huge line, one dense row, similar names and a huge name", () => {
  const names = Array.from({ length: 200_000 }, (_, j) => `flow_${j}`).with(7, "é".repeat(1e6));
  const problem = readProblem(`min\nst\n${names.join(" + ")} >= 1\nend`);
  assert.deepEqual(problem.colNames, names);
  assert.equal(problem.matrix.value.length, names.length);
});

Deno.test("names that differ in one byte or in length alone stay apart, at every length", () => {
  const names = Array.from({ length: 20 }, (_, k) => "a".repeat(k + 1))
    .flatMap((name) => [name, ...Array.from(name, (_, k) => `${name.slice(0, k)}é${name.slice(k + 1)}`)]);
  assertReads(`min ${[...names, ...names].join(" + ")}\nend`, { colNames: names, cost: names.map(() => 2) });
});
