/**
 * `deno task integer-campaign` holds the search to brute force on tiny models, and to a known point on larger ones in
 * disguise. It prints each fault with the command that repeats it, and then the counts as Markdown tables. It fails on
 * one wrong answer, or if more than one solve in 1,000 is given up.
 *
 *     --only PART       takes only the "tiny" or the "disguised" models
 *     --count N         takes N models of each part, not 100,000 tiny ones and 5,000 with ten disguises each
 *     --first SEED      starts at this seed
 *     --family NAME     takes only this family; may be repeated
 *     --disguise NAME   gives every model this disguise, and no random ones; may be repeated
 *     --save FOLDER     saves each fault as a JSON problem, with its settings and witness in a second file
 *     --exact           takes the plain model's best point from the option `exact`, not from HiGHS
 *     --release         uses the build that users get and no witness, not the checked build and its audit
 * @module
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { table } from "../../bench/markdown.ts";
import { writeProblem } from "../../mod.ts";
import { checkedTarget, onTarget, RELEASE } from "../support/targets.ts";
import { DISGUISES } from "./disguised/disguises.ts";
import { FAMILIES } from "./disguised/families.ts";
import { exactReferee } from "./disguised/referee.ts";
import { familyOf, tryDisguised } from "./disguised/trial.ts";
import { describeTrial, GRADES, type Trial } from "./grade.ts";
import { KINDS } from "./tiny.ts";
import { kindOf, tryTiny } from "./trial.ts";

const MOST_GIVEN_UP = 1e-3;

const { values: flags } = parseArgs({
  args: Deno.args,
  options: {
    "only": { type: "string" },
    "count": { type: "string" },
    "first": { type: "string", default: "0" },
    "family": { type: "string", multiple: true },
    "disguise": { type: "string", multiple: true },
    "save": { type: "string" },
    "exact": { type: "boolean" },
    "release": { type: "boolean" },
  },
});
const audit = !flags.release;

interface Part {
  name: string;
  count: number;
  families: string[];
  familyOf(seed: number): string;
  play(seed: number): Trial[];
}

const TINY: Part = {
  name: "tiny",
  count: 100_000,
  families: Object.keys(KINDS),
  familyOf: kindOf,
  play: (seed) => [tryTiny(seed, audit)],
};
const DISGUISED: Part = {
  name: "disguised",
  count: 5000,
  families: Object.keys(FAMILIES),
  familyOf,
  play: (seed) =>
    tryDisguised(seed, { disguises: flags.disguise, referee: flags.exact ? exactReferee : undefined, audit }),
};

function refuse(message: string): never {
  console.error(message);
  Deno.exit(2);
}

function requireKnown(flag: string, given: string[] = [], known: string[]): void {
  const stranger = given.find((name) => !known.includes(name));
  if (stranger !== undefined) refuse(`--${flag} must be one of: ${known.join("; ")}. Received "${stranger}"`);
}

function whole(flag: "count" | "first"): number | undefined {
  const text = flags[flag];
  if (text === undefined) return undefined;
  return /^\d{1,9}$/.test(text)
    ? Number(text)
    : refuse(`--${flag} must be a whole number below 1e9, received "${text}"`);
}

function isWanted(family: string): boolean {
  return flags.family?.includes(family) ?? true;
}

function chosenParts(): Part[] {
  requireKnown("only", flags.only === undefined ? [] : [flags.only], [TINY.name, DISGUISED.name]);
  requireKnown("disguise", flags.disguise, Object.keys(DISGUISES));
  const parts = (flags.disguise ? [DISGUISED] : [TINY, DISGUISED]).filter(({ name }) => name === (flags.only ?? name));
  if (parts.length === 0) refuse("--disguise does not apply to the tiny models");
  requireKnown("family", flags.family, parts.flatMap(({ families }) => families));
  return parts.filter(({ families }) => families.some(isWanted));
}

function commandFor(part: Part, seed: number): string {
  const disguises = (flags.disguise ?? []).map((name) => ` --disguise "${name}"`).join("");
  const switches = (flags.exact ? " --exact" : "") + (flags.release ? " --release" : "");
  return `deno task integer-campaign --only ${part.name} --first ${seed} --count 1${disguises}${switches}`;
}

function save(folder: string, part: Part, trial: Trial): void {
  const { problem, settings, witness, seed, turn } = trial, stem = join(folder, `${part.name}_${seed}_${turn}`);
  const solve = { fault: describeTrial(trial), settings, witness: witness && [...witness] };
  writeFileSync(`${stem}.json`, writeProblem(problem, "json"));
  writeFileSync(`${stem}.solve.json`, JSON.stringify(solve) + "\n");
}

/** What the tables need of a trial. The problems of a whole campaign would fill the memory. */
type Mark = Pick<Trial, "family" | "grade" | "reason">;

function run(part: Part): Mark[] {
  const marks: Mark[] = [];
  for (let seed = whole("first")!, left = whole("count") ?? part.count; left > 0; seed++) {
    if (!isWanted(part.familyOf(seed))) continue;
    left--;
    for (const trial of part.play(seed)) {
      const { family, grade, reason } = trial;
      marks.push({ family, grade, reason });
      if (reason === undefined) continue;
      console.error(`${describeTrial(trial)}\n  ${commandFor(part, seed)}`);
      if (flags.save !== undefined) save(flags.save, part, trial);
    }
  }
  return marks;
}

/** Prints the tables, and returns whether the part passed. */
function report(part: Part, marks: Mark[]): boolean {
  const graded = (some: Mark[], grade: Mark["grade"]) => some.filter((mark) => mark.grade === grade);
  const wrong = graded(marks, "wrong"), kinds = [...Map.groupBy(wrong, ({ reason }) => reason!.split(":")[0])];
  if (kinds.length > 0) console.log(table(["fault", "solves"], kinds.map(([kind, all]) => [kind, all.length])) + "\n");
  const rows = [...Map.groupBy(marks, ({ family }) => family), ["all", marks] as const]
    .map(([family, some]) => [family, some.length, ...GRADES.map((grade) => graded(some, grade).length)]);
  console.log(table([`${part.name} family`, "solves", ...GRADES], rows) + "\n");
  return wrong.length === 0 && graded(marks, "given up").length <= MOST_GIVEN_UP * marks.length;
}

const parts = chosenParts();
if (flags.save !== undefined) mkdirSync(flags.save, { recursive: true });
const runs = onTarget(flags.release ? RELEASE : await checkedTarget(), () => parts.map(run));
Deno.exit(parts.map((part, k) => report(part, runs[k])).every(Boolean) ? 0 : 1);
