import assert from "node:assert/strict";
import { Presolve, PresolveStatus } from "../../../src/core/presolve/presolve.ts";
import { Settings } from "../../../src/core/settings.ts";
import { Random } from "../../support/random.ts";
import { reducibleLp } from "./round_trip.ts";

/** The bytes in all the arrays that a value reaches, less those already seen. */
function bytesIn(value: unknown, seen = new Set<unknown>()): number {
  if (typeof value !== "object" || value === null || seen.has(value)) return 0;
  seen.add(value);
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return Object.values(value).reduce((sum: number, part) => sum + bytesIn(part, seen), 0);
}

Deno.test("the archive and the reduced problem fit into the memory that presolve frees", () => {
  const random = new Random(3);
  let reduced = 0;
  for (let run = 0; run < 200; run++) {
    const lp = reducibleLp(random), presolve = new Presolve(lp, new Settings());
    if (presolve.advance(Infinity) !== PresolveStatus.Reduced) continue;
    const freed = bytesIn(presolve, new Set([lp])), archive = presolve.archive();
    assert.ok(bytesIn([archive, presolve.reduced()]) < freed / 2);
    assert.deepEqual(archive.clone(), archive);
    reduced++;
  }
  assert.ok(reduced >= 100, `only ${reduced} of 200 problems were reduced`);
});
