/**
 * The host's side of a search: it loads the problem, advances the core, and shows each point that the core proposes to
 * the incumbent.
 *
 * Presolve drops rows that hold up to rounding, so its problem can have points that the user's has not. If such a point
 * leaves a node that nothing settles, the search is made again with all rows and columns kept.
 * @module
 */
import { Finding } from "../../core/integer/finding.ts";
import type { IntegerRun } from "../../core/integer/integer_run.ts";
import { Milestone } from "../../core/integer/milestone.ts";
import { pool } from "../../runtime/pool.ts";
import type { Workspace } from "../../runtime/workspace.ts";
import type { Settings } from "../options.ts";
import type { Steps } from "../../runtime/steps.ts";
import { mayUseThreads, withWorkers } from "../threads.ts";
import { loadProblem, senseSign } from "../transfer.ts";
import type { CallLimits } from "../call_limits.ts";
import type { Log } from "../log.ts";
import { requireWitness } from "./audit.ts";
import type { Incumbent } from "./incumbent.ts";

/** Whoever runs a search. */
export interface Caller {
  /** That of the call under way. */
  limits: CallLimits;
  log?: Log;
}

export class BranchAndCut {
  /** No point is better than this. It is the incumbent's objective once none beats that by more than rounding. */
  bound: number;
  /** How much that rounding is. */
  noise = 0;
  nodes = 0;
  /** Whether every node was settled. */
  isComplete = false;

  /** The bounds of the integers must be whole, and none may cross. It gives up after `mostNodes`. */
  constructor(
    readonly incumbent: Incumbent,
    private readonly settings: Settings,
    private readonly caller: Caller,
    private readonly mostNodes = Infinity,
  ) {
    this.bound = -senseSign(incumbent.problem) * Infinity;
  }

  /** `mayRemoveColumns` is whether presolve, if it is on, may do more than tighten. */
  *run(mayRemoveColumns: boolean): Steps<void> {
    const { incumbent, settings } = this, workspace = pool.acquire(mayUseThreads(incumbent.problem, settings));
    const { x, objective } = incumbent, { nodes } = this, { iterations } = this.caller.limits;
    try {
      let search = this.#load(workspace, mayRemoveColumns);
      const steps = this.#search(workspace, search, mayRemoveColumns),
        helpers = () => workspace.core.searchHelpers(search);
      if (yield* withWorkers(workspace, this.caller, steps, helpers)) return;
      // A worker has failed. Beginning again from the same state gives the same result.
      incumbent.reset(x, objective);
      [this.nodes, this.caller.limits.iterations] = [nodes, iterations];
      search = this.#load(workspace, mayRemoveColumns);
      yield* this.#search(workspace, search, mayRemoveColumns);
    } catch (error) {
      throw workspace.explain(error);
    } finally {
      pool.release(workspace, settings.keepWorkspace);
    }
  }

  *#search(workspace: Workspace, search: IntegerRun, mayRemoveColumns: boolean): Steps<true> {
    const { core, run } = workspace, { incumbent } = this, { problem } = incumbent, sign = senseSign(problem);
    const earlierBound = this.bound, takesHostsWord = !(mayRemoveColumns && this.settings.presolve);
    const allIterations = () => core.iterations(run) + core.portfolioIterations(search);
    for (let told: Float64Array | null = null;; yield) {
      if (incumbent.x && incumbent.x !== told) {
        workspace.putReals(told = incumbent.x, core.searchPoint(search));
        core.acceptPoint(search, sign * (incumbent.objective - problem.offset));
        this.noise = core.searchNoise(search);
      }
      const { limits, log } = this.caller, { iterationLimit, nodeLimit } = limits.settings;
      const iterations = allIterations(), nodes = core.searchNodes(search);
      const nodesLeft = Math.min(nodeLimit - limits.nodes, this.mostNodes - this.nodes);
      workspace.broken = true; // until the core returns, which tells its errors from those of the user's callbacks
      const finding = core.advanceSearch(
        search,
        this.settings.sliceWork,
        iterationLimit - limits.iterations,
        nodes + nodesLeft,
      );
      workspace.broken = false;
      requireWitness(core.auditReason(search), core.auditSource(search));
      log?.observeSearch(workspace.takeReals(core.searchMilestones(search), Milestone.Count));
      limits.iterations += allIterations() - iterations;
      limits.nodes += core.searchNodes(search) - nodes;
      this.nodes += core.searchNodes(search) - nodes;
      const bound = Math.max(core.searchBound(search) + sign * problem.offset, sign * earlierBound);
      this.bound = sign * Math.min(bound, sign * incumbent.objective);
      // Only where all columns are kept does a node close on the incumbent's word that it holds nothing better.
      this.isComplete = finding === Finding.Finished && !(incumbent.isUnsure && takesHostsWord);
      if (finding === Finding.Finished || finding === Finding.Incomplete) return true;
      if (finding === Finding.NodeLimit) {
        if (this.nodes >= this.mostNodes) return true;
        limits.isOutOfNodes = true;
      } else if (finding !== Finding.Nothing) {
        const candidate = workspace.takeReals(core.searchPoint(search), problem.cost.length);
        yield* incumbent.consider(candidate, finding === Finding.RoughCandidate || !incumbent.x);
        if (incumbent.x !== told) log?.plan(limits.seconds, incumbent.objective, core.candidateSource(search));
      }
    }
  }

  #load(workspace: Workspace, mayRemoveColumns: boolean): IntegerRun {
    const { core } = workspace, { problem } = this.incumbent, { integer } = problem, { witness } = this.settings;
    loadProblem(workspace, problem, this.settings);
    const search = core.beginSearch(workspace.run, senseSign(problem) * problem.offset, Number(mayRemoveColumns));
    const marks = workspace.viewBytes(core.integerMarks(search), integer.length);
    for (let j = 0; j < integer.length; j++) marks[j] = Number(integer[j]);
    if (witness) {
      workspace.putReals(witness, core.searchPoint(search));
      core.watchPoint(search);
    }
    return search;
  }
}
