/**
 * Decides when to look for good points, and how. Each heuristic may have a share of all the work so far, which grows
 * with its successes and shrinks with its failures.
 * @module
 */
import { maxReal, type real } from "../../sparse/arrays.ts";
import type { Model } from "../model.ts";
import { Solved } from "../lp/relaxation.ts";
import { Dive } from "./dive.ts";
import { Jump } from "./jump.ts";
import { Neighbourhood } from "./neighbourhood.ts";

/** The shares of one that always succeeds. */
const ROUNDING_SHARE: real = 0.1, DIVE_SHARE: real = 0.3, JUMP_SHARE: real = 0.3, NEIGHBOURHOOD_SHARE: real = 0.6;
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
  Choose,
  Start,
  Run,
  AwaitVerdict,
}

/** In the order of their turns. */
export enum Turn {
  Rounding,
  Dive,
  Jump,
  Neighbourhood,
  Over,
}

export class Heuristics {
  readonly neighbourhood: Neighbourhood;
  private readonly dive: Dive;
  private readonly jump: Jump;
  private readonly accounts: Account[] = [];
  private turn: Turn = Turn.Over;
  private lastTurn: Turn = Turn.Over;
  private task: Task = Task.Choose;
  private spent: real = 0.0;

  constructor(private readonly model: Model) {
    this.neighbourhood = new Neighbourhood(model);
    this.dive = new Dive(model);
    this.jump = new Jump(model);
    this.accounts.push(new Account(model, ROUNDING_SHARE));
    this.accounts.push(new Account(model, DIVE_SHARE));
    this.accounts.push(new Account(model, JUMP_SHARE));
    this.accounts.push(new Account(model, NEIGHBOURHOOD_SHARE));
  }

  get isBusy(): boolean {
    return this.turn !== Turn.Over;
  }

  /** Starts those that are due among the given turns, at the present node. `spent` is the search's work so far. */
  begin(spent: real, firstTurn: Turn, lastTurn: Turn): void {
    this.spent = spent;
    this.lastTurn = lastTurn;
    this.turn = firstTurn;
    this.task = Task.Choose;
  }

  /** Returns the budget for a search of `neighbourhood` if the caller is to make one now, and otherwise 0. */
  step(): real {
    const account = this.accounts[this.turn];
    if (this.task === Task.Run) {
      if (this.turn === Turn.Jump ? this.jump.step() : this.dive.step()) this.task = Task.AwaitVerdict;
    } else if (this.task === Task.AwaitVerdict) {
      account.close();
      this.endTurn();
    } else if (!account.isDue(this.spent) || (this.turn === Turn.Jump && this.model.knowledge.hasIncumbent)) {
      this.endTurn();
    } else if (this.turn === Turn.Jump) return this.start(account);
    else if (this.task === Task.Choose) {
      this.task = Task.Start;
      if (!this.model.evaluate(Infinity)) this.turn = Turn.Over;
    } else if (this.model.relaxation.outcome !== Solved.Optimal) this.turn = Turn.Over;
    else return this.start(account);
    return 0.0;
  }

  private start(account: Account): real {
    account.open();
    this.task = Task.Run;
    if (this.turn === Turn.Neighbourhood) return RUN_SHARE * this.spent;
    if (this.turn === Turn.Dive) this.dive.begin(RUN_SHARE * this.spent);
    else if (this.turn === Turn.Jump) this.jump.begin(JUMP_SHARE * this.spent);
    else this.dive.beginAllAtOnce();
    return 0.0;
  }

  endNeighbourhood(wasSearchedOut: boolean): void {
    if (!this.accounts[Turn.Neighbourhood].close()) this.neighbourhood.adapt(wasSearchedOut);
    this.endTurn();
  }

  private endTurn(): void {
    this.turn = this.turn === this.lastTurn ? Turn.Over : this.turn + 1;
    this.task = Task.Choose;
  }
}
