/**
 * `deno task campaign [--count 100000] [--first 0] [--checked] [--no-highs]` solves nasty LPs under all kinds of
 * options, and prints how we and HiGHS did as a Markdown table. `--show SEED` prints one problem and its solve.
 * @module
 */
import { parseArgs } from "node:util";
import { table } from "../../bench/markdown.ts";
import { solveWithHighs } from "../support/highs.ts";
import { checkedTarget, onTarget, RELEASE } from "../support/targets.ts";
import { toDense } from "./dense.ts";
import { grade } from "./judge.ts";
import { FAMILY_NAMES, type NastyProblem, nastyProblem } from "./nasty.ts";
import { optionsFor, type Trial, tryNasty } from "./trial.ts";

const GRADES = ["borderline", "gave up", "wrong"];
/** The share of solves that may end in `numerical_trouble`. */
const MOST_TROUBLE = 0.001;

class Counts {
  private readonly counts = new Map<string, number>();

  add(family: string, what: string): void {
    for (const row of [family, "all"]) this.counts.set(`${row}/${what}`, this.get(row, what) + 1);
  }

  get(family: string, what: string): number {
    return this.counts.get(`${family}/${what}`) ?? 0;
  }
}

function gradeHighs({ problem, truth }: NastyProblem): Trial["grade"] {
  try {
    return grade(problem, solveWithHighs(problem, { time_limit: 2 }), truth);
  } catch {
    return "gave up"; // It reports an internal failure by throwing.
  }
}

function runCampaign(first: number, count: number, withHighs: boolean): boolean {
  const counts = new Counts(), lastRemedies = new Map<string, number>();
  for (let seed = first; seed < first + count; seed++) {
    const nasty = nastyProblem(seed), { family } = nasty, trial = tryNasty(nasty, optionsFor(seed));
    counts.add(family, "LPs");
    counts.add(family, `LPA ${trial.grade}`);
    if (withHighs) counts.add(family, `HiGHS ${gradeHighs(nasty)}`);
    const remedy = trial.grade === "gave up" ? "none that worked" : trial.remedies.at(-1) ?? "none needed";
    lastRemedies.set(remedy, (lastRemedies.get(remedy) ?? 0) + 1);
    if (trial.grade === "right" || trial.grade === "borderline") continue;
    console.error(`deno task campaign --show ${seed}  # ${family}: ${trial.summary}`);
  }
  const columns = [
    "LPs",
    ...(withHighs ? ["LPA", "HiGHS"] : ["LPA"]).flatMap((who) => GRADES.map((g) => `${who} ${g}`)),
  ];
  const rows = [...FAMILY_NAMES, "all"].map((family) => [family, ...columns.map((what) => counts.get(family, what))]);
  const ours = (grade: Trial["grade"]) => counts.get("all", `LPA ${grade}`);
  console.log(table(["family", ...columns], rows) + "\n");
  console.log(table(["last remedy", "LPs"], [...lastRemedies].sort((a, b) => b[1] - a[1])) + "\n");
  console.log(`Hangs: ${ours("hang")}. Traps: ${ours("trap")}.`);
  return ours("wrong") + ours("hang") + ours("trap") === 0 && ours("gave up") < MOST_TROUBLE * count;
}

function showOne(seed: number): boolean {
  const nasty = nastyProblem(seed), options = optionsFor(seed), trial = tryNasty(nasty, options);
  console.log(`solve(${JSON.stringify(toDense(nasty.problem))}, ${JSON.stringify(options)});\n${trial.summary}`);
  return trial.grade === "right" || trial.grade === "borderline";
}

function wholeNumber(flag: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`--${flag} must be a whole number, received ${JSON.stringify(text)}`);
  return Number(text);
}

const { values } = parseArgs({
  args: Deno.args,
  options: {
    "count": { type: "string", default: "100000" },
    "first": { type: "string", default: "0" },
    "show": { type: "string" },
    "checked": { type: "boolean" },
    "no-highs": { type: "boolean" },
  },
});
const passed = onTarget(values.checked ? await checkedTarget() : RELEASE, () => {
  if (values.show !== undefined) return showOne(wholeNumber("show", values.show));
  return runCampaign(wholeNumber("first", values.first), wholeNumber("count", values.count), !values["no-highs"]);
});
Deno.exit(passed ? 0 : 1);
