/**
 * What passes between the benchmark and the process that holds one solver, a JSON message a line.
 * @module
 */
import type { Answer } from "./engines/engine.ts";

export interface Request {
  /**
   * `solve` times the solve alone, `call` the whole of handing the problem over, solving and clearing up, and `read`
   * the reading of an MPS file.
   */
  action: "solve" | "call" | "read";
  /** A problem serialized by `node:v8`, or for `read` the MPS file. */
  file: string;
  /** How many calls to take the mean of. */
  count?: number;
  /** Whether to measure the peak memory that the action adds. Linux only. */
  weigh?: boolean;
}

export interface Reply {
  milliseconds: number;
  answer?: Answer;
  addedBytes?: number;
  /** With `weigh`: processor time outside the kernel, which leaves out the cost of getting fresh memory. */
  userSeconds?: number;
}

/** The process's first message. */
export interface Greeting {
  version: string;
  /** The time to import and set up the solver. */
  milliseconds: number;
}

/** Begins each of the process's messages, to set them apart from whatever a native library prints. */
export const MARK = "\x1e";
