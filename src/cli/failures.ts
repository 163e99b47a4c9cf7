/**
 * Outputs that have failed, which must not cost a long solve its other outputs.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { Interruption } from "./exit_codes.ts";
import { printLines } from "./print.ts";
import type { System } from "./system.ts";

export class Failures {
  readonly #errors: Error[] = [];

  /** Only Ctrl-C ends the writing. */
  async survive(write: () => void | Promise<void>): Promise<void> {
    try {
      await write();
    } catch (error) {
      if (error instanceof Interruption) throw error;
      this.#errors.push(error as Error);
    }
  }

  /** Tells of every failure. One that is our own fault is the one to be thrown. */
  throwIfAny(system: System): void {
    const fault = this.#errors.find((error) => !(error instanceof InputError));
    const others = this.#errors.filter((error) => error !== fault).map(({ message }) => message).join(". ");
    if (!fault && others) throw new InputError(others);
    if (others) printLines(system.stderr, [`error: ${others}`]);
    if (fault) throw fault;
  }
}
