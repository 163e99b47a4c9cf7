import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { pack } from "../../rpc/packed.ts";
import { PACKED, read } from "../../rpc/types.ts";
import { assertClose, assertOptimal, CASES, MANUAL, SCHEMES, stored } from "../compat/galahad/support.ts";
import { WORKSHOP } from "../support/answers.ts";
import { FLEET, knapsack } from "../support/integers.ts";
import { type Json, request, serverTest } from "./support.ts";

const INFEASIBLE = { ...WORKSHOP, colLower: [41, 0] };

function unpacked(array: Json): number[] {
  return Array.from(read(PACKED, array, "result"));
}

serverTest("lp.solve spells out infinities, and takes null for no bound and for a default", async (client) => {
  const problem = { ...WORKSHOP, rowLower: [null, "-Infinity"], colUpper: "Infinity", offset: null };
  const result = await client.call("lp.solve", { problem, options: { timeLimit: "Infinity", method: null } });
  assertClose([result.objective, ...result.x], [1100, 20, 10]);
  assert.deepEqual([result.basis.rows, result.ray, result.check.ok], [["upper", "upper"], null, true]);
  assert.equal((await client.call("lp.solve", { problem: { cost: [1], colLower: null } })).objective, "-Infinity");
  assert.equal((await client.call("lp.solve", { problem: INFEASIBLE, options: null })).objective, null);
  assert.deepEqual(client.notifications, []);
});

serverTest("a search takes an absolute gap, a node limit and a partial start, with a solver too", async (client) => {
  const hard = await client.call("lp.read", { text: Deno.readTextFileSync("examples/fair_split.lp") });
  const ways = [
    (problem: Json, options: Json) => client.call("lp.solve", { problem, options }),
    async (problem: Json, options: Json) =>
      client.call("solver.solve", { ...await client.call("solver.create", { problem }), options }),
  ];
  for (const solve of ways) {
    const { outcome, bound, objective } = await solve(knapsack(), { absoluteGap: 200 });
    assert.ok(outcome === "optimal" && bound - objective >= 1 && bound - objective <= 200);
    const stopped = await solve(hard, { nodeLimit: 5 });
    assert.deepEqual([stopped.outcome, stopped.nodes], ["node_limit", 5]);
    for (const start of [[null, 1], pack(Float64Array.of(NaN, 1))]) {
      assert.deepEqual((await solve({ ...FLEET, rowLower: [16, null] }, { start, absoluteGap: 100 })).x, [3, 1]);
    }
  }
});

serverTest("packed arrays go both ways, and a packed result can be sent back", async (client) => {
  const cost = { dtype: "float64", base64: "AAAAAAAAPkAAAAAAAABJQA==" };
  const matrix = [pack(Int32Array.of(1, 2)), [2, 1]], colUpper = pack(Float64Array.of(Infinity, 99));
  const problem = { ...WORKSHOP, cost, matrix, colUpper },
    result = await client.call("lp.solve", { problem, packed: true });
  assertClose(unpacked(result.x), [20, 10]);
  assert.deepEqual(result.basis, {
    rows: { dtype: "uint8", base64: "AgI=" },
    cols: { dtype: "uint8", base64: "AAA=" },
  });
  assert.equal((await client.call("lp.solve", { problem, options: { basis: result.basis } })).iterations, 0);
  assert.equal((await client.call("lp.verify", { problem, answer: result })).ok, true);
  const { costs, rows } = await client.call("lp.sensitivity", { problem, result, packed: true });
  assertClose([costs.lower, costs.upper, rows.lower].flatMap(unpacked), [25, 15, 100, 60, 25, 20]);
});

serverTest("lp.verify judges another solver's answer, with the tolerances given", async (client) => {
  const answer = { outcome: "optimal", x: [20, 10.0001], rowDuals: [70 / 3, 10 / 3] }, problem = WORKSHOP;
  assert.equal((await client.call("lp.verify", { problem, answer })).ok, false);
  const options = { primalTolerance: 1e-3, dualTolerance: 1e-3 };
  assert.equal((await client.call("lp.verify", { problem, answer, options })).ok, true);
});

serverTest("lp.find_conflict names the bounds, or gives null", async (client) => {
  const { rows, cols, irreducible } = await client.call("lp.find_conflict", { problem: INFEASIBLE });
  assert.deepEqual([rows.length, cols[0], irreducible], [1, { index: 0, name: "chairs", side: "lower" }, true]);
  assert.equal(await client.call("lp.find_conflict", { problem: WORKSHOP, options: { timeLimit: 5 } }), null);
});

serverTest("lp.find_conflict gives the members where only the integers are at fault", async (client) => {
  const problem = { cost: [1], matrix: [[2]], rowLower: [1], rowUpper: [1], integer: true };
  const rows = [{ index: 0, side: "lower" }, { index: 0, side: "upper" }];
  assert.deepEqual(await client.call("lp.find_conflict", { problem }), {
    rows,
    cols: [],
    irreducible: true,
    integrality: true,
  });
});

serverTest("what lp.write writes, lp.read reads as text, bytes or gzip", async (client) => {
  for (const format of ["mps", "lp", "qplib"]) {
    const { text } = await client.call("lp.write", { problem: WORKSHOP, format }),
      bytes = new TextEncoder().encode(text);
    for (const file of [{ text, format }, { bytes: pack(bytes) }, { bytes: pack(gzipSync(bytes)), packed: true }]) {
      const problem = await client.call("lp.read", file);
      assert.deepEqual([problem.colNames, problem.warnings], [WORKSHOP.colNames, []]);
      assertClose((await client.call("lp.solve", { problem })).objective, 1100);
    }
  }
  const { text, warnings } = await client.call("lp.write", {
    problem: { ...WORKSHOP, colNames: ["a b", "c"] },
    format: "lp",
  });
  assert.ok(warnings.length > 0);
  assert.equal((await client.call("lp.read", { text, sense: "minimize" })).sense, "minimize");
});

serverTest("a solver follows each kind of change", async (client) => {
  const { handle } = await client.call("solver.create", { problem: WORKSHOP, options: { method: "dual" } });
  const changes: [string, Json, Json, number][] = [
    ["set_row_bounds", { row: "wood", lower: null, upper: 43 }, null, 1170],
    ["set_col_bounds", { col: 1, lower: "-Infinity", upper: 10 }, null, 1100],
    ["set_cost", { col: "chairs", value: 40 }, null, 1300],
    ["set_entry", { row: 1, col: 1, value: 2 }, null, 1100],
    ["add_row", { index: ["chairs"], value: [1], upper: 5, name: "cap" }, { index: 2 }, 700],
    ["add_col", { index: pack(Int32Array.of(2)), value: [1], cost: 0, lower: null }, { index: 2 }, 1100],
    ["remove_cols", { cols: [2] }, null, 700],
    ["remove_rows", { rows: ["cap"] }, null, 1100],
  ];
  for (const [method, params, answer, objective] of changes) {
    assert.deepEqual(await client.call(`solver.${method}`, { handle, ...params }), answer);
    assertClose((await client.call("solver.solve", { handle })).objective, objective, method);
  }
  await client.assertFails("solver.set_cost", { handle, col: "chars", value: 1 }, -32602, /chairs/);
  assert.deepEqual((await client.call("solver.get_problem", { handle })).colLower, [0, "-Infinity"]);
  await client.call("solver.close", { handle });
  await client.assertFails("solver.solve", { handle }, -32001, /closed/);
});

serverTest("a solve brings its edits along, and keeps the fields that are not asked for", async (client) => {
  const solver = await client.call("solver.create", { problem: WORKSHOP });
  const edits = [["set_cost", [0, 1], [35, 50]], ["add_row", [0, 1], [1, 1], null, 25]];
  const { handle, ...result } = await client.call("solver.solve", { ...solver, edits, fields: ["x"] });
  assert.deepEqual([result.x, result.ray, "rowDuals" in result, "basis" in result], [[10, 15], null, false, false]);
  const refused = [["set_sense", "minimize"], ["set_cost", 2, 1], ["set_sense", "maximize"]];
  await client.assertFails("solver.edit", { ...solver, edits: refused }, -32602, /no such column.*edits\[1\]/);
  await client.assertFails("solver.edit", { ...solver, edits: [["solve"]] }, -32602, /one of set_col_bounds/);
  assert.deepEqual(await client.call("solver.edit", { ...solver, edits: [] }), { made: 3 });
  const rows = [{ index: ["chairs"], value: [1], lower: 2, name: null }];
  assert.deepEqual(await client.call("solver.add_rows", { ...solver, rows }), { indices: [3] });
  assert.equal(await client.call("solver.find_conflict", solver), null);
  const { costs } = await client.call("solver.sensitivity", { ...solver, options: { cols: ["chairs"] } });
  assert.deepEqual(costs, { lower: [0], upper: ["Infinity"] });
  assert.deepEqual(await client.call("result.get", { handle, fields: ["rowActivity", "basis"] }), {
    rowActivity: [40, 35, 25],
    basis: { rows: ["upper", "basic", "upper"], cols: ["basic", "basic"] },
  });
  assertClose((await client.call("solver.solve", { ...solver, close: [handle] })).objective, 70, "the last solve");
  await client.assertFails("result.get", { handle, fields: ["x"] }, -32001, /closed/);
});

serverTest("an input error has its field as data", async (client) => {
  const problem = { cost: [1], colLower: ["Infinity"] };
  const { data } = await client.assertFails("lp.solve", { problem }, -32602, /colLower/);
  assert.deepEqual(data.field, ["colLower", 0]);
  assert.match(data.reason, /^\(column 0\) must be a number/);
});

serverTest("a basis moves from one solver to another", async (client) => {
  const first = await client.call("solver.create", { problem: WORKSHOP });
  const second = await client.call("solver.create", { problem: WORKSHOP });
  const limited = await client.call("solver.solve", { ...first, options: { iterationLimit: 0 } });
  assert.equal(limited.outcome, "iteration_limit");
  await client.call("solver.solve", first);
  await client.call("solver.set_basis", {
    ...second,
    ...await client.call("solver.get_basis", { ...first, packed: true }),
  });
  assert.equal((await client.call("solver.solve", second)).iterations, 0);
});

serverTest("GALAHAD's cases are right in every scheme and index base", async (client) => {
  for (const problem of CASES) {
    for (const [k, scheme] of [...SCHEMES, ...SCHEMES].entries()) {
      const { handle } = await client.call("initialize"), { structure, values } = stored(problem, scheme, k % 2);
      const control = { ...problem.control, f_indexing: k % 2 === 1 };
      if ((await client.call("import", { handle, ...structure, control })).status === 0) {
        const result = await client.call(k % 2 ? "solve" : "solve_lp", { handle, ...values });
        if (result.status === 0) assertOptimal(problem, result, problem.name);
      }
      assert.equal((await client.call("terminate", { handle })).outcome, problem.expected.outcome, problem.name);
    }
  }
});

serverTest("a specfile's log comes as notifications, and its files in the result", async (client) => {
  const { handle } = await client.call("initialize"), { structure, values } = stored(MANUAL);
  const text = "BEGIN LPA\nprint-level 1\ngenerate-sif-file\ninfinity-value inf\nbad\nEND";
  const { control, warnings } = await client.call("read_specfile", { handle, text });
  assert.deepEqual([control.infinity, warnings.length], ["Infinity", 1]);
  const bytes = pack(new TextEncoder().encode(text));
  assert.deepEqual(await client.call("read_specfile", { handle, bytes }), { control, warnings });
  await client.call("import", { handle, ...structure, control });
  await client.send(request("s", "solve", { handle, ...values, packed: true }));
  const { result } = await client.response(), [{ method, params }] = client.notifications;
  assert.deepEqual([method, params.id, result.files[0].name, result.x_stat.dtype], [
    "log",
    "s",
    "LPAPROB.SIF",
    "int32",
  ]);
  assert.match(params.text, /^LPA status 0/);
});

serverTest("what the manual calls bad input is a status, however large", async (client) => {
  const { handle } = await client.call("initialize"), { structure, values } = stored(MANUAL);
  assert.equal((await client.call("import", { handle, n: 1e12, m: 1e12, A_type: "dense" })).status, -3);
  await client.call("import", { handle, ...structure });
  for (const g of [[0, null, 0], [0], pack(Float64Array.of(0, NaN, 0))]) {
    assert.equal((await client.call("solve", { handle, ...values, g })).status, -3);
  }
});

serverTest("a malformed parameter is named", async (client) => {
  const { handle } = await client.call("initialize"), problem = WORKSHOP;
  const cost = (cost: Json) => ({ problem: { ...WORKSHOP, cost } });
  const faults: [string, Json, RegExp][] = [
    ["lp.solve", {}, /problem is missing/],
    ["lp.solve", { problem, option: {} }, /did you mean "options"/],
    ["lp.solve", { problem: null }, /problem must be an object, received null/],
    ["lp.solve", { problem: { ...WORKSHOP, costs: [] } }, /did you mean "cost"/],
    ["lp.solve", { problem, packed: 1 }, /packed must be true or false/],
    ["lp.solve", { problem, options: { timelimit: null } }, /did you mean "timeLimit"/],
    ["lp.solve", { problem, options: { signal: { aborted: true } } }, /Unknown option "signal"/],
    ["lp.solve", { problem, options: { basis: { rows: pack(Uint8Array.of(4)) } } }, /basis.rows\[0\]/],
    ["lp.solve", cost([1, "2"]), /problem.cost\[1\] must be a number, received "2"/],
    ["lp.solve", cost([1, null]), /cost\[1\] \(column "tables"\)/],
    ["lp.solve", cost(5), /must be a list of numbers/],
    ["lp.solve", cost({ length: 1e12 }), /problem.cost.dtype is missing/],
    ["lp.solve", cost({ dtype: "float64" }), /base64 is missing/],
    ["lp.solve", cost({ dtype: "float64", base64: "!!" }), /not base64/],
    ["lp.solve", cost({ dtype: "float64", base64: "AAAA" }), /3 bytes/],
    ["lp.solve", cost({ dtype: "float64", base64: "", shape: [0] }), /problem.cost.shape is unknown/],
    ["lp.read", {}, /either "text" or "bytes"/],
    ["lp.read", { bytes: [31, 139] }, /packed array of uint8/],
    ["lp.read", { bytes: pack(Uint8Array.of(31, 139, 8)) }, /gzip/],
    ["lp.read", { text: "hello world", fileName: "note.txt" }, /note\.txt/],
    ["lp.write", { problem, format: "xlsx" }, /xlsx/],
    ["lp.sensitivity", { problem, result: { outcome: "infeasible" } }, /must be "optimal"/],
    ["solver.remove_rows", { handle, rows: "wood" }, /list of indices or names/],
    ["information", { handle: "1" }, /handle must be a whole number/],
    ["reset_control", { handle, control: { maxit: "5" } }, /"maxit"/],
    ["import", { handle, n: 1, m: 0, A_type: "dense", control: { maxiter: 5 } }, /Unknown control "maxiter"/],
  ];
  for (const [method, params, message] of faults) {
    assert.equal((await client.assertFails(method, params, -32602, message)).data.kind, "invalid_input");
  }
});

serverTest("no value in any place of a valid call is an internal error", async (client) => {
  const { handle } = await client.call("initialize"), { structure, values } = stored(MANUAL);
  const solver = await client.call("solver.create", { problem: WORKSHOP }),
    result = await client.call("solver.solve", solver);
  const problem = await client.call("solver.get_problem", solver),
    options = { basis: result.basis, seed: 1, scale: true };
  const calls = Object.entries({
    "lp.solve": { problem, options },
    "lp.verify": { problem: WORKSHOP, answer: result },
    "lp.sensitivity": { problem: WORKSHOP, result },
    "lp.write": { problem, format: "mps" },
    "lp.read": { text: "min: x;", format: "lp", sense: "minimize" },
    "solver.add_col": { ...solver, index: [0], value: [1], cost: 1, lower: 0, name: "a" },
    import: { handle, ...structure, control: { maxit: 9, prefix: "", infinity: 1e19, generate_sif_file: true } },
    solve: { handle, ...values, x: [0, 0, 0] },
  });
  const junk = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(1e308, -1, 2 ** 31, "Infinity", [], {}));
  const cases = fc.tuple(fc.constantFrom(...calls), fc.array(fc.nat(), { minLength: 1, maxLength: 4 }), junk);
  for (const [[method, valid], path, value] of fc.sample(cases, { seed: 1, numRuns: 3000 })) {
    const params = structuredClone(valid);
    let parent: Json, key = "", node: Json = params;
    for (const step of path) {
      const keys = typeof node === "object" && node !== null ? Object.keys(node) : [];
      if (keys.length > 0) node = (parent = node)[key = keys[step % keys.length]];
    }
    parent[key] = value;
    await client.send(request("fuzz", method, params));
    const { error } = await client.response();
    assert.notEqual(error?.code, -32603, `${method} ${JSON.stringify(params)}: ${error?.data.stack}`);
  }
});

serverTest(
  "exact answers are lists of strings, packed or not, and a result with one can be sent back",
  async (client) => {
    const problem = WORKSHOP, options = { exact: true };
    const exact = { objective: "1100/1", x: ["20/1", "10/1"], rowDuals: ["70/3", "10/3"], farkas: null, ray: null };
    const answer = await client.call("lp.solve", { problem, options, packed: true });
    const { handle } = await client.call("solver.create", { problem, options });
    assert.deepEqual([answer.exact, (await client.call("solver.solve", { handle })).exact], [exact, exact]);
    assert.equal((await client.call("lp.verify", { problem, answer })).ok, true);
    assert.equal((await client.call("lp.solve", { problem })).exact, null);
  },
);
