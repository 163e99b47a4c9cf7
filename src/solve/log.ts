/**
 * The log of one call, as people expect it of a solver. It is for reading, and its wording may change.
 * @module
 */
import { Milestone } from "../core/integer/milestone.ts";
import { Source } from "../core/integer/source.ts";
import { Phase, Route } from "../core/settings.ts";
import { Statistic } from "../core/statistic.ts";
import { needsIntegers } from "../problem/integers.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { VERSION } from "../version.ts";
import type { Workspace } from "../runtime/workspace.ts";
import type { Progress, Settings } from "./options.ts";
import type { Result } from "./result.ts";
import { senseSign } from "./transfer.ts";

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

const SOURCES: Record<number, string> = {
  [Source.Branching]: "branching",
  [Source.Rounding]: "rounding",
  [Source.Diving]: "diving",
  [Source.LocalSearch]: "local search",
  [Source.FixAndPropagate]: "fix and propagate",
  [Source.Rins]: "RINS",
  [Source.Rens]: "RENS",
  [Source.Mutation]: "mutation",
  [Source.Crossover]: "crossover",
  [Source.RandomRows]: "a neighbourhood of random rows",
  [Source.ConstraintGraph]: "a neighbourhood in the constraint graph",
  [Source.Region]: "a region of the constraint graph",
  [Source.Repair]: "the repair of a near miss",
  [Source.Component]: "the search of a component",
};

export class Log {
  readonly #say: (line: string) => void;
  #route: Route | undefined;
  #phase: Phase | undefined;
  #hasSeenBarrierFail = false;
  #due = PERIOD;
  readonly #told = new Set<Milestone>();

  constructor(private readonly problem: NormalProblem, private readonly settings: Settings) {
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

  /** Tells of each milestone of a search once. */
  observeSearch(milestones: Float64Array): void {
    const [rows, cols, entries] = milestones, { problem } = this;
    const bound = (milestone: Milestone) =>
      figures({ bound: senseSign(problem) * milestones[milestone] + problem.offset }, {});
    const tell = (milestone: Milestone, line: string) => {
      if (!Number.isFinite(milestones[milestone]) || this.#told.has(milestone)) return;
      this.#told.add(milestone);
      this.#say(line);
    };
    tell(Milestone.Rows, this.settings.presolve ? `Presolve: leaves ${size(rows, cols, entries)}` : "Presolve: off");
    tell(Milestone.LpBound, `Root: ${bound(Milestone.LpBound)} before cuts`);
    tell(Milestone.CutBound, `Root: ${bound(Milestone.CutBound)} after cuts`);
  }

  plan(seconds: number, objective: number, source: Source): void {
    this.#say(`${clock(seconds)}new plan: ${figures({ objective }, {})}, found by ${SOURCES[source]}`);
  }

  progress({ seconds, phase, iterations, objective, infeasibility, nodes, bound, gap }: Progress): void {
    if (seconds < this.#due) return;
    this.#due = seconds + PERIOD;
    const state = nodes === undefined
      ? figures({ iterations, objective }, { infeasibility })
      : figures({ nodes, best: objective, bound }, { gap });
    this.#say(`${clock(seconds)}${phase.replaceAll("_", " ")}: ${state}`);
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

function clock(seconds: number): string {
  return `${seconds.toFixed(1).padStart(7)} s  `;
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
