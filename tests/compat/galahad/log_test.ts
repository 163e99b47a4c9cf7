import assert from "node:assert/strict";
import { type Control, Lpa } from "../../../mod.ts";
import { caseNamed, imported, MANUAL, packing, solved } from "./support.ts";

const PROBLEM = packing(30, 50), INFEASIBLE = caseNamed("infeasible_by_phase_one");

function loggedPivots(control: Partial<Control>): number[] {
  return solved(PROBLEM, { print_level: 2, ...control }).log.map(parseFloat).filter(Number.isFinite);
}

Deno.test("each print level adds to those below it", () => {
  const marks = [
    /^LPA status 0: objective -\d/,
    /^ *iter .* objective/,
    /entering solve_lp/,
    /^g\[0\.\.\] = -/,
    /^z\[/,
  ];
  [0, 1, 2, 5, 20, 100].forEach((print_level, count) => {
    const { log } = solved(PROBLEM, { print_level });
    assert.deepEqual(marks.map((mark) => log.some((line) => mark.test(line))), marks.map((_, k) => k < count));
  });
});

Deno.test("logging changes no pivot", () => {
  const quiet = solved(PROBLEM), loud = solved(PROBLEM, { print_level: 100 });
  assert.deepEqual([loud.x, loud.inform.RINFO[9]], [quiet.x, quiet.inform.RINFO[9]]);
});

Deno.test("start_print and stop_print choose the pivots logged", () => {
  const all = Array.from({ length: solved(PROBLEM).inform.iter }, (_, k) => k + 1);
  assert.deepEqual(loggedPivots({}), all);
  assert.deepEqual(loggedPivots({ start_print: 4 }), all.slice(3));
  assert.deepEqual(loggedPivots({ stop_print: 2 }), [1, 2]);
  assert.deepEqual(loggedPivots({ start_print: 3, stop_print: 5 }), [3, 4, 5]);
});

Deno.test("prefix starts every line, without its quotes and padding", () => {
  for (const [prefix, start] of [['"a: "   ', "a: LPA"], ["'b'", "bLPA"], ["LPA>", "LPA>LPA"], ['""', "LPA"]]) {
    const { log } = solved(PROBLEM, { print_level: 100, prefix });
    assert.ok(log[0].startsWith(start) && log.every((line) => line.startsWith(start.slice(0, -3))), prefix);
  }
});

Deno.test("out and error each mute their own lines", () => {
  assert.deepEqual(solved(PROBLEM, { print_level: 100, out: 0 }).log, []);
  assert.equal(solved(PROBLEM, { print_level: 1, error: 0 }).log.length, 2);
  assert.match(solved(INFEASIBLE, { print_level: 1, out: 0 }).log.join(), /^LPA status -7: .*infeasible/);
  assert.deepEqual(solved(INFEASIBLE, { print_level: 1, error: 0 }).log, []);
});

Deno.test("merged bounds and a failed import are logged", () => {
  assert.match(solved({ ...MANUAL, c_l: [1, 2 - 2e-16] }, { print_level: 1 }).log[0], /merged 1 pairs/);
  const log: string[] = [];
  new Lpa({ onLog: (line) => log.push(line) }).import({ n: 0, m: 0, A_type: "dense", control: { print_level: 1 } });
  assert.match(log.join(), /^LPA status -3: .* n must be/);
});

Deno.test("the log goes to the console unless onLog is given", () => {
  const { lpa, values } = imported(MANUAL, { print_level: 1 }), original = console.log, lines: string[] = [];
  console.log = (line) => lines.push(line);
  try {
    lpa.solveLp(values);
  } finally {
    console.log = original;
  }
  assert.match(lines[0], /^LPA status 0: objective 1 /);
});
