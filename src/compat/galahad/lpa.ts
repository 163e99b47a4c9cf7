/**
 * The calls of GALAHAD's LPA package, as its C interface has them.
 *
 * Gould, Orban and Toint (2003), "GALAHAD, a library of thread-safe Fortran 90 packages for large-scale nonlinear
 * optimization", ACM Transactions on Mathematical Software 29, 353–372.
 * @module
 */
import { badOption, rejectUnknownKeys } from "../../problem/names.ts";
import { runToEnd } from "../../runtime/steps.ts";
import type { Inform, LpaOptions, LpaResult, LpaStatus, LpaStructure, LpaValues } from "./calls.ts";
import type { Control } from "./control.ts";
import { CallOrderError, type Listeners, LpaState } from "./state.ts";

/**
 * A GALAHAD LPA handle: import a structure once, then solve it with any number of sets of values. What the manual
 * reports as a status is returned. A bad control, a misspelt argument or a call out of order throws an `InputError`.
 *
 * ```ts
 * import { Lpa } from "@lpa/lpa";
 *
 * const lpa = new Lpa();
 * lpa.import({ n: 2, m: 1, A_type: "dense" });
 * const result = lpa.solveLp({ g: [1, 2], f: 0, A_val: [1, 1], c_l: [3], c_u: [5], x_l: [0, 0], x_u: [2, 2] });
 * console.log(result.status, result.obj); // 0 4
 * lpa.terminate();
 * ```
 */
export class Lpa {
  /** The controls in force. A change made here acts from the next call on. */
  readonly control: Control;
  #state: LpaState | undefined;
  readonly #listeners: Listeners;

  /** The manual's `initialize`. */
  constructor(options: LpaOptions = {}) {
    rejectUnknownKeys(options, ["onLog", "onFile"], "option", "options");
    for (const [name, listener] of Object.entries(options)) {
      if (listener === undefined || typeof listener === "function") continue;
      throw badOption(name, "a function", listener);
    }
    this.#listeners = { onLog: options.onLog ?? ((line) => console.log(line)), onFile: options.onFile };
    this.#state = new LpaState();
    this.control = this.#state.control;
  }

  /** Sets the controls that a specfile names, given its text or bytes. Bad lines change nothing, and are listed. */
  readSpecfile(text: string | Uint8Array): { control: Control; warnings: string[] } {
    return this.#live("read a specfile").readSpecfile(text);
  }

  /** Takes a copy of the sizes and the pattern of A. Status -3 leaves the last import in place. */
  import(structure: LpaStructure): LpaStatus {
    return this.#checked("import").import(structure, this.#listeners);
  }

  /** Changes the controls given, and returns them all. */
  resetControl(control: Partial<Control>): LpaStatus & { control: Control } {
    return this.#live("reset the controls").resetControl(control);
  }

  /** Solves the imported structure with these values, which it does not change. */
  solveLp(values: LpaValues): LpaResult {
    return runToEnd(this.#checked("solve").solve(values, this.#listeners));
  }

  /** A copy of the report on the last import or solve. */
  information(): Inform {
    return this.#live("give information").information();
  }

  /** Frees the handle, and returns its last report. Any later call throws. */
  terminate(): Inform {
    const inform = this.#live("terminate").information();
    this.#state = undefined;
    return inform;
  }

  #live(action: string): LpaState {
    if (this.#state === undefined) throw new CallOrderError(`Cannot ${action}: terminate has been called`);
    return this.#state;
  }

  /** The state, once whatever the user wrote straight into `control` has been validated. */
  #checked(action: string): LpaState {
    const state = this.#live(action);
    state.resetControl(this.control);
    return state;
  }
}
