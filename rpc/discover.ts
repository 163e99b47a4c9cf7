/**
 * The server's description of itself, in OpenRPC 1.3 (https://spec.open-rpc.org).
 * @module
 */
import { VERSION } from "../src/version.ts";
import { ERROR_CODES } from "./errors.ts";
import type { Method } from "./method.ts";
import { COMPONENTS, fieldsOf } from "./types.ts";

/** What is read here of an object's JSON Schema. */
interface ObjectSchema {
  properties: Record<string, ObjectSchema>;
  required: string[];
}

export async function describeServer(methods: Record<string, Method>): Promise<object> {
  const { toJsonSchema } = await import("npm:@valibot/to-json-schema@1.8.1");
  // One conversion of everything, so that the methods share their components.
  const all = Object.entries(methods).map(([name, { params, result }]) => [name, fieldsOf({ params, result })]);
  const { properties, $defs } = toJsonSchema(fieldsOf(Object.fromEntries(all)), {
    typeMode: "input",
    ignoreActions: ["check"],
    definitions: COMPONENTS,
    overrideRef: ({ referenceId }) => `#/components/schemas/${referenceId}`,
  }) as ObjectSchema & { $defs: object };
  const errors = Object.entries(ERROR_CODES).map((
    [kind, code],
  ) => [kind, { code, message: kind.replaceAll("_", " ") }]);
  return {
    openrpc: "1.3.2",
    info: {
      title: "LPA",
      version: VERSION,
      description: "A solver for linear and integer programs. It also sends the notifications log and progress.",
      license: { name: "MIT" },
    },
    methods: Object.entries(methods).map(([name, { summary }]) => {
      const { params, result } = properties[name].properties;
      return {
        name,
        summary,
        paramStructure: "by-name",
        params: Object.entries(params.properties).map(([name, schema]) => ({
          name,
          required: params.required.includes(name),
          schema,
        }))
          .sort((a, b) => Number(b.required) - Number(a.required)), // as OpenRPC demands
        result: { name: "result", schema: result },
      };
    }),
    components: { schemas: $defs, errors: Object.fromEntries(errors) },
  };
}
