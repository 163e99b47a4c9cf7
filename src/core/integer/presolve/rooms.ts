/**
 * How much each inequality Σ wₖ·vₖ ≤ b can take and can lose, which is what pairs of binaries are judged by. Both
 * figures stay valid as bounds are tightened.
 * @module
 */
import { rawReals, type Reals } from "../../sparse/arrays.ts";
import { OBJECTIVE } from "../constraints/linear.ts";
import type { Domain } from "../domain.ts";
import { opposite } from "../literal.ts";
import { errorOfSum } from "../margins.ts";
import type { Rows } from "../rows.ts";
import { ROUNDING } from "../tolerances.ts";

export class Rooms {
  /** b less the least activity, with the allowance. Two literals whose weights add up to more exclude each other. */
  readonly room: Reals;
  /** The greatest activity less b, or infinity if there is a continuous column. */
  readonly excess: Reals;

  constructor(rows: Rows, domain: Domain) {
    const all = domain.inequalities, bound = domain.bound, room = rawReals(all.count), excess = rawReals(all.count);
    room[OBJECTIVE] = excess[OBJECTIVE] = Infinity;
    for (let i = OBJECTIVE + 1; i < all.count; i++) {
      let least = 0.0, greatest = 0.0, terms = Math.abs(all.limit[i]), highTerms = terms;
      for (let k = all.start[i]; k < all.start[i + 1]; k++) {
        const literal = all.literal[k], term = all.weight[k] * (bound[literal] - domain.leeway[literal]);
        least += term;
        terms += Math.abs(term);
        greatest -= all.weight[k] * bound[opposite(literal)];
        highTerms += all.weight[k] * Math.abs(bound[opposite(literal)]);
      }
      room[i] = all.limit[i] - least + rows.margins.allowance[all.row[i]] + ROUNDING * terms;
      excess[i] = all.hasContinuous[i] !== 0 ? Infinity : greatest - all.limit[i] + errorOfSum(greatest, highTerms);
    }
    domain.counter.spend(3 * all.entries);
    this.room = room;
    this.excess = excess;
  }
}
