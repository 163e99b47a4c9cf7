/**
 * Rounds of cuts at the root: separate, add the best, drop those that have long been slack, and solve again, for as
 * long as the bound gains enough. Every cut rests on the global bounds alone, so it holds throughout the tree.
 * @module
 */
import { type int, maxReal, type real } from "../../sparse/arrays.ts";
import { Solved } from "../lp/relaxation.ts";
import type { Mip } from "../mip.ts";
import { Progress, SearchPart } from "../part.ts";
import { Aggregation } from "./aggregation.ts";
import { Combination } from "./combination.ts";
import { Gomory } from "./gomory.ts";
import { Implications } from "./implications.ts";
import { CutPool } from "./pool.ts";
import type { Separator } from "./separator.ts";
import { Vertex } from "./vertex.ts";

/** The room for cuts: one for each row and column, as many entries again as the problem has, and these besides. */
const CUT_ROWS: int = 500, CUT_ENTRIES: int = 30000;
const ROOT_ROUNDS: int = 50, SUB_MIP_ROUNDS: int = 3;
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

enum CutState {
  Assess,
  Separate,
  End,
}

export class CutRounds extends SearchPart {
  private readonly vertex: Vertex;
  private readonly pool: CutPool;
  private readonly separators: Separator[] = [];
  private next: CutState = CutState.Assess;
  private turn: int = 0;
  private turnEnds: real = 0.0;
  private readonly firstObjective: real;
  private lastObjective: real = -Infinity;
  private fewestFractional: int;
  private stalls: int = 0;

  private roundsLeft: int;

  /** Begins the rounds at the root, whose LP must be solved. */
  constructor(private readonly mip: Mip, isSubMip: boolean) {
    super();
    this.roundsLeft = isSubMip ? SUB_MIP_ROUNDS : ROOT_ROUNDS;
    const mostRows = 2 * mip.lp.rows + mip.lp.cols + CUT_ROWS, vertex = new Vertex(mip, mostRows);
    const pool = new CutPool(mip, vertex, mostRows, 2 * mip.lp.matrix.entries + CUT_ENTRIES);
    const combination = new Combination(mip, vertex, pool);
    this.vertex = vertex;
    this.pool = pool;
    this.firstObjective = mip.relaxation.objective;
    this.fewestFractional = mip.lp.cols;
    this.separators.push(new Implications(mip, vertex, pool));
    this.separators.push(new Aggregation(mip, vertex, combination));
    this.separators.push(new Gomory(mip, vertex, combination));
  }

  /** At a node where a plunge begins, whose LP is solved and fractional. Says whether it has begun rounds there. */
  beginAtNode(): boolean {
    return false;
  }

  /** When the rounds are over, the domain may have failed, and the LP may have any outcome. */
  override step(): Progress {
    const mip = this.mip;
    if (this.next === CutState.End || mip.domain.failed) return Progress.Done;
    if (this.next === CutState.Separate) this.separate();
    else if (mip.relaxation.outcome !== Solved.Optimal || !mip.findFractional()) return Progress.Done;
    else if (this.hasStalled() || this.roundsLeft-- === 0) this.finish();
    else {
      this.vertex.load();
      this.next = CutState.Separate;
      this.beginTurn(0);
    }
    return Progress.Working;
  }

  private hasStalled(): boolean {
    const mip = this.mip, objective = mip.relaxation.objective;
    const least = maxReal(STALL_SHARE * (objective - this.firstObjective), NOISE * Math.abs(objective));
    const gains = objective - this.lastObjective > least ||
      mip.fractionalCount < FEWER_FRACTIONAL * this.fewestFractional;
    this.lastObjective = objective;
    if (mip.fractionalCount < this.fewestFractional) this.fewestFractional = mip.fractionalCount;
    this.stalls = gains ? 0 : this.stalls + 1;
    return this.stalls === MOST_STALLS;
  }

  private beginTurn(turn: int): void {
    this.turn = turn;
    this.turnEnds = this.mip.counter.work + LEAST_WORK + WORK_PER_ENTRY * this.mip.lp.matrix.entries;
    this.separators[turn].begin();
  }

  private separate(): void {
    const mip = this.mip, lp = mip.relaxation.lp;
    if (mip.counter.work < this.turnEnds && this.separators[this.turn].next()) return;
    if (this.turn + 1 < this.separators.length) return this.beginTurn(this.turn + 1);
    lp.retireRows(MOST_AGE);
    const kept = lp.count;
    this.pool.addBest(SPARE_ENTRIES + (mip.lp.matrix.entries >> 1));
    if (lp.count === kept) this.roundsLeft = 0;
    else lp.reviseRows();
    this.solveAgain(CutState.Assess);
  }

  /** The cuts that are left are worth propagating too. */
  private finish(): void {
    const mip = this.mip, lp = mip.relaxation.lp;
    lp.retireRows(1);
    lp.trim();
    for (let slot = mip.lp.rows; slot < lp.count; slot++) mip.linear.addRow(lp.rowAt[slot]);
    this.solveAgain(CutState.End);
  }

  private solveAgain(next: CutState): void {
    this.next = next;
    this.mip.relaxation.invalidate();
    this.mip.evaluate(Infinity);
  }
}
