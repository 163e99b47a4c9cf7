/**
 * Saving reports in the ignored folder `bench/results`, and publishing them in the docs.
 * @module
 */
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import { DENO, ROOT, run } from "../scripts/process.ts";
import type { Report } from "./commands/command.ts";
import { HEADLINES } from "./headline.ts";
import { fillPlaces } from "./markdown.ts";

export const RESULTS = join(import.meta.dirname!, "results");

/** The pages that have places for tables. */
export const TABLE_PAGES = ["README.md", "docs/performance.md", "docs/internals/measurements.md"];

function machine(): string {
  const hardware = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${hardware}, ${Deno.build.os} on ${Deno.build.arch}, Deno ${Deno.version.deno}`;
}

/** Writes a report's files, and returns their paths. */
export function save(name: string, { markdown, data, extras }: Report): string[] {
  const json = JSON.stringify({ machine: machine(), date: new Date(), ...data }, null, 1);
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(join(RESULTS, "machine.md"), `Measured on ${machine()}.\n`);
  return Object.entries({ ".md": markdown, ".json": json, ...extras }).map(([ending, content]) => {
    const path = join(RESULTS, name + ending);
    writeFileSync(path, content.trimEnd() + "\n");
    return path;
  });
}

/** Copies each saved table to the places marked for it in the README and the docs, and the race's profile too. */
export async function publish(): Promise<void> {
  const savedFile = (file: string) => {
    const path = join(RESULTS, file);
    if (existsSync(path)) return readFileSync(path, "utf8");
    console.error(`No saved ${file}: its place is left as it is`);
  };
  const saved = (name: string) => HEADLINES.has(name) ? HEADLINES.get(name)!(savedFile) : savedFile(`${name}.md`);
  for (const path of TABLE_PAGES.map((page) => join(ROOT, page))) {
    writeFileSync(path, fillPlaces(readFileSync(path, "utf8"), saved));
    await run([DENO, "fmt", path]);
  }
  const profile = join(RESULTS, "race.svg");
  if (existsSync(profile)) copyFileSync(profile, join(ROOT, "docs/profile.svg"));
}
