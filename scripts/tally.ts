/**
 * Counting passes and failures across test runners.
 * @module
 */
import { ROOT } from "./process.ts";

/** The counts in the last summary line that Deno, pytest or `Tally` printed. An error counts as a failure. */
export function countsIn(output: string): { passed: number; failed: number } {
  const summary = output.split("\n").findLast((line) => /\d+ (passed|failed|errors?)\b/.test(line)) ?? "";
  const count = (word: string) => Number(summary.match(`(\\d+) ${word}`)?.[1] ?? 0);
  return { passed: count("passed"), failed: count("failed") + count("error") };
}

export class Tally {
  private passed = 0;
  private failed = 0;
  private readonly failures: string[] = [];

  /** Runs one check, which fails by throwing, and says whether it passed. */
  async check(name: string, work: () => unknown): Promise<boolean> {
    const start = performance.now();
    try {
      await work();
      console.log(`ok: ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
      this.passed++;
      return true;
    } catch (error) {
      console.log(`FAILED: ${name}\n${error instanceof Error ? error.message : error}`);
      this.failed++;
      this.failures.push(name);
      return false;
    }
  }

  /**
   * Runs a test runner, and adds its counts. One that fails without saying so counts as a failure. Its output is shown as
   * it comes, once `turn` has settled.
   */
  async suite(name: string, [program, ...args]: readonly string[], turn?: Promise<void>): Promise<void> {
    const child = new Deno.Command(program, { args, cwd: ROOT, stdin: "null", stdout: "piped" }).spawn();
    const [shown, kept] = child.stdout.tee();
    const [output] = await Promise.all([
      new Response(kept).text(),
      Promise.resolve(turn).then(() => shown.pipeTo(Deno.stdout.writable, { preventClose: true })),
    ]);
    const { passed, failed } = countsIn(output), { success } = await child.status;
    this.passed += passed;
    this.failed += success ? failed : Math.max(failed, 1);
    if (!success) this.failures.push(name);
  }

  /** Prints the totals as the last line, and ends the process. */
  exit(): never {
    if (this.failures.length > 0) console.log(`\nFailures in: ${this.failures.join("; ")}`);
    console.log(`\n${this.passed} passed, ${this.failed} failed`);
    Deno.exit(this.failed === 0 ? 0 : 1);
  }
}
