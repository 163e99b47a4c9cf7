/**
 * The progress line. A terminal gets one line that is rewritten and at last wiped; a log gets a plain line now and then.
 * @module
 */
import type { Stream } from "./system.ts";

/** Seconds between lines: as fast as the eye follows on a terminal, and slow enough for a log to stay short. */
const TERMINAL_PERIOD = 0.1, LOG_PERIOD = 1;

/** For a terminal that does not know its own width. */
const DEFAULT_WIDTH = 80;

export class ProgressLine {
  readonly #stream: Stream;
  readonly #onTerminal: boolean;
  readonly enabled: boolean;
  #due: number;
  #shownLength = 0;

  /** Unless `wanted` says otherwise, only a terminal shows progress, and not for a solve that is over in a blink. */
  constructor(stream: Stream, wanted: boolean | undefined) {
    this.#stream = stream;
    this.#onTerminal = stream.columns() !== null;
    this.enabled = wanted ?? this.#onTerminal;
    this.#due = wanted ? 0 : TERMINAL_PERIOD;
  }

  /** Shows the time and `describe()`, if a line is due. */
  show(seconds: number, describe: () => string): void {
    if (!this.enabled || seconds < this.#due) return;
    this.#due = seconds + (this.#onTerminal ? TERMINAL_PERIOD : LOG_PERIOD);
    const text = `${seconds.toFixed(1)} s  ${describe()}`;
    if (!this.#onTerminal) return this.#stream.write(text + "\n");
    // A line that wraps cannot be rewritten. Spaces wipe the old one, so even a terminal without escape codes works.
    const line = text.slice(0, this.#room());
    this.#stream.write("\r" + line.padEnd(this.#shownLength));
    this.#shownLength = line.length;
  }

  clear(): void {
    // The whole width, since the terminal may have echoed a ^C after the text.
    if (this.#shownLength > 0) this.#stream.write(`\r${" ".repeat(this.#room())}\r`);
    this.#shownLength = 0;
  }

  #room(): number {
    return (this.#stream.columns() || DEFAULT_WIDTH) - 1;
  }
}
