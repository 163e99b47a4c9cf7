import assert from "node:assert/strict";
import * as core from "../../src/core/settings.ts";
import { OPTION_TABLE } from "../../src/solve/option_table.ts";
import { CHOICES } from "../../src/solve/option_kinds.ts";
import { type Options, resolveOptions } from "../../src/solve/options.ts";
import { assertRefused } from "../support/answers.ts";

Deno.test("the host's numeric defaults are the core's", () => {
  const settings = resolveOptions() as unknown as Record<string, unknown>;
  for (const [name, value] of Object.entries(new core.Settings())) {
    if (!["method", "pricing", "update", "dualize", "iterative"].includes(name)) {
      assert.equal(settings[name], value, name);
    }
  }
});

Deno.test("the words of an option are in the order of the core's enum", () => {
  const { method, pricing, update } = OPTION_TABLE;
  for (const [{ kind }, members] of [[method, core.Method], [pricing, core.Pricing], [update, core.Update]] as const) {
    const names = Object.values(members).filter((name) => typeof name === "string");
    assert.deepEqual(kind.map((word) => word.replace("-", "")), names.map((name) => name.toLowerCase()));
  }
  assert.deepEqual([core.Choice.Auto, core.Choice.No, core.Choice.Yes].map((k) => CHOICES[k]), ["auto", false, true]);
});

Deno.test("each option reaches the settings, and undefined leaves the default", () => {
  const options = {
    ...{ method: "primal", pricing: "devex", update: "bartels-golub", presolve: false, scale: false, dualize: true },
    ...{ timeLimit: 2.5, iterationLimit: 7, primalTolerance: 1e-9, dualTolerance: 1e-8, seed: 5 },
    ...{ basis: { rows: ["basic"], cols: ["free"] }, exact: true, onProgress() {}, onLog() {} },
    ...{ relativeGap: 0.01, absoluteGap: 2, nodeLimit: 9, start: Float64Array.of(1), threads: 2 },
  } as Options;
  assert.deepEqual(resolveOptions(options), { ...resolveOptions(), ...options });
  assert.deepEqual(resolveOptions({ method: undefined, basis: null, presolve: "auto" }), resolveOptions());
});

Deno.test("a bad option is named, with what was expected and what was found", () => {
  const cases: [unknown, RegExp][] = [
    [null, /must be an object, received null/],
    [[], /must be an object/],
    [{ timelimit: 1 }, /"timelimit".*did you mean "timeLimit"/],
    [{ sliceWork: 1 }, /Unknown option "sliceWork"/],
    [{ method: "simplex" }, /"method".*"auto", "dual", "primal", "barrier", received "simplex"/],
    [{ pricing: 1 }, /"pricing"/],
    [{ update: "auto" }, /"update"/],
    [{ presolve: "off" }, /"presolve".*received "off"/],
    [{ scale: 0 }, /"scale"/],
    [{ dualize: null }, /"dualize"/],
    [{ timeLimit: -1 }, /"timeLimit"/],
    [{ timeLimit: NaN }, /"timeLimit"/],
    [{ timeLimit: "10" }, /"timeLimit".*received "10"/],
    [{ iterationLimit: 1.5 }, /"iterationLimit"/],
    [{ iterationLimit: -1 }, /"iterationLimit"/],
    [{ primalTolerance: 0 }, /"primalTolerance"/],
    [{ dualTolerance: 1 }, /"dualTolerance"/],
    [{ seed: 2 ** 32 }, /"seed"/],
    [{ seed: 0.5 }, /"seed"/],
    [{ onProgress: true }, /"onProgress"/],
    [{ signal: new AbortController() }, /"signal".*AbortSignal/],
    [{ basis: [] }, /basis.*object with rows and cols/],
    [{ basis: { rows: [] } }, /cols must be a list/],
    [{ basis: { rows: ["basic", 0], cols: [] } }, /rows\[1\].*received 0/],
    [{ basis: { rows: new Array(1), cols: [] } }, /rows\[0\].*received undefined/],
    [{ basis: { rows: [], columns: [] } }, /"columns"/],
  ];
  for (const [options, message] of cases) assertRefused(() => resolveOptions(options as Options), message);
});
