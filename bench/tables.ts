/**
 * The tables of a race. Every ratio is the first solver's figure over another's, so below 1 is a win.
 * @module
 */
import { figure, ratio, table } from "./markdown.ts";
import { type Heat, isSolved, iterationRatio, meanTime, type Race } from "./scores.ts";

/** How many of our worst models are listed. */
const WORST_COUNT = 5;
/** Under this time, a ratio says more about set-up and the clock than about solving. */
const NOTABLE_MILLISECONDS = 5;
/** Added to both times where a ratio is to show how much longer a user waits. */
const WAITING_MILLISECONDS = 1000;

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
      const wins = heats.filter((heat) => timeRatio(heat, ours, name) < 1).length;
      const comparison = name === ours ? ["", "", ""] : [
        meanRatio(heats, ours, name),
        ratio(iterationRatio(heats, ours, name)),
        `${wins} of ${heats.length}`,
      ];
      const times = [figure(meanTime(heats, name)), figure(totalSeconds(heats, name))];
      return [set, name, `${solved.length} of ${all.length}`, ...times, ...comparison];
    })
  );
  return table(
    ["set", "solver", "right", "mean ms", "total s", "time ratio", "iteration ratio", `${ours} faster`],
    rows,
  );
}

/** The name of the main peer that was fastest on a model. */
export function fastestPeer(race: Race, { scores }: Heat): string {
  return mainPeers(race).sort((a, b) => scores[a].milliseconds - scores[b].milliseconds)[0];
}

export function totalSeconds(heats: readonly Heat[], solver: string): number {
  return heats.reduce((sum, heat) => sum + heat.scores[solver].milliseconds, 0) / 1000;
}

/** What a mean hides: the total times, our longest solve, and our worst ratio with a second added to both times. */
export function waitingTable(race: Race): string {
  const ours = race.solvers[0].name;
  const rows = bySet(race).flatMap(([set, heats]) =>
    mainPeers(race).map((peer) => {
      const waited = ({ scores }: Heat, solver: string) => scores[solver].milliseconds + WAITING_MILLISECONDS;
      const loss = (heat: Heat) => waited(heat, ours) / waited(heat, peer);
      const [worst] = heats.toSorted((a, b) => loss(b) - loss(a));
      const longest = Math.max(...heats.map((heat) => totalSeconds([heat], ours)));
      const times = [totalSeconds(heats, ours), totalSeconds(heats, peer), longest];
      return [set, peer, ...times.map(figure), ratio(loss(worst)), worst.name];
    })
  );
  const heading = [`${ours} total s`, "their total s", `${ours} longest s`, "worst ratio, 1 s added", "on"];
  return rows.length === 0 ? "" : table(["set", "against", ...heading], rows);
}

/** The models on which we do worst, each against the peer that was fastest on it. */
export function worstTable(race: Race): string {
  if (mainPeers(race).length === 0) return "";
  const ours = race.solvers[0].name, loss = (heat: Heat) => timeRatio(heat, ours, fastestPeer(race, heat));
  const notable = race.heats.filter((heat) => heat.scores[ours].milliseconds >= NOTABLE_MILLISECONDS);
  const rows = notable.sort((a, b) => loss(b) - loss(a)).slice(0, WORST_COUNT).map((heat) => {
    const peer = fastestPeer(race, heat), times = [ours, peer].map((name) => figure(heat.scores[name].milliseconds));
    return [peer, heat.name, ...times, ratio(loss(heat)), ratio(iterationRatio([heat], ours, peer))];
  });
  return rows.length === 0
    ? ""
    : table(["against", "model", `${ours} ms`, "their ms", "time ratio", "iteration ratio"], rows);
}

/** Every time and iteration count, and the cause of each failure. */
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
