import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { findConflictAsync, solveAsync, Solver } from "../../mod.ts";
import { cpuSeconds } from "../../src/runtime/clock.ts";
import { breakIfDue, runAsync, runEagerly, startTurn } from "../../src/runtime/scheduler.ts";
import { runToEnd, type Steps } from "../../src/runtime/steps.ts";
import { VERSION } from "../../src/version.ts";
import { WORKSHOP } from "../support/answers.ts";
import { stub, tickingClock } from "../support/stubs.ts";
import config from "../../deno.json" with { type: "json" };

/** Fails after `most` steps, so that work which starves what it waits for cannot hang the test. */
function* until<T>(done: () => boolean, value: T, most = 1e5): Steps<T> {
  for (let steps = 0; !done(); yield) assert.ok(++steps <= most, `still waiting after ${most} steps`);
  return value;
}

function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Sets a timer that is due by the time this returns, and tells whether it has fired. */
function dueTimer(): () => boolean {
  let fired = false;
  setTimeout(() => fired = true);
  block(10);
  return () => fired;
}

/** Each step uses up a turn, and the timer is set during the first. */
async function timerGetsItsTurn(): Promise<void> {
  using _clock = tickingClock(5);
  let hasFired: (() => boolean) | undefined;
  assert.equal(await runAsync(until(() => (hasFired ??= dueTimer())(), "done", 3)), "done");
}

Deno.test("runToEnd takes every step", () => {
  let steps = 0;
  assert.equal(runToEnd(until(() => ++steps === 5, "done")), "done");
  assert.equal(steps, 5);
});

Deno.test("runAsync lets timers run", timerGetsItsTurn);

Deno.test("runAsync lets timers run without setImmediate, as in a browser", async () => {
  using _browser = stub(globalThis as { setImmediate?: unknown }, "setImmediate", undefined);
  await timerGetsItsTurn();
});

Deno.test("runAsync lets a pipe be read within a few steps of its data", async () => {
  const folder = await Deno.makeTempDir(), [go, sent] = ["go", "sent"].map((name) => `${folder}/${name}`);
  const script = `import { existsSync } from "node:fs";
    while (!existsSync(Deno.args[0])) await new Promise((resolve) => setTimeout(resolve, 5));
    Deno.stdout.writeSync(Uint8Array.of(1));
    Deno.writeTextFileSync(Deno.args[1], "");`;
  const child = new Deno.Command(Deno.execPath(), { args: ["eval", script, go, sent], stdout: "piped" }).spawn();
  const output = child.stdout.getReader();
  let wasRead = false;
  const reading = output.read().then(() => wasRead = true);
  // The first step lasts until the byte is in the pipe, and each later one uses up a turn.
  const isRead = () => {
    Deno.writeTextFileSync(go, "");
    do block(5); while (!existsSync(sent));
    return wasRead;
  };
  await runAsync(until(isRead, null, 12));
  await Promise.all([reading, output.cancel(), child.status, Deno.remove(folder, { recursive: true })]);
});

Deno.test("a chain of short tasks does not starve timers", async () => {
  const hasFired = dueTimer();
  for (let tasks = 0; tasks < 200 && !hasFired(); tasks++) await runAsync(until(() => true, null));
  assert.ok(hasFired());
});

Deno.test("tasks take turns, and one that throws spoils no other", async () => {
  let quickDone = false;
  const slow = runAsync(until(() => quickDone, "slow"));
  await assert.rejects(runAsync(until(() => assert.fail("broken"), null)), /broken/);
  await runAsync(until(() => quickDone = true, null));
  assert.equal(await slow, "slow");
});

Deno.test("of a thousand tasks started at once, few are under way at once", async () => {
  let underWay = 0, most = 0;
  function* task(k: number): Steps<number> {
    most = Math.max(most, ++underWay);
    for (let step = 0; step < 3; step++) yield;
    underWay--;
    return k;
  }
  const numbers = Array.from({ length: 1000 }, (_, k) => k);
  assert.deepEqual(await Promise.all(numbers.map((k) => runAsync(task(k)))), numbers);
  assert.ok(most > 1 && most <= 64, `${most} at once`);
});

Deno.test("a waiting call of each kind ends on its abort, though no other ever makes room", async () => {
  using _clock = tickingClock(1);
  let done = false;
  const others = Array.from({ length: 200 }, () => runAsync(until(() => done, null)));
  const controller = new AbortController(), { signal } = controller;
  const solves = [solveAsync(WORKSHOP, { signal }), new Solver(WORKSHOP).solveAsync({ signal })];
  const search = assert.rejects(findConflictAsync(WORKSHOP, { signal }), /enough/);
  await new Promise((resolve) => setTimeout(resolve));
  controller.abort(new Error("enough"));
  solves.push(solveAsync(WORKSHOP, { signal: AbortSignal.abort() }));
  for (const { outcome, iterations } of await Promise.all(solves)) {
    assert.deepEqual([outcome, iterations], ["interrupted", 0]);
  }
  await search;
  done = true;
  await Promise.all(others);
});

Deno.test("thousands of aborted tasks end before any other goes on, and take one place between them", async () => {
  const controller = new AbortController(), { signal } = controller;
  let underWay = 0, most = 0, left = 5000, stepsOfOthers = 0;
  function* task(done: () => boolean): Steps<void> {
    most = Math.max(most, ++underWay);
    yield* until(done, null);
    yield;
    underWay--;
    left--;
  }
  const isLast = () => {
    if (signal.aborted && left > 0) stepsOfOthers++;
    return left <= 0;
  };
  const others = Array.from({ length: 60 }, () => runAsync(task(isLast)));
  const aborted = Array.from({ length: left }, () => runAsync(task(() => signal.aborted), signal));
  while (underWay < 64) await new Promise((resolve) => setTimeout(resolve));
  controller.abort();
  await Promise.all([...others, ...aborted]);
  assert.ok(most <= 65, `${most} at once`);
  assert.equal(stepsOfOthers, 0);
});

Deno.test("a task may abort its own signal, and one that has ended no longer listens", async () => {
  const [own, later] = [new AbortController(), new AbortController()];
  let steps = 0;
  await runAsync(until(() => (own.abort(), ++steps === 3), null), own.signal);
  await runAsync(until(() => ++steps === 6, null), later.signal);
  later.abort();
  assert.equal(await runAsync(until(() => true, steps)), 6);
});

Deno.test("a bare flag will do for a signal", async () => {
  assert.equal((await solveAsync(WORKSHOP, { signal: { aborted: false } as AbortSignal })).outcome, "optimal");
});

Deno.test("eager work waits for nothing while its turn lasts, and then lets timers run", async () => {
  let steps = 0, fired = false;
  startTurn(60_000);
  const quick = runEagerly(until(() => ++steps === 100, null));
  assert.deepEqual([steps, breakIfDue()], [100, undefined]);
  await quick;
  startTurn(0);
  setTimeout(() => fired = true);
  await breakIfDue();
  assert.ok(fired);
  using _clock = tickingClock(5);
  startTurn();
  assert.equal(await runEagerly(until(dueTimer(), "done", 3)), "done");
});

Deno.test("a task that is held up takes no step, and holds up no other", async () => {
  const { promise, resolve } = Promise.withResolvers<void>();
  let steps = 0, isHeld = true, turns = 0;
  const held = runEagerly(until(() => ++steps === 5, "done"), () => isHeld ? promise : undefined);
  while (turns++ < 5) await runAsync(until(() => true, null));
  assert.equal(steps, 1);
  isHeld = false;
  resolve();
  assert.equal(await held, "done");
});

Deno.test("the processor clock counts seconds and does not run backwards", () => {
  const before = cpuSeconds();
  assert.ok(before > 0 && cpuSeconds() >= before && cpuSeconds() < before + 5);
});

Deno.test("VERSION is the package's", () => assert.equal(VERSION, config.version));
