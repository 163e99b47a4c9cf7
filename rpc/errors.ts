/**
 * The server's error codes, and the one place where a thrown error becomes one.
 * @module
 */
import { createJSONRPCErrorResponse, type JSONRPCErrorResponse, type JSONRPCID } from "./protocol.ts";
import { CallOrderError } from "../src/compat/galahad/state.ts";
import { InputError, OutOfMemoryError } from "../src/problem/errors.ts";

/** Each `data.kind` with its code. The first five are JSON-RPC's own; -32800 is the Language Server Protocol's. */
export const ERROR_CODES = {
  parse_error: -32700,
  invalid_request: -32600,
  method_not_found: -32601,
  invalid_input: -32602,
  internal_error: -32603,
  unknown_handle: -32001,
  out_of_order: -32002,
  out_of_memory: -32003,
  too_many_handles: -32004,
  cancelled: -32800,
} as const;

type Kind = keyof typeof ERROR_CODES;

/** An error of the protocol, as opposed to one that the library throws. */
export class RpcError extends Error {
  constructor(readonly kind: Kind, message: string) {
    super(message);
  }
}

export function errorResponse(id: JSONRPCID, error: unknown): JSONRPCErrorResponse {
  const kind = kindOf(error);
  const message = error instanceof Error ? error.message : String(error);
  const stack = kind === "internal_error" && error instanceof Error ? error.stack : undefined;
  const { field, reason }: Partial<InputError> = error instanceof InputError ? error : {};
  return createJSONRPCErrorResponse(id, ERROR_CODES[kind], message, { kind, field, reason, stack });
}

function kindOf(error: unknown): Kind {
  if (error instanceof RpcError) return error.kind;
  if (error instanceof CallOrderError) return "out_of_order";
  if (error instanceof InputError) return "invalid_input";
  if (error instanceof OutOfMemoryError) return "out_of_memory";
  // V8 has no class of its own for an array or a string that is too large to make.
  if (error instanceof RangeError && /allocation failed|invalid .*length/i.test(error.message)) return "out_of_memory";
  return "internal_error";
}
