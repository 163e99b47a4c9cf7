import assert from "node:assert/strict";
import { read } from "./files.ts";
import { REFERENCE_PAGES, refreshed, unplacedTables } from "./reference.ts";

Deno.test("the manual's tables of flags and fields are those that `deno task reference` writes", async () => {
  assert.deepEqual(unplacedTables(), []);
  for (const page of REFERENCE_PAGES) assert.equal(read(page), await refreshed(page));
});
