/**
 * `deno task corpus [sets or models] [flags of lpa solve]` solves public models and compares with their references.
 * The sets `medium` and `hard` are solved only when named.
 * `deno task disguises` takes the same arguments, and solves each Netlib model under every disguise; `--seed` varies them.
 * @module
 */
import { CORPUS, type CorpusModel, corpusModels, knownModels } from "../../bench/corpus.ts";
import { parseArguments } from "../../src/cli/arguments.ts";
import type { Options } from "../../src/solve/options.ts";
import { DISGUISES } from "./disguise.ts";
import { tryModel } from "./trial.ts";

function select(word: string): CorpusModel[] {
  const models = knownModels().filter(({ name, set }) => word === name || word === set);
  if (models.length === 0) throw new Error(`The corpus has no set or model ${JSON.stringify(word)}`);
  return models;
}

if (CORPUS === undefined) throw new Error("There is no corpus: set LPA_CORPUS to a folder of models");
const disguised = Deno.args[0] === "--disguised", args = Deno.args.slice(disguised ? 1 : 0);
const firstFlag = args.findIndex((word) => word.startsWith("-")),
  words = args.splice(0, firstFlag < 0 ? Infinity : firstFlag);
const options = parseArguments(["solve", "-", ...args]).flags as Options;
const models = words.length > 0 ? words.flatMap(select) : corpusModels(disguised ? "netlib" : undefined);

let solves = 0, right = 0, recovered = 0;
for (const model of models) {
  for (const disguise of disguised ? Object.keys(DISGUISES) : [undefined]) {
    const { grade, remedies, summary } = tryModel(
      model,
      options,
      disguise === undefined ? undefined : DISGUISES[disguise],
    );
    console.log(`${model.name.padEnd(12)} ${disguise?.padEnd(16) ?? ""}${summary}`);
    solves++;
    if (grade === "right") right++;
    if (grade === "right" && remedies.length > 0) recovered++;
  }
}
console.log(`\n${right} of ${solves} right, ${recovered} of them after a remedy`);
Deno.exit(right === solves ? 0 : 1);
