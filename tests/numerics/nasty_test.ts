import assert from "node:assert/strict";
import { checkedTarget, onTarget } from "../support/targets.ts";
import { FAMILIES, type Family, familyOf } from "./families.ts";
import { isRight } from "./judge.ts";
import { solveExactly } from "./oracle.ts";
import { type Forced, Scorecard } from "./scorecard.ts";

/** Solves the part of the family that lies between two percentages of a full campaign. */
function assertSound(family: Family, from: number, to: number, forced?: Forced): void {
  const card = new Scorecard(family, forced),
    [first, end] = [from, to].map((part) => Math.ceil(part * family.count / 100));
  for (let k = first; k < end; k++) card.play(family.seed(k));
  assert.ok(card.count > 0);
  assert.deepEqual(card.faults(), []);
}

for (const family of FAMILIES) {
  Deno.test(`right under all kinds of options, and with bounds checks: ${family.name}`, async () => {
    assertSound(family, 0, 4);
    onTarget(await checkedTarget(), () => assertSound(family, 4, 7));
  });
}

Deno.test("exact solves of the small families give the oracle's very fraction", () => {
  for (const family of FAMILIES.filter(({ small }) => small)) assertSound(family, 7, 8, { exact: true });
});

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
