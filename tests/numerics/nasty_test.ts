import assert from "node:assert/strict";
import { checkedTarget, onTarget } from "../support/targets.ts";
import { nastyProblem } from "./nasty.ts";
import { optionsFor, tryNasty } from "./trial.ts";

/** No solve may be wrong, hang or trap, and only one in a thousand may give up. */
function assertSound(first: number, count: number): void {
  const troubles: string[] = [];
  for (let seed = first; seed < first + count; seed++) {
    const { grade, summary } = tryNasty(nastyProblem(seed), optionsFor(seed));
    const report = `deno task campaign --show ${seed}  # ${summary}`;
    if (grade === "gave up") troubles.push(report);
    else assert.ok(grade === "right" || grade === "borderline", report);
  }
  assert.ok(troubles.length <= count / 1000, troubles.join("\n"));
}

Deno.test("nasty problems get the oracle's answer under all kinds of options", () => assertSound(0, 4000));

Deno.test("nasty problems overrun no array of the checked build", async () => {
  onTarget(await checkedTarget(), () => assertSound(4000, 3000));
});
