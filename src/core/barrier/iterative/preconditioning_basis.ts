/**
 * The basis that preconditions the Newton systems: chosen once among the heavy columns, and then kept up by exchanges.
 * @module
 */
import { FirstBasis } from "../../crossover/first_basis.ts";
import { BasisStatus } from "../../basis_status.ts";
import type { Settings } from "../../settings.ts";
import type { Form } from "../../simplex/form.ts";
import { Tableau } from "../../simplex/tableau.ts";
import { type byte, type Bytes, bytes, type real, type Reals } from "../../sparse/arrays.ts";
import type { WorkCounter } from "../../work_counter.ts";
import { MaxVolume } from "./max_volume.ts";

export class PreconditioningBasis {
  readonly tableau: Tableau;
  readonly maxVolume: MaxVolume;
  private readonly chosen: Bytes;
  /** `null` once the first basis has been chosen. */
  private firstBasis: FirstBasis | null;

  /** `weight` is √Θ for each variable of the form. The owner calls `maxVolume.begin` whenever it changes. */
  constructor(form: Form, weight: Reals, settings: Settings, counter: WorkCounter) {
    const tableau = new Tableau(form, settings, counter), chosen = bytes(form.variables);
    this.tableau = tableau;
    this.maxVolume = new MaxVolume(tableau, weight);
    this.chosen = chosen;
    this.firstBasis = new FirstBasis(form, weight, chosen, counter);
  }

  /** Works until the counter's work reaches `until`. Says whether the basis suits the weights and has fresh factors. */
  advance(until: real): boolean {
    if (this.firstBasis !== null) {
      if (!this.firstBasis!.advance(until)) return false;
      this.firstBasis = null;
      const basis = this.tableau.basis;
      for (let j = 0; j < basis.status.length; j++) {
        basis.status[j] = (this.chosen[j] !== 0 ? BasisStatus.Basic : BasisStatus.Free) as byte;
      }
      basis.adoptStatuses();
    }
    return this.maxVolume.advance(until);
  }
}
