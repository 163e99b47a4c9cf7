import assert from "node:assert/strict";
import { cpuSeconds } from "../../src/solve/clock.ts";
import { runAsync, runToEnd, type Steps } from "../../src/solve/steps.ts";
import { VERSION } from "../../src/version.ts";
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

Deno.test("the processor clock counts seconds and does not run backwards", () => {
  const before = cpuSeconds();
  assert.ok(before > 0 && cpuSeconds() >= before && cpuSeconds() < before + 5);
});

Deno.test("VERSION is the package's", () => assert.equal(VERSION, config.version));
