import assert from "node:assert/strict";
import type { Options } from "../../src/solve/options.ts";
import { FULL } from "../support/answers.ts";
import { type CorpusModel, corpusModels, corpusTest } from "../support/corpus.ts";
import { addResidue, type Disguise, DISGUISES } from "./disguise.ts";
import { tryModel } from "./trial.ts";

/** Without LPA_FULL=1, only models up to this size are solved. */
const QUICK_NONZEROS = 6000;

const MODELS = corpusModels().filter(({ nonzeros }) => FULL || nonzeros <= QUICK_NONZEROS);
const NOT_LARGE = MODELS.filter(({ set }) => set !== "large");

function assertAllRight(models: CorpusModel[], options: Options, disguise?: Disguise): void {
  assert.ok(models.length > 0);
  const faults = models.flatMap((model) => {
    const { grade, summary } = tryModel(model, options, disguise);
    return grade === "right" ? [] : [`${model.name}: ${summary}`];
  });
  assert.deepEqual(faults, []);
}

corpusTest("public models are right with presolve", () => assertAllRight(MODELS, {}));

corpusTest("public models are right without presolve", () => assertAllRight(MODELS, { presolve: false }));

corpusTest("public models are right by the manual's methods", () => {
  assertAllRight(NOT_LARGE, { method: "primal", update: "bartels-golub", presolve: false });
});

corpusTest("public models are right when dualized", () => assertAllRight(NOT_LARGE, { dualize: true }));

corpusTest("public models keep their answers when rounding errors stand for zeros", () => {
  assertAllRight(NOT_LARGE, {}, addResidue);
});

for (const [name, disguise] of Object.entries(DISGUISES)) {
  corpusTest(`Netlib models keep their optimum in disguise: ${name}`, () => {
    assertAllRight(MODELS.filter(({ set }) => set === "netlib"), {}, disguise);
  });
}
