/**
 * Measures how long an abort, an RPC `cancel` and Ctrl-C take to act, and prints a Markdown table:
 *
 *     deno run -A bench/interrupt.ts MODEL [MOMENTS]
 *
 * MODEL is a path or the name of a corpus model. Each way of stopping first times an undisturbed solve, and is then
 * tried at moments spread over that time. A delay runs from the moment planned to the answer, or to the end of the
 * process, so time for which the event loop is blocked counts. After each stop a small problem is solved, and after the
 * last the model itself, in the same process or server.
 * @module
 */
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { type Problem, solve, solveAsync } from "../mod.ts";
import { pathOfModel, readModel } from "./corpus.ts";
import type { Answer } from "./engines/engine.ts";
import { figure, table } from "./markdown.ts";
import { TINY } from "./models.ts";
import { agrees } from "./scores.ts";

const MAIN = fileURLToPath(new URL("../src/cli/main.ts", import.meta.url));

/** The stage before the solver's first report: reading the file or the message, or copying the problem. */
const READING = "reading";

type Ending = Pick<Answer, "outcome" | "objective">;

/** One solve. `stop` asks it to end, and `phase` says where it last was. */
interface Run {
  ended: Promise<Ending>;
  stop(): void;
  phase(): string;
}

interface Way {
  name: string;
  /** Does what is no part of the measure, and returns the function that starts the solve. */
  prepare(subject: "model" | "tiny"): () => Run;
}

if (Deno.args.length === 0) throw new Error("Usage: deno run -A bench/interrupt.ts MODEL [MOMENTS]");
const path = pathOfModel(Deno.args[0]);
const momentCount = Number(Deno.args[1] ?? 20);
const problems: Record<"model" | "tiny", Problem> = { model: readModel(path), tiny: TINY };

const abort: Way = {
  name: "abort",
  prepare: (subject) => () => {
    const controller = new AbortController();
    let phase = READING;
    const ended = solveAsync(problems[subject], { signal: controller.signal, onProgress: (now) => phase = now.phase });
    return { ended, stop: () => controller.abort(), phase: () => phase };
  },
};

const server = spawn(Deno.execPath(), ["run", MAIN, "serve"], { stdio: ["pipe", "pipe", "inherit"] });
const answers = createInterface({ input: server.stdout });
let lastId = 0;

function message(fields: object): string {
  const packed = (_: string, value: unknown): unknown => {
    if (!(value instanceof Float64Array || value instanceof Int32Array)) return value;
    const base64 = Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64");
    return { dtype: value instanceof Int32Array ? "int32" : "float64", base64 };
  };
  return JSON.stringify({ jsonrpc: "2.0", ...fields }, packed) + "\n";
}

const cancel: Way = {
  name: "RPC cancel",
  prepare(subject) {
    const id = ++lastId;
    const call = message({
      id,
      method: "lp.solve",
      params: { problem: problems[subject], packed: true, progress: true },
    });
    return () => {
      let phase = READING;
      const ended = new Promise<Ending>((resolve, reject) => {
        answers.removeAllListeners("line").on("line", (line: string) => {
          const { method, params, result, error } = JSON.parse(line);
          if (method === "progress") phase = params.phase;
          else if (error) reject(new Error(error.message));
          else resolve({ outcome: result.outcome, objective: Number(result.objective ?? NaN) });
        });
      });
      server.stdin.write(call);
      return {
        ended,
        stop: () => server.stdin.write(message({ method: "cancel", params: { id } })),
        phase: () => phase,
      };
    };
  },
};

const controlC: Way = {
  name: "Ctrl-C",
  prepare: (subject) => () => {
    const words = [
      "run",
      "--allow-read",
      MAIN,
      "solve",
      subject === "model" ? path : "-",
      "--no-conflict",
      "--no-integers",
    ];
    const child = spawn(Deno.execPath(), words, { stdio: ["pipe", "pipe", "ignore"] });
    child.stdin.end(subject === "model" ? undefined : JSON.stringify(TINY));
    let output = "";
    child.stdout.on("data", (chunk) => output += chunk);
    const ended = once(child, "close").then(([code]): Ending => ({
      outcome: ({ 0: "optimal", 4: "infeasible", 5: "unbounded" } as const)[code as 0] ??
        (code === null || output.includes("Interrupted") ? "interrupted" : "numerical_trouble"),
      objective: Number(/objective is (\S+)/.exec(output)?.[1]),
    }));
    // The first line is printed once the model is read. A pipe gets no progress, so the solver's phases are one here.
    return { ended, stop: () => child.kill("SIGINT"), phase: () => output === "" ? READING : "solving" };
  },
};

/** Half are evenly spaced. The others crowd towards the start, where the phases are short. */
function moments(duration: number): number[] {
  const half = Math.ceil(momentCount / 2), shares = Array.from({ length: half }, (_, k) => (k + 0.5) / half);
  return [...shares.map((share) => duration * share), ...shares.map((share) => (duration / 2) ** share)];
}

async function stopAt(way: Way, moment: number): Promise<{ phase: string; delay: number } | null> {
  const start = way.prepare("model"), begin = performance.now(), run = start();
  let phase: string | undefined;
  const timer = setTimeout(() => {
    phase = run.phase();
    run.stop();
  }, Math.max(0, begin + moment - performance.now()));
  await run.ended;
  clearTimeout(timer);
  return phase === undefined ? null : { phase, delay: Math.max(0, performance.now() - begin - moment) };
}

async function measure(way: Way): Promise<(string | number)[][]> {
  const reference = await way.prepare("model")().ended;
  // The second solve is timed, since later ones are as warm as it is.
  const start = way.prepare("model"), begin = performance.now();
  await start().ended;
  const duration = performance.now() - begin;
  const delays = new Map<string, number[]>();
  let right = true;
  for (const moment of moments(duration).sort((a, b) => a - b)) {
    const stop = await stopAt(way, moment);
    if (stop) delays.set(stop.phase, [...delays.get(stop.phase) ?? [], stop.delay]);
    right &&= agrees(await way.prepare("tiny")().ended, solve(TINY));
  }
  right &&= agrees(await way.prepare("model")().ended, reference);
  return [...delays].map(([phase, list]) => {
    list.sort((a, b) => a - b);
    const [median, worst] = [list[list.length >> 1], list[list.length - 1]].map(figure);
    return [way.name, phase.replaceAll("_", " "), list.length, median, worst, right ? "right" : "WRONG"];
  });
}

const rows = [];
for (const way of [abort, cancel, controlC]) rows.push(...await measure(way));
server.stdin.end();
console.log(table(["Stopped by", "During", "Tries", "Median delay (ms)", "Worst delay (ms)", "Next solves"], rows));
