import assert from "node:assert/strict";
import { compile } from "../../../src/runtime/build.ts";
import type * as entry from "./arena_entry.ts";

const MODULE = new WebAssembly.Module(await compile("checked", "../tests/core/sparse/arena_entry.ts"));
const start = () => new WebAssembly.Instance(MODULE).exports as unknown as typeof entry;

Deno.test("the checked build overwrites freed memory", () => {
  assert.deepEqual([start().readAfterFree(), start().readAfterSideHeapIsFreed()], [NaN, NaN]);
});

Deno.test("an arena does not free what others have allocated while it was left", () => {
  assert.deepEqual([start().readAnotherOwners(0), start().readAnotherOwners(1)], [7, 7]);
});

Deno.test("a temporary arena leaves nothing behind", () => {
  assert.equal(start().bytesLeftByTemporary(), 0);
});

Deno.test("a result is moved down if it fits into the freed memory, and is kept whole if it does not", () => {
  assert.ok(start().bytesLeftByResult(10) < 200);
  assert.ok(start().bytesLeftByResult(5000) > 8 * 5000);
});
