/**
 * Results whose long fields stay in the server until they are asked for.
 * @module
 */
import { nearestName } from "../../src/problem/names.ts";
import { type Result, SolveResult } from "../../src/solve/result.ts";
import type { Handles } from "../handles.ts";
import { type Method, method } from "../method.ts";
import { RESULT } from "../records.ts";
import { INTEGER, listOf, NOTHING, recordSchema, type Type, wrongType } from "../types.ts";

const LONG_FIELDS = ["x", "rowActivity", "rowDuals", "reducedCosts", "farkas", "ray", "basis"] as const;
type LongField = typeof LONG_FIELDS[number];

export const FIELDS: Type<LongField[]> = listOf({
  schema: { enum: LONG_FIELDS },
  read(value, place) {
    if (LONG_FIELDS.includes(value as LongField)) return value as LongField;
    const nearest = nearestName(String(value), LONG_FIELDS);
    throw wrongType(place, nearest ? `a long field, such as "${nearest}"` : `one of ${LONG_FIELDS.join(", ")}`, value);
  },
});

export const HANDLES: Type<number[]> = listOf(INTEGER);

/** A whole result, or one that lacks some long fields and has a handle for them. */
export const PARTIAL_RESULT = { anyOf: [RESULT.schema, { type: "object", required: ["handle"] }] };

class KeptResult {
  constructor(readonly result: Result) {}
}

/** The short fields, the chosen long ones and those that are null, with a handle if that leaves any out. */
export function withhold(result: Result, fields: readonly LongField[], handles: Handles): object {
  const sent: Record<string, unknown> = {};
  let isWhole = true;
  for (const field of Object.keys(result) as (keyof Result)[]) {
    const isWanted = !LONG_FIELDS.includes(field as LongField) || fields.includes(field as LongField);
    if (isWanted || (field !== "basis" && result[field] === null)) sent[field] = fieldOf(result, field);
    else isWhole = false;
  }
  if (isWhole) return sent;
  // A client with no handle to spare gets everything, and not an error after the work is done.
  if (handles.isFull) return result;
  sent.handle = handles.open(() => new KeptResult(result));
  return sent;
}

function fieldOf(result: Result, field: keyof Result): unknown {
  return field === "basis" ? SolveResult.packedBasis(result) : result[field];
}

/** Closes all the handles or none. */
export function closeResults(numbers: readonly number[], handles: Handles): void {
  for (const handle of numbers) handles.get(handle, KeptResult);
  for (const handle of new Set(numbers)) handles.close(handle, KeptResult);
}

export const RESULT_METHODS: Record<string, Method> = {
  "result.get": method({
    summary: "Returns long fields of a result that solver.solve has kept.",
    params: { handle: INTEGER, fields: FIELDS },
    result: recordSchema(Object.fromEntries(LONG_FIELDS.map((field) => [field, {}]))),
  }, ({ handle, fields }, { handles }) => {
    const { result } = handles.get(handle, KeptResult);
    return Object.fromEntries(fields.map((field) => [field, fieldOf(result, field)]));
  }),

  "result.close": method({
    summary: "Closes the handles of kept results.",
    params: { handles: HANDLES },
    result: NOTHING,
  }, (params, { handles }) => closeResults(params.handles, handles)),
};
