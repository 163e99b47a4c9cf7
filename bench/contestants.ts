/**
 * The solvers that can be raced.
 * @module
 */
import type { NormalProblem } from "../src/problem/problem.ts";
import type { EngineOptions } from "./engines/engine.ts";
import type { NativePeerName } from "./install.ts";

/** A solver with its options. */
export interface Contestant {
  /** Its heading in tables. */
  name: string;
  /** Its module in `engines`. */
  engine: string;
  options?: EngineOptions;
  native?: NativePeerName;
  /** Given for a solver of small models only: it gets a short time limit, and skips the models that fail this test. */
  hasChance?(problem: NormalProblem): boolean;
}

/** Past this many entries glpk.js needs longer than its time limit just to copy a model in and start. */
const GLPK_MAX_ENTRIES = 100_000;
/** Past this many cells, pivots on the dense tableau of yalps take milliseconds each. */
const YALPS_MAX_CELLS = 2_000_000;

export const LPA: Contestant = { name: "LPA", engine: "lpa" };

/** The peers, by their names on the command line. */
export const PEERS = {
  "npm-highs": { name: "npm highs", engine: "npm_highs" },
  "highs": { name: "native HiGHS", engine: "native_highs", native: "highs" },
  "clp": { name: "native Clp", engine: "clp", native: "clp" },
  "glpk": { name: "glpk.js", engine: "glpk", hasChance: ({ matrix }) => matrix.index.length <= GLPK_MAX_ENTRIES },
  "yalps": {
    name: "yalps",
    engine: "yalps",
    hasChance: ({ rowLower, cost }) => rowLower.length * cost.length <= YALPS_MAX_CELLS,
  },
} satisfies Record<string, Contestant>;

/** The peers in a list such as `npm-highs,clp`, or `all` or `none`. */
export function peersNamed(list: string): Contestant[] {
  const peers = new Map<string, Contestant>(Object.entries(PEERS));
  if (list === "all") return [...peers.values()];
  if (list === "none") return [];
  return list.split(",").map((name) => {
    const peer = peers.get(name);
    if (peer === undefined) {
      throw new Error(`Unknown peer "${name}": expected all, none or ${[...peers.keys()].join(", ")}`);
    }
    return peer;
  });
}

/** The same solver with further options. */
export function variant(contestant: Contestant, options: EngineOptions, name = contestant.name): Contestant {
  return { ...contestant, name, options: { ...contestant.options, ...options } };
}
