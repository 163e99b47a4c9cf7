/**
 * Results as they are sent. A client may leave long fields in the server until it asks for them, which spares a loop of
 * re-solves up to a third of its time.
 * @module
 */
import { type Result, SolveResult } from "../../src/solve/result.ts";
import type { Handles } from "../handles.ts";
import { type Method, method } from "../method.ts";
import { RESULT } from "../records.ts";
import { ANY, anyOf, choice, described, INTEGER, listOf, NOTHING, shape, type Type } from "../types.ts";

const LONG_FIELDS = ["x", "rowActivity", "rowDuals", "reducedCosts", "farkas", "ray", "basis"] as const;
type LongField = typeof LONG_FIELDS[number];

export const FIELDS: Type<LongField[]> = listOf(choice(LONG_FIELDS));
export const HANDLES: Type<number[]> = listOf(INTEGER);

/** A whole result, or one that lacks some long fields and has a handle for them. */
export const PARTIAL_RESULT = anyOf(RESULT, described({ type: "object", required: ["handle"] }));

type ResultRecord = Record<string, unknown>;

class KeptResult {
  constructor(readonly record: ResultRecord) {}
}

/** All the fields. The basis stays packed, since spelling out a long one takes time. */
export function resultRecord(result: Result): ResultRecord {
  const record: ResultRecord = {};
  for (const field of Object.keys(result) as (keyof Result)[]) {
    record[field] = field === "basis" ? SolveResult.packedBasis(result) : result[field];
  }
  record.hasSolution = result.hasSolution;
  return record;
}

/** The short fields, the chosen long ones and those that are null, with a handle if that leaves any out. */
export function withhold(result: Result, fields: readonly LongField[], handles: Handles): object {
  const record = resultRecord(result),
    withheld = LONG_FIELDS.filter((field) => record[field] && !fields.includes(field));
  // A client with no handle to spare gets everything, and not an error after the work is done.
  if (withheld.length === 0 || handles.isFull) return record;
  const sent: ResultRecord = { ...record, handle: handles.open(() => new KeptResult(record)) };
  for (const field of withheld) sent[field] = undefined;
  return sent;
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
    result: shape(Object.fromEntries(LONG_FIELDS.map((field) => [field, ANY]))),
  }, ({ handle, fields }, { handles }) => {
    const { record } = handles.get(handle, KeptResult);
    return Object.fromEntries(fields.map((field) => [field, record[field]]));
  }),

  "result.close": method({
    summary: "Closes the handles of kept results.",
    params: { handles: HANDLES },
    result: NOTHING,
  }, (params, { handles }) => closeResults(params.handles, handles)),
};
