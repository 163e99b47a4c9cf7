/**
 * Shares the one thread between work and the pipes. Work goes on without a break until it has had a few milliseconds,
 * so a quick call waits for nothing, and a long one lets `cancel` in between its slices.
 *
 * A break waits for a timer, because Deno looks at its pipes only once in dozens of `setImmediate` turns. The timer is
 * set before the stint, so that it is due by the break and no time is spent idle.
 * @module
 */
import type { Steps } from "../src/solve/steps.ts";
import type { Output } from "./output.ts";

/** Long enough for the timer to be due, and for a break of about 0.1 ms not to matter. */
const STINT_MILLISECONDS = 5;

export class Pacer {
  private stintEnd = 0;
  private timer: Promise<void> | undefined;

  constructor(private readonly output: Output) {}

  /** Notes that work starts after a rest. It sets no timer yet, since most work needs no break. */
  begin(): void {
    this.timer = undefined;
    this.stintEnd = performance.now() + STINT_MILLISECONDS;
  }

  get needsPause(): boolean {
    return this.output.isCongested || performance.now() >= this.stintEnd;
  }

  async pause(): Promise<void> {
    if (this.output.isCongested) await this.output.flush();
    await (this.timer ?? setTimer());
    this.begin();
    this.timer = setTimer();
  }

  async run<T>(steps: Steps<T>): Promise<T> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (this.needsPause) await this.pause();
    }
  }
}

function setTimer(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 0));
}
