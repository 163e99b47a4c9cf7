/**
 * `deno task bench`. The method is described in `bench/README.md`.
 * @module
 */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Command, Context } from "./commands/command.ts";
import { exactRace } from "./commands/exact.ts";
import { exactIntegers } from "./commands/exact_integers.ts";
import { flopRates } from "./commands/flops.ts";
import { coldStarts, reading, startUp, tinyCalls } from "./commands/latency.ts";
import { analysis, loops, randomEdits } from "./commands/loops.ts";
import { barrierMemory, manySolvers, peakMemory, scale } from "./commands/memory.ts";
import { interrupts, pythonClient, pythonHosts, resolves, serverMemory } from "./commands/programs.ts";
import {
  barrierRace,
  fastestRace,
  freshRace,
  integerRace,
  mainRace,
  partsOfTheMethod,
  primalRace,
  raceWithoutPresolve,
  simplexRace,
} from "./commands/races.ts";
import { switching } from "./commands/switching.ts";
import { threadPeerRace, threadRace } from "./commands/threads.ts";
import { planningRace, searchRace } from "./commands/timed.ts";
import { LPA, peersNamed, variant } from "./contestants.ts";
import { CORPUS } from "./corpus.ts";
import { selectModels } from "./models.ts";
import { DEFAULT_LIMITS } from "./race.ts";
import { publish, RESULTS, save } from "./results.ts";

const SEARCH_SECONDS = 15;

const FLAGS = {
  "only": ["NAMES", "only these models: names or regular expressions, separated by commas"],
  "half": ["1|2", "only every other model of each set"],
  "seed": ["N", "other generated models of the same kinds, and the others shuffled"],
  "peers": ["NAMES", "from npm-highs, highs, highspy, ipx, hipo, clp, glpk and yalps; or all, or none"],
  "against": ["NAME", "time LPA alone, and compare it with a saved race"],
  "options": ["JSON", `options for LPA, such as '{"method":"primal"}'`],
  "rounds": ["N", `the most runs of each solver on each model (${DEFAULT_LIMITS.rounds})`],
  "patience": [
    "SECONDS",
    `no further round once a model has taken this long a solver (${DEFAULT_LIMITS.patienceSeconds})`,
  ],
  "time-limit": [
    "SECONDS",
    `when a solve is killed (${DEFAULT_LIMITS.timeLimitSeconds}, and ${DEFAULT_LIMITS.hardLimitSeconds} on hard, on integer and in exact), or stopped in search and planning (${SEARCH_SECONDS})`,
  ],
  "rows": ["N", "the size of the larger model (1000000)"],
  "save": ["NAME", `the name in bench/results: the command's, or "trial" unless the run is a full one`],
};

type Flag = keyof typeof FLAGS;

const CHOOSING: Flag[] = ["only", "half", "seed"];
const SOLVING: Flag[] = [...CHOOSING, "options", "time-limit"];
const TIMED: Flag[] = ["only", "half", "options", "time-limit"];
const RACING: Flag[] = [...SOLVING, "rounds", "patience"];

const COMMANDS: Record<string, [run: Command, flags: Flag[], purpose: string]> = {
  "race": [
    mainRace,
    [...RACING, "peers", "against"],
    "LPA against its peers on netlib, large, medium and generated (the default)",
  ],
  "simplex": [simplexRace, [...RACING, "peers"], "the simplex methods alone against native HiGHS and Clp, on medium"],
  "fresh": [freshRace, [...RACING, "peers"], "the same peers on medium, with each solve the first of its process"],
  "fastest": [fastestRace, RACING, "LPA against the fastest peer of each model, on hard"],
  "barrier": [barrierRace, [...RACING, "peers"], "the barrier method against HiGHS's IPX and HiPO, on hard"],
  "integers": [integerRace, [...RACING, "peers"], "branch and cut against its peers, on integer and applications"],
  "search": [searchRace, TIMED, "proofs, points and bounds at a time limit, against HiGHS, on search"],
  "planning": [planningRace, TIMED, "the best plan after a second and at a time limit, against HiGHS, on planning"],
  "threads": [threadRace, RACING, "LPA on two threads against one, on hard, medium and netlib"],
  "thread-peer": [threadPeerRace, RACING, "LPA against HiPO, both on two threads, on hard"],
  "flops": [flopRates, ["rounds"], "the flop rate of the barrier method's factorization, against OpenBLAS"],
  "no-presolve": [raceWithoutPresolve, RACING, "LPA against npm highs on netlib, both without presolve"],
  "primal": [primalRace, RACING, "the primal method of GALAHAD's manual against that of npm highs, on netlib"],
  "parts": [partsOfTheMethod, RACING, "what the crash, the pricing and the update each gain, on netlib"],
  "exact": [exactRace, SOLVING, "exact answers against SoPlex's exact mode, on netlib"],
  "exact-integers": [exactIntegers, SOLVING, "exact answers with integers, on integer"],
  "cold": [coldStarts, [...SOLVING, "peers"], "the first solve of a fresh process, beside a warm one"],
  "tiny": [tinyCalls, ["peers", "options", "rounds"], "a call on a problem of 4 rows and 3 columns"],
  "read": [reading, CHOOSING, "reading the MPS files of large, against native HiGHS"],
  "start-up": [startUp, CHOOSING, "lpa solve on afiro, against an empty Deno script"],
  "memory": [peakMemory, SOLVING, "peak memory on the five largest models, against native HiGHS (Linux)"],
  "barrier-memory": [barrierMemory, SOLVING, "the same for the barrier method on hard, against HiPO (Linux)"],
  "scale": [scale, ["rows", "options"], "a million rows and a tenth of that: reading, set-up, solve, memory (Linux)"],
  "solvers": [manySolvers, [], "memory while 100,000 Solver objects are made and dropped"],
  "server-memory": [serverMemory, [], "the server's memory over 100,000 solves"],
  "re-solve": [resolves, [], "warm re-solves after changes, against the persistent model of npm highs"],
  "loops": [loops, [], "loops of edits and re-solves, from Python against highspy and here against npm highs"],
  "edits": [randomEdits, [], "warm answers against cold ones, and memory, over 100,000 random edits"],
  "analysis": [analysis, [], "conflicts and ranges of long chains, at two sizes"],
  "interrupt": [interrupts, [], "how soon an abort, a cancel and Ctrl-C act, on the model with most rows"],
  "python": [pythonClient, [], "the Python client against SciPy"],
  "hosts": [pythonHosts, [], "PyPSA and COBRApy with LPA, against HiGHS and GLPK"],
  "switching": [switching, [], "the stand-ins against YALPS and glpk.js, and the start of the Node package"],
};

const USAGE = `Usage: deno task bench [COMMAND] [SET | FOLDER | FILE]... [OPTIONS]

A set is generated, applications, planning, a folder of the corpus that LPA_CORPUS names, or one of medium, hard, integer
and search beside that.
A full run has no option but --rounds and --patience. With LPA_CORPUS set, it rewrites its tables in the docs.

Commands:
${Object.entries(COMMANDS).map(([name, [, , purpose]]) => `  ${name.padEnd(22)}${purpose}`).join("\n")}
  ${"publish".padEnd(22)}copy the saved tables and profile into the README and the docs

Options:
${
  Object.entries(FLAGS).map(([name, [value, purpose]]) => `  --${`${name} ${value}`.padEnd(20)}${purpose}`).join("\n")
}`;

function contextOf(sources: readonly string[], flags: Partial<Record<Flag, string>>): Context {
  const positive = (flag: Flag): number | undefined => {
    if (flags[flag] === undefined) return undefined;
    if (Number(flags[flag]) > 0) return Number(flags[flag]);
    throw new Error(`--${flag} must be a positive number, received "${flags[flag]}"`);
  };
  const half = positive("half"), { against, only } = flags;
  if (half !== undefined && half !== 1 && half !== 2) throw new Error(`--half must be 1 or 2, received ${half}`);
  if (against && flags.peers) throw new Error("--against takes its peers from the saved race: leave out --peers");
  return {
    lpa: variant(LPA, JSON.parse(flags.options ?? "{}")),
    peers: (fallback) => peersNamed(flags.peers ?? fallback),
    models: (...fallback) =>
      selectModels(sources.length > 0 ? sources : fallback, { only, half, seed: positive("seed") }),
    limits: {
      rounds: positive("rounds") ?? DEFAULT_LIMITS.rounds,
      patienceSeconds: positive("patience") ?? DEFAULT_LIMITS.patienceSeconds,
      timeLimitSeconds: positive("time-limit") ?? DEFAULT_LIMITS.timeLimitSeconds,
      hardLimitSeconds: positive("time-limit") ?? DEFAULT_LIMITS.hardLimitSeconds,
    },
    searchSeconds: positive("time-limit") ?? SEARCH_SECONDS,
    saved: against &&
      JSON.parse(readFileSync(existsSync(against) ? against : join(RESULTS, `${against}.json`), "utf8")),
    rows: positive("rows") ?? 1_000_000,
  };
}

async function main(args: string[]): Promise<void> {
  if (args.includes("--help")) return console.log(USAGE);
  if (args.join() === "publish") return await publish();
  const named = Object.hasOwn(COMMANDS, args[0]), name = named ? args[0] : "race", [run, flags] = COMMANDS[name];
  const options = Object.fromEntries([...flags, "save"].map((flag) => [flag, { type: "string" } as const]));
  const { values, positionals } = parseArgs({
    args: args.slice(Number(named)),
    options,
    allowPositionals: flags.includes("only"),
  });
  const report = await run(contextOf(positionals, values));
  // A partial run must not overwrite the full one that it is compared with.
  const isFull = positionals.length === 0 && Object.keys(values).every((flag) => ["rounds", "patience"].includes(flag));
  const paths = save(values.save ?? (isFull ? name : "trial"), report);
  console.log(`\n${report.markdown.trimEnd()}\n`);
  console.error(`Saved ${paths.join(", ")}`);
  if (isFull && CORPUS !== undefined) await publish();
}

try {
  await main(Deno.args);
} catch (error) {
  console.error(`error: ${error instanceof Error ? error.message : error}\nSee deno task bench --help`);
  Deno.exit(2);
}
