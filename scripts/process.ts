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
  /** The exit codes that count as success. The default is 0 alone. */
  accept?: readonly number[];
}

/** Runs a program and returns its standard output. If it fails, the error holds all that it printed. */
export async function run([program, ...args]: readonly string[], options: RunOptions = {}): Promise<string> {
  const { cwd = ROOT, env, accept = [0] } = options;
  const child = await new Deno.Command(program, { args, cwd, env: { NO_COLOR: "1", ...env }, stdin: "null" }).output();
  const [stdout, stderr] = [child.stdout, child.stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (accept.includes(child.code)) return stdout;
  throw new Error(`${[program, ...args].join(" ")} exited with ${child.code}\n${stdout}${stderr}`);
}

/** The full path of a command on the PATH. */
export function onPath(command: string): string | undefined {
  return (Deno.env.get("PATH") ?? "").split(delimiter).map((folder) => join(folder, command)).find(existsSync);
}

/** An empty folder outside the checkout, which goes when its `using` scope ends. */
export function scratchFolder(): { path: string } & Disposable {
  const path = mkdtempSync(join(tmpdir(), "lpa-"));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }) };
}
