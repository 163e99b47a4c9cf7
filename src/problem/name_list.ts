/**
 * Validation of a list of row or column names. On a large, easy problem a `Set` of the names would take a good share of
 * the whole solve, so repeats are found with a flat hash table, and a frozen list is looked at only once.
 * @module
 */
import { pathOf } from "./errors.ts";
import { asListOf, invalid } from "./fields.ts";
import { describe, quote } from "./names.ts";

const FNV_PRIME = 0x01000193;
/** Ordinary names take fewer than two probes each. Past this average they collide on purpose, and a `Map` takes over. */
const PROBES_PER_NAME = 16;

const knownDistinct = new WeakSet<object>();

/** Returns `given`, as a plain array, if it is a list of `size` different strings. */
export function readNames(given: unknown, field: string, size: number, reason: string): readonly string[] {
  const list = asListOf(given, field, size, reason);
  if (knownDistinct.has(list)) return list as string[];
  const names = Array.isArray(list) ? list : Array.from(list);
  for (let k = 0; k < size; k++) {
    if (typeof names[k] !== "string") {
      throw invalid(pathOf(field, k), `must be a string, received ${describe(names[k])}`);
    }
  }
  if (!surelyDistinct(names)) rejectRepeats(names, field);
  if (Object.isFrozen(names)) knownDistinct.add(names);
  return names;
}

function surelyDistinct(names: readonly string[]): boolean {
  const bits = 33 - Math.clz32(names.length), mask = (1 << bits) - 1;
  const table = new Int32Array(mask + 1); // One more than the position of the name in each slot.
  let probesLeft = PROBES_PER_NAME * names.length;
  for (let k = 0; k < names.length; k++) {
    const name = names[k];
    let hash = name.length;
    for (let c = 0; c < name.length; c++) hash = Math.imul(hash ^ name.charCodeAt(c), FNV_PRIME);
    let slot = Math.imul(hash, 0x9e3779b1) >>> (32 - bits);
    for (; table[slot] !== 0; slot = (slot + 1) & mask) {
      if (names[table[slot] - 1] === name || --probesLeft < 0) return false;
    }
    table[slot] = k + 1;
  }
  return true;
}

function rejectRepeats(names: readonly string[], field: string): void {
  const positions = new Map<string, number>();
  names.forEach((name, k) => {
    const first = positions.get(name);
    if (first !== undefined) throw invalid(pathOf(field, k), `repeats the name ${quote(name)} of ${field}[${first}]`);
    positions.set(name, k);
  });
}
