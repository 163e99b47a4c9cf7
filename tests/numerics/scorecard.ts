/**
 * How we did on one family, and whether that is good enough.
 * @module
 */
import { borderlineCap, type Family } from "./families.ts";
import type { Trial } from "./trial.ts";

/** The share of solves that may end in `numerical_trouble`. */
const MOST_TROUBLE = 0.001;

export class Scorecard {
  count = 0;
  worstSeconds = 0;
  worstIterations = 0;
  /** For each grade but `right`, the command that repeats each such solve. */
  private readonly reports = new Map<Trial["grade"], string[]>();

  constructor(readonly family: Family) {}

  add(seed: number, { grade, seconds, iterations, summary }: Trial): void {
    this.count++;
    this.worstSeconds = Math.max(this.worstSeconds, seconds);
    this.worstIterations = Math.max(this.worstIterations, iterations);
    if (grade === "right") return;
    this.reports.set(grade, [
      ...this.graded(grade),
      `deno task campaign --show ${seed}  # ${this.family.name}: ${summary}`,
    ]);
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
      ...over("gave up", Math.floor(MOST_TROUBLE * this.count)),
    ];
  }
}
