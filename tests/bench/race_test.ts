import assert from "node:assert/strict";
import { join } from "node:path";
import { FASTEST, LPA, PEERS, variant } from "../../bench/contestants.ts";
import { Chance } from "../../bench/generators/chance.ts";
import { multicommodityFlow } from "../../bench/generators/network.ts";
import { type BenchModel, selectModels, TINY } from "../../bench/models.ts";
import { DEFAULT_LIMITS, race, timeLimitFor } from "../../bench/race.ts";
import { problemFile, Runner } from "../../bench/runner.ts";
import { meanTime } from "../../bench/scores.ts";
import { DENO, ROOT, run } from "../../scripts/process.ts";
import { normalize } from "../../src/problem/normalize.ts";

Deno.test("every JavaScript peer is given the same problem as we are", async () => {
  const problem = normalize({
    sense: "maximize",
    offset: 10,
    cost: [1, -1, 2],
    matrix: [[1, 1, 1], [1, -1, 0]],
    ...{ rowLower: [1, null], rowUpper: [4, 5], colLower: [1, null, 0], colUpper: [2, 7, 3] },
  });
  // x = (2, -3, 3) has the second row, and the bounds of the first and last variables, tight.
  const model = { set: "test", name: "bounds", reference: { outcome: "optimal", objective: 21 }, load: () => problem };
  const contestants = [LPA, PEERS["npm-highs"], PEERS.glpk, PEERS.yalps].map((one) => ({
    ...one,
    hasChance: undefined,
  }));
  const { heats: [heat] } = await race(
    [model],
    contestants,
    { rounds: 2, patienceSeconds: 60, timeLimitSeconds: 60 },
    () => {},
  );
  assert.deepEqual(Object.values(heat.scores).map((score) => score.failure), contestants.map(() => undefined));
  assert.equal(heat.rounds, 2);
});

Deno.test("a relay is run by the solver that each model chooses", async () => {
  const models = ["first", "second"].map((name) => ({ set: "test", name, load: () => normalize(TINY) }));
  const lame = variant(LPA, { iterationLimit: 0 }, "lame");
  const relay = { name: "relay", choose: ({ name }: BenchModel) => name === "first" ? LPA : lame };
  const { heats } = await race(models, [LPA, relay], { ...DEFAULT_LIMITS, rounds: 1 }, () => {});
  assert.deepEqual(heats.map(({ scores }) => scores.relay.failure), [undefined, "iteration_limit"]);
  assert.equal(FASTEST.choose({ ...models[0], fastestPeer: "simplex" }), PEERS.highs);
  assert.throws(() => FASTEST.choose(models[0]), /fastest_peer for first/);
});

Deno.test("hard models get a minute, and their times a shift of a second", () => {
  const limit = (set: string) => timeLimitFor({ set, name: "", load: () => normalize(TINY) }, DEFAULT_LIMITS);
  assert.deepEqual([limit("hard"), limit("medium")], [60, 30]);
  const heats = [0, 3000].map((milliseconds) => ({
    ...{ set: "hard", name: "", rows: 1, cols: 1, entries: 1, rounds: 1 },
    scores: { LPA: { milliseconds, iterations: null } },
  }));
  assert.equal(Math.round(meanTime(heats, "LPA")), 1000);
});

Deno.test("a solver that overruns is killed", async () => {
  await using runner = await Runner.start(LPA);
  using tiny = problemFile(TINY), slow = problemFile(multicommodityFlow(new Chance(1), 15, 20));
  assert.equal((await runner.ask({ action: "solve", file: tiny.path }, 60)).answer?.outcome, "optimal");
  assert.equal(await runner.attempt({ action: "call", file: slow.path, count: 1000 }, 0.05), null);
});

Deno.test("models are chosen by set, file, name and half", () => {
  const names = (...choice: Parameters<typeof selectModels>) => selectModels(...choice).map(({ name }) => name);
  assert.deepEqual(names([join(ROOT, "examples/plan.mps")]), ["plan"]);
  assert.deepEqual(names(["generated"], { only: "tall.*,network-flow,wide" }), [
    "tall-minimax",
    "tall-convex",
    "network-flow",
  ]);
  const halves = [...names(["generated"], { half: 1 }), ...names(["generated"], { half: 2 })];
  assert.deepEqual(halves.sort(), names(["generated"]).sort());
  assert.throws(() => names(["nowhere"]), /Cannot find "nowhere"/);
  assert.throws(() => names(["generated"], { only: "nothing" }), /No model/);
});

Deno.test("the command refuses what it would otherwise ignore", async () => {
  const bench = (...args: string[]) => run([DENO, "task", "bench", ...args]);
  await assert.rejects(bench("generated", "--peers", "cplex"), /Unknown peer "cplex"/);
  await assert.rejects(bench("scale", "--peers", "clp"), /--peers/);
});
