import assert from "node:assert/strict";
import { ERROR_CODES } from "../../rpc/errors.ts";
import * as limits from "../../rpc/limits.ts";
import { OPTIONS } from "../../src/solve/options.ts";
import { VERSION } from "../../src/version.ts";
import { documentedRows, MANUAL, stored } from "../compat/galahad/support.ts";
import { WORKSHOP } from "../support/answers.ts";
import { type Json, serverTest } from "./support.ts";

/** Whether a value fits a schema, for the keywords that the server uses. */
function fits(value: Json, schema: Json, schemas: Json): boolean {
  if (schema.$ref) return fits(value, schemas[schema.$ref.split("/").at(-1)], schemas);
  const choices = schema.anyOf ?? schema.allOf;
  if (choices) return choices.some((choice: Json) => fits(value, choice, schemas));
  if (schema.enum) return schema.enum.includes(value);
  const type = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
  if (schema.type === "integer") return Number.isInteger(value);
  if (![schema.type].flat().includes(type)) return false;
  if (type === "array") return value.every((item: Json) => fits(item, schema.items, schemas));
  if (!schema.properties) return true;
  return Object.keys(value).every((key) =>
    key in schema.properties && fits(value[key], schema.properties[key], schemas)
  );
}

serverTest("the page lists the methods and parameters that rpc.discover does", async (client) => {
  const { methods, info, openrpc, components } = await client.call("rpc.discover");
  assert.deepEqual([openrpc, info.version], ["1.3.2", VERSION]);
  const documented = ["Long arrays", "The TypeScript interface", "The GALAHAD interface", "Watching and stopping"]
    .flatMap((heading) => documentedRows("rpc.md", heading))
    .flatMap(([names, params]) => names.split(", ").map((name) => [name, params.split(/, | or /).sort().join()]))
    .filter(([name]) => /^[a-z]/.test(name)); // The other rows list the fields of objects.
  const discovered = methods.map(({ name, params }: Json) => {
    const names = params.map((param: Json) => param.name + (param.required ? "" : "?"));
    assert.deepEqual(names.splice(-3), ["packed?", "plainNumbers?", "holdAbove?"]);
    return [name, names.sort().join() || "none"];
  });
  assert.deepEqual(Object.fromEntries(documented), Object.fromEntries(discovered));
  // In place of the callbacks, a call has the parameters `progress` and `log`.
  const options = OPTIONS.filter((name) => name !== "onProgress" && name !== "onLog");
  assert.deepEqual(Object.keys(components.schemas.Options.properties).sort(), options.sort());
});

serverTest("calls and their results fit the schemas", async (client) => {
  const { methods, components: { schemas } } = await client.call("rpc.discover");
  const call = async (name: string, params: Json) => {
    const method = methods.find((method: Json) => method.name === name), result = await client.call(name, params);
    for (const { name, schema } of method.params) {
      assert.ok(!(name in params) || fits(params[name], schema, schemas), name);
    }
    assert.ok(fits(result, method.result.schema, schemas), `${name} gave ${JSON.stringify(result)}`);
    assert.ok(!fits({ unknown: 1 }, method.result.schema, schemas));
    return result;
  };
  const { handle, control } = await call("initialize", {}), { structure, values } = stored(MANUAL), problem = WORKSHOP;
  await call("import", { handle, ...structure, control: { ...control, generate_sif_file: true } });
  for (const packed of [false, true]) {
    await call("solve", { handle, ...values, packed });
    assert.equal(Array.isArray((await call("information", { handle, packed })).RINFO), !packed);
    await call("lp.find_conflict", { problem: { ...WORKSHOP, colLower: 41 }, packed });
    await call("lp.sensitivity", { problem, result: await call("lp.solve", { problem, packed }), packed });
    await call("lp.read", { text: (await call("lp.write", { problem, format: "mps" })).text, packed });
    await call("solver.get_basis", { ...await call("solver.create", { problem }), packed });
  }
  await call("terminate", { handle });
});

Deno.test("the page lists the error codes and the limits", () => {
  const codes = documentedRows("rpc.md", "Errors").map(([code, kind]) => [kind, Number(code)]);
  assert.deepEqual(Object.fromEntries(codes), ERROR_CODES);
  const { MAX_UNWRITTEN: _unseen, ...stated } = limits;
  const documented = documentedRows("rpc.md", "Limits").map(([, limit]) => Number(limit.replaceAll(",", "")));
  assert.deepEqual(documented.sort(), Object.values(stated).sort());
});
