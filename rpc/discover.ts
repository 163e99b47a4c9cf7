/**
 * The server's description of itself, in OpenRPC 1.3 (https://spec.open-rpc.org).
 * @module
 */
import { VERSION } from "../src/version.ts";
import { ERROR_CODES } from "./errors.ts";
import type { Method } from "./method.ts";
import { COMPONENTS } from "./types.ts";

export function describeServer(methods: Record<string, Method>): object {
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
    methods: Object.entries(methods).map(([name, { summary, params, result }]) => ({
      name,
      summary,
      paramStructure: "by-name",
      params: Object.entries(params).map(([name, { schema, isOptional }]) => ({ name, required: !isOptional, schema }))
        .sort((a, b) => Number(b.required) - Number(a.required)), // as OpenRPC demands
      result: { name: "result", schema: result },
    })),
    components: { schemas: COMPONENTS, errors: Object.fromEntries(errors) },
  };
}
