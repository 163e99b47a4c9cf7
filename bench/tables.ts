/**
 * The tables of a race. Every ratio is the first solver's figure over another's, so below 1 is a win.
 * @module
 */
import { figure, ratio, table } from "./markdown.ts";
import { type Heat, isSolved, iterationRatio, meanTime, type Race } from "./scores.ts";

/** How many of our worst models are listed against each peer. */
const WORST_COUNT = 5;
/** Under this time, a ratio says more about set-up and the clock than about solving. */
const NOTABLE_MILLISECONDS = 5;

function bySet({ heats }: Race): [string, Heat[]][] {
  return [...Map.groupBy(heats, (heat) => heat.set)];
}

function mainPeers({ solvers }: Race): string[] {
  return solvers.slice(1).filter((solver) => !solver.smallModelsOnly).map((solver) => solver.name);
}

function timeRatio({ scores }: Heat, ours: string, theirs: string): number {
  return scores[ours].milliseconds / scores[theirs].milliseconds;
}

/** The ratio of mean times. Where the peer's failures flatter it, the ratio without those models follows. */
function meanRatio(heats: readonly Heat[], ours: string, theirs: string): string {
  const over = (some: readonly Heat[]) => ratio(meanTime(some, ours) / meanTime(some, theirs));
  const solved = heats.filter((heat) => isSolved(heat, theirs));
  return solved.length === heats.length ? over(heats) : `${over(heats)} (${over(solved)})`;
}

/** Our time as a share of each main peer's, for each set. */
export function headlineTable(race: Race): string {
  const ours = race.solvers[0].name, peers = mainPeers(race);
  const rows = bySet(race).map(([set, heats]) => {
    return [set, heats.length, ...peers.map((peer) => meanRatio(heats, ours, peer))];
  });
  return table(["set", "models", ...peers.map((peer) => `${ours} ÷ ${peer}`)], rows);
}

/** A line for each set and solver. A solver of small models is compared only on those that it solved. */
export function summaryTable(race: Race): string {
  const ours = race.solvers[0].name;
  const rows = bySet(race).flatMap(([set, all]) =>
    race.solvers.map(({ name, smallModelsOnly }) => {
      const solved = all.filter((heat) => isSolved(heat, name)), heats = smallModelsOnly ? solved : all;
      const total = heats.reduce((sum, heat) => sum + heat.scores[name].milliseconds, 0);
      const wins = heats.filter((heat) => timeRatio(heat, ours, name) < 1).length;
      const comparison = name === ours ? ["", "", ""] : [
        meanRatio(heats, ours, name),
        ratio(iterationRatio(heats, ours, name)),
        `${wins} of ${heats.length}`,
      ];
      const times = [figure(meanTime(heats, name)), figure(total / 1000)];
      return [set, name, `${solved.length} of ${all.length}`, ...times, ...comparison];
    })
  );
  return table(
    ["set", "solver", "right", "mean ms", "total s", "time ratio", "iteration ratio", `${ours} faster`],
    rows,
  );
}

/** The models on which we do worst against each main peer. */
export function worstTable(race: Race): string {
  const ours = race.solvers[0].name;
  const notable = race.heats.filter((heat) => heat.scores[ours].milliseconds >= NOTABLE_MILLISECONDS);
  const rows = mainPeers(race).flatMap((peer) => {
    const worst = notable.toSorted((a, b) => timeRatio(b, ours, peer) - timeRatio(a, ours, peer));
    return worst.slice(0, WORST_COUNT).map((heat) => [
      peer,
      heat.name,
      ...[ours, peer].map((solver) => figure(heat.scores[solver].milliseconds)),
      ratio(timeRatio(heat, ours, peer)),
      ratio(iterationRatio([heat], ours, peer)),
    ]);
  });
  return rows.length === 0
    ? ""
    : table(["against", "model", `${ours} ms`, "their ms", "time ratio", "iteration ratio"], rows);
}

/** Each failure of a main solver, or nothing if there was none. */
export function failureTable(race: Race): string {
  const solvers = [race.solvers[0].name, ...mainPeers(race)];
  const rows = race.heats.flatMap((heat) =>
    solvers.filter((solver) => !isSolved(heat, solver)).map((
      solver,
    ) => [solver, heat.name, heat.scores[solver].failure!])
  );
  return rows.length === 0 ? "" : table(["solver", "model", "counted as a time-out"], rows);
}

/** Every time and iteration count. */
export function modelTable({ solvers, heats }: Race): string {
  const heading = solvers.flatMap(({ name }) => [`${name} ms`, "iterations"]);
  const rows = heats.map(({ name, rows, cols, entries, scores }) => {
    const cells = solvers.map((solver) => scores[solver.name]).flatMap((score) => {
      return [score?.failure ?? (score ? figure(score.milliseconds) : "skipped"), score?.iterations ?? ""];
    });
    return [name, rows, cols, entries, ...cells];
  });
  return table(["model", "rows", "columns", "entries", ...heading], rows);
}
