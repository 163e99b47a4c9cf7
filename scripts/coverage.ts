/**
 * The floor under the tests' coverage of `src` and `rpc`. The core counts on its plain TypeScript target.
 * @module
 */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { DENO, ROOT, run } from "./process.ts";

const LEAST_SHARE = 0.9;

/** Adds up the lines hit and the lines found in an LCOV report. */
export function coveredShare(lcov: string): number {
  const total = (key: string) => {
    return [...lcov.matchAll(new RegExp(`^${key}:(\\d+)`, "gm"))].reduce((sum, match) => sum + Number(match[1]), 0);
  };
  return total("LH") / total("LF");
}

/** Judges the profiles that `deno test --coverage` left in a folder. */
export async function checkCoverage(folder: string): Promise<void> {
  const include = ["src", "rpc"].map((part) => `--include=^${RegExp.escape(pathToFileURL(join(ROOT, part)).href)}/`);
  const share = coveredShare(await run([DENO, "coverage", "--lcov", ...include, folder]));
  const message = `The tests cover ${(100 * share).toFixed(1)}% of the lines in src and rpc`;
  assert.ok(share >= LEAST_SHARE, `${message}. To see where not: deno coverage --detailed ${folder}`);
  console.log(message);
}
