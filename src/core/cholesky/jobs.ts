/**
 * A factorization cut into jobs that several hands can do side by side, with the same bits as one.
 *
 * Each panel is written by one job, which takes its updates in their fixed order. The first jobs are whole subtrees of
 * the elimination tree, and need nothing from each other. Each panel above them is a job of its own. Those are begun
 * and finished in order, and overlap because a panel needs the one just below it only for its last update.
 *
 * Geist and Ng (1989), International Journal of Parallel Programming 18, 291–314.
 * @module
 */
import { JobState } from "../settings.ts";
import { type int, type Ints, minInt, rawInts, type real, type Reals, reals } from "../sparse/arrays.ts";
import { Tally } from "../tally.ts";
import type { Factor } from "./factor.ts";
import { Factorizer } from "./factorizer.ts";
import { FLOP_WORK, PANEL_WORK } from "./panels.ts";

/** A subtree is cut up if it has more than this share of the work, so that 16 hands end at about the same time. */
const GRAIN: real = 1.0 / 128.0;

export class Jobs {
  count: int = 0;
  /** So many jobs at the start are subtrees. */
  subtrees: int = 0;
  /** Job k has the panels from `from[k]` up to `to[k]`. */
  readonly from: Ints;
  readonly to: Ints;
  /** The first panel of each one's subtree, and the work of all the panels before each. */
  private readonly leftmost: Ints;
  private readonly workBefore: Reals;

  constructor(readonly factor: Factor) {
    const panels = factor.structure.panels.count;
    this.from = rawInts(panels);
    this.to = rawInts(panels);
    this.leftmost = rawInts(panels);
    this.workBefore = reals(panels + 1);
    for (let p = 0; p < panels; p++) this.measure(p);
    const grain = GRAIN * this.workBefore[panels];
    for (let p = panels - 1; p >= 0; p--) {
      if (this.work(this.leftmost[p], p + 1) > grain) continue;
      this.addSubtree(p, grain);
      p = this.leftmost[p];
    }
    this.subtrees = this.count;
    for (let p = 0; p < panels; p++) if (this.work(this.leftmost[p], p + 1) > grain) this.add(p, p + 1);
  }

  private measure(p: int): void {
    const structure = this.factor.structure, panels = structure.panels, height = panels.height[p] as real;
    let leftmost = p;
    for (let u = structure.updateStart[p]; u < structure.updateStart[p + 1]; u++) {
      leftmost = minInt(leftmost, this.leftmost[structure.updateSource[u]]);
    }
    this.leftmost[p] = leftmost;
    const flops = height * height * (panels.first[p + 1] - panels.first[p]);
    this.workBefore[p + 1] = this.workBefore[p] + FLOP_WORK * flops + PANEL_WORK * height;
  }

  private work(from: int, to: int): real {
    return this.workBefore[to] - this.workBefore[from];
  }

  /** Small subtrees that lie side by side make one job. */
  private addSubtree(root: int, grain: real): void {
    const last = this.count - 1, from = this.leftmost[root];
    if (last >= 0 && this.from[last] === root + 1 && this.work(from, this.to[last]) <= grain) this.from[last] = from;
    else this.add(from, root + 1);
  }

  private add(from: int, to: int): void {
    this.from[this.count] = from;
    this.to[this.count] = to;
    this.count++;
  }
}

/** One of those that do the jobs, with scratch space and a tally of its own. */
export class Hand {
  readonly tally: Tally;
  private readonly factorizer: Factorizer;
  private job: int = 0;

  constructor(private readonly jobs: Jobs) {
    const tally = new Tally();
    this.tally = tally;
    this.factorizer = new Factorizer(jobs.factor, tally);
  }

  take(job: int): void {
    this.job = job;
    this.factorizer.beginPanels(this.jobs.from[job], this.jobs.to[job]);
  }

  /** `finished` is the number of jobs that have ended in `Finished`, which tells which they are once no subtree is left. */
  advance(finished: int, work: real): JobState {
    const jobs = this.jobs, until = this.tally.work + work;
    this.factorizer.finishedBelow = finished < jobs.subtrees ? 0 : jobs.from[finished];
    if (!this.factorizer.advance(until)) return this.tally.work < until ? JobState.Waiting : JobState.Running;
    return this.job < jobs.subtrees || finished === this.job ? JobState.Finished : JobState.Waiting;
  }
}
