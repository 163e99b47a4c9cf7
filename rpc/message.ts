/**
 * From a line to JSON-RPC requests: the limits, UTF-8, JSON, and those rules of the specification that the
 * `json-rpc-2.0` package does not enforce.
 * @module
 */
import type { JSONRPCID, JSONRPCRequest } from "./protocol.ts";
import { RpcError } from "./errors.ts";
import { MAX_BATCH_CALLS, MAX_COMPOUND_VALUES, MAX_DEPTH, MAX_MESSAGE_BYTES, MAX_VALUES } from "./limits.ts";
import type { Line } from "./lines.ts";

/** A valid request, or why it is none and the id to say so to. */
export type Member = { request: JSONRPCRequest } | { id: JSONRPCID; fault: unknown };

export interface Message {
  members: Member[];
  isBatch: boolean;
}

const decoder = new TextDecoder(), strictDecoder = new TextDecoder("utf-8", { fatal: true });
const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = new TextEncoder().encode(
  '"\\,[]{}',
);

/** The message on a line, or null if the line is blank. */
export function parseMessage(line: Line): Message | null {
  try {
    if (line === null) throw invalid(`it is longer than ${MAX_MESSAGE_BYTES} bytes`);
    const text = decode(line);
    if (text.trim() === "") return null;
    checkShape(text);
    const value = parseJson(text);
    if (!Array.isArray(value)) return { members: [toMember(value)], isBatch: false };
    if (value.length === 0) throw invalid("the batch is empty");
    if (value.length > MAX_BATCH_CALLS) throw invalid(`the batch has more than ${MAX_BATCH_CALLS} calls`);
    return { members: value.map(toMember), isBatch: true };
  } catch (fault) {
    return { members: [{ id: null, fault }], isBatch: false };
  }
}

function invalid(reason: string): RpcError {
  return new RpcError("invalid_request", `Cannot accept the message: ${reason}`);
}

function unparsable(reason: string): RpcError {
  return new RpcError("parse_error", `Cannot parse the message: ${reason}`);
}

function decode(line: Uint8Array): string {
  const text = decoder.decode(line);
  try {
    // Strict decoding takes three times as long, so it is kept for telling whether the client sent this character.
    if (text.includes("\ufffd")) strictDecoder.decode(line);
  } catch {
    throw unparsable("it is not valid UTF-8");
  }
  return text;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw unparsable((error as Error).message);
  }
}

/** Refuses JSON that would be too deep or too large once parsed. Bad syntax is left to the parser. */
function checkShape(text: string): void {
  let depth = 0, values = 1, compounds = 0;
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    if (code === COMMA) {
      values++;
    } else if (code === QUOTE) {
      compounds++;
      k = endOfString(text, k);
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      compounds++;
      if (++depth > MAX_DEPTH) throw invalid(`it is nested more than ${MAX_DEPTH} deep`);
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      depth--;
    }
  }
  if (values > MAX_VALUES) throw invalid(`it has more than ${MAX_VALUES} values; send packed arrays`);
  if (compounds > MAX_COMPOUND_VALUES) {
    throw invalid(`it has more than ${MAX_COMPOUND_VALUES} strings, lists and objects; send packed arrays`);
  }
}

/** The position of the quote that closes the one at `open`: the next after an even number of backslashes. */
function endOfString(text: string, open: number): number {
  for (let k = text.indexOf('"', open + 1); k >= 0; k = text.indexOf('"', k + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(k - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return k;
  }
  return text.length;
}

/** Whether an id can be sent back as it came. A larger number has been rounded by the parser. */
export function isId(id: unknown): id is JSONRPCID {
  return id === null || typeof id === "string" || (typeof id === "number" && Math.abs(id) <= Number.MAX_SAFE_INTEGER);
}

function toMember(value: unknown): Member {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    return { id: null, fault: invalid("a call must be an object") };
  }
  const { jsonrpc, id, method, params } = value as Record<string, unknown>;
  if (id !== undefined && !isId(id)) {
    return { id: null, fault: invalid('"id" must be a string, null or a number below 2^53 in size') };
  }
  const refuse = (reason: string): Member => ({ id: id ?? null, fault: invalid(reason) });
  if (jsonrpc !== "2.0") return refuse('"jsonrpc" must be "2.0"');
  if (typeof method !== "string") return refuse('"method" must be a string');
  if (params !== undefined && typeof params !== "object") return refuse('"params" must be an object');
  return { request: { jsonrpc, id, method, params } };
}
