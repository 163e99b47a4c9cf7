/**
 * The convergence plots: objective and infeasibility against iterations, as SVG.
 * @module
 */
import type { Progress } from "../solve/options.ts";
import { formatNumber, grouped } from "./text.ts";
import { type Html, markup } from "./html.ts";

const WIDTH = 460, HEIGHT = 230, LEFT = 84, RIGHT = 450, TOP = 12, BOTTOM = 190;

/** About one point for each pixel. Hours of solving give many more. */
const MAX_POINTS = 400;

/** Few enough to fit beside the axis. */
const LABEL_DIGITS = 6;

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
  const ticks = [least, (least + most) / 2, most].map((value): Tick => [value, formatNumber(value, LABEL_DIGITS)]);
  return plot("Objective", "It may overshoot until the point is feasible.", iterations, values, ticks);
}

/** On a scale of powers of ten, with zero a step below the least of them. */
function infeasibilityPlot(iterations: number[], values: number[]): Html {
  const powers = values.filter((value) => value > 0).map(Math.log10);
  const least = Math.floor(Math.min(...powers)), most = Math.ceil(Math.max(...powers));
  const zero = powers.length > 0 ? least - Math.max(1, (most - least) / 5) : 0;
  const marked = powers.length > 0 ? new Set([least, Math.round((least + most) / 2), most]) : [];
  const ticks: Tick[] = [
    [zero, "0"],
    ...[...marked].map((power): Tick => [power, Math.abs(power) > 4 ? `1e${power}` : formatNumber(10 ** power)]),
  ];
  const heights = values.map((value) => value > 0 ? Math.log10(value) : zero);
  return plot("Infeasibility", "How far the constraints are from being kept.", iterations, heights, ticks);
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
