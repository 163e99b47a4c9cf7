/**
 * From the library's values to what JSON can carry.
 * @module
 */
import { type Basis, BASIS_STATUSES, type BasisStatus } from "../src/problem/basis.ts";
import { toJsonList, toJsonNumber } from "../src/problem/json.ts";
import { pack, type Packed } from "./packed.ts";

/** Spells out infinities, and makes lists or packed arrays of typed arrays and of a field called `basis`. */
export function encode(value: unknown, packed: boolean): unknown {
  if (typeof value === "number") return toJsonNumber(value);
  if (typeof value !== "object" || value === null) return value ?? null;
  if (value instanceof Float64Array || value instanceof Int32Array) return packed ? pack(value) : toJsonList(value);
  // Plain lists hold names, statuses and indices, which JSON carries as they are.
  if (Array.isArray(value)) return value;

  const record: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(value)) {
    if (field !== undefined) {
      record[key] = packed && key === "basis" && field ? packBasis(field) : encode(field, packed);
    }
  }
  return record;
}

function packBasis({ rows, cols }: Basis): Record<keyof Basis, Packed> {
  return { rows: packStatuses(rows), cols: packStatuses(cols) };
}

function packStatuses(statuses: BasisStatus[]): Packed {
  const codes = new Uint8Array(statuses.length);
  for (let k = 0; k < codes.length; k++) codes[k] = BASIS_STATUSES.indexOf(statuses[k]);
  return pack(codes);
}
