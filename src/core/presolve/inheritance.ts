/**
 * Handing the bounds of a line that is about to go, the *donor*, to an *heir* with donor = ratio·heir + constant.
 * Singleton rows, parallel rows and doubleton equations all do this.
 *
 * Undo: if the heir is nonbasic at an inherited bound, then it is really the donor that is at its bound. The two swap
 * places in the basis, and the multiplier goes to the donor.
 * @module
 */
import { roundDown, roundUp } from "../integer/margins.ts";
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
 * Tightens the bounds of an heir so that ratio·heir lies in [low, high], whose errors have the scale `size`. With
 * integers, those limits have the given margins. Says whether the bounds changed.
 */
export function inherit(
  problem: WorkingProblem,
  heirs: LinkedLines,
  heir: int,
  ratio: real,
  low: real,
  high: real,
  size: real,
  error: real,
  allowance: real,
): boolean {
  const oldLower = heirs.lower[heir], oldUpper = heirs.upper[heir], scale = size / Math.abs(ratio);
  let lower = minReal(low / ratio, high / ratio), upper = maxReal(low / ratio, high / ratio);
  const ledger = problem.ledger, isInteger = heirs.has(heir, Mark.Integer);
  const leeway = allowance / Math.abs(ratio);
  if (isInteger) {
    lower = roundUp(lower, leeway);
    upper = roundDown(upper, leeway);
    if (maxReal(lower, oldLower) > minReal(upper, oldUpper)) problem.hasNoOptimum = true;
  }
  const noise = isInteger ? 0.0 : problem.noise;
  const raises = lower - oldLower > noise * Math.abs(lower), lowers = oldUpper - upper > noise * Math.abs(upper);
  if (!raises) lower = oldLower;
  if (!lowers) upper = oldUpper;
  const meet = raises !== lowers && upper - lower <= noise * minReal(Math.abs(lower), Math.abs(upper));
  if (ledger !== null && !isInteger && (raises || lowers)) {
    const margins = ledger.marginsOf(heirs);
    margins.cover(heir, error / Math.abs(ratio), meet ? leeway + margins.allowance[heir] : leeway);
    if (meet) margins.addError(heir, maxReal(0.0, upper - lower));
  }
  if (meet) {
    problem.forgive(heirs, heir, lower - upper, scale + Math.abs(lower));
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
