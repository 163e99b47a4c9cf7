import assert from "node:assert/strict";
import { Rows } from "../../../src/core/integer/rows.ts";
import { list } from "../../numerics/dense.ts";
import { Random } from "../../support/random.ts";

Deno.test("a row keeps its number, entries and margins while others come and go, in bounded room", () => {
  const random = new Random(1), rows = new Rows(0, 0), kept = new Map<number, { entries: number[]; tag: number }>();
  for (let tag = 0; tag < 3000; tag++) {
    const entries = list(random.int(0, 9), () => random.int(0, 99));
    for (const j of entries) rows.push(j, j + tag);
    const i = rows.close(-tag, tag, tag / 2, tag);
    assert.ok(!kept.has(i));
    kept.set(i, { entries, tag });
    while (kept.size > 30 || (kept.size > 0 && random.chance(0.3))) {
      const gone = random.pick([...kept.keys()]);
      rows.remove(gone);
      kept.delete(gone);
    }
    for (const [i, { entries, tag }] of kept) {
      assert.deepEqual([...rows.value.subarray(rows.start[i], rows.end[i])], entries.map((j) => j + tag));
      assert.deepEqual([rows.upper[i], rows.margins.error[i]], [tag, tag / 2]);
    }
  }
  assert.ok(rows.count <= 31 && rows.index.length < 1000);
});
