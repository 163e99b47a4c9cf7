import assert from "node:assert/strict";
import { checkedTarget, onTarget } from "../support/targets.ts";
import { FAMILIES, type Family, familyOf } from "./families.ts";
import { isRight } from "./judge.ts";
import { solveExactly } from "./oracle.ts";
import { Scorecard } from "./scorecard.ts";
import { optionsFor, tryKnown } from "./trial.ts";

/** Solves the part of the family that lies between two percentages of a full campaign. */
function assertSound(family: Family, from: number, to: number): void {
  const card = new Scorecard(family), [first, end] = [from, to].map((part) => Math.ceil(part * family.count / 100));
  for (let k = first; k < end; k++) {
    const seed = family.seed(k);
    card.add(seed, tryKnown(family.make(seed), optionsFor(seed)));
  }
  assert.ok(card.count > 0);
  assert.deepEqual(card.faults(), []);
}

for (const family of FAMILIES) {
  Deno.test(`right under all kinds of options, and with bounds checks: ${family.name}`, async () => {
    assertSound(family, 0, 4);
    onTarget(await checkedTarget(), () => assertSound(family, 4, 7));
  });
}

Deno.test("a seed names its family", () => {
  for (const family of FAMILIES) assert.equal(familyOf(family.seed(family.count)), family);
});

Deno.test("the oracle confirms the answers that are known by construction", () => {
  const beforeRounding = ["scaled from 1e-9 to 1e12", "rounding noise"];
  for (const family of FAMILIES.filter(({ name, small }) => small && !beforeRounding.includes(name))) {
    for (let k = 0; k < 50; k++) {
      const { problem, truth } = family.make(family.seed(k));
      assert.ok(isRight(solveExactly(problem), truth), `${family.name}, seed ${family.seed(k)}`);
    }
  }
});
