/**
 * A step of presolve that tries one item after another, and could take far longer than it is worth. It starts with a
 * budget of work, and each success earns more.
 * @module
 */
import { type int, minReal, type real } from "../../sparse/arrays.ts";
import type { Domain } from "../domain.ts";
import { Progress, SearchPart } from "../part.ts";

/** A success adds this share to the budget, up to this multiple of it, which keeps the time linear. */
const REWARD: real = 0.05, MOST_MULTIPLE: real = 30.0;

export abstract class BudgetedScan extends SearchPart {
  /** The number of items, and of those that have been tried. */
  protected count: int = 0;
  protected next: int = 0;
  successes: int = 0;
  private spent: real = 0.0;

  constructor(protected readonly domain: Domain, private readonly budget: real) {
    super();
  }

  override step(): Progress {
    const domain = this.domain, before = domain.counter.work;
    if (this.next >= this.count || domain.failed) return Progress.Done;
    if (this.spent > this.budget * minReal(1.0 + REWARD * this.successes, MOST_MULTIPLE)) return Progress.Done;
    if (this.tryItem(this.next++)) this.successes++;
    this.spent += domain.counter.work - before;
    return Progress.Working;
  }

  /** Says whether that has changed the problem. */
  protected abstract tryItem(item: int): boolean;
}
