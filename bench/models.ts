/**
 * The models that a command runs on: sets of the corpus, the generated set, and folders or files of the user's.
 * @module
 */
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { normalize } from "../src/problem/normalize.ts";
import type { NormalProblem, Problem } from "../src/problem/problem.ts";
import { shuffle } from "./columns.ts";
import { folderOfSet, knownModels, readModel } from "./corpus.ts";
import type { Answer } from "./engines/engine.ts";
import { APPLICATIONS, GENERATED, PLANNING } from "./generators/mod.ts";
import { Random } from "./random.ts";

export type Reference = Pick<Answer, "outcome" | "objective">;

export interface BenchModel {
  set: string;
  name: string;
  /** Generated models have no file. */
  path?: string;
  /** The known answer. Without one, the answer that most solvers give is taken. */
  reference?: Reference;
  /** As the manifest names it. */
  fastestPeer?: string;
  /** Whether it is at an odd or an even place in its set. */
  half?: 1 | 2;
  load(): NormalProblem;
}

export interface Selection {
  /** Keeps the models whose whole names match one of these patterns, separated by commas. */
  only?: string;
  /** Keeps every other model of each set, to tune on one half and confirm on the other. */
  half?: 1 | 2;
  /** Gives other generated models, and shuffles the rows and columns of the others. */
  seed?: number;
}

/** A production plan of four rows and three columns, on which set-up is the whole cost. */
export const TINY: Problem = {
  sense: "maximize",
  cost: [30, 50, 40],
  matrix: [[1, 2, 1], [2, 1, 3], [1, 1, 1], [0, 1, 2]],
  rowUpper: [40, 50, 30, 100],
};

const GENERATED_SETS = new Map([["generated", GENERATED], ["applications", APPLICATIONS], ["planning", PLANNING]]);

const MODEL_SUFFIX = /\.(mps|lp|sif|qplib)(\.gz)?$/i;

function modelInFile(path: string, seed?: number): BenchModel {
  const known = knownModels().find((model) => model.path === path);
  return {
    set: basename(dirname(path)),
    name: basename(path).replace(MODEL_SUFFIX, ""),
    path,
    reference: known && { outcome: known.outcome, objective: known.objective },
    fastestPeer: known?.fastestPeer,
    load: () => seed === undefined ? readModel(path) : shuffle(readModel(path), new Random(seed)),
  };
}

function modelsOf(source: string, seed?: number): BenchModel[] {
  const generated = GENERATED_SETS.get(source);
  if (generated) return generated.map(({ name, build }) => ({ set: source, name, load: () => normalize(build(seed)) }));
  const path = [resolve(source), folderOfSet(source)].find((place) => existsSync(place));
  if (!path) {
    throw new Error(
      `Cannot find "${source}": expected a generated set, a folder, a file, or a set in or beside LPA_CORPUS`,
    );
  }
  if (!statSync(path).isDirectory()) return [modelInFile(path, seed)];
  return readdirSync(path).filter((file) => MODEL_SUFFIX.test(file)).sort().map((file) =>
    modelInFile(join(path, file), seed)
  );
}

/** The chosen models of these sets, folders and files. */
export function selectModels(sources: readonly string[], { only, half, seed }: Selection = {}): BenchModel[] {
  const pattern = new RegExp(`^(${only?.replaceAll(",", "|") ?? ".*"})$`);
  const models = sources
    .flatMap((source) => modelsOf(source, seed).map((model, k): BenchModel => ({ ...model, half: k % 2 ? 2 : 1 })))
    .filter((model) => model.half === (half ?? model.half) && pattern.test(model.name));
  if (models.length === 0) throw new Error(`No model of ${sources.join(", ")} is selected`);
  return models;
}
