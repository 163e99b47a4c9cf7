/**
 * The public models. They are not part of the repository: `LPA_CORPUS` names a folder of gzipped MPS files, one
 * subfolder a set, with a `manifest.tsv` of reference answers. The sets `medium`, `hard`, `integer` and `search` lie
 * beside that folder, each with a manifest of its own, and are taken only when named.
 * @module
 */
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { readProblem } from "../src/formats/read.ts";
import { withoutIntegers } from "../src/problem/integers.ts";
import type { NormalProblem } from "../src/problem/problem.ts";

export interface CorpusModel {
  name: string;
  /** `netlib`, `infeasible`, `unbounded`, `large`, `medium`, `hard`, `integer` or `search`. */
  set: string;
  path: string;
  rows: number;
  cols: number;
  nonzeros: number;
  outcome: "optimal" | "infeasible" | "unbounded";
  /** NaN unless the outcome is `optimal`. In `search` it is the best known, which may not be proved. */
  objective: number;
  /** `ipx`, `hipo`, `simplex` or `clp`, where the manifest says. */
  fastestPeer?: string;
}

const folder = Deno.env.get("LPA_CORPUS") ?? fileURLToPath(new URL("../../shared/corpus", import.meta.url));

/** The folder of the corpus, if there is one. */
export const CORPUS: string | undefined = existsSync(join(folder, "manifest.tsv")) ? folder : undefined;

/** Too slow for the tests, and so no part of "all the corpus". */
const SETS_APART = ["medium", "hard", "integer", "search"];
const INTEGER_SETS = ["integer", "search"];

/** The folder that would hold the models of a set. */
export function folderOfSet(set: string): string {
  return SETS_APART.includes(set) ? join(folder, "..", set) : join(folder, set);
}

/** The models of one set, or of all that lie within the corpus. Empty if they are not there. */
export function corpusModels(set?: string): CorpusModel[] {
  if (set !== undefined && SETS_APART.includes(set)) return readManifest(folderOfSet(set));
  return readManifest(folder).filter((model) => set === undefined || model.set === set);
}

/** The models of every set, those beside the corpus last. */
export function knownModels(): CorpusModel[] {
  return [folder, ...SETS_APART.map(folderOfSet)].flatMap(readManifest);
}

function readManifest(home: string): CorpusModel[] {
  const manifest = join(home, "manifest.tsv");
  if (!existsSync(manifest)) return [];
  const [heading, ...lines] = readFileSync(manifest, "utf8").trim().split(/\r?\n/).map((line) => line.split("\t"));
  return lines.map((cells) => {
    const [file, rows, cols, nonzeros, outcome, objective] = cells, path = join(home, file);
    return {
      name: basename(file).replace(/\.mps(\.gz)?$/, ""),
      set: basename(dirname(path)),
      path,
      rows: Number(rows),
      cols: Number(cols),
      nonzeros: Number(nonzeros),
      outcome: outcome as CorpusModel["outcome"],
      objective: outcome === "optimal" ? Number(objective) : NaN,
      fastestPeer: cells[heading.indexOf("fastest_peer")],
    };
  });
}

/** The path of the first known model with this name (`greenbea` is in two sets). A path is left as it is. */
export function pathOfModel(pathOrName: string): string {
  return knownModels().find((model) => model.name === pathOrName)?.path ?? pathOrName;
}

/** Only the sets `integer` and `search` keep their integers. Any other model is read as a plain LP. */
export function readModel(pathOrName: string): NormalProblem {
  const path = pathOfModel(pathOrName);
  const bytes = readFileSync(path);
  const problem = readProblem(path.endsWith(".gz") ? gunzipSync(bytes) : bytes);
  return INTEGER_SETS.includes(basename(dirname(path))) ? problem : withoutIntegers(problem);
}
