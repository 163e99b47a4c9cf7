/**
 * Finds a small separator by the multilevel method: coarsen the graph, separate the coarsest from several seeds, and
 * improve the best separator on each level on the way back.
 * @module
 */
import type { Random } from "../../random.ts";
import { type int, quotient, type real, toInt } from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";
import { Coarsening, type Level } from "./coarsening.ts";
import { Separator } from "./separator.ts";

/** Coarsening stops at this many nodes, or when a level keeps more than this share of them. */
const COARSEST: int = 100;
const STALLED_SHARE: real = 0.9;
const SEEDS: int = 6;

export class Bisection {
  /** The best separator on the level in hand, which at the end is the finest. */
  best: Separator | null = null;
  /** The levels that have yet to be separated, finest first. */
  private readonly levels: Level[] = [];
  private coarsening: Coarsening | null = null;
  private improving: Separator | null = null;
  private seeds: int = 0;

  /** The nodes of `finest` have weight 1. */
  constructor(finest: Level, private readonly random: Random, private readonly counter: WorkCounter) {
    this.addLevel(finest);
  }

  advance(until: real): boolean {
    const counter = this.counter;
    while (counter.work < until) {
      const coarsening = this.coarsening, improving = this.improving;
      if (coarsening !== null) {
        counter.spend(coarsening.step());
        const coarse = coarsening.result;
        if (coarse !== null) this.addLevel(coarse);
      } else if (improving !== null && !improving.settled) counter.spend(improving.step());
      else if (!this.beginNextSeparator(improving)) return true;
    }
    return false;
  }

  private addLevel(level: Level): void {
    const levels = this.levels, nodes = level.graph.nodes;
    const stalled = levels.length > 0 && (nodes as real) > STALLED_SHARE * levels[levels.length - 1].graph.nodes;
    levels.push(level);
    const heaviest = 2 + quotient(2 * levels[0].graph.nodes, COARSEST);
    this.coarsening = stalled || nodes <= COARSEST ? null : new Coarsening(level, heaviest, this.random);
  }

  private beginNextSeparator(finished: Separator | null): boolean {
    const levels = this.levels, best = this.best;
    if (finished !== null && (best === null || best.level !== finished.level || finished.cost < best.cost)) {
      this.best = finished;
    }
    if (this.seeds === SEEDS) levels.length--;
    if (levels.length === 0) return false;
    const level = levels[levels.length - 1], separator = new Separator(level);
    if (this.seeds === SEEDS) separator.inherit(this.best!);
    else {
      separator.grow(toInt(this.random.next() * level.graph.nodes));
      this.seeds++;
    }
    this.improving = separator;
    this.counter.spend(100 + 5 * level.graph.nodes);
    return true;
  }
}
