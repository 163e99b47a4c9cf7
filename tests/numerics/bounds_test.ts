import assert from "node:assert/strict";
import { solve } from "../../mod.ts";
import { FAMILIES } from "./families.ts";
import { optionsFor } from "./trial.ts";

Deno.test("an optimal x keeps its bounds exactly, and a nonbasic variable is exactly on its own", () => {
  let optima = 0;
  for (const family of FAMILIES.filter(({ small }) => small)) {
    for (let k = 0; k < 40; k++) {
      const seed = family.seed(k), { problem } = family.make(seed), { colLower, colUpper } = problem;
      const { outcome, x, basis } = solve(problem, optionsFor(seed));
      if (outcome !== "optimal") continue;
      optima++;
      x.forEach((value, j) => {
        const where = `seed ${seed}, column ${j}: ${value}`, place = basis.cols[j];
        assert.ok(value >= colLower[j] && value <= colUpper[j], where);
        if (place === "lower" || place === "upper") {
          assert.ok(value === (place === "lower" ? colLower : colUpper)[j], where);
        }
      });
    }
  }
  assert.ok(optima > 400);
});
