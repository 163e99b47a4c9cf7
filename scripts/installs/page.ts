/**
 * The script of the browser trial's page. It solves a model while a timer ticks, and posts what it saw.
 * @module
 */
import { Chance } from "../../bench/generators/chance.ts";
import { multicommodityFlow } from "../../bench/generators/network.ts";
import { solveAsync } from "../../mod.ts";

export interface Sighting {
  /** The outcome, or the error. */
  outcome: string;
  /** How often the page's timer ran during the solve. */
  ticks: number;
}

const problem = multicommodityFlow(new Chance(1), 18, 25);
let ticks = 0;
setInterval(() => ticks++, 10);
const outcome = await solveAsync(problem).then((result) => result.outcome, String);
await fetch("/sighting", { method: "POST", body: JSON.stringify({ outcome, ticks } satisfies Sighting) });
