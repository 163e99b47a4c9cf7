import assert from "node:assert/strict";
import { putTogether, takeApart } from "../../bench/columns.ts";
import { Chance } from "../../bench/generators/chance.ts";
import { multicommodityFlow } from "../../bench/generators/network.ts";
import { InputError, solve, Solver } from "../../mod.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { Problem } from "../../src/problem/problem.ts";
import { resolveOptions, type Settings } from "../../src/solve/options.ts";
import { solveSteps } from "../../src/solve/solve.ts";
import { checkedTarget, onTarget, solveWith } from "../support/targets.ts";

const CHECKED = await checkedTarget();
const FLOW = normalize(multicommodityFlow(new Chance(1), 13, 16));

type Start = (script: string, options: { workerData: { words: Int32Array } }) => void;
const workers = process.getBuiltinModule("node:worker_threads");

/** Runs with a stand-in for the runtime's module of workers. */
function withWorkers<T>(module: object | undefined, run: () => T): T {
  const real = process.getBuiltinModule;
  process.getBuiltinModule = ((name: string) => name === "node:worker_threads" ? module : real(name)) as typeof real;
  try {
    return run();
  } finally {
    process.getBuiltinModule = real;
  }
}

/** Real workers that have got ahead, or ended, by the time they are made, whatever the machine's load. */
function promptWorkers(rewrite = (script: string) => script, started: Start = () => {}): object {
  return {
    Worker: class extends workers.Worker {
      constructor(...[script, options]: Parameters<Start>) {
        super(rewrite(script), options);
        const { words } = options.workerData;
        if ("jobs" in options.workerData) return;
        for (let waits = 0; waits < 3000 && Atomics.load(words, 0) === 0; waits++) Atomics.wait(words, 0, 0, 10);
        started(script, options);
      }
    },
  };
}

/** All that must not depend on the threads, and the work that they did. */
function traced(problem: Problem, settings: Partial<Settings>, module: object | null = promptWorkers()) {
  const { result, statistics } = withWorkers(
    module ?? undefined,
    () => solveWith(problem, { threads: 2, threadWork: 0, ...settings }),
  );
  const { workAhead, workShared, ...rest } = statistics;
  return {
    trace: { ...result, ...rest, seconds: 0, preprocessSeconds: 0, crossoverSeconds: 0 },
    workAhead,
    workShared,
  };
}

const ALONE = traced(FLOW, { threads: 1 }).trace;

Deno.test("1, 2 and 8 threads give the same bits, basis and counts, with either solver of the Newton systems", () => {
  for (const iterative of [false, true]) {
    const one = traced(FLOW, { iterative, threads: 1 });
    assert.deepEqual([one.trace.outcome, one.workAhead], ["optimal", 0]);
    for (const threads of [2, 8]) {
      const { trace, workAhead } = traced(FLOW, { iterative, threads });
      assert.ok(workAhead > 0);
      assert.deepEqual(trace, one.trace);
    }
  }
});

Deno.test("it does not matter how far the worker has come, nor does it overrun an array", () => {
  for (const slices of [12, 25, 1e9]) {
    const halting = (script: string) =>
      script.replace("try {", "let slices = 0; try {").replace(
        "while (",
        `while ((slices++ < ${slices} || core.barrierIterations(run) === 0) && `,
      );
    const { trace, workAhead } = onTarget(CHECKED, () => traced(FLOW, {}, promptWorkers(halting)));
    assert.ok(workAhead > 0);
    assert.deepEqual(trace, ALONE);
  }
});

Deno.test("where the barrier method gives up, the simplex method goes on from the same pivot", () => {
  const { rows, columns } = takeApart(FLOW), budget = rows.push([-Infinity, 0.999 * ALONE.objective]) - 1;
  for (const { cost, entries } of columns) if (cost !== 0) entries.push([budget, cost]);
  const starved = putTogether(FLOW, rows, columns), one = traced(starved, { threads: 1 }), two = traced(starved, {});
  assert.ok(one.trace.barrierAbandoned && two.workAhead > 0);
  assert.deepEqual(two.trace, one.trace);
});

Deno.test("an iteration limit stops at the same place, though the worker has passed it", () => {
  for (const iterationLimit of [10, ALONE.iterations - 5, ALONE.iterations + 1]) {
    assert.deepEqual(traced(FLOW, { iterationLimit }).trace, traced(FLOW, { iterationLimit, threads: 1 }).trace);
  }
});

Deno.test("a worker that cannot start, runs out of memory or dies unheard costs only time", () => {
  const refusing = class {
    constructor() {
      throw new Error("no more threads");
    }
  };
  const failures = [
    null,
    { Worker: refusing },
    promptWorkers((script) => script.replace("core.claimHeap(base)", "core.memory.grow(65536)")),
    promptWorkers((script) => script.replace("piece.set(", "piece.fill(255); process.exit(); piece.set(")),
  ];
  for (const module of failures) {
    const { trace, workAhead } = traced(FLOW, {}, module);
    assert.deepEqual([trace, workAhead], [ALONE, 0]);
  }
});

const DIRECT = { method: "barrier", iterative: false } as const;
const DIRECT_ALONE = traced(FLOW, { ...DIRECT, threads: 1 });

Deno.test("2 and 8 threads share the factorizations with the same bits, and overrun no array", () => {
  assert.deepEqual([DIRECT_ALONE.trace.outcome, DIRECT_ALONE.workShared], ["optimal", 0]);
  for (const threads of [2, 8]) {
    const { trace, workShared } = traced(FLOW, { ...DIRECT, threads });
    assert.ok(workShared > 0);
    assert.deepEqual(trace, DIRECT_ALONE.trace);
  }
  const { trace, workShared } = onTarget(CHECKED, () => traced(FLOW, { ...DIRECT, threads: 3 }));
  assert.ok(workShared > 0);
  assert.deepEqual(trace, DIRECT_ALONE.trace);
});

Deno.test("a crew that fails in the middle of a factorization leaves it to the solve", () => {
  for (const fault of ["throw new RangeError()", "process.exit()"]) {
    const failing = (script: string) =>
      script.replace("core.takeJob(", `if (ticket === 2 * jobs + 3) ${fault}; core.takeJob(`);
    assert.deepEqual(traced(FLOW, DIRECT, promptWorkers(failing)).trace, DIRECT_ALONE.trace);
  }
});

Deno.test("a time limit and progress reports are served while the crew is stuck", () => {
  const stuck = (script: string) => script.replace("core.takeJob(", "waitPast(1, 2 ** 29); core.takeJob(");
  const phases = new Set<string>(), onProgress = ({ phase }: { phase: string }) => void phases.add(phase);
  const { trace, workShared } = traced(FLOW, { ...DIRECT, timeLimit: 0.5, onProgress }, promptWorkers(stuck));
  assert.deepEqual([trace.outcome, workShared, phases.has("barrier")], ["time_limit", 0, true]);
});

Deno.test("a short solve starts no worker, and one that is aborted or dropped stops its worker", () => {
  const states: Int32Array[] = [];
  const module = promptWorkers(undefined, (_, { workerData }) => void states.push(workerData.words));
  withWorkers(module, () => solve(multicommodityFlow(new Chance(1), 7, 6), { threads: 8 }));
  assert.equal(states.length, 0);

  const controller = new AbortController(), onProgress = () => void (states.length > 0 && controller.abort());
  assert.equal(traced(FLOW, { signal: controller.signal, onProgress }, module).trace.outcome, "interrupted");
  const steps = solveSteps(FLOW, { ...resolveOptions({ threads: 2 }), threadWork: 0 });
  withWorkers(module, () => {
    while (states.length < 2) assert.ok(!steps.next().done);
  });
  steps.return(undefined as never);
  assert.deepEqual(states.map((words) => Atomics.load(words, 0)), [2, 2]);
});

Deno.test("a worker is given no long typed array, which Deno would visit item by item", () => {
  const lengths: number[] = [];
  const module = promptWorkers(undefined, (_, { workerData }) => {
    lengths.push(...Object.values(workerData).filter(ArrayBuffer.isView).map((view) => view.byteLength));
  });
  assert.ok(traced(FLOW, {}, module).workAhead > 0);
  assert.ok(lengths.length > 0 && Math.max(...lengths) < 100, `${lengths}`);
});

Deno.test("a Solver takes a second thread too, and re-solves from the same state", () => {
  const longer = multicommodityFlow(new Chance(1), 17, 22);
  let started = 0;
  const [one, two] = [1, 2].map((threads) =>
    withWorkers(promptWorkers(undefined, () => void started++), () => {
      const solver = new Solver(longer, { threads }), first = solver.solve();
      solver.setCost(first.x.findIndex((value) => value > 0), 1000);
      return [first, solver.solve()].map((result) => ({ ...result, seconds: 0 }));
    })
  );
  assert.equal(started, 1);
  assert.deepEqual(two, one);
});

Deno.test("a bad number of threads is refused", () => {
  for (const threads of [0, -1, 1.5, NaN, Infinity, "2", null]) {
    assert.throws(() => solve({ cost: [] }, { threads: threads as number }), InputError);
  }
});
