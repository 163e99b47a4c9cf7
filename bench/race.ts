/**
 * The race. Solvers take turns, run by run, because a machine's speed drifts by tens of percent within minutes. Only
 * one works at a time, and on each model all get the same number of rounds. Every other round is in reverse order.
 * @module
 */
import { type Contestant, contestantFor, type Entrant } from "./contestants.ts";
import { lotSizes, roster } from "./generators/applications.ts";
import { Chance } from "./generators/chance.ts";
import { productionPlan } from "./generators/staircase.ts";
import { figure } from "./markdown.ts";
import type { BenchModel, Reference } from "./models.ts";
import type { Reply } from "./protocol.ts";
import { problemFile, Runner } from "./runner.ts";
import { agrees, consensus, type Heat, type Race, type Score } from "./scores.ts";

export interface Limits {
  /** The most rounds on one model. */
  rounds: number;
  /** No further round starts once a model has taken this long for each solver, on average. */
  patienceSeconds: number;
  /** A solve is killed after this long. */
  timeLimitSeconds: number;
  /** The same for a model of the sets `hard` and `integer`, if it differs. */
  hardLimitSeconds?: number;
  /** Makes each solve the first of a fresh process. */
  fresh?: boolean;
}

export const DEFAULT_LIMITS: Limits = { rounds: 7, patienceSeconds: 0.5, timeLimitSeconds: 30, hardLimitSeconds: 60 };

export function timeLimitFor({ set }: BenchModel, limits: Limits): number {
  return (set === "hard" || set === "integer" ? limits.hardLimitSeconds : undefined) ?? limits.timeLimitSeconds;
}

/** The time limit of a solver of small models only. */
const SHORT_LIMIT_SECONDS = 1;
/** Enough solves of a middling model for V8 to optimize a JavaScript or Wasm solver's hot functions. */
const WARM_UP_SOLVES = 20, WARM_UP_SEARCHES = 3;

/** Starts a solver's process and warms it up on a model that is in no set. */
export async function warmRunner(contestant: Contestant): Promise<Runner> {
  const runner = await Runner.start(contestant);
  using file = problemFile(productionPlan(new Chance(0), contestant.hasChance ? 4 : 16, 24));
  await runner.ask({ action: "call", file: file.path, count: WARM_UP_SOLVES }, DEFAULT_LIMITS.timeLimitSeconds);
  return runner;
}

/** The same, followed by two small searches, which warm up the cuts, the heuristics and the tree. */
export async function integerRunner(contestant: Contestant): Promise<Runner> {
  const runner = await warmRunner(contestant);
  for (const problem of [roster(new Chance(0), 12, 14), lotSizes(new Chance(0), 6, 12)]) {
    using file = problemFile(problem);
    await runner.ask({ action: "call", file: file.path, count: WARM_UP_SEARCHES }, DEFAULT_LIMITS.timeLimitSeconds);
  }
  return runner;
}

/** A contestant's place in the race, which outlives a process that is killed. */
export class Lane implements AsyncDisposable {
  private runner: Runner | undefined;

  /** Without `warmUp`, each solve is the first of a fresh process. */
  constructor(readonly contestant: Contestant, private readonly warmUp?: typeof warmRunner) {}

  async ready(): Promise<Runner> {
    return this.runner ??= await (this.warmUp ?? Runner.start)(this.contestant);
  }

  async solve(file: string, limitSeconds: number): Promise<Reply | null> {
    const reply = await (await this.ready()).attempt({ action: "solve", file }, limitSeconds);
    if (reply === null || !this.warmUp) await this[Symbol.asyncDispose]();
    return reply;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.runner?.[Symbol.asyncDispose]();
    this.runner = undefined;
  }
}

/** The best of a solver's runs. One failure among them makes it a time-out. */
export function score(runs: readonly (Reply | null)[], reference: Reference | undefined, limitSeconds: number): Score {
  const failed = (failure: string) => ({ milliseconds: 1000 * limitSeconds, iterations: null, failure });
  const replies = runs.filter((run) => run !== null);
  if (replies.length < runs.length) return failed("timed out or crashed");
  const wrong = replies.map((reply) => reply.answer!).find((answer) => !(reference && agrees(answer, reference)));
  if (wrong) return failed(wrong.outcome === "optimal" ? `objective ${wrong.objective}` : wrong.outcome);
  const { iterations, crossoverShare } = replies[0].answer!;
  return {
    milliseconds: Math.min(...replies.map((run) => run.milliseconds)),
    iterations,
    ...(crossoverShare !== undefined && { crossoverShare }),
  };
}

async function runHeat(
  model: BenchModel,
  entrants: readonly Entrant[],
  lanes: ReadonlyMap<Contestant, Lane>,
  limits: Limits,
): Promise<Heat> {
  const problem = model.load();
  using file = problemFile(problem);
  const starters = entrants.flatMap((entrant) => {
    const contestant = contestantFor(entrant, model), { hasChance } = contestant;
    if (hasChance && !hasChance(problem)) return [];
    const limit = Math.min(timeLimitFor(model, limits), hasChance ? SHORT_LIMIT_SECONDS : Infinity);
    return { name: entrant.name, lane: lanes.get(contestant)!, limit, runs: [] as (Reply | null)[] };
  });
  let rounds = 0, spent = 0;
  for (; rounds < limits.rounds && spent <= 1000 * limits.patienceSeconds * starters.length; rounds++) {
    const running = starters.filter(({ runs }) => !runs.includes(null));
    for (const { lane, limit, runs } of rounds % 2 === 0 ? running : running.reverse()) {
      runs.push(await lane.solve(file.path, limit));
      spent += runs.at(-1)?.milliseconds ?? 0;
    }
  }
  const reference = model.reference ?? consensus(starters.flatMap(({ runs }) => runs[0]?.answer ?? []));
  const scores = starters.map(({ name, limit, runs }) => [name, score(runs, reference, limit)]);
  const size = { rows: problem.rowLower.length, cols: problem.cost.length, entries: problem.matrix.index.length };
  return { set: model.set, name: model.name, ...size, reference, rounds, scores: Object.fromEntries(scores) };
}

function progressLine({ set, name, scores }: Heat): string {
  const cells = Object.entries(scores).map(([solver, { milliseconds, iterations, failure }]) => {
    return `${solver} ${(failure ?? `${figure(milliseconds)} ms / ${iterations ?? "?"}`).padEnd(18)}`;
  });
  return `${set}/${name}`.padEnd(34) + cells.join(" ").trimEnd();
}

/** Races the entrants over the models, and tells `onProgress` of each model as it ends. */
export async function race(
  models: readonly BenchModel[],
  entrants: readonly Entrant[],
  limits: Limits,
  onProgress: (line: string) => void = console.error,
): Promise<Race> {
  await using processes = new AsyncDisposableStack();
  const lanes = new Map<Contestant, Lane>(), record: Race = { solvers: [], heats: [] };
  const warmUp = limits.fresh ? undefined : warmRunner;
  for (const entrant of entrants) {
    const versions = [];
    for (const contestant of new Set(models.map((model) => contestantFor(entrant, model)))) {
      if (!lanes.has(contestant)) lanes.set(contestant, processes.use(new Lane(contestant, warmUp)));
      const { version } = (await lanes.get(contestant)!.ready()).greeting;
      versions.push(contestant === entrant ? version : `(${contestant.name} ${version})`);
    }
    const smallModelsOnly = "hasChance" in entrant && entrant.hasChance !== undefined;
    record.solvers.push({ name: entrant.name, version: versions.join(" "), smallModelsOnly });
  }
  for (const model of models) {
    record.heats.push(await runHeat(model, entrants, lanes, limits));
    onProgress(progressLine(record.heats.at(-1)!));
  }
  return record;
}
