import assert from "node:assert/strict";
import { OutOfMemoryError } from "../../src/problem/errors.ts";
import { resolveOptions } from "../../src/solve/options.ts";
import { solve } from "../../src/api/solve.ts";
import { solveSteps } from "../../src/solve/solve.ts";
import { Solver } from "../../src/api/solver/solver.ts";
import type { Core } from "../../src/runtime/instance.ts";
import { assertClose, WORKSHOP } from "../support/answers.ts";
import { Random, randomProblem } from "../support/random.ts";
import { onTarget, RELEASE, solveWith } from "../support/targets.ts";

const MIDDLING = randomProblem(new Random(3), { rows: 40, cols: 50, solvable: true });

/** The instances that the code makes. */
function instancesOf(run: () => void): Core[] {
  const cores: Core[] = [];
  onTarget({ ...RELEASE, instantiate: () => cores[cores.length] = RELEASE.instantiate() }, run);
  return cores;
}

Deno.test("solves in a row share one instance, however they end", () => {
  const cores = instancesOf(() => {
    for (let round = 0; round < 5; round++) {
      solve(WORKSHOP);
      solveWith(WORKSHOP, { keepWorkspace: false });
      assert.throws(() => solve(WORKSHOP, { onProgress: () => assert.fail("mine") }), /mine/);
      const abandoned = solveSteps(MIDDLING, { ...resolveOptions(), sliceWork: 1 });
      assert.ok(!abandoned.next().done);
      abandoned.return(null!);
    }
  });
  assert.equal(cores.length, 1);
});

Deno.test("100,000 Solvers made and dropped in one loop use a few small instances", () => {
  const cores = instancesOf(() => {
    for (let k = 0; k < 100_000; k++) assertClose(new Solver(WORKSHOP).solve().objective, 1100);
  });
  assert.ok(cores.length <= 64, `${cores.length} instances`);
  assert.ok(cores.every((core) => core.memory!.buffer.byteLength <= 2 ** 20));
});

Deno.test("a Solver that lost its workspace goes on from its basis", () => {
  const solvers = Array.from({ length: 100 }, () => new Solver(MIDDLING)), { objective } = solve(MIDDLING);
  for (const solver of solvers) solver.solve();
  for (const solver of solvers) {
    const result = solver.solve();
    assert.equal(result.iterations, 0);
    assertClose(result.objective, objective);
  }
});

Deno.test("re-solves take no more memory", () => {
  const sizes = [50, 2000].map((count) => {
    const [core] = instancesOf(() => {
      const solver = new Solver(MIDDLING), random = new Random(1);
      for (let k = 0; k < count; k++) {
        solver.setCost(k % solver.colCount, MIDDLING.cost[k % solver.colCount] + random.int(-1, 1));
        solver.solve();
      }
    });
    return core.memory!.buffer.byteLength;
  });
  assert.ok(sizes[1] <= 2 * sizes[0], `${sizes}`);
});

Deno.test("running out of memory is a clear error, and the next solve gets a new instance", () => {
  const cores = instancesOf(() => {
    assert.throws(() => solveWith(MIDDLING, { factorRoom: 2 ** 29 }), OutOfMemoryError);
    assertClose(solve(WORKSHOP).objective, 1100);
  });
  assert.equal(cores.length, 2);
  const full = () => {
    throw new RangeError("WebAssembly.Instance(): Out of memory");
  };
  onTarget({ ...RELEASE, instantiate: full }, () => assert.throws(() => solve(WORKSHOP), OutOfMemoryError));
});

Deno.test("a Solver survives a trap, which is not called a lack of memory unless it is one", () => {
  let trap = false;
  const instantiate = (): Core => {
    const core = RELEASE.instantiate();
    const advance: Core["advance"] = (...args) => {
      if (trap) throw new WebAssembly.RuntimeError("memory access out of bounds");
      return core.advance(...args);
    };
    return { ...core, advance };
  };
  onTarget({ ...RELEASE, instantiate }, () => {
    const solver = new Solver(WORKSHOP);
    solver.solve();
    solver.setRowBounds("wood", null, 43);
    trap = true;
    assert.throws(() => solver.solve(), WebAssembly.RuntimeError);
    trap = false;
    assertClose(solver.solve().objective, 1170);
  });
});
