/**
 * `deno task campaign` solves generated LPs under all kinds of options, and prints how we and HiGHS did as a Markdown
 * table.
 *
 *     --family NAME   takes only this family; may be repeated
 *     --count N       takes N problems in all, and not each family's own number
 *     --first N       skips N problems in all
 *     --show SEED     prints one problem and its solve
 *     --method NAME   solves all by this method
 *     --exact         solves the small families with the option `exact`, and demands the oracle's very fraction
 *     --checked       uses the build with bounds checks
 *     --no-highs      leaves HiGHS out
 * @module
 */
import { parseArgs } from "node:util";
import { table } from "../../bench/markdown.ts";
import { resolveOptions } from "../../src/solve/options.ts";
import { solveWithHighs } from "../support/highs.ts";
import { checkedTarget, onTarget, RELEASE } from "../support/targets.ts";
import { meetsAbsoluteTolerances } from "./absolute.ts";
import { toDense } from "./dense.ts";
import { FAMILIES, type Family, familyOf } from "./families.ts";
import { grade, isRight } from "./judge.ts";
import { type Forced, Scorecard } from "./scorecard.ts";
import type { KnownProblem } from "./sparse.ts";
import { optionsFor, tryKnown } from "./trial.ts";

const OUR_GRADES = ["borderline", "gave up", "wrong"] as const;
const HIGHS_GRADES = ["within its tolerances", ...OUR_GRADES];

const { values: flags } = parseArgs({
  args: Deno.args,
  options: {
    "family": { type: "string", multiple: true },
    "count": { type: "string" },
    "first": { type: "string", default: "0" },
    "show": { type: "string" },
    "method": { type: "string" },
    "exact": { type: "boolean" },
    "checked": { type: "boolean" },
    "no-highs": { type: "boolean" },
  },
});
const withHighs = !flags["no-highs"] && !flags.exact;
const forced: Forced = {};
if (flags.exact) forced.exact = true;
if (flags.method !== undefined) forced.method = resolveOptions({ method: flags.method as Forced["method"] }).method;

interface Round {
  ours: Scorecard;
  highsGrades: string[];
  lastRemedies: string[];
}

function gradeHighs({ problem, truth }: KnownProblem): string {
  try {
    const answer = solveWithHighs(problem, { time_limit: 2 });
    if (!isRight(answer, truth) && meetsAbsoluteTolerances(problem, answer)) return HIGHS_GRADES[0];
    return grade(problem, answer, truth);
  } catch {
    return "gave up"; // It reports an internal failure, or an entry that it finds too large, by throwing.
  }
}

function runFamily(family: Family, first: number, count: number): Round {
  const round: Round = { ours: new Scorecard(family, forced), highsGrades: [], lastRemedies: [] };
  for (let k = first; k < first + count; k++) {
    const seed = family.seed(k), known = family.make(seed), trial = round.ours.play(seed, known);
    round.lastRemedies.push(trial.grade === "gave up" ? "none that worked" : trial.remedies.at(-1) ?? "none needed");
    if (withHighs) round.highsGrades.push(gradeHighs(known));
  }
  for (const report of new Set([...round.ours.faults(), ...round.ours.graded("gave up")])) console.error(report);
  return round;
}

function tableRow(name: string, rounds: Round[]): (string | number)[] {
  const cards = rounds.map(({ ours }) => ours), theirs = rounds.flatMap(({ highsGrades }) => highsGrades);
  return [
    name,
    cards.reduce((sum, { count }) => sum + count, 0),
    ...OUR_GRADES.map((grade) => cards.flatMap((card) => card.graded(grade)).length),
    Math.ceil(1000 * Math.max(...cards.map(({ worstSeconds }) => worstSeconds))),
    Math.max(...cards.map(({ worstIterations }) => worstIterations)),
    ...(withHighs ? HIGHS_GRADES : []).map((grade) => theirs.filter((other) => other === grade).length),
  ];
}

function report(rounds: Round[]): void {
  const ours = [...OUR_GRADES, "most ms", "most iterations"].map((what) => `LPA ${what}`);
  const theirs = withHighs ? HIGHS_GRADES.map((what) => `HiGHS ${what}`) : [];
  const rows = [...rounds.map((round) => tableRow(round.ours.family.name, [round])), tableRow("all", rounds)];
  console.log(table(["family", "LPs", ...ours, ...theirs], rows) + "\n");
  const remedies = Map.groupBy(rounds.flatMap(({ lastRemedies }) => lastRemedies), (remedy) => remedy);
  const uses = [...remedies].sort((a, b) => b[1].length - a[1].length).map(([name, all]) => [name, all.length]);
  console.log(table(["last remedy", "LPs"], uses) + "\n");
  const [hangs, traps] = (["hang", "trap"] as const).map((grade) => rounds.flatMap(({ ours }) => ours.graded(grade)));
  console.log(`Hangs: ${hangs.length}. Traps: ${traps.length}.`);
}

function runCampaign(): boolean {
  const families = flags.family?.map(familyNamed) ?? FAMILIES.filter(({ small }) => small || !flags.exact);
  families.forEach(requireTruth);
  const full = families.reduce((sum, { count }) => sum + count, 0);
  const first = wholeNumber("first", flags.first), count = flags.count ? wholeNumber("count", flags.count) : full;
  const rounds = families.map((family) => {
    const shareOf = (total: number) => Math.ceil(total * family.count / full);
    return runFamily(family, shareOf(first), shareOf(count));
  });
  report(rounds);
  const failed = rounds.filter(({ ours }) => ours.faults().length > 0).map(({ ours }) => ours.family.name);
  if (failed.length > 0) console.log(`Failed: ${failed.join("; ")}.`);
  return failed.length === 0;
}

function showOne(seed: number): boolean {
  const family = familyOf(seed), known = family.make(seed), options = { ...optionsFor(seed), ...forced };
  requireTruth(family);
  const problem = JSON.stringify(family.small ? toDense(known.problem) : known.problem, (_, value) => {
    return ArrayBuffer.isView(value) ? [...value as Float64Array] : value;
  });
  const { grade, summary } = tryKnown(known, options);
  console.log(`solve(${problem}, ${JSON.stringify(options)});\n${family.name}: ${summary}`);
  return grade === "right" || grade === "borderline";
}

function requireTruth({ name, small }: Family): void {
  if (flags.exact && !small) throw new Error(`--exact needs the oracle, for which "${name}" is too large`);
}

function familyNamed(name: string): Family {
  const family = FAMILIES.find((family) => family.name === name);
  if (family) return family;
  throw new Error(`No family is called "${name}". There are: ${FAMILIES.map(({ name }) => name).join("; ")}`);
}

function wholeNumber(flag: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`--${flag} must be a whole number, received ${JSON.stringify(text)}`);
  return Number(text);
}

const passed = onTarget(flags.checked ? await checkedTarget() : RELEASE, () => {
  return flags.show === undefined ? runCampaign() : showOne(wholeNumber("show", flags.show));
});
Deno.exit(passed ? 0 : 1);
