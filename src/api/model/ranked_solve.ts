/**
 * Solves for a model's ranks in turn, within the limits of one call or of several.
 *
 * With integers, a rank may use only a share of what the call has left. If it is stopped with a plan, it is held at that
 * plan's value and the later ranks get their turn. Its search is kept, and goes on with whatever they leave, or in the
 * next call. If it then finds a better value, the later ranks begin again from there. So an optimal answer is the same as
 * without limits, and no plan is lexicographically worse than the one before it, but for `slack`.
 *
 * A linear program is not shared out, since a rank that is stopped half way seldom has a point worth holding.
 * @module
 */
import { needsIntegers } from "../../problem/integers.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Steps } from "../../runtime/steps.ts";
import { wasStopped } from "../../solve/call_limits.ts";
import { activityAt } from "../../solve/crossed.ts";
import { type AsyncOptions, resolveOptions } from "../../solve/options.ts";
import type { Result, ResultFields } from "../../solve/result.ts";
import type { StepwiseSolver } from "../solver/stepwise.ts";
import { Allowance } from "./allowance.ts";
import { addHold, type Hold, isBetter, keepToOptima, limitsOf, pursue, type Rank, valueAt } from "./ranks.ts";
import type { Answer } from "./solution.ts";

/** Of what a call has left, a rank with integers may use this share, unless it is the last. The earlier matter more. */
const SHARE = 0.75;
/** The shares of their size by which held objectives may give way, in turn, if rounding leaves no point. */
const MARGINS = [1e-14, 1e-12, 1e-10];

/** The work on one rank. */
interface Stage {
  rank: Rank;
  /** A stage that has ended hands this on to the next, and one that is stopped hands on a copy. */
  solver: StepwiseSolver;
  /** The rows that hold the earlier ranks. */
  holds: readonly Hold[];
  /** That of its last solve. */
  result?: Result;
  /** The nodes of its search, while that is stopped. A result cannot keep them, since it gets the counts of all ranks. */
  nodes?: number;
  /** The plan at whose value the later stages hold this rank. */
  best?: Float64Array;
}

export class RankedSolve {
  /** Those of the first ranks, as far as they have been reached. */
  readonly #stages: Stage[];
  /** The best point so far. It keeps the holds of every stage. */
  #plan: Float64Array | undefined;
  /** In all calls and ranks. */
  #nodes = 0;
  readonly #revision: number;
  readonly #hasIntegers: boolean;

  /** Works on a copy of the model's own solver. */
  constructor(private readonly own: StepwiseSolver, private readonly ranks: readonly Rank[]) {
    this.#hasIntegers = needsIntegers(own.problem.current());
    this.#revision = own.problem.changes.revision;
    this.#stages = [{ rank: ranks[0], solver: own.copy(), holds: [] }];
    pursue(this.#stages[0].solver.problem, ranks[0]);
  }

  /** Whether a solve of this model with these options would go on from where this one was stopped. */
  canGoOn(own: StepwiseSolver, ranks: readonly Rank[], options: AsyncOptions): boolean {
    const stage = this.#openStage();
    return own === this.own && this.#isCurrent() && JSON.stringify(ranks) === JSON.stringify(this.ranks) &&
      !options.start && options.basis === undefined && stage.solver.wouldResume(this.#optionsFor(stage, options));
  }

  /** Makes one call. The gaps hold for each rank. Unless the answer says where it stopped, no call may follow. */
  *solve(options: AsyncOptions): Steps<Answer> {
    const allowance = new Allowance(resolveOptions(options));
    let answer: Answer | undefined;
    try {
      do yield* this.#pass(options, allowance); while (this.#wantsMore(this.#openStage(), allowance));
      if (this.#plan && this.#hasIntegers && this.#isCurrent()) this.own.problem.point = this.#plan.slice();
      return answer = this.#answer(allowance);
    } finally {
      if (!answer?.stoppedIn) this.close();
    }
  }

  close(): void {
    this.#dropStages(0);
  }

  /** Whether the model's own solver is free, and still has the problem that was copied. */
  #isCurrent(): boolean {
    const { problem } = this.own;
    return problem.changes.revision === this.#revision && !problem.isLocked;
  }

  /** The first stage that has no optimum, or else the last. */
  #openStage(): Stage {
    return this.#stages.find(({ result }) => result?.outcome !== "optimal") ?? this.#stages.at(-1)!;
  }

  #wantsMore({ result }: Stage, allowance: Allowance): boolean {
    return wasStopped(result!) && allowance.allowsMore(result!.outcome);
  }

  /** Gives a turn to each rank that has not ended, as far as there is a plan to go on from. */
  *#pass(options: AsyncOptions, allowance: Allowance): Steps<void> {
    for (let k = 0; k < this.ranks.length; k++) {
      const stage = this.#stages[k] ??= this.#stageAfter(this.#stages[k - 1], this.ranks[k], options);
      if (!stage.result || wasStopped(stage.result)) {
        yield* this.#advance(stage, options, allowance);
        // The model's next solve starts from the first rank's basis.
        if (k === 0 && this.#isCurrent()) this.own.follow(stage.solver);
        this.#takePlan(k);
      }
      const result = stage.result!;
      if (result.outcome === "optimal") continue;
      // With no nodes left, the later ranks can still search their roots.
      const mayGoOn = result.outcome === "node_limit" || this.#wantsMore(stage, allowance);
      if (!(mayGoOn && this.#hasIntegers && stage.best)) return;
    }
  }

  #stageAfter({ rank: held, solver: earlier, holds, result, best }: Stage, rank: Rank, { exact }: AsyncOptions): Stage {
    const solver = wasStopped(result!) ? earlier.copy() : earlier, { problem } = solver;
    const isHeldByPrices = exact && held.slack === 0 && !this.#hasIntegers;
    if (isHeldByPrices) keepToOptima(problem, result!);
    const allHolds = isHeldByPrices ? [] : [...holds, addHold(problem, held, best!)];
    pursue(problem, rank);
    return { rank, solver, holds: allHolds };
  }

  /** The user's start and basis are for the first solve of the first rank, and the user's method for that rank. */
  #optionsFor(stage: Stage, options: AsyncOptions): AsyncOptions {
    const isFirst = stage === this.#stages[0], goesOn = stage.result && wasStopped(stage.result);
    if (isFirst && !stage.result) return options;
    const start = this.#hasIntegers && !goesOn ? this.#plan : undefined;
    return { ...options, basis: undefined, start, ...(!isFirst && !this.#hasIntegers && { method: "auto" }) };
  }

  *#advance(stage: Stage, options: AsyncOptions, allowance: Allowance): Steps<void> {
    yield* this.#solveOnce(stage, options, allowance);
    // The plan keeps every row, so only the rounding of a held value can stand in the way.
    for (const margin of stage.holds.length > 0 ? MARGINS : []) {
      if (stage.result!.outcome !== "infeasible" && stage.result!.outcome !== "numerical_trouble") break;
      for (const hold of stage.holds) stage.solver.problem.setRowBounds(hold.row, ...limitsOf(hold, margin));
      yield* this.#solveOnce(stage, options, allowance);
    }
  }

  *#solveOnce(stage: Stage, options: AsyncOptions, allowance: Allowance): Steps<void> {
    const portion = allowance.portion(this.#hasIntegers && stage.rank !== this.ranks.at(-1) ? SHARE : 1);
    const result = stage.result = yield* stage.solver.solve({ ...this.#optionsFor(stage, options), ...portion });
    const nodes = (result.nodes ?? 0) - (stage.nodes ?? 0);
    stage.nodes = wasStopped(result) ? result.nodes ?? 0 : 0;
    allowance.spend(result, result.outcome === "node_limit" ? portion.nodeLimit : nodes);
    this.#nodes += nodes;
  }

  /** If stage k has a better value than the later stages hold, they begin again from the best point that has it. */
  #takePlan(k: number): void {
    const stage = this.#stages[k], { rank } = stage, result = stage.result!;
    // A linear program has no later stages yet, and is held at its own point, which its basis goes with.
    const beats = (other: Float64Array | undefined): boolean =>
      result.hasSolution && (!other || isBetter(rank, result.x, other) || (!this.#hasIntegers && !wasStopped(result)));
    if (stage.best && !beats(stage.best)) return;
    // The later ranks have worked on the plan, so it stays if it is as good.
    if (beats(this.#plan)) this.#plan = result.x.slice();
    stage.best = this.#plan;
    this.#dropStages(k + 1);
  }

  #dropStages(first: number): void {
    for (const { solver } of this.#stages.splice(first)) solver.close();
  }

  /** The result is that of the open stage, with the counts of all. If it was stopped, it gets the best plan. */
  #answer({ seconds, iterations }: Allowance): Answer {
    const stage = this.#openStage(), { rank } = stage, problem = stage.solver.problem.copy();
    const result = stage.result!, counts = { seconds, iterations, nodes: result.nodes === null ? null : this.#nodes };
    if (!wasStopped(result)) return { problem, result: Object.assign(result, counts), stoppedIn: null };
    Object.assign(result, counts, this.#plan && fieldsAt(this.#plan, problem, rank, result));
    const bound = result.bound === null ? null : result.bound - (rank.name === null ? 0 : problem.offset);
    const stoppedIn = { rank: this.ranks.indexOf(rank), name: rank.name, bound, gap: result.gap };
    return { problem, result, stoppedIn };
  }
}

/** What changes in a stopped rank's result when its point gives way to the plan. */
function fieldsAt(plan: Float64Array, problem: NormalProblem, rank: Rank, result: Result): Partial<ResultFields> {
  if (result.feasible && plan.every((value, j) => value === result.x[j])) return {};
  const objective = valueAt(rank, plan) + problem.offset, { bound } = result;
  const gap = bound === null ? null : bound === objective ? 0 : Math.abs((objective - bound) / objective);
  return { x: plan.slice(), rowActivity: activityAt(problem, plan), feasible: true, objective, gap, exact: null };
}
