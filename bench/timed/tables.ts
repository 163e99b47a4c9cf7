/**
 * The tables of the races under a time limit. Where a cell has two figures, LPA's comes first.
 * @module
 */
import { sum } from "../generators/chance.ts";
import { figure, ratio, table } from "../markdown.ts";
import { shiftedGeometricMean } from "../scores.ts";
import {
  bestValue,
  boundDistance,
  type Duel,
  faultOf,
  GAP,
  isProved,
  lead,
  planAfter,
  pointDistance,
  type Run,
  secondsToProve,
} from "./measures.ts";

type Measure = (duel: Duel, run: Run) => number;
type Group = [title: string, duels: readonly Duel[]];

const SHIFT_SECONDS = 1;
/** About how long a user waits for an answer without turning to something else. */
const EARLY_SECONDS = 1;
/** How many losses are listed for each measure. */
const WORST_COUNT = 3;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const objective = (value: number | null): string => value === null ? "none" : String(Number(value.toPrecision(7)));
const namesOf = ([{ runs }]: readonly Duel[]): string[] => runs.map(({ solver }) => solver);

function halves(duels: readonly Duel[]): Group[] {
  const byHalf = ["tuning half", "held-out half"].map((title, k): Group => {
    return [title, duels.filter(({ half }) => half === k + 1)];
  });
  return [["all", duels], ...byHalf.filter(([, some]) => some.length > 0)];
}

/** A measure on each model, for each of the two solvers. */
function measured(duels: readonly Duel[], measure: Measure): number[][] {
  return [0, 1].map((side) => duels.map((duel) => measure(duel, duel.runs[side])));
}

/** The proofs, their times, and the mean distances of the point and the bound from the best value. */
export function searchTable(duels: readonly Duel[]): string {
  const rows = halves(duels).flatMap(([title, some]) => {
    const proved = some.filter((duel) => duel.runs.some((run) => isProved(duel, run)));
    const means = (measure: Measure): number[] => measured(some, measure).map((values) => sum(values) / some.length);
    const times = measured(proved, secondsToProve).map((values) => shiftedGeometricMean(values, SHIFT_SECONDS));
    const lines: [string, number[], (value: number) => string][] = [
      ["proved optimal", measured(some, (duel, run) => Number(isProved(duel, run))).map(sum), String],
      [`mean seconds on the ${proved.length} that either proves`, times, figure],
      ["mean distance of the point", means(pointDistance), percent],
      ["mean distance of the bound", means(boundDistance), percent],
    ];
    return lines.map(([measure, values, show], k) => {
      return [k === 0 ? `${title} (${some.length})` : "", measure, ...values.map(show), ratio(values[0] / values[1])];
    });
  });
  return table(["models", "measure", ...namesOf(duels), "ratio"], rows);
}

/** For each measure of `searchTable`, the models on which LPA is furthest behind. */
export function searchLosses(duels: readonly Duel[]): string {
  const difference = (ours: number, theirs: number): number => ours - theirs;
  const slowness = (ours: number, theirs: number): number => (ours - theirs) / (theirs + SHIFT_SECONDS);
  const measures = [
    ["seconds to prove", secondsToProve, slowness, figure],
    ["distance of the point", pointDistance, difference, percent],
    ["distance of the bound", boundDistance, difference, percent],
  ] as const;
  const rows = measures.flatMap(([title, measure, lossOf, show]) => {
    const [ours, theirs] = measured(duels, measure), losses = ours.map((value, k) => lossOf(value, theirs[k]));
    const worst = [...duels.keys()].filter((k) => losses[k] > GAP).sort((a, b) => losses[b] - losses[a]);
    return worst.slice(0, WORST_COUNT).map((k) => [title, duels[k].name, show(ours[k]), show(theirs[k])]);
  });
  return rows.length === 0 ? "" : table(["worst losses in", "model", ...namesOf(duels)], rows);
}

/** The times at which plans are compared. */
function moments([{ limitSeconds }]: readonly Duel[]): number[] {
  return limitSeconds > EARLY_SECONDS ? [EARLY_SECONDS, limitSeconds] : [limitSeconds];
}

/** On how many models LPA's plan is at least as good, and better, by half and by family. */
export function planningTable(duels: readonly Duel[]): string {
  const families = Map.groupBy(duels, ({ name }) => name.replace(/-\d+-[ab]$/, "")), times = moments(duels);
  const rows = [...halves(duels), ...families].map(([title, some]) => {
    const cells = times.flatMap((seconds) => {
      const leads = some.map((duel) => lead(duel, seconds));
      const without = measured(some, (duel, run) => Number(planAfter(duel, run, seconds) === null)).map(sum);
      return [leads.filter((sign) => sign >= 0).length, leads.filter((sign) => sign > 0).length, without.join(" / ")];
    });
    return [title, some.length, ...cells];
  });
  const heading = times.flatMap((seconds) => [`as good after ${seconds} s`, "better", "no plan"]);
  return table(["models", "count", ...heading], rows);
}

/** Every model and time at which LPA's plan is worse. */
export function planningLosses(duels: readonly Duel[]): string {
  const rows = moments(duels).flatMap((seconds) =>
    duels.filter((duel) => lead(duel, seconds) < 0).map((duel) => {
      return [`${seconds} s`, duel.name, ...duel.runs.map((run) => objective(planAfter(duel, run, seconds)))];
    })
  );
  return rows.length === 0 ? "" : table(["worse after", "model", ...namesOf(duels)], rows);
}

/** The runs that failed or that the best plan contradicts, the longest run of each solver, and their versions. */
export function footnotes(duels: readonly Duel[]): string {
  const faults = duels.flatMap((duel) =>
    duel.runs.filter((run) => faultOf(duel, run)).map((run) => {
      return `- **Fault of ${run.solver}** on \`${duel.name}\`: ${faultOf(duel, run)}.`;
    })
  );
  const longest = measured(duels, (_, run) => run.seconds).map((times) => figure(Math.max(...times)));
  const versions = duels[0].runs.map(({ solver, version }) => `${solver} ${version}`);
  return [
    faults.join("\n") || "No run failed, and no bound passed the best value.",
    `The limit was ${duels[0].limitSeconds} s, and the longest runs took ${longest.join(" s and ")} s. ` +
    `Versions: ${versions.join(", ")}.`,
  ].join("\n\n");
}

/** Every run. */
export function duelTable(duels: readonly Duel[]): string {
  const times = moments(duels);
  const rows = duels.flatMap((duel) =>
    duel.runs.map((run) => {
      const values = [bestValue(duel), ...times.map((seconds) => planAfter(duel, run, seconds)), run.bound];
      return [duel.name, run.solver, run.outcome, figure(run.seconds), ...values.map(objective)];
    })
  );
  return table(["model", "solver", "outcome", "s", "best", ...times.map((t) => `after ${t} s`), "bound"], rows);
}
