/**
 * Outputs that have failed, which must not cost a long solve its other outputs.
 * @module
 */
import { InputError } from "../problem/errors.ts";

export class Failures {
  readonly #messages: string[] = [];

  async survive(write: () => void | Promise<void>): Promise<void> {
    try {
      await write();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#messages.push(error.message);
    }
  }

  throwIfAny(): void {
    if (this.#messages.length > 0) throw new InputError(this.#messages.join(". "));
  }
}
