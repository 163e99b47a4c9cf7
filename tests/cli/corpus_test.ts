import assert from "node:assert/strict";
import { verify } from "../../mod.ts";
import { FULL } from "../support/answers.ts";
import { corpusModels, corpusTest, readModel } from "../support/corpus.ts";
import { assertNear, deno, MAIN } from "./harness.ts";

const EXIT_CODES = { optimal: 0, infeasible: 4, unbounded: 5 };

/** Without LPA_FULL=1, the smallest few models of each set. */
const SHARE = FULL ? Infinity : 4;

for (const set of ["netlib", "infeasible", "unbounded"]) {
  corpusTest(`lpa solve --json is right on the ${set} models, by evidence checked afresh`, async (context) => {
    for (const model of corpusModels(set).sort((a, b) => a.nonzeros - b.nonzeros).slice(0, SHARE)) {
      await context.step(model.name, async () => {
        const { code, stdout } = await deno(
          "run",
          "--allow-read",
          MAIN,
          "solve",
          model.path,
          "--json",
          "--time-limit=120",
        );
        const { outcome, objective, x, rowDuals, farkas, ray } = JSON.parse(stdout);
        assert.deepEqual([outcome, code], [model.outcome, EXIT_CODES[model.outcome]]);
        if (outcome === "optimal") assertNear(objective, model.objective);
        const check = verify(readModel(model.path), { outcome, x, rowDuals, farkas, ray });
        assert.ok(check.ok, check.message);
      });
    }
  });
}
