/**
 * The project's own files, for the tests that read them.
 * @module
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/process.ts";

/** Paths from the root, with forward slashes. */
export function filesUnder(folder: string, ending: string): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(ending))
    .map((file) => `${folder}/${file.replaceAll("\\", "/")}`)
    .sort();
}

export function read(path: string): string {
  return readFileSync(join(ROOT, path), "utf8");
}

export const SOURCES: string[] = ["mod.ts", ...filesUnder("src", ".ts"), ...filesUnder("rpc", ".ts")];

export const PAGES: string[] = ["README.md", ...filesUnder("docs", ".md")];

/** The pages whose examples must run: the docs, and those of each release. */
export const EXAMPLE_PAGES: string[] = [...PAGES, ...filesUnder("tests/releases", ".md")];
