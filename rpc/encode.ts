/**
 * From the library's values to what JSON can carry.
 * @module
 */
import type { Basis } from "../src/problem/basis.ts";
import { toJsonList, toJsonNumber } from "../src/problem/json.ts";
import { packBasis, type PackedBasis, unpackBasis } from "../src/solve/packed_basis.ts";
import type { Packer } from "./packed.ts";

/** How a call wants its result. */
export interface Encoding {
  /** What to send for a typed array, if not a list. */
  pack?: Packer;
  /** Whether an infinity is the largest finite number, and not a string. */
  plainNumbers?: boolean;
}

/** Spells out infinities, and makes lists or packed arrays of typed arrays and of a field called `basis`. */
export function encode(value: unknown, encoding: Encoding): unknown {
  if (typeof value === "number") return toJsonNumber(encoding.plainNumbers ? nearestFinite(value) : value);
  if (typeof value !== "object" || value === null) return value ?? null;
  if (value instanceof Float64Array || value instanceof Int32Array) {
    return encoding.pack?.(value) ?? toJsonList(encoding.plainNumbers ? value.map(nearestFinite) : value);
  }
  // Plain lists hold names, statuses, indices and finite numbers, which JSON carries as they are.
  if (Array.isArray(value)) return value;

  const record: Record<string, unknown> = {};
  for (const key of Object.keys(value)) {
    const field = (value as Record<string, unknown>)[key];
    if (field === undefined) continue;
    record[key] = key === "basis" && field ? encodeBasis(field as Basis, encoding.pack) : encode(field, encoding);
  }
  return record;
}

function nearestFinite(x: number): number {
  return Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, x));
}

function encodeBasis(basis: Basis | PackedBasis, pack: Packer | undefined): unknown {
  const isSpelledOut = !(basis.rows instanceof Int8Array);
  if (!pack) return isSpelledOut ? basis : unpackBasis(basis as PackedBasis);
  const { rows, cols } = isSpelledOut ? packBasis(basis as Basis) : basis as PackedBasis;
  return { rows: pack(rows), cols: pack(cols) };
}
