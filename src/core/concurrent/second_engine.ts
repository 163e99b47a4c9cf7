/**
 * The second engine of a concurrent solve, followed through its successors until the simplex method would take over.
 *
 * It has a work counter and a heap of its own, and nothing that it does depends on how far the first engine has come.
 * So a helper thread may run it ahead of its turn. It records its predictions on the way, and the concurrent solve
 * reads each only when its turns have come that far.
 * @module
 */
import type { Engine, EngineMaker } from "../engine.ts";
import { helpers, setAside, takeBack } from "../helpers.ts";
import type { Lp, Solution } from "../lp.ts";
import { type Settings, Status } from "../settings.ts";
import { Simplex } from "../simplex/simplex.ts";
import { SideHeap } from "../sparse/arena.ts";
import { type real, type Reals, reals } from "../sparse/arrays.ts";
import { WorkCounter } from "../work_counter.ts";

/** A helper can be called back after this much work, about a millisecond. */
const STEP_WORK: real = 4e5;

/** What the second engine does, in order. */
export enum Leg {
  QuickPrediction,
  ThoroughPrediction,
  Solve,
}

export enum Fate {
  Open,
  /** It has reached an optimum, or has handed a basis to the simplex method. */
  Won,
  /** It cannot run, has given up, or has found no optimum. The verdict is then left to the first engine. */
  Lost,
}

export class SecondEngine {
  readonly counter: WorkCounter = new WorkCounter();
  /** `null` until the first `advance`. */
  engine: Engine | null = null;
  leg: Leg = Leg.QuickPrediction;
  fate: Fate = Fate.Open;
  /** For each prediction that is done, the counter's work at its end and the work that it predicted. */
  readonly workAfter: Reals = reals(Leg.Solve);
  readonly predictionAfter: Reals = reals(Leg.Solve);
  private readonly heap: SideHeap = new SideHeap();

  constructor(private readonly make: EngineMaker, private readonly lp: Lp, private readonly settings: Settings) {
    this.counter.recordSize(lp.rows, lp.cols);
  }

  /** Lets a helper go on with it, if there is one. Nothing of it may be read before `takeBack`. */
  runAhead(): void {
    if (helpers() === 0 || this.fate !== Fate.Open || !this.heap.open()) return;
    setAside<SecondEngine>(this, (self): boolean => {
      self.advance(STEP_WORK, Infinity);
      return self.fate === Fate.Open;
    });
  }

  /** Does about so much more work. Returns at the end of each leg. */
  advance(work: real, iterationLimit: real): void {
    const until = this.counter.work + work, engine = this.engine, make = this.make;
    this.heap.enter();
    if (engine === null) this.engine = make(this.lp, this.settings, this.counter);
    else if (this.leg === Leg.Solve) this.solve(engine, until, iterationLimit);
    else if (engine.predict(this.leg === Leg.ThoroughPrediction, until)) this.recordPrediction(engine.predictedWork);
    this.heap.leave();
  }

  private recordPrediction(work: real): void {
    if (work === Infinity) this.fate = Fate.Lost;
    else {
      this.workAfter[this.leg] = this.counter.work;
      this.predictionAfter[this.leg] = work;
      this.leg++;
    }
  }

  private solve(engine: Engine, until: real, iterationLimit: real): void {
    const status = engine.advance(until, iterationLimit), successor = engine.successor;
    if (status !== Status.Running) this.fate = status === Status.Optimal ? Fate.Won : Fate.Lost;
    else if (successor === null) return;
    else if (successor instanceof Simplex) this.fate = Fate.Won;
    else this.engine = successor;
  }

  /** It may finish a factorization, whose memory belongs on the side heap. */
  extract(out: Solution): void {
    this.heap.enter();
    this.engine!.extract(out);
    this.heap.leave();
  }

  /** Ends its use, and keeps its objects for the rest of the run. */
  keep(): void {
    takeBack();
    this.heap.keep();
  }

  /** Ends its use, and frees what it has made on the side heap. */
  discard(): void {
    takeBack();
    this.heap.free();
  }
}
