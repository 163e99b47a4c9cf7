/**
 * `deno task integer-campaign [COUNT] [FIRST]` holds so many tiny models with integers to brute force, 100,000 by
 * default, and prints the counts as a Markdown table.
 * @module
 */
import { table } from "../../bench/markdown.ts";
import { tryTiny } from "./trial.ts";

const [count = 100_000, first = 0] = Deno.args.map(Number);
const trials = Array.from({ length: count }, (_, k) => {
  const trial = tryTiny(first + k);
  if (trial.fault) console.error(trial.fault);
  return trial;
});
const OUTCOMES = ["optimal", "infeasible", "unbounded"];
const rows = [...Map.groupBy(trials, ({ kind }) => kind), ["all", trials] as const].map(([kind, some]) => [
  kind,
  ...OUTCOMES.map((outcome) => some.filter((trial) => trial.outcome === outcome).length),
  some.filter(({ fault }) => fault).length,
]);
console.log(table(["kind", ...OUTCOMES, "not right"], rows));
Deno.exit(trials.some(({ fault }) => fault) ? 1 : 0);
