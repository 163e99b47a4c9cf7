import assert from "node:assert/strict";
import { Chance } from "../../bench/generators/chance.ts";
import { multicommodityFlow } from "../../bench/generators/network.ts";
import { type Options, type Problem, solve, Solver } from "../../mod.ts";
import { VERSION } from "../../src/version.ts";
import { INFEASIBLE, lpa, PLAN } from "../cli/harness.ts";
import { tickingClock } from "../support/stubs.ts";

// The log's wording may change, so these tests look only for its figures and for the names of methods and outcomes.

/** The clock stands still unless `tick` is given, so that there are no lines of progress. */
function logged(problem: Problem, options: Options = {}, tick = 0) {
  using _clock = tickingClock(tick);
  const lines: string[] = [], result = solve(problem, { ...options, onLog: (line) => void lines.push(line) });
  assert.doesNotMatch(lines.join(), /nan|undefined|null/i);
  return { lines, result };
}

function numbersIn(line: string): number[] {
  return line.match(/-?\d[\d.]*(e[+-]\d+)?/g)?.map(Number) ?? [];
}

const FLOW = multicommodityFlow(new Chance(1), 13, 16);

Deno.test("the log begins with the size, names each method in turn, and ends with the result", () => {
  const { lines, result } = logged(FLOW), last = lines.at(-1)!;
  assert.ok(lines[0].includes(VERSION));
  for (const size of [result.rowActivity.length, result.x.length]) assert.ok(numbersIn(lines[0]).includes(size));
  assert.match(lines.join("\n"), /presolve[^]*dual[^]*barrier[^]*crossover[^]*check/i);
  assert.ok(lines.includes(result.message) && last.includes("optimal"));
  assert.ok(numbersIn(last).includes(result.iterations));
  assert.ok(numbersIn(last).some((figure) => Math.abs(figure / result.objective - 1) < 1e-9));
});

Deno.test("the log follows the options and the outcome", () => {
  const stopped = logged(FLOW, { method: "primal", iterationLimit: 3 }).lines.join("\n");
  assert.match(stopped, /primal[^]*iteration_limit/);
  assert.doesNotMatch(stopped, /barrier|check/i);
  assert.match(logged(INFEASIBLE).lines.at(-1)!, /infeasible/);
});

Deno.test("a long solve adds lines of progress, and the LPs inside a search add none of their own", () => {
  assert.ok(logged(FLOW, { threads: 1 }, 500).lines.length > logged(FLOW).lines.length + 2);
  const { lines } = logged({ cost: [1], colLower: 0.5, integer: true });
  assert.equal(lines.filter((line) => line.includes(VERSION) || /simplex/.test(line)).length, 1);
});

Deno.test("a Solver and the command have the same log", async () => {
  using _clock = tickingClock(0);
  const lines: string[] = [], solver = new Solver(INFEASIBLE), onLog = (line: string) => void lines.push(line);
  solver.solve({ onLog });
  assert.deepEqual(lines.splice(0), logged(INFEASIBLE).lines);
  solver.setRowBounds("demand", 3, null);
  solver.solve({ onLog });
  assert.match(lines.join("\n"), /basis[^]*optimal/);
  const { stdout, stderr } = await lpa(["solve", PLAN, "--verbose", "--json"]);
  assert.ok(stderr.includes(VERSION) && stderr.includes(JSON.parse(stdout).message));
});
