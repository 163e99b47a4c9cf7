/**
 * Runs the `lpa` commands that the docs show, page by page and in order, in a folder that holds the examples. Where a
 * command follows `$`, the rest of its block is what it must print.
 * @module
 */
import assert from "node:assert/strict";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DENO, ROOT, run, scratchFolder } from "../../scripts/process.ts";
import { EXAMPLE_PAGES, read } from "./files.ts";

const COMMAND = /^(\$ )?(.*\| )?lpa (solve|check|convert) /;

/** The names that the docs give to a model of the reader's own. */
const STAND_INS = ["big.mps.gz", "model.mps.gz"];

/** Exit codes from 3 up report an outcome, not a fault. */
const SCRIPT = 'lpa() { "$DENO" run -RW "$MAIN" "$@" || [ $? -ge 3 ]; }; eval "$1"';

function examplesIn(page: string): { command: string; output?: string }[] {
  const blocks = [...read(page).matchAll(/^```\w*\n([^]*?)^```/gm)].map(([, block]) => block.split("\n"));
  return blocks.flatMap(([first, ...rest]) => {
    if (first.startsWith("$ ") && COMMAND.test(first)) return [{ command: first.slice(2), output: rest.join("\n") }];
    return [first, ...rest].filter((line) => COMMAND.test(line)).map((command) => ({ command }));
  });
}

function withoutTimes(text: string): string {
  return text.replace(/\d+ iterations? in [\d.]+ s/, "").trim();
}

for (const page of EXAMPLE_PAGES.filter((page) => examplesIn(page).length > 0)) {
  Deno.test(`the commands in ${page} run as shown`, { ignore: Deno.build.os === "windows" }, async () => {
    using folder = scratchFolder();
    cpSync(join(ROOT, "examples"), join(folder.path, "examples"), { recursive: true });
    for (const name of STAND_INS) writeFileSync(join(folder.path, name), gzipSync(read("examples/plan.mps")));
    const env = { DENO, MAIN: join(ROOT, "src/cli/main.ts") };
    for (const { command, output } of examplesIn(page)) {
      const printed = await run(["sh", "-c", SCRIPT, "sh", command], { cwd: folder.path, env });
      if (output !== undefined) assert.equal(withoutTimes(printed), withoutTimes(output), command);
    }
  });
}
