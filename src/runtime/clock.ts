/**
 * The two clocks of a solve.
 * @module
 */

interface Process {
  cpuUsage?(): { user: number; system: number };
}

/** Elapsed time since an arbitrary moment. */
export function wallSeconds(): number {
  return performance.now() / 1e3;
}

/** Processor time used by this process, or elapsed time where there is no such clock, as in a browser. */
export function cpuSeconds(): number {
  const usage = (globalThis as { process?: Process }).process?.cpuUsage?.();
  return usage ? (usage.user + usage.system) / 1e6 : wallSeconds();
}
