/**
 * The performance profile of a race, as SVG: for each solver, the share of models that it solves within a factor of
 * the fastest solver's time. Higher is better, and the height at 1 is the share on which it is the fastest.
 *
 * Dolan and Moré (2002), Mathematical Programming 91, 201–213.
 * @module
 */
import { isSolved, type Race } from "./scores.ts";

const WIDTH = 720, HEIGHT = 400;
const PLOT = { left: 64, right: 700, top: 44, bottom: 344 };
/** The horizontal axis doubles this many times. */
const DOUBLINGS = 5;
/** From Okabe and Ito's palette, which the colour-blind can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#777777", "#56b4e9"];

/** For each model that a solver solves, its time over the fastest solver's, in rising order. */
export function slowdowns({ solvers, heats }: Race, solver: string): number[] {
  return heats.filter((heat) => isSolved(heat, solver)).map((heat) => {
    const times = solvers.filter(({ name }) => isSolved(heat, name)).map(({ name }) => heat.scores[name].milliseconds);
    return heat.scores[solver].milliseconds / Math.min(...times);
  }).sort((a, b) => a - b);
}

function x(factor: number): number {
  return Math.round(10 * (PLOT.left + (PLOT.right - PLOT.left) * Math.log2(factor) / DOUBLINGS)) / 10;
}

function y(share: number): number {
  return Math.round(10 * (PLOT.bottom - (PLOT.bottom - PLOT.top) * share)) / 10;
}

function label(text: string, atX: number, atY: number, attributes = ""): string {
  const escaped = text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${atX}" y="${atY}" ${attributes}>${escaped}</text>`;
}

function axes(): string[] {
  const factors = Array.from({ length: DOUBLINGS + 1 }, (_, power) => 2 ** power), shares = [0, 0.25, 0.5, 0.75, 1];
  const centred = 'text-anchor="middle"';
  return [
    ...factors.map((factor) => `<path d="M${x(factor)} ${y(0)}V${y(1)}" stroke="#ddd"/>`),
    ...shares.map((share) => `<path d="M${PLOT.left} ${y(share)}H${PLOT.right}" stroke="#ddd"/>`),
    ...factors.map((factor) => label(`${factor}×`, x(factor), PLOT.bottom + 20, centred)),
    ...shares.map((share) => label(`${100 * share}%`, PLOT.left - 8, y(share) + 4, 'text-anchor="end"')),
    label("time allowed, as a multiple of the fastest solver's", (PLOT.left + PLOT.right) / 2, HEIGHT - 12, centred),
  ];
}

function curve(race: Race, place: number): string[] {
  const { name } = race.solvers[place];
  const factors = slowdowns(race, name).filter((factor) => factor <= 2 ** DOUBLINGS);
  const steps = factors.map((factor, rank) => `H${x(factor)}V${y((rank + 1) / race.heats.length)}`);
  const fastest = factors.filter((factor) => factor === 1).length;
  const path = `M${PLOT.left} ${y(fastest / race.heats.length)}${steps.slice(fastest).join("")}H${PLOT.right}`;
  const pen = `fill="none" stroke="${COLOURS[place % COLOURS.length]}" stroke-width="${place === 0 ? 3 : 1.75}"`;
  const keyX = PLOT.right - 150, keyY = PLOT.bottom - 18 * (race.solvers.length - place);
  return [`<path d="${path}" ${pen}/>`, `<path d="M${keyX} ${keyY}h24" ${pen}/>`, label(name, keyX + 32, keyY + 4)];
}

/** Solvers of small models are left out, since their short time limit would draw their curves for them. */
export function profileSvg({ solvers, heats }: Race): string {
  const race = { solvers: solvers.filter((solver) => !solver.smallModelsOnly), heats };
  const title = `Share of ${race.heats.length} models solved (higher is better)`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}"`,
    `  font-family="sans-serif" font-size="13" fill="#222" role="img" aria-label="${title}">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    label(title, PLOT.left, 26, 'font-size="15" font-weight="bold"'),
    ...axes(),
    // The first solver is drawn last, on top.
    ...race.solvers.map((_, place) => curve(race, place)).reverse().flat(),
    "</svg>\n",
  ].join("\n");
}
