/**
 * The commands that are races over whole sets.
 * @module
 */
import { CORPUS } from "../corpus.ts";
import { BARRIER, FASTEST, PEERS, variant } from "../contestants.ts";
import type { EngineOptions } from "../engines/engine.ts";
import { figure, ratio, table } from "../markdown.ts";
import { profileSvg } from "../profile.ts";
import { race } from "../race.ts";
import { againstSaved, isSolved, iterationRatio, meanTime, type Race, savedHeat } from "../scores.ts";
import { headlineTable, modelTable, summaryTable, waitingTable, worstTable } from "../tables.ts";
import type { Context, Report } from "./command.ts";

/** The primal simplex method with the choices of GALAHAD's manual. */
const MANUAL_METHOD = { method: "primal", update: "bartels-golub", presolve: false };
/** HiGHS's `simplex_strategy` for its primal method. */
const HIGHS_PRIMAL = 4;

export function report(record: Race, tables: readonly ((record: Race) => string)[]): Report {
  const versions = record.solvers.map(({ name, version }) => `${name} ${version}`).join(", ");
  const markdown = [...tables.map((make) => make(record)), `Versions: ${versions}.`].filter(Boolean).join("\n\n");
  const extras = {
    "-headline.md": headlineTable(record),
    "-models.md": modelTable(record),
    ".svg": profileSvg(record),
  };
  return { markdown, data: record, extras };
}

export async function mainRace({ lpa, peers, models, limits, saved }: Context): Promise<Report> {
  const tables = [summaryTable, worstTable];
  if (saved === undefined) {
    const contestants = [lpa, ...peers("npm-highs,highs,ipx,clp")];
    const sets = CORPUS === undefined ? ["generated"] : ["netlib", "large", "medium", "generated"];
    return report(await race(models(...sets), contestants, limits), tables);
  }
  const sets = new Set(saved.heats.map((heat) => heat.set));
  const judged = models(...sets).map((model) => ({ ...model, reference: savedHeat(saved, model).reference }));
  return report(againstSaved(await race(judged, [lpa], limits), saved), tables);
}

/** The simplex methods with their automatic choices, as re-solves and tree search have them: no barrier method. */
export async function simplexRace({ lpa, peers, models, limits }: Context): Promise<Report> {
  const contestants = [variant(lpa, { concurrent: false }, "LPA simplex"), ...peers("highs,clp")];
  return report(await race(models("medium"), contestants, limits), [summaryTable, worstTable]);
}

/** What a command or a script sees. LPA's time includes compiling its Wasm, and all that runs before V8 optimizes it. */
export async function freshRace({ lpa, peers, models, limits }: Context): Promise<Report> {
  const record = await race(models("medium"), [lpa, ...peers("highs,clp")], { ...limits, fresh: true });
  return report(record, [summaryTable, worstTable]);
}

/** Each hard model against the one peer that is fastest on it, which is a quarter of the work of racing all. */
export async function fastestRace({ lpa, models, limits }: Context): Promise<Report> {
  return report(await race(models("hard"), [lpa, FASTEST], limits), [summaryTable, worstTable]);
}

/** The gap at which each engine is to stop a search, under its own name. HiGHS must be free to choose its method. */
const HIGHS_GAP = { solver: "choose", mip_rel_gap: 1e-6 };
const GAP_OPTIONS: Record<string, EngineOptions> = {
  npm_highs: HIGHS_GAP,
  native_highs: HIGHS_GAP,
  [PEERS.highspy.engine]: HIGHS_GAP,
  glpk: { mipgap: 1e-6 },
  yalps: { tolerance: 1e-6 },
};

export async function integerRace({ lpa, peers, models, limits }: Context): Promise<Report> {
  const others = peers("npm-highs,highspy,glpk,yalps").map((peer) => {
    if (!(peer.engine in GAP_OPTIONS)) throw new Error(`${peer.name} has no integer variables`);
    return variant(peer, GAP_OPTIONS[peer.engine]);
  });
  const sets = CORPUS === undefined ? ["applications"] : ["integer", "applications"];
  return report(await race(models(...sets), [lpa, ...others], limits), [summaryTable, waitingTable, worstTable]);
}

function crossoverLine({ solvers: [{ name }], heats }: Race): string {
  const shares = heats.flatMap(({ scores }) => scores[name].crossoverShare ?? []);
  if (shares.length === 0) return "";
  const [mean, most] = [shares.reduce((a, b) => a + b) / shares.length, Math.max(...shares)].map((share) =>
    Math.round(100 * share)
  );
  return `Crossover and all that follows it take ${mean}% of a solve on average and ${most}% at most, over ${shares.length} models.`;
}

export async function barrierRace({ lpa, peers, models, limits }: Context): Promise<Report> {
  const contestants = [variant(lpa, BARRIER, "LPA barrier"), ...peers("ipx,hipo")];
  return report(await race(models("hard"), contestants, limits), [
    summaryTable,
    crossoverLine,
    worstTable,
  ]);
}

export async function raceWithoutPresolve({ lpa, models, limits }: Context): Promise<Report> {
  const contestants = [variant(lpa, { presolve: false }), variant(PEERS["npm-highs"], { presolve: "off" })];
  return report(await race(models("netlib"), contestants, limits), [summaryTable]);
}

export async function primalRace({ lpa, models, limits }: Context): Promise<Report> {
  const highs = variant(PEERS["npm-highs"], { presolve: "off", simplex_strategy: HIGHS_PRIMAL });
  return report(await race(models("netlib"), [variant(lpa, MANUAL_METHOD), highs], limits), [summaryTable]);
}

function gainTable({ solvers, heats }: Race): string {
  const base = solvers[0].name;
  const rows = solvers.map(({ name }) => [
    name,
    `${heats.filter((heat) => isSolved(heat, name)).length} of ${heats.length}`,
    figure(meanTime(heats, name)),
    ratio(meanTime(heats, name) / meanTime(heats, base)),
    ratio(iterationRatio(heats, name, base)),
  ]);
  return table(["primal simplex", "right", "mean ms", "relative time", "relative iterations"], rows);
}

/** Changes one part of the manual's method at a time. */
export async function partsOfTheMethod({ lpa, models, limits }: Context): Promise<Report> {
  const all = variant(
    lpa,
    { ...MANUAL_METHOD, pricing: "steepest-edge", crash: true },
    "crash, steepest edge, Bartels-Golub",
  );
  const contestants = [
    all,
    variant(all, { crash: false }, "without the crash"),
    variant(all, { pricing: "devex" }, "with Devex pricing"),
    variant(all, { pricing: "dantzig" }, "with Dantzig pricing"),
    variant(all, { update: "forrest-tomlin" }, "with Forrest-Tomlin"),
  ];
  const record = await race(models("netlib"), contestants, limits);
  return { markdown: gainTable(record), data: record, extras: { "-models.md": modelTable(record) } };
}
