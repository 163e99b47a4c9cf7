import assert from "node:assert/strict";
import { coveredShare } from "../../scripts/coverage.ts";
import { DENO, run } from "../../scripts/process.ts";
import { countsIn } from "../../scripts/tally.ts";

Deno.test("the summaries of Deno and pytest are counted", () => {
  assert.deepEqual(countsIn("9 passed\nFAILED | 12 passed (3 steps) | 2 failed | 1 ignored (2s)\n"), {
    passed: 12,
    failed: 2,
  });
  assert.deepEqual(countsIn("3 failed, 10 passed, 1 skipped, 2 errors in 4.1s\n"), { passed: 10, failed: 5 });
  assert.deepEqual(countsIn("error: Type checking failed."), { passed: 0, failed: 0 });
});

Deno.test("a test runner that dies without a summary fails the run", async () => {
  const script = `import { Tally } from "${import.meta.resolve("../../scripts/tally.ts")}";
    const tally = new Tally();
    await tally.check("fine", () => {});
    await tally.suite("dying", [Deno.execPath(), "eval", "Deno.exit(3)"]);
    tally.exit();`;
  await assert.rejects(run([DENO, "run", "-A", "-"], { input: script }), /exited with 1\n[^]*\n1 passed, 1 failed\n$/);
});

Deno.test("coverage is a share of lines, not a mean over files", () => {
  assert.equal(coveredShare("SF:a\nLH:90\nLF:90\nend_of_record\nSF:b\nLH:0\nLF:10\nend_of_record\n"), 0.9);
});
