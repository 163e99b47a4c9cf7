import assert from "node:assert/strict";
import { findConflictAsync, solveAsync, Solver } from "../../mod.ts";
import { cpuSeconds } from "../../src/runtime/clock.ts";
import { breakIfDue, runAsync, runEagerly, startTurn } from "../../src/runtime/scheduler.ts";
import { runToEnd, type Steps } from "../../src/runtime/steps.ts";
import { VERSION } from "../../src/version.ts";
import { WORKSHOP } from "../support/answers.ts";
import config from "../../deno.json" with { type: "json" };

function* until<T>(done: () => boolean, value: T): Steps<T> {
  while (!done()) yield;
  return value;
}

async function timerGetsItsTurn(): Promise<void> {
  let fired = false;
  setTimeout(() => fired = true, 10);
  assert.equal(await runAsync(until(() => fired, "done")), "done");
}

Deno.test("runToEnd takes every step", () => {
  let steps = 0;
  assert.equal(runToEnd(until(() => ++steps === 5, "done")), "done");
  assert.equal(steps, 5);
});

Deno.test("runAsync lets timers run", timerGetsItsTurn);

Deno.test("runAsync lets timers run without setImmediate, as in a browser", async () => {
  const original = Object.getOwnPropertyDescriptor(globalThis, "setImmediate")!;
  Object.defineProperty(globalThis, "setImmediate", { value: undefined, configurable: true });
  await timerGetsItsTurn().finally(() => Object.defineProperty(globalThis, "setImmediate", original));
});

Deno.test("runAsync lets I/O complete", async () => {
  let read = false;
  await Promise.all([
    Deno.readFile(new URL(import.meta.url)).then(() => read = true),
    runAsync(until(() => read, null)),
  ]);
  assert.ok(read);
});

Deno.test("runAsync lets a pipe be read within a few long steps", async () => {
  const echo = "await Deno.stdin.readable.pipeTo(Deno.stdout.writable)";
  const child = new Deno.Command(Deno.execPath(), { args: ["eval", echo], stdin: "piped", stdout: "piped" }).spawn();
  const input = child.stdin.getWriter(), output = child.stdout.getReader();
  const roundTrip = () => Promise.all([input.write(Uint8Array.of(1)), output.read()]);
  await roundTrip();
  let steps = 0, done = false;
  const busy = runAsync(until(() => {
    for (const end = performance.now() + 20; performance.now() < end;);
    return ++steps > 200 || done;
  }, null));
  for (let trip = 0; trip < 5; trip++) await roundTrip();
  done = true;
  await Promise.all([busy, input.close(), output.cancel(), child.status]);
  assert.ok(steps < 60, `five round trips took ${steps} steps`);
});

Deno.test("a chain of short tasks does not starve timers", async () => {
  let fired = false;
  setTimeout(() => fired = true, 5);
  while (!fired) assert.equal(await runAsync(until(() => true, 1)), 1);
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
  let done = false;
  const others = Array.from({ length: 200 }, () => runAsync(until(() => done, null)));
  const controller = new AbortController(), { signal } = controller;
  const solves = [solveAsync(WORKSHOP, { signal }), new Solver(WORKSHOP).solveAsync({ signal })];
  const search = assert.rejects(findConflictAsync(WORKSHOP, { signal }), /enough/);
  setTimeout(() => controller.abort(new Error("enough")), 10);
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
  setTimeout(() => controller.abort(), 10);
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
  setTimeout(() => fired = false, 10);
  assert.equal(await runEagerly(until(() => !fired, "done")), "done");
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
