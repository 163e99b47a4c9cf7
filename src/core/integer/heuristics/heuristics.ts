/**
 * Decides when to look for good points, and how. Each heuristic may have a share of all the work so far, which grows
 * with its successes and shrinks with its failures.
 * @module
 */
import { maxReal, type real } from "../../sparse/arrays.ts";
import type { Model } from "../model.ts";
import { Solved } from "../lp/relaxation.ts";
import { Dive } from "./dive.ts";
import { Neighbourhood } from "./neighbourhood.ts";

/** The shares of one that always succeeds. */
const DIVE_SHARE: real = 0.3, NEIGHBOURHOOD_SHARE: real = 0.6;
/** No failures take it below this part of that. */
const LEAST_CREDIT: real = 0.1;
/** One run may take this share of all the work so far. */
const RUN_SHARE: real = 0.5;

class Account {
  private work: real = 0.0;
  private runs: real = 0.0;
  private successes: real = 0.0;
  private startedAt: real = 0.0;
  private objective: real = Infinity;

  constructor(private readonly model: Model, private readonly share: real) {}

  isDue(spent: real): boolean {
    return this.work <= this.share * maxReal(LEAST_CREDIT, (this.successes + 1.0) / (this.runs + 1.0)) * spent;
  }

  open(): void {
    this.startedAt = this.model.tally.work;
    this.objective = this.model.knowledge.objective;
  }

  /** Says whether the run has found a better point. */
  close(): boolean {
    const succeeded = this.model.knowledge.objective < this.objective;
    this.work += this.model.tally.work - this.startedAt;
    this.runs += 1.0;
    if (succeeded) this.successes += 1.0;
    return succeeded;
  }
}

enum Task {
  Idle,
  Dive,
  EndDive,
  Neighbourhood,
}

export class Heuristics {
  readonly neighbourhood: Neighbourhood;
  private readonly dive: Dive;
  private readonly dives: Account;
  private readonly neighbourhoods: Account;
  private task: Task = Task.Idle;
  private spent: real = 0.0;

  constructor(private readonly model: Model, private readonly mayNest: boolean) {
    this.neighbourhood = new Neighbourhood(model);
    this.dive = new Dive(model);
    this.dives = new Account(model, DIVE_SHARE);
    this.neighbourhoods = new Account(model, NEIGHBOURHOOD_SHARE);
  }

  get isBusy(): boolean {
    return this.task !== Task.Idle;
  }

  /** Starts those that are due, at a node whose LP is solved. `spent` is the search's work so far. */
  begin(spent: real): void {
    this.spent = spent;
    this.task = Task.Neighbourhood;
    if (!this.dives.isDue(spent)) return;
    this.dives.open();
    this.dive.begin(RUN_SHARE * spent);
    this.task = Task.Dive;
  }

  /** Returns the budget for a search of `neighbourhood` if the caller is to make one now, and otherwise 0. */
  step(): real {
    const model = this.model, wantsNeighbourhood = this.mayNest && this.neighbourhoods.isDue(this.spent);
    if (this.task === Task.Dive) {
      if (this.dive.step()) this.task = Task.EndDive;
    } else if (this.task === Task.EndDive) {
      this.dives.close();
      this.task = wantsNeighbourhood && model.evaluate(Infinity) ? Task.Neighbourhood : Task.Idle;
    } else {
      this.task = Task.Idle;
      if (!wantsNeighbourhood || model.relaxation.outcome !== Solved.Optimal) return 0.0;
      this.neighbourhoods.open();
      return RUN_SHARE * this.spent;
    }
    return 0.0;
  }

  endNeighbourhood(wasSearchedOut: boolean): void {
    if (!this.neighbourhoods.close()) this.neighbourhood.adapt(wasSearchedOut);
  }
}
