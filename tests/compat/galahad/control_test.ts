import assert from "node:assert/strict";
import { CONTROL_NAMES, CONTROLS } from "../../../src/compat/galahad/control.ts";
import { type Control, Lpa } from "../../../mod.ts";
import { STATUS_OF_OUTCOME } from "../../../src/compat/galahad/report.ts";
import { documentedRows, imported, MANUAL } from "./support.ts";

Deno.test("the page lists each control with its type, default and keyword", () => {
  const documented = documentedRows("galahad.md", "Controls").map(([name, type, initial, keyword]) => {
    return [name, type, type === "string" ? initial : JSON.parse(initial), keyword];
  });
  const table = CONTROL_NAMES.map((name) => {
    return [name, CONTROLS[name].type, CONTROLS[name].default, CONTROLS[name].keyword ?? "none"];
  });
  assert.deepEqual(documented, table);
});

Deno.test("the page lists each status and each field of the inform record", () => {
  const statuses = documentedRows("galahad.md", "Statuses").map(([status, outcome]) => [outcome, Number(status)]);
  assert.deepEqual(Object.fromEntries(statuses), STATUS_OF_OUTCOME);
  const fields = documentedRows("galahad.md", "The inform record").flatMap(([names]) => names.split(", "));
  assert.deepEqual(fields.filter((name) => !/^\d/.test(name)).sort(), Object.keys(new Lpa().information()).sort());
});

Deno.test("changes are merged, and each handle has its own controls", () => {
  const lpa = new Lpa();
  lpa.resetControl({ maxit: 5 });
  lpa.readSpecfile("BEGIN LPA\nsolve-dual\nEND");
  const { status, control } = lpa.resetControl({ scale: false, out: undefined });
  assert.deepEqual([status, control], [0, { ...new Lpa().control, maxit: 5, dual: true, scale: false }]);
  assert.deepEqual(lpa.control, control);
});

Deno.test("a bad control is named, and none of its companions is set", () => {
  const lpa = new Lpa();
  const faults: [unknown, RegExp][] = [
    [{ dual: true, max_it: 1 }, /Unknown control "max_it": did you mean "maxit"/],
    [{ dual: true, maxit: 1.5 }, /"maxit": it must be a whole number from -2147483648 to 2147483647, received 1.5/],
    [{ scale: 1 }, /"scale": it must be true or false, received 1/],
    [{ feas_tol: -1 }, /"feas_tol": it must be a number from 0 to 1/],
    [{ infinity: 0 }, /"infinity": it must be a number of at least 1/],
    [{ cpu_time_limit: NaN }, /it must be a number, received NaN/],
    [{ method: "newton" }, /one of auto, dual, primal, barrier/],
    [{ prefix: null }, /it must be text, received null/],
    [[], /expected an object/],
  ];
  for (const [control, expected] of faults) assert.throws(() => lpa.resetControl(control as Control), expected);
  assert.deepEqual(lpa.control, new Lpa().control);
});

Deno.test("controls set directly act, and are validated", () => {
  const { lpa, values } = imported(MANUAL);
  lpa.control.maxit = 0;
  assert.equal(lpa.solveLp(values).status, -18);
  lpa.control.maxit = NaN;
  assert.throws(() => lpa.solveLp(values), /"maxit"/);
  assert.equal(lpa.resetControl({ maxit: 10 }).status, 0);
  assert.equal(lpa.solveLp(values).status, 0);
});
