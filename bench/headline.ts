/**
 * The README's two tables, put together from the saved runs. Each LP counts against whichever peer was fastest on it.
 * @module
 */
import { PEERS } from "./contestants.ts";
import { figure, ratio, table } from "./markdown.ts";
import { type Heat, isSolved, meanTime, type Race } from "./scores.ts";
import { fastestPeer, totalSeconds } from "./tables.ts";

/** Each line's title, saved race and set, and its peers. */
const LINES = [
  ["Small LPs: Netlib", "race", "netlib", "HiGHS's simplex and IPX, Clp"],
  ["Larger LPs", "race", "large", "the same"],
  ["Medium LPs: relaxations", "race", "medium", "the same"],
  ["Hard LPs", "fastest", "hard", "those and HiPO"],
] as const;

/** Each line's title and set. */
const INTEGER_LINES = [["Public", "integer"], ["Generated applications", "applications"]] as const;

const OURS = "LPA", BEST = "best";

/** Gives the text of a saved file, if there is one. */
type Saved = (file: string) => string | undefined;

function againstBest(race: Race, set: string): Heat[] {
  return race.heats.filter((heat) => heat.set === set).map((heat) => {
    return { ...heat, scores: { [OURS]: heat.scores[OURS], [BEST]: heat.scores[fastestPeer(race, heat)] } };
  });
}

/** The ratio of the mean times, and the count of our wins. */
function comparison(heats: Heat[], peer: string): string[] {
  const wins = heats.filter(({ scores }) => scores[OURS].milliseconds < scores[peer].milliseconds);
  return [ratio(meanTime(heats, OURS) / meanTime(heats, peer)), `${wins.length} of ${heats.length}`];
}

function raceLine(title: string, heats: Heat[], peers: string): string[] {
  return [title, peers, `${figure(meanTime(heats, OURS))} ms`, ...comparison(heats, BEST)];
}

function loopLine({ python }: { python: string }): (string | number)[] {
  const lines = python.trim().split("\n").slice(2).map((line) => line.split("|").map((cell) => cell.trim()));
  const mean = lines.pop()![6], wins = lines.filter((cells) => Number(cells[6]) < 1);
  return ["Loops of re-solves from Python", "highspy's simplex methods", "", mean, `${wins.length} of ${lines.length}`];
}

/** The table of linear programs, or nothing unless each of its runs has been saved. */
function linearHeadline(saved: Saved): string | undefined {
  const texts = [...LINES.map(([, name]) => name), "loops"].map((name) => saved(`${name}.json`));
  if (texts.includes(undefined)) return undefined;
  const runs = texts.map((text) => JSON.parse(text!));
  const rows = LINES.map(([title, , set, peers], k) => raceLine(title, againstBest(runs[k], set), peers));
  return table(["work", "against the fastest of", "LPA's mean", "LPA ÷ fastest", "LPA wins"], [
    ...rows,
    loopLine(runs.at(-1)),
  ]);
}

/** A geometric mean hides a few long solves, so this table also gives the total times and the unsolved models. */
function integerHeadline(saved: Saved): string | undefined {
  const text = saved("integers.json");
  if (text === undefined) return undefined;
  const race: Race = JSON.parse(text), peer = PEERS.highspy.name, solvers = [OURS, peer];
  if (!race.solvers.some(({ name }) => name === peer)) return undefined;
  const rows = INTEGER_LINES.flatMap(([title, set]) => {
    const heats = race.heats.filter((heat) => heat.set === set);
    if (heats.length === 0) return [];
    const totals = solvers.map((solver) => `${figure(totalSeconds(heats, solver))} s`);
    const unsolved = solvers.map((solver) => heats.filter((heat) => !isSolved(heat, solver)).length);
    return [[title, ...comparison(heats, peer), ...totals, ...unsolved]];
  });
  return table(
    ["integer models", "LPA ÷ HiGHS", "LPA wins", "LPA total", "HiGHS total", "LPA unsolved", "HiGHS unsolved"],
    rows,
  );
}

/** The tables that are made when publishing, by the names of their places. */
export const HEADLINES: ReadonlyMap<string, (saved: Saved) => string | undefined> = new Map([
  ["headline", linearHeadline],
  ["integer-headline", integerHeadline],
]);
