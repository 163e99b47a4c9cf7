/**
 * The log of one call, as people expect it of a solver. It is for reading, and its wording may change.
 * @module
 */
import { Phase, Route } from "../core/settings.ts";
import { Statistic } from "../core/statistic.ts";
import { needsIntegers } from "../problem/integers.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { VERSION } from "../version.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { Progress, Settings } from "./options.ts";
import type { Result } from "./result.ts";

/** Seconds between lines of progress. */
const PERIOD = 1;

const ROUTES: Partial<Record<Route, [method: string, reason: string]>> = {
  [Route.Dual]: ["dual simplex", "as the start is not feasible, or many variables must change bound"],
  [Route.Primal]: ["primal simplex", "as the start is feasible"],
  [Route.Sifting]: ["simplex on a changing subset of the columns (sifting)", "as there are many columns to each row"],
  [Route.Barrier]: ["barrier", "as asked"],
  [Route.FromBasis]: ["simplex", "going on from a basis"],
  [Route.Certificate]: ["simplex", "to find a proof, as presolve has shown that there is no optimum"],
};

export class Log {
  readonly #say: (line: string) => void;
  #route: Route | undefined;
  #phase: Phase | undefined;
  #hasSeenBarrierFail = false;
  #due = PERIOD;

  constructor(problem: NormalProblem, private readonly settings: Settings) {
    const { sense, rowLower, cost, matrix, integer } = problem, integers = integer?.filter(Boolean).length;
    this.#say = settings.onLog!;
    const marked = integers ? `, ${integers} integer${problem.relax ? " but relaxed" : ""}` : "";
    this.#say(`LPA ${VERSION}: ${sense}, ${size(rowLower.length, cost.length, matrix.index.length)}${marked}`);
    if (needsIntegers(problem)) this.#say("Method: branch and cut, as there are integers");
  }

  /** Tells of each change of course in the core. */
  observe(workspace: Workspace): void {
    const figures = workspace.statistics();
    const route: Route = figures[Statistic.Route],
      phase = workspace.core.phase(workspace.run),
      described = ROUTES[route];
    if (!described) return;
    const [method, reason] = described, isCold = method !== "simplex";
    if (this.#route === undefined) {
      const left = size(figures[Statistic.InnerRows], figures[Statistic.InnerCols], figures[Statistic.InnerEntries]);
      if (isCold && figures[Statistic.Dualized]) this.#say(`Presolve: goes over to the dual problem, with ${left}`);
      else if (isCold) this.#say(this.settings.presolve ? `Presolve: leaves ${left}` : "Presolve: off");
      this.#say(`Method: ${method}, ${isCold && this.settings.method !== "auto" ? "as asked" : reason}`);
      this.#route = route;
    }
    if (figures[Statistic.BarrierAbandoned] && !this.#hasSeenBarrierFail) {
      this.#hasSeenBarrierFail = true;
      this.#say("Method: simplex, as the barrier method has found no optimum");
    }
    if (phase === this.#phase) return;
    if (phase === Phase.Barrier && method !== "barrier") {
      this.#say("Method: barrier, as the simplex method has used up its head start");
    }
    if (phase === Phase.Crossover) {
      this.#say(`Crossover: to a vertex, after ${figures[Statistic.BarrierIterations]} interior-point steps`);
    }
    this.#phase = phase;
  }

  progress({ seconds, phase, iterations, objective, infeasibility, nodes, bound, gap }: Progress): void {
    if (seconds < this.#due) return;
    this.#due = seconds + PERIOD;
    const state = nodes === undefined
      ? figures({ iterations, objective }, { infeasibility })
      : figures({ nodes, best: objective, bound }, { gap });
    this.#say(`${seconds.toFixed(1).padStart(7)} s  ${phase.replaceAll("_", " ")}: ${state}`);
  }

  end(result: Result): void {
    const { outcome, objective, bound, nodes, iterations, seconds, check, message } = result;
    if (check?.ok && outcome === "optimal") {
      const { primalResidual, dualResidual, gap } = check;
      this.#say(
        `Check passed: ${figures({}, { "primal residual": primalResidual, "dual residual": dualResidual, gap })}`,
      );
    } else if (check?.ok) this.#say(`Check passed: ${check.message}`);
    this.#say(message);
    const effort = figures({ ...result.feasible && { objective }, bound, nodes, iterations }, { seconds });
    this.#say(`LPA: ${outcome}${result.relaxed ? " (relaxation)" : ""}, ${effort}`);
  }
}

function size(rows: number, cols: number, entries: number): string {
  return `${rows} rows, ${cols} columns, ${entries} nonzeros`;
}

type Figures = Record<string, number | null | undefined>;

/** Leaves out those that have no value yet. */
function figures(precise: Figures, rough: Figures): string {
  const shown = (record: Figures, digits: number) =>
    Object.entries(record).flatMap(([name, value]) =>
      Number.isFinite(value) ? `${name} ${Number(value!.toPrecision(digits))}` : []
    );
  return [...shown(precise, 12), ...shown(rough, 2)].join(", ");
}
