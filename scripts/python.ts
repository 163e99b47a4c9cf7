/**
 * The checkout's own Python environment, `.venv`.
 * @module
 */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./process.ts";

const WINDOWS = Deno.build.os === "windows";
const VENV = join(ROOT, ".venv");

export const PYTHON: string = join(VENV, WINDOWS ? "Scripts/python.exe" : "bin/python");

/** Installs the client and its test tools. This is done on every run, since it also bundles the server afresh. */
export async function preparePython(): Promise<void> {
  if (!existsSync(PYTHON)) await run([WINDOWS ? "python" : "python3", "-m", "venv", VENV]);
  await run([PYTHON, "-m", "pip", "install", "--quiet", "--no-compile", "--editable", "clients/python[test]"]);
}
