import assert from "node:assert/strict";
import fc from "fast-check";
import { CONTROL_NAMES, CONTROLS, defaultControl, mergeControl } from "../../../src/compat/galahad/control.ts";
import { parseSpecfile } from "../../../src/compat/galahad/specfile.ts";

function block(...lines: string[]) {
  return parseSpecfile(["BEGIN LPA SPECIFICATION", ...lines, "END"].join("\n"));
}

Deno.test("every keyword sets its control", () => {
  const names = CONTROL_NAMES.filter((name) => name !== "f_indexing");
  const { control, warnings } = block(...names.map((name) => `${CONTROLS[name].keyword} ${CONTROLS[name].default}`));
  assert.deepEqual([{ f_indexing: false, ...control }, warnings], [defaultControl(), []]);
});

Deno.test("logical values have many spellings", () => {
  for (const word of ["", "ON", "t", "True", ".TRUE.", "y", "YES", "1", "! remark"]) {
    assert.deepEqual(block(`solve-dual ${word}`).control, { dual: true }, word);
  }
  for (const word of ["off", "F", "FALSE", ".false.", "N", "no", "0"]) {
    assert.deepEqual(block(`solve-dual ${word}`).control, { dual: false }, word);
  }
});

Deno.test("defect D7: reals are read as written, in all of Fortran's forms", () => {
  const forms = { "60": 60, "1e-8": 1e-8, "1D20": 1e20, "1.5+3": 1500, "2.-1": 0.2, ".5": 0.5, "-1.0d0": -1 };
  for (const [written, value] of Object.entries({ ...forms, inf: Infinity, "-Infinity": -Infinity })) {
    assert.deepEqual(block(`maximum-cpu-time-limit ${written}`).control, { cpu_time_limit: value }, written);
  }
});

Deno.test("text keeps its case, and quotes protect blanks and comment marks", () => {
  const { control } = block(`sif-file-name "My  Plan.SIF" x`, "qplib-file-name Q.qplib!c", `output-line-prefix '*! '`);
  assert.deepEqual(control, { sif_file_name: "My  Plan.SIF", qplib_file_name: "Q.qplib", prefix: "'*! '" });
});

Deno.test("only the first LPA block counts, and in it the last line of a keyword", () => {
  const text =
    "BEGIN QPA\nprint-level 9\nEND\n! BEGIN LPA\nBEGIN LPA\n* remark\n\nprint-level 1\nPRINT-LEVEL +2 words\n" +
    "start-print 3\nstart-print soon\nEND LPA\nBEGIN LPA\nprint-level 4\nEND";
  assert.deepEqual(parseSpecfile(text).control, { print_level: 2 });
  assert.deepEqual(parseSpecfile("BEGIN LPA\nprint-level 3").control, { print_level: 3 });
});

Deno.test("files are read as editors save them", () => {
  const text = `\ufeffbegin\tlpa\r\n${" ".repeat(200)}print-level\t\u00a03\r\nend\r\nsolve-dual`;
  const utf16 = new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer);
  for (const source of [text, text.replaceAll("\n", ""), new TextEncoder().encode(text), utf16]) {
    assert.deepEqual(parseSpecfile(source), { control: { print_level: 3 }, warnings: [] });
  }
});

Deno.test("a bad line gets a warning with its number, and changes nothing", () => {
  const faults: [string, RegExp][] = [
    ["print-levl 1", /unknown keyword "print-levl"; did you mean "print-level"/],
    ["maxit 5", /did you mean "maximum-number-of-iterations"/],
    ["constructor", /unknown keyword "constructor"$/],
    ["\x1b[2J", /unknown keyword "\\u001b\[2J"/],
    ["print-level 1.0", /print-level must be a whole number .* received "1.0"/],
    ["print-level", /received ""/],
    ["print-level 99999999999", /whole number from/],
    ["maximum-number-of-iterations 10 000", /one number/],
    ["infinity-value 1,5", /received "1,5"/],
    ["feasibility-tolerance -1", /from 0 to 1/],
    ["solve-dual maybe", /true or false/],
    ["sif-file-name", /must be text/],
    ['output-line-prefix "open', /must be text/],
    ["basis-update eta", /one of forrest-tomlin, bartels-golub/],
  ];
  for (const [line, expected] of faults) {
    const { control, warnings } = block("", line, "stop-print 8");
    assert.deepEqual([control, warnings.length], [{ stop_print: 8 }, 1], line);
    assert.match(warnings[0], /^Specfile line 3: /);
    assert.match(warnings[0], expected);
  }
});

Deno.test("what is no specfile is said to be none", () => {
  assert.match(parseSpecfile("RUNLPA.SPC").warnings.join(), /no line "BEGIN LPA"/);
  assert.equal(block(...new Array(5000).fill("word")).warnings.length, 101);
  assert.throws(() => parseSpecfile(undefined as never), /expected its text or bytes/);
});

Deno.test("whatever the lines, the controls read are legal", () => {
  const keyword = fc.constantFrom(...CONTROL_NAMES.map((name) => CONTROLS[name].keyword ?? name));
  const value = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.double().map(String),
    fc.stringMatching(/^[-+.0-9de"' !]*$/),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(keyword, value)), (lines) => {
      assert.doesNotThrow(() => mergeControl(block(...lines.map((line) => line.join(" "))).control, defaultControl()));
    }),
    { seed: 1, numRuns: 300 },
  );
});
