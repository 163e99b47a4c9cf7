/**
 * The public models that some tests run on. They are not part of the repository: `LPA_CORPUS` names a folder of gzipped
 * MPS files, one subfolder a set, with a `manifest.tsv` of reference answers. Without it those tests are skipped.
 * @module
 */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { readProblem } from "../../src/formats/read.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";

export interface CorpusModel {
  name: string;
  /** `netlib`, `infeasible`, `unbounded` or `large`. */
  set: string;
  path: string;
  rows: number;
  cols: number;
  nonzeros: number;
  outcome: "optimal" | "infeasible" | "unbounded";
  /** NaN unless the outcome is `optimal`. */
  objective: number;
}

const folder = Deno.env.get("LPA_CORPUS") ?? fileURLToPath(new URL("../../../shared/corpus", import.meta.url));

/** The folder of the corpus, if there is one. */
export const CORPUS: string | undefined = existsSync(join(folder, "manifest.tsv")) ? folder : undefined;

/** The models of one set, or of all. Empty without a corpus. */
export function corpusModels(set?: string): CorpusModel[] {
  if (CORPUS === undefined) return [];
  const lines = readFileSync(join(CORPUS, "manifest.tsv"), "utf8").trim().split(/\r?\n/).slice(1);
  return lines.map((line) => {
    const [file, rows, cols, nonzeros, outcome, objective] = line.split("\t");
    return {
      name: basename(file).replace(/\.mps(\.gz)?$/, ""),
      set: dirname(file),
      path: join(CORPUS, file),
      rows: Number(rows),
      cols: Number(cols),
      nonzeros: Number(nonzeros),
      outcome: outcome as CorpusModel["outcome"],
      objective: outcome === "optimal" ? Number(objective) : NaN,
    };
  }).filter((model) => set === undefined || model.set === set);
}

/** Reads any model by its path, or the first in the corpus with this name (`greenbea` is in two sets). */
export function readModel(pathOrName: string): NormalProblem {
  const path = corpusModels().find((model) => model.name === pathOrName)?.path ?? pathOrName;
  const bytes = readFileSync(path);
  return readProblem(path.endsWith(".gz") ? gunzipSync(bytes) : bytes);
}

/** Declares a test that needs the corpus. */
export function corpusTest(name: string, fn: (context: Deno.TestContext) => void | Promise<void>): void {
  const ignore = CORPUS === undefined;
  Deno.test({ name: ignore ? `${name} (skipped: set LPA_CORPUS to a folder of models)` : name, ignore, fn });
}
