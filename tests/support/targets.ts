/**
 * Runs solves on the three builds of the core: the release Wasm that users get, the plain TypeScript, and Wasm with
 * bounds checks, which traps on an overrun and names the function.
 * @module
 */
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as plainCore from "../../src/core/entry.ts";
import { normalize } from "../../src/problem/normalize.ts";
import type { Problem } from "../../src/problem/problem.ts";
import { resolveOptions, type Settings } from "../../src/solve/options.ts";
import type { Result } from "../../src/solve/result.ts";
import { solveSteps, type Statistics } from "../../src/solve/solve.ts";
import { runToEnd } from "../../src/runtime/steps.ts";
import { instantiate, RELEASE, type Target } from "../../src/runtime/instance.ts";
import { pool } from "../../src/runtime/pool.ts";

export { RELEASE, type Target };

export const PLAIN: Target = { instantiate: () => plainCore, unchecked: false };

const SOURCE = fileURLToPath(new URL("../../src", import.meta.url));
let checked: Promise<Target> | undefined;

/** The build with bounds checks. Compiling takes seconds, so it is cached in the temporary folder by its sources. */
export function checkedTarget(): Promise<Target> {
  return checked ??= checkedBinary().then((binary) => {
    const module = new WebAssembly.Module(binary);
    return { instantiate: () => instantiate(module), binary: () => binary, unchecked: false };
  });
}

async function checkedBinary(): Promise<Uint8Array<ArrayBuffer>> {
  const path = join(tmpdir(), `lpa-checked-${sourceDigest()}.wasm`);
  if (existsSync(path)) return new Uint8Array(readFileSync(path));
  const binary = await (await import("../../src/runtime/build.ts")).compile("checked");
  writeFileSync(`${path}.${Deno.pid}`, binary); // renamed when whole, since another test process may be looking
  renameSync(`${path}.${Deno.pid}`, path);
  return binary;
}

function sourceDigest(): string {
  const hash = createHash("sha256").update(readFileSync(join(SOURCE, "runtime/build.ts")));
  const names = readdirSync(join(SOURCE, "core"), { recursive: true, encoding: "utf8" });
  for (const name of names.filter((name) => name.endsWith(".ts")).sort()) {
    hash.update(name).update(readFileSync(join(SOURCE, "core", name)));
  }
  return hash.digest("hex").slice(0, 16);
}

/** Runs synchronous code with every solve in it, through any interface, on the target. */
export function onTarget<T>(target: Target, run: () => T): T {
  pool.switchTo(target);
  try {
    return run();
  } finally {
    pool.switchTo(RELEASE);
  }
}

/** Solves with any of the internal settings, such as `sliceWork`, on the target that is in use. */
export function solveWith(problem: Problem, settings?: Partial<Settings>): { result: Result; statistics: Statistics } {
  return runToEnd(solveSteps(normalize(problem), { ...resolveOptions(), ...settings }));
}
