/**
 * Handing the bounds of a line that is about to go, the *donor*, to an *heir* with donor = ratio·heir + constant.
 * Singleton rows, parallel rows and doubleton equations all do this.
 *
 * Undo: if the heir is nonbasic at an inherited bound, then it is really the donor that is at its bound. The two swap
 * places in the basis, and the multiplier goes to the donor.
 * @module
 */
import { leastWhole } from "../integrality.ts";
import { BasisStatus, scaledStatus, valueAt } from "../basis_status.ts";
import { type int, maxReal, minReal, oneIf, type real } from "../sparse/arrays.ts";
import type { Variables } from "./working_solution.ts";
import type { Archive } from "./archive.ts";
import type { BoundedLines } from "./bounded_lines.ts";
import type { WorkingProblem } from "./working_problem.ts";
import { type LinkedLines, Mark } from "./linked_lines.ts";

/** What became of the heir's bounds, as bits. */
enum Inherited {
  Lower = 1,
  Upper = 2,
  /** They are now equal. */
  Fixed = 4,
  /** The heir is an integer, so its new bounds are not the donor's own. */
  Rounded = 8,
}

/**
 * Tightens the bounds of an heir so that ratio·heir lies in [low, high], whose errors have the scale `size`. Says
 * whether they changed.
 */
export function inherit(
  problem: WorkingProblem,
  heirs: LinkedLines,
  heir: int,
  ratio: real,
  low: real,
  high: real,
  size: real,
): boolean {
  const oldLower = heirs.lower[heir], oldUpper = heirs.upper[heir], scale = size / Math.abs(ratio);
  let lower = minReal(low / ratio, high / ratio), upper = maxReal(low / ratio, high / ratio);
  const isInteger = heirs.has(heir, Mark.Integer);
  if (isInteger) {
    lower = leastWhole(lower * Math.abs(ratio), Math.abs(ratio), size);
    upper = 0.0 - leastWhole(-upper * Math.abs(ratio), Math.abs(ratio), size);
    if (maxReal(lower, oldLower) > minReal(upper, oldUpper)) problem.hasNoOptimum = true;
  }
  const raises = lower - oldLower > problem.noise * Math.abs(lower);
  const lowers = oldUpper - upper > problem.noise * Math.abs(upper);
  if (!raises) lower = oldLower;
  if (!lowers) upper = oldUpper;
  if (raises !== lowers && upper - lower <= problem.noise * minReal(Math.abs(lower), Math.abs(upper))) {
    if (lower - upper > problem.tolerance * (scale + Math.abs(lower))) problem.hasNoOptimum = true;
    if (raises) lower = upper;
    else upper = lower;
  }
  heirs.lower[heir] = lower;
  heirs.upper[heir] = upper;
  problem.journal.pushReal(ratio);
  const sides = oneIf(raises) * Inherited.Lower | oneIf(lowers) * Inherited.Upper;
  problem.journal.pushInt(isInteger ? Inherited.Rounded : sides | oneIf(lower === upper) * Inherited.Fixed);
  return raises || lowers;
}

/** Expects the donor, one of `lines`, to be back and basic. Returns the multiplier that the heir gave up. */
export function undoInherit(
  archive: Archive,
  heirs: Variables,
  heir: int,
  lines: BoundedLines,
  donors: Variables,
  donor: int,
): real {
  const inherited = archive.journal.readInt(), ratio = archive.journal.readReal(), multiplier = heirs.multiplier[heir];
  if (inherited === Inherited.Rounded) heirs.makeBasic(heir);
  if (heirs.status[heir] === BasisStatus.Basic || heirs.status[heir] === BasisStatus.Free) return 0.0;
  if ((inherited & Inherited.Fixed) !== 0) {
    heirs.setStatus(heir, multiplier < 0.0 ? BasisStatus.Upper : BasisStatus.Lower);
  }
  const side: BasisStatus = heirs.status[heir];
  if ((inherited & (side === BasisStatus.Lower ? Inherited.Lower : Inherited.Upper)) === 0) return 0.0;
  const status = scaledStatus(side, ratio);
  donors.set(donor, status, valueAt(status, lines.lower[donor], lines.upper[donor]), multiplier / ratio);
  heirs.makeBasic(heir);
  return multiplier;
}
