/**
 * Runs the command line inside the test's process, with streams that the test can read, or as a real process.
 * @module
 */
import assert from "node:assert/strict";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { denoSystem } from "../../src/cli/deno_system.ts";
import { run } from "../../src/cli/run.ts";
import type { Stream, System } from "../../src/cli/system.ts";
import type { Problem } from "../../src/problem/problem.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const MAIN = join(ROOT, "src/cli/main.ts");
export const PLAN = join(ROOT, "examples/plan.mps");

export interface Ending {
  code: number;
  stdout: string;
  stderr: string;
}

export interface Surroundings {
  /** Standard input. An object is sent as JSON. */
  input?: string | Uint8Array | object;
  /** Makes standard error a terminal of this width. */
  columns?: number;
  /** Told of each stretch of work that Ctrl-C can interrupt, counting from 1, and given the key to press. */
  onInterruptible?: (count: number, interrupt: () => void) => void;
  system?: Partial<System>;
}

export async function lpa(words: string[], surroundings: Surroundings = {}): Promise<Ending> {
  const { input = "", columns, onInterruptible } = surroundings;
  const written = { stdout: "", stderr: "" };
  const stream = (name: "stdout" | "stderr", width?: number): Stream => ({
    write: (text) => void (written[name] += text),
    columns: () => width ?? null,
  });
  const real = denoSystem();
  let stretches = 0, listening = 0;
  const code = await run(words, {
    stdout: stream("stdout"),
    stderr: stream("stderr", columns),
    sizeOf: real.sizeOf,
    read: (path) => path === "-" ? [bytesOf(input)] : real.read(path),
    onInterrupt(handler) {
      listening++;
      onInterruptible?.(++stretches, handler);
      return () => void listening--;
    },
    ...surroundings.system,
  });
  assert.equal(listening, 0, "Ctrl-C must be given back");
  return { code, ...written };
}

function bytesOf(input: string | Uint8Array | object): Uint8Array {
  if (input instanceof Uint8Array) return input;
  return new TextEncoder().encode(typeof input === "string" ? input : JSON.stringify(input));
}

/** Runs a program from the root of the repository to its end. */
export async function execute(program: string, args: string[]): Promise<Ending> {
  const { code, stdout, stderr } = await new Deno.Command(program, { args, cwd: ROOT, stdin: "null" }).output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

export function deno(...args: string[]): Promise<Ending> {
  return execute(Deno.execPath(), args);
}

export function findProgram(...names: string[]): string | undefined {
  const folders = (Deno.env.get("PATH") ?? "").split(Deno.build.os === "windows" ? ";" : ":");
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => {
    try {
      return Deno.statSync(path).isFile;
    } catch {
      return false;
    }
  });
}

/** Gives a test's paths in an empty folder of its own. */
export type Place = (name?: string) => string;

/** Declares a test with a folder, which is skipped if one of the programs that it `needs` is not on the PATH. */
export function folderTest(name: string, body: (at: Place) => Promise<void>, needs: string[] = []): void {
  const missing = needs.find((program) => !findProgram(program));
  Deno.test(missing ? `${name} (skipped: needs ${missing})` : name, { ignore: missing !== undefined }, async () => {
    const folder = await Deno.makeTempDir();
    try {
      await body((name = "") => join(folder, name));
    } finally {
      await Deno.remove(folder, { recursive: true });
    }
  });
}

export function listing(folder: string): string[] {
  return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
}

export function assertRefused({ code, stdout, stderr }: Ending, reason: RegExp): void {
  assert.match(stderr, reason);
  assert.deepEqual({ code, stdout }, { code: 2, stdout: "" });
}

export function assertNear(actual: number, expected: number): void {
  assert.ok(Math.abs(actual - expected) <= 1e-6 * (1 + Math.abs(expected)), `${actual} is not ${expected}`);
}

/** The only conflict is `demand`, `oak` and the lower bound of `tables`. */
export const INFEASIBLE: Problem = {
  name: "overbooked",
  cost: [1, 1, 1],
  matrix: [[1, 1, 0], [2, 3, 0], [0, -1, 1]],
  rowLower: [30, null, null],
  rowUpper: [null, 50, 7],
  rowNames: ["demand", "oak", "paint"],
  colNames: ["chairs", "tables", "stools"],
};

/** The only ray sells two for each one bought. */
export const UNBOUNDED: Problem = {
  name: "money pump",
  sense: "maximize",
  cost: [-1, 3, 1],
  matrix: [[2, -1, 0]],
  rowLower: [0],
  rowUpper: [0],
  colUpper: [null, null, 4],
  rowNames: ["stock"],
  colNames: ["buy", "sell", "rent"],
};

/** A packing problem with no structure to exploit, whose solve takes many seconds when `size` is in the thousands. */
export function packing(size: number): Problem {
  let state = 1;
  const next = (end: number): number => (state = state * 48271 % 2147483647) % end;
  const entries = 8 * size;
  return {
    sense: "maximize",
    cost: Array.from({ length: size }, () => 1 + next(100)),
    matrix: {
      format: "coordinate",
      row: Array.from({ length: entries }, () => next(size)),
      col: Array.from({ length: entries }, (_, k) => k % size),
      value: Array.from({ length: entries }, () => 1 + next(20)),
    },
    rowUpper: Array.from({ length: size }, () => 100 + next(100)),
  };
}
