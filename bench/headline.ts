/**
 * The README's table, put together from the saved runs. Each model counts against whichever peer was fastest on it.
 * @module
 */
import { figure, ratio, table } from "./markdown.ts";
import { type Heat, meanTime, type Race } from "./scores.ts";

/** Each line's title, saved race and set, and its peers. */
const LINES = [
  ["Small LPs: Netlib", "race", "netlib", "HiGHS's simplex and IPX, Clp"],
  ["Larger LPs", "race", "large", "the same"],
  ["Medium LPs: relaxations", "race", "medium", "the same"],
  ["Hard LPs", "fastest", "hard", "those and HiPO"],
  ["Integers: public models", "integers", "integer", "HiGHS"],
  ["Integers: generated applications", "integers", "applications", "HiGHS"],
] as const;

const OURS = "LPA", BEST = "best";

function againstBest({ solvers, heats }: Race, set: string): Heat[] {
  const peers = solvers.slice(1).filter(({ smallModelsOnly }) => !smallModelsOnly);
  return heats.filter((heat) => heat.set === set).map((heat) => {
    const [best] = peers.map(({ name }) => heat.scores[name]).sort((a, b) => a.milliseconds - b.milliseconds);
    return { ...heat, scores: { [OURS]: heat.scores[OURS], [BEST]: best } };
  });
}

function raceLine(title: string, heats: Heat[], peers: string): (string | number)[] {
  const ours = meanTime(heats, OURS),
    wins = heats.filter(({ scores }) => scores[OURS].milliseconds < scores[BEST].milliseconds);
  return [title, peers, `${figure(ours)} ms`, ratio(ours / meanTime(heats, BEST)), `${wins.length} of ${heats.length}`];
}

function loopLine({ python }: { python: string }): (string | number)[] {
  const lines = python.trim().split("\n").slice(2).map((line) => line.split("|").map((cell) => cell.trim()));
  const mean = lines.pop()![6], wins = lines.filter((cells) => Number(cells[6]) < 1);
  return ["Loops of re-solves from Python", "highspy's simplex methods", "", mean, `${wins.length} of ${lines.length}`];
}

/** `saved` gives the text of a saved file. The result is nothing unless every run has been saved. */
export function headline(saved: (file: string) => string | undefined): string | undefined {
  const texts = [...LINES.map(([, name]) => name), "loops"].map((name) => saved(`${name}.json`));
  if (texts.includes(undefined)) return undefined;
  const runs = texts.map((text) => JSON.parse(text!));
  const rows = LINES.map(([title, , set, peers], k) => raceLine(title, againstBest(runs[k], set), peers));
  return table(["work", "against the fastest of", "LPA's mean", "LPA ÷ fastest", "LPA wins"], [
    ...rows,
    loopLine(runs.at(-1)),
  ]);
}
