/**
 * Rounds of cuts at the root: separate, add the best, drop those that have long been slack, and solve again, for as
 * long as the bound gains enough. Every cut rests on the global bounds alone, so it holds throughout the tree.
 * @module
 */
import { Solution } from "../../lp.ts";
import { BasisStatus } from "../../basis_status.ts";
import { type byte, type int, type Ints, ints, maxReal, type real } from "../../sparse/arrays.ts";
import { freeSince, markHeap } from "../../sparse/heap.ts";
import type { Model } from "../model.ts";
import { Solved } from "../lp/relaxation.ts";
import { Combination } from "./combination.ts";
import { Gomory } from "./gomory.ts";
import { Implications } from "./implications.ts";
import { Paths } from "./paths.ts";
import { CutPool } from "./pool.ts";
import type { Separator } from "./separator.ts";
import { Vertex } from "./vertex.ts";

/** A round is a stall if it gains less than this share of what all have gained, and so many in a row are the end. */
const STALL_SHARE: real = 0.01, MOST_STALLS: int = 3;
/** A smaller relative gain is none. Cutting the fractional variables to this share of their fewest is no stall. */
const NOISE: real = 1e-7, FEWER_FRACTIONAL: real = 0.8;
/** A cut goes once it has been slack in this many rounds in a row. */
const MOST_AGE: int = 3;
/** In each round a separator may work this much for each entry of the problem, and this much besides. */
const WORK_PER_ENTRY: real = 150.0, LEAST_WORK: real = 3e5;
/** The cuts of a round may have half as many entries as the problem, and this many more. */
const SPARE_ENTRIES: int = 2000;

enum Task {
  Assess,
  Separate,
  Done,
}

export class CutRounds {
  private readonly vertex: Vertex;
  private readonly pool: CutPool;
  private readonly separators: Separator[] = [];
  /** The basis, while the LP is made anew, and for how many rounds each row has been slack. */
  private readonly basis: Solution;
  private readonly age: Ints;
  /** The LP of the latest round lies above this mark, and nothing else does. */
  private heapMark: int = 0;

  private task: Task = Task.Assess;
  private turn: int = 0;
  private turnEnds: real = 0.0;
  private readonly firstObjective: real;
  private lastObjective: real = -Infinity;
  private fewestFractional: int;
  private stalls: int = 0;

  /** The root's LP must be solved. */
  constructor(private readonly model: Model, private roundsLeft: int) {
    const vertex = new Vertex(model), pool = new CutPool(model), combination = new Combination(model, vertex, pool);
    this.vertex = vertex;
    this.pool = pool;
    this.basis = new Solution(model.rows.room, model.lp.cols);
    this.age = ints(model.rows.room);
    this.firstObjective = model.relaxation.objective;
    this.fewestFractional = model.lp.cols;
    this.separators.push(new Implications(model, vertex, pool));
    this.separators.push(new Paths(model, vertex, combination));
    this.separators.push(new Gomory(model, vertex, combination));
    this.heapMark = markHeap();
  }

  /** Says whether the rounds are over. The domain may have failed then, and the LP may have any outcome. */
  step(): boolean {
    const model = this.model;
    if (this.task === Task.Done || model.domain.failed) return true;
    if (this.task === Task.Separate) this.separate();
    else if (model.relaxation.outcome !== Solved.Optimal || !model.findFractional()) return true;
    else if (this.hasStalled() || this.roundsLeft-- === 0) this.finish();
    else {
      this.vertex.load();
      this.task = Task.Separate;
      this.beginTurn(0);
    }
    return false;
  }

  private hasStalled(): boolean {
    const model = this.model, objective = model.relaxation.objective;
    const least = maxReal(STALL_SHARE * (objective - this.firstObjective), NOISE * Math.abs(objective));
    const gains = objective - this.lastObjective > least ||
      model.fractionalCount < FEWER_FRACTIONAL * this.fewestFractional;
    this.lastObjective = objective;
    if (model.fractionalCount < this.fewestFractional) this.fewestFractional = model.fractionalCount;
    this.stalls = gains ? 0 : this.stalls + 1;
    return this.stalls === MOST_STALLS;
  }

  private beginTurn(turn: int): void {
    this.turn = turn;
    this.turnEnds = this.model.tally.work + LEAST_WORK + WORK_PER_ENTRY * this.model.lp.matrix.entries;
    this.separators[turn].begin();
  }

  private separate(): void {
    const model = this.model, rows = model.rows;
    if (model.tally.work < this.turnEnds && this.separators[this.turn].next()) return;
    if (this.turn + 1 < this.separators.length) return this.beginTurn(this.turn + 1);
    const kept = this.dropSlackCuts(MOST_AGE);
    this.pool.addBest(SPARE_ENTRIES + (model.lp.matrix.entries >> 1));
    for (let i = kept; i < rows.count; i++) {
      this.basis.rowStatus[i] = BasisStatus.Basic as byte;
      this.age[i] = 0;
    }
    if (rows.count === kept) this.roundsLeft = 0;
    this.task = Task.Assess;
    this.solveAnew();
  }

  /** The cuts that are left are worth propagating too. */
  private finish(): void {
    const model = this.model, kept = this.dropSlackCuts(1);
    for (let i = model.lp.rows; i < kept; i++) model.domain.addRow(model.rows, i);
    this.task = Task.Done;
    this.solveAnew();
  }

  /** Saves the basis, without the cuts that reach the given age. Returns the number of rows that are left. */
  private dropSlackCuts(mostAge: int): int {
    const model = this.model, rows = model.rows, status = this.basis.rowStatus, count = rows.count;
    model.relaxation.readBasis(this.basis);
    rows.truncate(model.lp.rows);
    for (let i = model.lp.rows, first = rows.entries; i < count; i++) {
      const end = rows.start[i + 1], age = status[i] === BasisStatus.Basic ? this.age[i] + 1 : 0;
      if (age < mostAge) {
        status[rows.count] = status[i];
        this.age[rows.count] = age;
        rows.copyEntries(rows, first, end);
        rows.close(rows.lower[i], rows.upper[i]);
      }
      first = end;
    }
    return rows.count;
  }

  private solveAnew(): void {
    freeSince(this.heapMark);
    this.heapMark = markHeap();
    this.model.rebuildRelaxation(this.basis);
    this.model.evaluate(Infinity);
  }
}
