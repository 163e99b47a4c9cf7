import assert from "node:assert/strict";
import { putTogether, takeApart } from "../../bench/columns.ts";
import { Chance } from "../../bench/generators/chance.ts";
import { multicommodityFlow } from "../../bench/generators/network.ts";
import { InputError, solve, Solver } from "../../mod.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { Problem } from "../../src/problem/problem.ts";
import { resolveOptions, type Settings } from "../../src/solve/options.ts";
import { solveSteps } from "../../src/solve/solve.ts";
import { pool } from "../../src/runtime/pool.ts";
import { Word } from "../../src/runtime/worker_pool.ts";
import { stub, tickingClock } from "../support/stubs.ts";
import { checkedTarget, onTarget, PLAIN, RELEASE, solveWith, type Target } from "../support/targets.ts";

const CHECKED = await checkedTarget();
const FLOW = normalize(multicommodityFlow(new Chance(1), 13, 16));
const DIRECT = { method: "barrier", iterative: false } as const;

const { Worker } = process.getBuiltinModule("node:worker_threads");
const Count = { Started: 0, Ready: 1, Parts: 2, Steps: 3, Ended: 4, Finished: 5, Released: 6 };
const { notify, wait } = Atomics;
/** The worker wins the race for this many parts. */
const PARTS_WON = 10;

/**
 * Real workers that count what they do. They behave alike on any number of cores and under any load: they are ready by
 * the time they are made, win the first races for work, and are never taken for dead or idle because they were slow.
 */
class Spy {
  readonly counts = new Int32Array(new SharedArrayBuffer(4 * Object.keys(Count).length));

  /** `beforePart` and `beforeStep` are statements for a worker to run, in which `done` counts those before. */
  constructor(readonly faults: { atStart?: string; beforePart?: string; beforeStep?: string } = {}) {}

  count(name: keyof typeof Count): number {
    return Atomics.load(this.counts, Count[name]);
  }

  /** Gives up after half a minute. */
  waitFor(name: keyof typeof Count, least: number): void {
    for (let waits = 0; waits < 3000 && this.count(name) < least; waits++) {
      wait(this.counts, Count.Started, this.count("Started"), 10);
    }
  }

  /** Stand-ins for the main thread, which holds back until a worker has taken the work that it has just posted. */
  holdBack(): Disposable {
    const stubs = new DisposableStack(), dies = Object.values(this.faults).some((fault) => fault.includes("exit"));
    let passes = 0;
    Atomics.store(this.counts, Count.Released, 0);
    const notifyAndWait = (words: Int32Array<SharedArrayBuffer>, index: number) => {
      const woken = notify(words, index);
      if (this.faults.atStart) return woken;
      if (words[Word.Count] === 0) this.waitFor("Steps", 1);
      else this.waitFor("Parts", Math.min(++passes, PARTS_WON));
      return woken;
    };
    const waitLonger = (words: Int32Array<SharedArrayBuffer>, index: number, value: number, timeout: number) =>
      wait(
        words,
        index,
        value,
        dies && this.count("Parts") + this.count("Steps") >= PARTS_WON ? timeout : 100 * timeout,
      );
    stubs.use(stub(Atomics, "notify", notifyAndWait as typeof notify));
    stubs.use(stub(Atomics, "wait", waitLonger as typeof wait));
    stubs.defer(() => Atomics.store(this.counts, Count.Released, 1));
    return stubs;
  }

  #rewrite(script: string): string {
    const { atStart = "", beforePart = "", beforeStep = "" } = this.faults;
    const add = (count: number) => `Atomics.add(counts, ${count}, 1)`;
    return `const { counts } = process.getBuiltinModule("node:worker_threads").workerData, { Instance } = WebAssembly;
      const { wait } = Atomics;
      Atomics.wait = (...given) => {
        const answer = wait(...given);
        return Atomics.load(counts, ${Count.Released}) ? answer : "ok";
      };
      WebAssembly.Instance = function (...given) {
        const core = new Instance(...given).exports;
        ${add(Count.Ready)}; ${atStart};
        this.exports = {
          doPart(...given) { const done = ${add(Count.Parts)}; ${beforePart}; core.doPart(...given); },
          doStep(...given) {
            const done = ${add(Count.Steps)}; ${beforeStep};
            return core.doStep(...given) || (${add(Count.Finished)}, false);
          },
        };
      };
      ${script}; ${add(Count.Ended)};`;
  }

  get module(): object {
    const start = (script: string, options: { workerData: object }) => {
      const workerData = { ...options.workerData, counts: this.counts };
      const worker = new Worker(this.#rewrite(script), { ...options, workerData });
      this.waitFor("Ready", Atomics.add(this.counts, Count.Started, 1) + 1);
      return worker;
    };
    return {
      Worker: function (...given: Parameters<typeof start>) {
        return start(...given);
      },
    };
  }
}

/**
 * Runs on fresh workspaces, with a stand-in for the runtime's module of workers. By the clock, every step of a solve is
 * long enough to earn a report of progress and a second thread.
 */
function withWorkers<T>(workers: Spy | object | undefined, run: () => T, target: Target = RELEASE): T {
  const real = process.getBuiltinModule, module = workers instanceof Spy ? workers.module : workers;
  const builtin = (name: string) => name === "node:worker_threads" ? module : real(name);
  using _module = stub(process, "getBuiltinModule", builtin as typeof real);
  using _clock = tickingClock(200);
  using _race = workers instanceof Spy ? workers.holdBack() : undefined;
  return onTarget(target, run);
}

/** All that must not depend on the threads. */
function traced(problem: Problem, settings: Partial<Settings>, workers?: object, target?: Target) {
  const solving = () => solveWith(problem, { threads: 2, threadSeconds: 0, ...settings });
  const { result, statistics } = withWorkers(workers, solving, target);
  return { ...result, ...statistics, seconds: 0, preprocessSeconds: 0, crossoverSeconds: 0 };
}

/** Settings that hold the solve up, once the simplex method has begun, until the worker has taken so many steps. */
function lettingRunAhead(spy: Spy, steps: number): Partial<Settings> {
  let waited = false;
  const onProgress = ({ iterations }: { iterations: number }) => {
    if (waited || iterations === 0) return;
    waited = true;
    if (steps === Infinity) spy.waitFor("Finished", 1);
    else spy.waitFor("Steps", steps);
  };
  return { onProgress, sliceWork: 1e5 };
}

const ALONE = traced(FLOW, { threads: 1 });
const DIRECT_ALONE = traced(FLOW, { ...DIRECT, threads: 1 });

Deno.test("1, 2 and 8 threads give the same bits, basis and counts, with either method and either Newton solver", () => {
  for (const method of ["auto", "barrier"] as const) {
    for (const iterative of [false, true]) {
      const one = traced(FLOW, { method, iterative, threads: 1 });
      assert.deepEqual([one.outcome, one.barrierIterations > 0], ["optimal", true]);
      for (const threads of [2, 8]) {
        const spy = new Spy();
        assert.deepEqual(traced(FLOW, { method, iterative, threads }, spy), one);
        assert.ok(spy.count(method === "auto" ? "Steps" : "Parts") > 0);
        if (method === "barrier") assert.equal(spy.count("Started"), threads - 1);
      }
    }
  }
});

Deno.test("plain TypeScript, which has no helpers, gives the same bits too", () => {
  assert.deepEqual(traced(FLOW, DIRECT, undefined, PLAIN), DIRECT_ALONE);
});

Deno.test("it does not matter how far the worker has run ahead, and no thread overruns an array", () => {
  for (const steps of [3, 40, Infinity]) {
    const spy = new Spy({ beforeStep: `if (done >= ${steps}) return false` });
    assert.deepEqual(traced(FLOW, lettingRunAhead(spy, steps), spy, CHECKED), ALONE);
    assert.equal(spy.count("Finished"), steps === Infinity ? 1 : 0);
  }
  for (const iterative of [false, true]) {
    const settings = { ...DIRECT, iterative, threads: 3 }, spy = new Spy();
    assert.deepEqual(traced(FLOW, settings, spy, CHECKED), traced(FLOW, { ...settings, threads: 1 }));
    assert.ok(spy.count("Parts") > 0);
  }
});

Deno.test("where the barrier method gives up, the simplex method goes on from the same pivot", () => {
  const { rows, columns } = takeApart(FLOW), budget = rows.push([-Infinity, 0.999 * ALONE.objective]) - 1;
  for (const { cost, entries } of columns) if (cost !== 0) entries.push([budget, cost]);
  const starved = putTogether(FLOW, rows, columns), one = traced(starved, { threads: 1 }), spy = new Spy();
  assert.deepEqual(traced(starved, lettingRunAhead(spy, Infinity), spy), one);
  assert.ok(one.barrierAbandoned && spy.count("Finished") === 1);
});

Deno.test("an iteration limit stops at the same place, though the worker has passed it", () => {
  const handOver = ALONE.iterations - DIRECT_ALONE.iterations;
  for (const iterationLimit of [handOver, handOver + 1, handOver + 5, ALONE.iterations - 5, ALONE.iterations + 1]) {
    const spy = new Spy(), two = traced(FLOW, { iterationLimit, ...lettingRunAhead(spy, Infinity) }, spy);
    assert.deepEqual(two, traced(FLOW, { iterationLimit, threads: 1 }));
    assert.equal(spy.count("Finished"), 1);
  }
});

Deno.test("a worker that cannot start costs only time", () => {
  const refusing = class {
    constructor() {
      throw new Error("no more threads");
    }
  };
  for (const module of [undefined, { Worker: refusing }, new Spy({ atStart: "process.exit()" })]) {
    assert.deepEqual(traced(FLOW, {}, module), ALONE);
  }
});

Deno.test("a worker that spoils the memory and then traps, or dies unheard, costs only time", () => {
  const spoil = "new Uint8Array(core.memory.buffer).fill(255, 2 ** 25)";
  for (const fault of ["throw new WebAssembly.RuntimeError()", "process.exit()"]) {
    const ahead = new Spy({ beforeStep: `if (done === 9) { ${spoil}; ${fault} }` });
    assert.deepEqual(traced(FLOW, lettingRunAhead(ahead, 10), ahead), ALONE);
    const sharing = new Spy({ beforePart: `if (done === 9) ${fault}` });
    assert.deepEqual(traced(FLOW, DIRECT, sharing), DIRECT_ALONE);
    assert.deepEqual([ahead.count("Steps"), sharing.count("Parts")], [10, 10]);
  }
});

Deno.test("a short solve starts no worker, and a loop of long ones keeps its worker until it is over", () => {
  const spy = new Spy();
  withWorkers(spy, () => {
    solve(multicommodityFlow(new Chance(1), 7, 6), { threads: 8 });
    solveWith(FLOW, { threads: 8, threadSeconds: 1e9 });
    assert.equal(spy.count("Started"), 0);
    for (let turn = 0; turn < 3; turn++) solveWith(FLOW, { ...DIRECT, threads: 2, threadSeconds: 0 });
  });
  spy.waitFor("Ended", 1);
  assert.deepEqual([spy.count("Started"), spy.count("Ended")], [1, 1]);
});

Deno.test("a solve that is aborted, is dropped or throws calls its worker off", () => {
  const endings = [
    (spy: Spy) => {
      const controller = new AbortController(), onProgress = () => void (spy.count("Steps") > 0 && controller.abort());
      const settings = { threads: 2, threadSeconds: 0, signal: controller.signal, onProgress };
      assert.equal(solveWith(FLOW, settings).result.outcome, "interrupted");
    },
    (spy: Spy) => {
      const steps = solveSteps(FLOW, { ...resolveOptions({ threads: 2 }), threadSeconds: 0 });
      while (spy.count("Steps") === 0) assert.ok(!steps.next().done);
      steps.return(undefined as never);
    },
    (spy: Spy) => {
      let thrown = false;
      const onProgress = () => {
        if (thrown || spy.count("Steps") === 0) return;
        thrown = true;
        throw new WebAssembly.RuntimeError("the user's own error");
      };
      assert.throws(() => solveWith(FLOW, { threads: 2, threadSeconds: 0, onProgress }), /the user's own error/);
    },
  ];
  for (const end of endings) {
    const spy = new Spy();
    withWorkers(spy, () => end(spy));
    const steps = spy.count("Steps");
    spy.waitFor("Ended", 1);
    assert.deepEqual([spy.count("Steps"), spy.count("Ended")], [steps, 1]);
  }
});

Deno.test("a Solver takes a second thread too, and goes on or re-solves from the same state", () => {
  const spy = new Spy(), stop = ALONE.iterations - DIRECT_ALONE.iterations - 5;
  for (const editsAfterStop of [false, true]) {
    const [one, two] = [1, 2].map((threads) =>
      withWorkers(spy, () => {
        const solver = new Solver(FLOW, { threads }),
          results = [solver.solve({ iterationLimit: stop })];
        if (!editsAfterStop) results.push(solver.solve({ iterationLimit: 10 }), solver.solve());
        solver.setCost(ALONE.x.findIndex((value) => value > 0), 1000);
        return [...results, solver.solve()].map((result) => ({ ...result, seconds: 0 }));
      })
    );
    assert.deepEqual(two, one);
  }
  assert.ok(spy.count("Steps") > 0);
});

Deno.test("a worker that fails after a Solver has been stopped changes no count", () => {
  // A worker that ran ahead could finish the barrier method alone, and then there would be no part to fail in.
  const spy = new Spy({ beforeStep: "return false", beforePart: "throw new RangeError()" });
  const [one, two] = [1, 2].map((threads) =>
    withWorkers(spy, () => {
      const solver = new Solver(FLOW, { threads });
      solver.solve({ iterationLimit: 100 });
      return { ...solver.solve(), seconds: 0 };
    })
  );
  assert.deepEqual(two, one);
  assert.equal(spy.count("Parts"), 1);
});

Deno.test("Solvers that wait their turn are charged for the memory that workers used, and keep none from others", () => {
  const spy = new Spy(),
    [alone, helped] = [1, 2].map((threads) =>
      withWorkers(spy, () => {
        const solvers = Array.from({ length: 8 }, () => new Solver(FLOW, { threads }));
        for (const solver of solvers) solver.solve({ iterationLimit: 1 });
        solveWith(FLOW, { threads, threadSeconds: 0 });
        return pool.acquire(threads > 1).size;
      })
    );
  assert.ok(spy.count("Steps") > 0);
  assert.ok(helped > alone / 4 && helped < 1.5 * alone, `${helped} against ${alone}`);
});

Deno.test("short solves and long ones that take turns each keep to a workspace of their own kind", () => {
  withWorkers(undefined, () => {
    const seen = new Set();
    for (const wantsWorkers of [true, false, true, false, true]) {
      const workspace = pool.acquire(wantsWorkers);
      assert.equal(workspace.workers !== undefined, wantsWorkers);
      seen.add(workspace.core);
      pool.release(workspace, true);
    }
    assert.equal(seen.size, 2);
  });
});

Deno.test("a bad number of threads is refused", () => {
  for (const threads of [0, -1, 1.5, NaN, Infinity, "2", null]) {
    assert.throws(() => solve({ cost: [] }, { threads: threads as number }), InputError);
  }
});
