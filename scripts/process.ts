/**
 * Running other programs, for the project's scripts, benchmarks and tests.
 * @module
 */
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";

/** The root of the checkout. */
export const ROOT: string = dirname(import.meta.dirname!);

/** The Deno that runs this script, which need not be on the PATH. */
export const DENO: string = Deno.execPath();

export interface RunOptions {
  /** The default is the root of the checkout. */
  cwd?: string;
  env?: Record<string, string>;
  /** What the program reads on standard input. */
  input?: string;
  /** Whether to return standard error too. */
  withErrors?: boolean;
}

/** Runs a program and returns its standard output. If it fails, the error holds all that it printed. */
export async function run([program, ...args]: readonly string[], options: RunOptions = {}): Promise<string> {
  const { cwd = ROOT, env, input, withErrors } = options;
  const pipes = { stdin: input === undefined ? "null" : "piped", stdout: "piped", stderr: "piped" } as const;
  const child = new Deno.Command(program, { args, cwd, env: { NO_COLOR: "1", ...env }, ...pipes }).spawn();
  const [output] = await Promise.all([child.output(), input && new Blob([input]).stream().pipeTo(child.stdin)]);
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (output.success) return withErrors ? stdout + stderr : stdout;
  throw new Error(`${[program, ...args].join(" ").slice(0, 200)} exited with ${output.code}\n${stdout}${stderr}`);
}

/** The full path of a command on the PATH. */
export function onPath(command: string): string | undefined {
  return (Deno.env.get("PATH") ?? "").split(delimiter).map((folder) => join(folder, command)).find(existsSync);
}

/** An empty folder outside the checkout, which goes when its `using` scope ends. */
export function scratchFolder(): { path: string } & Disposable {
  const path = mkdtempSync(join(tmpdir(), "lpa-"));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }) };
}
