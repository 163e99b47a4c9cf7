import assert from "node:assert/strict";
import { Chance } from "../../bench/generators/chance.ts";
import { multicommodityFlow } from "../../bench/generators/network.ts";
import { type Options, type Problem, solve, Solver } from "../../mod.ts";
import { INFEASIBLE, lpa, PLAN } from "../cli/harness.ts";

function logOf(problem: Problem, options: Options = {}): string {
  const lines: string[] = [];
  solve(problem, { ...options, onLog: (line) => void lines.push(line) });
  assert.doesNotMatch(lines.join(), /nan|undefined|null/i);
  return lines.join("\n");
}

Deno.test("the log has the size, presolve, each method with its reason, and the check", () => {
  const flow = multicommodityFlow(new Chance(1), 13, 16);
  const stages =
    /^LPA .* rows.*\nPresolve: leaves.*\nMethod: dual simplex, as[^]*Method: barrier, as[^]*Crossover[^]*Check passed[^]*LPA: optimal, objective/;
  assert.match(logOf(flow), stages);
  assert.match(
    logOf(flow, { method: "primal", presolve: false, iterationLimit: 3 }),
    /Presolve: off\nMethod: primal simplex, as asked\nStopped/,
  );
  assert.match(logOf(INFEASIBLE), /Check passed[^]*LPA: infeasible, iterations/);
  assert.equal(logOf({ cost: [1], colLower: 0.5, integer: true }).match(/^(LPA|Method)/gm)?.length, 3);
});

Deno.test("a Solver and the command have the same log", async () => {
  const lines: string[] = [], solver = new Solver(INFEASIBLE);
  solver.solve();
  solver.setRowBounds("demand", 3, null);
  solver.solve({ onLog: (line) => void lines.push(line) });
  assert.equal(lines[1], "Method: simplex, going on from a basis");
  const { stdout, stderr } = await lpa(["solve", PLAN, "--verbose", "--json"]);
  assert.match(stderr, /Presolve[^]*LPA: optimal/);
  assert.equal(JSON.parse(stdout).outcome, "optimal");
});
