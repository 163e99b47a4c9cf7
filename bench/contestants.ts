/**
 * The solvers that can be raced.
 * @module
 */
import type { NormalProblem } from "../src/problem/problem.ts";
import type { EngineOptions } from "./engines/engine.ts";
import type { NativePeerName } from "./install.ts";
import type { BenchModel } from "./models.ts";

/** A solver with its options. */
export interface Contestant {
  /** Its heading in tables. */
  name: string;
  /** Its module in `engines`, or a script in `python`. */
  engine: string;
  options?: EngineOptions;
  native?: NativePeerName;
  /** Given for a solver of small models only: it gets a short time limit, and skips the models that fail this test. */
  hasChance?(problem: NormalProblem): boolean;
}

/** A place in a race that another solver may fill on each model. */
export interface Relay {
  name: string;
  choose(model: BenchModel): Contestant;
}

export type Entrant = Contestant | Relay;

/** Past this many entries glpk.js needs longer than its time limit just to copy a model in and start. */
const GLPK_MAX_ENTRIES = 100_000;
/** Past this many cells, pivots on the dense tableau of yalps take milliseconds each. */
const YALPS_MAX_CELLS = 2_000_000;

/** On one thread, as its peers are. */
export const LPA: Contestant = { name: "LPA", engine: "lpa", options: { threads: 1 } };
export const BARRIER: EngineOptions = { method: "barrier" };

/** The peers, by their names on the command line. */
export const PEERS = {
  "npm-highs": { name: "npm highs", engine: "npm_highs" },
  "highs": { name: "native HiGHS", engine: "native_highs", native: "highs" },
  "highspy": { name: "highspy", engine: "highs_worker.py", native: "highspy" },
  "ipx": {
    name: "HiGHS IPX",
    engine: "native_highs",
    native: "highs",
    options: { solver: "ipx", run_crossover: "on" },
  },
  "hipo": {
    name: "HiGHS HiPO",
    engine: "native_highs",
    native: "hipo",
    options: { solver: "hipo", run_crossover: "on" },
  },
  "clp": { name: "native Clp", engine: "clp", native: "clp" },
  "glpk": { name: "glpk.js", engine: "glpk", hasChance: ({ matrix }) => matrix.index.length <= GLPK_MAX_ENTRIES },
  "yalps": {
    name: "yalps",
    engine: "yalps",
    hasChance: ({ rowLower, cost }) => rowLower.length * cost.length <= YALPS_MAX_CELLS,
  },
} satisfies Record<string, Contestant>;

/** The peers by their names in a manifest's column `fastest_peer`. */
const MANIFEST_PEERS = new Map<string | undefined, Contestant>(
  Object.entries({ simplex: PEERS.highs, ipx: PEERS.ipx, hipo: PEERS.hipo, clp: PEERS.clp }),
);

export const FASTEST: Relay = {
  name: "fastest peer",
  choose({ name, fastestPeer }) {
    const peer = MANIFEST_PEERS.get(fastestPeer);
    if (peer === undefined) throw new Error(`No manifest names a known fastest_peer for ${name}`);
    return peer;
  },
};

export function contestantFor(entrant: Entrant, model: BenchModel): Contestant {
  return "choose" in entrant ? entrant.choose(model) : entrant;
}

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
