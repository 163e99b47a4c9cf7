/**
 * How we did on one family, and whether that is good enough.
 * @module
 */
import type { Options } from "../../src/solve/options.ts";
import { borderlineCap, type Family } from "./families.ts";
import type { KnownProblem } from "./sparse.ts";
import { optionsFor, type Trial, tryKnown } from "./trial.ts";

export type Forced = Pick<Options, "exact" | "method">;

/** The share of solves that may end in `numerical_trouble`, unless they are exact. */
const MOST_TROUBLE = 0.001;

export class Scorecard {
  count = 0;
  worstSeconds = 0;
  worstIterations = 0;
  /** For each grade but `right`, the command that repeats each such solve. */
  private readonly reports = new Map<Trial["grade"], string[]>();

  /** `forced` overrides the options that each seed has. */
  constructor(readonly family: Family, private readonly forced: Forced = {}) {}

  /** Solves the problem of this seed, and notes how that went. */
  play(seed: number, known: KnownProblem = this.family.make(seed)): Trial {
    const trial = tryKnown(known, { ...optionsFor(seed), ...this.forced }), { grade } = trial;
    this.count++;
    this.worstSeconds = Math.max(this.worstSeconds, trial.seconds);
    this.worstIterations = Math.max(this.worstIterations, trial.iterations);
    if (grade === "right") return trial;
    const { exact, method } = this.forced, flags = `${exact ? " --exact" : ""}${method ? ` --method ${method}` : ""}`;
    const report = `deno task campaign --show ${seed}${flags}  # ${this.family.name}: ${trial.summary}`;
    this.reports.set(grade, [...this.graded(grade), report]);
    return trial;
  }

  graded(grade: Trial["grade"]): string[] {
    return this.reports.get(grade) ?? [];
  }

  /** The solves that fail the family: any that is wrong, hangs or traps, and all of a grade that is over its cap. */
  faults(): string[] {
    const over = (grade: Trial["grade"], cap: number) => this.graded(grade).length > cap ? this.graded(grade) : [];
    return [
      ...(["wrong", "hang", "trap"] as const).flatMap((grade) => this.graded(grade)),
      ...over("borderline", borderlineCap(this.family, this.count)),
      ...over("gave up", this.forced.exact ? 0 : Math.floor(MOST_TROUBLE * this.count)),
    ];
  }
}
