/**
 * The barrier method's side of a race, with a counter of its own.
 *
 * Nothing that it does depends on how far the simplex method has come, and it writes only to itself and to what it has
 * allocated. So it may be set aside, to run ahead of its turn. It keeps what it predicted on the way, for the race to
 * read when that has come as far.
 * @module
 */
import { helpers, setAside, takeBack } from "../helpers.ts";
import type { Lp, Solution } from "../lp.ts";
import { Phase, type Settings, Status } from "../settings.ts";
import { type int, type real, type Reals, reals } from "../sparse/arrays.ts";
import { closeSideHeap, openSideHeap, switchHeap } from "../sparse/heap.ts";
import { WorkCounter } from "../work_counter.ts";
import { Barrier } from "../barrier/barrier.ts";

/** A helper can be called back after this much work, about a millisecond. */
const STEP_WORK: real = 4e5;

export enum Task {
  Estimate,
  Analyse,
  Solve,
}

export class SecondEngine {
  readonly counter: WorkCounter = new WorkCounter();
  /** `null` until the first `advance`. */
  barrier: Barrier | null = null;
  task: Task = Task.Estimate;
  /** For each task that is done, the counter's work and the prediction of the whole at its end. */
  readonly workAfter: Reals = reals(Task.Solve);
  readonly predictionAfter: Reals = reals(Task.Solve);
  /** Whether the barrier method has given up, or is too large to try. */
  stuck: boolean = false;
  /** The top of its side heap, which it has from the first time that it is set aside. */
  private heap: int = 0;
  private highest: int = 0;

  constructor(private readonly lp: Lp, private readonly settings: Settings) {
    this.counter.phase = Phase.Barrier;
    this.counter.recordSize(lp.rows, lp.cols);
  }

  get ended(): boolean {
    return this.stuck || (this.barrier !== null && this.barrier!.successor !== null);
  }

  /** Lets a helper go on with it, if there is one. Nothing of it may be read before `takeBack`. */
  runAhead(): void {
    if (helpers() === 0 || this.ended) return;
    if (this.heap === 0) this.heap = openSideHeap();
    if (this.heap === 0) return;
    setAside<SecondEngine>(this, (self): boolean => {
      self.advance(STEP_WORK, Infinity);
      return !self.ended;
    });
  }

  /** Does about so much more work. Returns at the end of each task. */
  advance(work: real, iterationLimit: real): void {
    const until = this.counter.work + work, outer = this.enterHeap();
    if (this.barrier === null) this.barrier = new Barrier(this.lp, this.settings, this.counter);
    else if (this.task === Task.Solve) this.stuck = this.barrier!.advance(until, iterationLimit) === Status.Stuck;
    else this.predict(this.barrier!, until);
    this.leaveHeap(outer);
  }

  /** It may finish a factorization, whose memory is to last. */
  extract(out: Solution): void {
    const outer = this.enterHeap();
    this.barrier!.extract(out);
    this.leaveHeap(outer);
  }

  private enterHeap(): int {
    return this.heap === 0 ? 0 : switchHeap(this.heap);
  }

  private leaveHeap(outer: int): void {
    if (this.heap === 0) return;
    this.heap = switchHeap(outer);
    if (this.heap >>> 4 > this.highest >>> 4) this.highest = this.heap; // marks beyond 2 GB are negative
  }

  private predict(barrier: Barrier, until: real): void {
    if (!(this.task === Task.Estimate ? barrier.system.estimate(until) : barrier.system.analyse(until))) return;
    this.stuck = barrier.system.hopeless;
    if (this.stuck) return;
    this.workAfter[this.task] = this.counter.work;
    this.predictionAfter[this.task] = barrier.predictedWork;
    this.task++;
  }

  /** Ends its use. What it has made on a side heap is freed, unless it is `kept`. */
  retire(kept: boolean): void {
    takeBack();
    closeSideHeap(this.highest);
    if (kept) this.enterHeap(); // for good, so that all later objects lie above its own
    this.heap = 0;
  }
}
