/**
 * Solves off the page's thread. `solveAsync` lets messages in while it works, which is how Stop gets through.
 * @module
 */
import { findConflictAsync, findRepairAsync, type Progress, readProblem, sensitivity, solveAsync } from "../../mod.ts";
import type { Findings } from "../../src/report/findings.ts";
import { reportPage } from "../../src/report/page.ts";
import { hasPrices } from "../../src/report/tables.ts";
import { progressText, verdictLines } from "../../src/report/verdict.ts";

export type Request = "stop" | { name: string; content: string | Uint8Array };
export type Reply = { kind: "progress" | "error"; text: string } | { kind: "report"; text: string; page: string };

/** Ranges only add to the report, so nobody should wait long for them. */
const RANGE_SECONDS = 2;

const scope = globalThis as unknown as {
  onmessage(event: MessageEvent<Request>): void;
  postMessage(reply: Reply): void;
};
let controller = new AbortController();

async function investigate(name: string, content: string | Uint8Array, signal: AbortSignal): Promise<Findings> {
  const problem = readProblem(content, { fileName: name }), history: Progress[] = [];
  const onProgress = (progress: Progress): void => {
    history.push(progress);
    scope.postMessage({ kind: "progress", text: `${progress.seconds.toFixed(1)} s  ${progressText(progress)}` });
  };
  const result = await solveAsync(problem, { signal, onProgress }), isInfeasible = result.outcome === "infeasible";
  const ranges = hasPrices(result) ? sensitivity(problem, result, { timeLimit: RANGE_SECONDS }) : null;
  return {
    problem,
    result,
    history,
    conflict: isInfeasible ? await findConflictAsync(problem, { signal }).catch(() => null) : null,
    repair: isInfeasible ? await findRepairAsync(problem, { signal }) : null,
    ranges: ranges?.complete ? ranges : null,
  };
}

scope.onmessage = async ({ data }) => {
  if (data === "stop") return controller.abort();
  controller = new AbortController();
  try {
    const findings = await investigate(data.name, data.content, controller.signal), { problem, result } = findings;
    scope.postMessage({
      kind: "report",
      text: verdictLines(problem, result)[0],
      page: reportPage(problem.name || data.name, findings),
    });
  } catch (error) {
    scope.postMessage({ kind: "error", text: (error as Error).message });
  }
};
