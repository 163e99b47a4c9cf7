import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { solve } from "../../mod.ts";
import { corpusTest, readModel } from "../support/corpus.ts";
import { Random } from "../support/random.ts";
import { leakingStore, paidHeater } from "./decay.ts";
import { denseRows } from "./dense.ts";
import { type KnownProblem, SparseProblem, type Term } from "./sparse.ts";
import { tryKnown } from "./trial.ts";

/** The optima are model-labelled: by construction, or in exact arithmetic. NaN stands for infeasible. */
const FILES = {
  "bigm_1e12.lp": 60,
  "bigm_small_entry.lp": 62.5,
  "shop_1e12.mps.gz": 653,
  "shop_1e13.mps.gz": 685,
  "shop_1e15_late.mps.gz": NaN,
  "trend_degree_4.mps.gz": 0.0778561716799,
};

function pathOf(file: string): string {
  return fileURLToPath(new URL(`models/${file}`, import.meta.url));
}

/** A method that cycles on its way to the right answer takes far more than ten iterations for each row and column. */
function assertRight(known: KnownProblem): void {
  const { grade, iterations, summary } = tryKnown(known, {});
  assert.equal(grade, "right", summary);
  assert.ok(iterations <= 10 * (known.problem.rowLower.length + known.problem.cost.length), summary);
}

for (const [file, objective] of Object.entries(FILES)) {
  Deno.test(`${file} is right`, () => {
    const outcome = Number.isNaN(objective) ? "infeasible" : "optimal";
    assertRight({ problem: readModel(pathOf(file)), truth: { outcome, objective } });
  });
}

Deno.test("a slowly cooling house with a paid heater is unbounded", () => {
  assertRight(paidHeater(new Random(0), { hours: 1440, keep: 0.8 }));
});

for (const horizon of [{ hours: 540, keep: 0.5 }, { hours: 4380, keep: 0.9 }]) {
  Deno.test(`a store that keeps ${horizon.keep} for ${horizon.hours} hours cannot end with twice its most`, () => {
    assertRight(leakingStore(new Random(0), horizon, 2));
  });
}

corpusTest("grow7 keeps its optimum with slacks that cost 1e9", () => {
  const grow7 = readModel("grow7"), lp = new SparseProblem();
  grow7.cost.forEach((cost, j) => lp.addColumn(cost, grow7.colLower[j], grow7.colUpper[j]));
  denseRows(grow7).forEach((row, i) =>
    lp.addRow(row.map((a, j): Term => [j, a]), grow7.rowLower[i], grow7.rowUpper[i])
  );
  for (const side of [1, -1]) for (const { terms } of lp.rows) terms.push([lp.addColumn(1e9), side]);
  assertRight(lp.known(-47787811.8147));
});

Deno.test("an L1 fit of degree 18 is right to five digits, or honestly given up", () => {
  const problem = JSON.parse(gunzipSync(readFileSync(pathOf("fit_degree_18.json.gz"))).toString());
  const { outcome, objective } = solve(problem, { timeLimit: 20 });
  if (outcome === "numerical_trouble") return;
  assert.equal(outcome, "optimal");
  assert.ok(Math.abs(objective - 0.5807325) <= 1e-5, `${objective}`);
});
