/**
 * The script of the browser trial's page. It solves a model while a timer ticks, and posts what it saw.
 * @module
 */
import { solveAsync } from "../../mod.ts";

export interface Sighting {
  /** The outcome, or the error. */
  outcome: string;
  /** How often the page's timer ran during the solve. */
  ticks: number;
}

// A dense matrix game, which takes about a second.
const SIZE = 700;
const value = Float64Array.from({ length: SIZE * SIZE }, (_, k) => 2 + Math.sin(k * k));
const problem = {
  cost: new Float64Array(SIZE).fill(-1),
  matrix: { format: "dense", value },
  rowUpper: new Float64Array(SIZE).fill(1),
} as const;
let ticks = 0;
setInterval(() => ticks++, 10);
const outcome = await solveAsync(problem).then((result) => result.outcome, String);
await fetch("/sighting", { method: "POST", body: JSON.stringify({ outcome, ticks } satisfies Sighting) });
