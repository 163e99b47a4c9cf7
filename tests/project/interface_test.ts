/**
 * The public names are a promise. A failure here means that a change adds to that promise or breaks it.
 * @module
 */
import assert from "node:assert/strict";
import * as library from "../../mod.ts";
import { DENO, run } from "../../scripts/process.ts";
import { COMMANDS, FLAG_GROUPS, spelling } from "../../src/cli/flags.ts";
import { read } from "./files.ts";

function assertNames(actual: Iterable<string>, expected: string): void {
  assert.deepEqual([...actual].sort(), expected.trim().split(/\s+/).sort());
}

Deno.test("the exported values", () => {
  assertNames(
    Object.keys(library),
    `solve solveAsync Solver verify readProblem writeProblem sensitivity findConflict findConflictAsync Model Lpa
    InputError OutOfMemoryError findRepair findRepairAsync writeProblemChunks usePrecompiled`,
  );
});

Deno.test("the exported types", () => {
  const exported = [...read("mod.ts").matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, list]) =>
    list.match(/\w+/g)!
  );
  assert.doesNotMatch(read("mod.ts"), /^export (?!(type )?\{)/m);
  assertNames(
    exported.filter((name) => name !== "type" && !(name in library)),
    `Problem NormalProblem Matrix ColumnMatrix Numbers Bounds Sense
    Options AsyncOptions CallOptions Abortable Progress Phase Result Outcome Basis BasisStatus NewRow NewCol
    ResultFields ConflictGroup Loosening Repair RepairOptions Constraint Objective Keys SensitivityOptions
    ModelOptions SavedModel
    ExactAnswer Answer Check VerifyOptions Format ReadOptions WriteOptions StartingPoint StoppedRank
    Sensitivity Ranges Conflict ConflictMember ConflictOptions Variable Limits Terms Solution
    Control Inform GeneratedFile LpaOptions LpaOutcome LpaResult LpaStatus LpaStructure LpaValues`,
  );
});

Deno.test("the package's entry points", () => {
  assertNames(Object.keys(JSON.parse(read("deno.json")).exports), ". ./yalps ./glpk ./cli ./rpc");
});

Deno.test("the commands and their flags", () => {
  assertNames(Object.keys(COMMANDS), "solve check convert serve");
  // A new flag shows in the manual's generated tables, so this only looks for flags that have gone.
  const present = FLAG_GROUPS.flatMap(({ flags }) => Object.keys(flags).map(spelling));
  const promised =
    `--format --sense --method --pricing --update --presolve --scale --dualize --time-limit --iteration-limit
    --primal-tolerance --dual-tolerance --seed --basis --specfile --json --all --sensitivity --conflict
    --conflict-time-limit --progress --solution --save-basis --report --to --exact --threads --integers
    --relative-gap --absolute-gap --node-limit --start --repair --keep-bounds --verbose --basis-format`;
  assert.deepEqual(promised.split(/\s+/).filter((flag) => !present.includes(flag)), []);
});

Deno.test("the RPC methods", async () => {
  const reply = await run([DENO, "run", "rpc/main.ts"], {
    input: '{"jsonrpc":"2.0","id":1,"method":"rpc.discover"}\n',
  });
  assertNames(
    JSON.parse(reply).result.methods.map(({ name }: { name: string }) => name),
    `initialize read_specfile import reset_control solve solve_lp information terminate cancel rpc.discover
    lp.solve lp.read lp.write lp.verify lp.sensitivity lp.find_conflict
    solver.create solver.solve solver.close solver.get_problem solver.get_basis solver.set_basis solver.set_col_bounds
    solver.set_row_bounds solver.set_cost solver.set_entry solver.add_row solver.add_col solver.remove_rows
    solver.remove_cols solver.add_rows solver.add_cols solver.edit solver.find_conflict solver.sensitivity
    solver.set_integer solver.set_relax solver.set_sense result.get result.close lp.find_repair solver.find_repair
    bytes.create bytes.write bytes.read bytes.close`,
  );
});
