/**
 * The convergence plots: objective and infeasibility against iterations, as SVG.
 * @module
 */
// @ts-types="npm:@types/d3-array@3.2.2"
import { nice, ticks } from "npm:d3-array@3.2.5";
import type { Progress } from "../solve/options.ts";
import { formatNumber, grouped } from "./text.ts";
import { type Html, markup } from "./html.ts";

const WIDTH = 460, HEIGHT = 230, LEFT = 84, RIGHT = 450, TOP = 12, BOTTOM = 190;

/** About one point for each pixel. Hours of solving give many more. */
const MAX_POINTS = 400;

/** Few enough to fit beside the axis. */
const LABEL_DIGITS = 6;

/** About how many steps an axis has. */
const TICKS = 3;

/** A relative range below this is drawn as flat. It is rounding error, and d3 cannot step through it. */
const FLAT = 1e-11;

/** A height and its label. */
type Tick = [height: number, label: string];

/** The plots, or a sentence if the solve was too short to draw. */
export function convergencePlots(history: readonly Progress[]): Html {
  const known = history.filter(({ objective, infeasibility }) => Number.isFinite(objective + infeasibility));
  const stride = Math.ceil(known.length / MAX_POINTS);
  const points = known.filter((_, k) => k % stride === 0 || k === known.length - 1);
  const iterations = points.map((point) => point.iterations);
  if (new Set(iterations).size < 2) return markup`<p>The solve took too few steps to draw.</p>`;
  return markup`<div class="figures">
${objectivePlot(iterations, points.map((point) => point.objective))}
${infeasibilityPlot(iterations, points.map((point) => point.infeasibility))}
</div>`;
}

function objectivePlot(iterations: number[], values: number[]): Html {
  const least = Math.min(...values), most = Math.max(...values);
  const marked = roundTicks(least, most).map((value): Tick => [value, formatNumber(value, LABEL_DIGITS)]);
  return plot("Objective", "It may overshoot until the point is feasible.", iterations, values, marked);
}

/** On a scale of powers of ten, with zero a step below the least of them. */
function infeasibilityPlot(iterations: number[], values: number[]): Html {
  const powers = values.filter((value) => value > 0).map(Math.log10);
  const marked = roundTicks(Math.floor(Math.min(...powers)), Math.ceil(Math.max(...powers))).filter(Number.isInteger);
  const zero = marked.length > 0 ? marked[0] - Math.max(1, (marked.at(-1)! - marked[0]) / 5) : 0;
  const labelled: Tick[] = [
    [zero, "0"],
    ...marked.map((power): Tick => [power, Math.abs(power) > 4 ? `1e${power}` : formatNumber(10 ** power)]),
  ];
  const heights = values.map((value) => value > 0 ? Math.log10(value) : zero);
  return plot("Infeasibility", "How far the constraints are from being kept.", iterations, heights, labelled);
}

/** Round numbers from at most `least` to at least `most`. */
function roundTicks(least: number, most: number): number[] {
  if (least > most) return [];
  return most - least > FLAT * (Math.abs(most) + FLAT) ? ticks(...nice(least, most, TICKS), TICKS) : [least];
}

/** `ticks` rise from the bottom of the plot to its top. */
function plot(title: string, note: string, iterations: number[], heights: number[], ticks: Tick[]): Html {
  const last = Math.max(...iterations), low = ticks[0][0], span = ticks[ticks.length - 1][0] - low;
  const x = (iteration: number): string => (LEFT + (RIGHT - LEFT) * iteration / last).toFixed(1);
  const y = (height: number): string => (BOTTOM - (BOTTOM - TOP) * (span > 0 ? (height - low) / span : 0.5)).toFixed(1);
  const grid = ticks.map(([height, label]) =>
    markup`<path class="grid" d="M${LEFT} ${y(height)}H${RIGHT}"/>
<text x="${LEFT - 8}" y="${y(height)}" dy="4" text-anchor="end">${label}</text>`
  );
  return markup`<figure><figcaption><b>${title}.</b> ${note}</figcaption>
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title} against iterations">${grid}
<polyline points="${iterations.map((iteration, k) => `${x(iteration)},${y(heights[k])}`).join(" ")}"/>
<text x="${LEFT}" y="${BOTTOM + 22}">0</text>
<text x="${(LEFT + RIGHT) / 2}" y="${BOTTOM + 22}" text-anchor="middle">iterations</text>
<text x="${RIGHT}" y="${BOTTOM + 22}" text-anchor="end">${grouped(last)}</text>
</svg></figure>`;
}
