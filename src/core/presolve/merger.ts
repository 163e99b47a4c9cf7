/**
 * Merging a column into a *host* that it is parallel to, so that the host stands for host + ratio·xⱼ from then on. The
 * host is another column, or a row's activity.
 *
 * Undo: a sum at a bound has both parts at theirs. A basic sum is split so that one part is at a bound.
 * @module
 */
import { anchor, Place, scaledPlace, valueAt } from "../place.ts";
import type { int, real } from "../sparse/arrays.ts";
import type { Variables } from "./answer.ts";
import type { Archive } from "./archive.ts";
import { greatestTerm, leastTerm } from "./bounds.ts";
import type { Draft } from "./draft.ts";
import type { LinkedLines } from "./linked_lines.ts";

/** Removes column j and widens the host's bounds by its range. */
export function merge(draft: Draft, hosts: LinkedLines, host: int, j: int, ratio: real): void {
  const cols = draft.cols, lower = hosts.lower[host], upper = hosts.upper[host];
  draft.journal.pushReal(ratio);
  draft.journal.pushReal(lower);
  draft.journal.pushReal(upper);
  hosts.lower[host] = boundSum(draft, lower, leastTerm(ratio, cols.lower[j], cols.upper[j]));
  hosts.upper[host] = boundSum(draft, upper, greatestTerm(ratio, cols.lower[j], cols.upper[j]));
  draft.removeCol(j);
}

function boundSum(draft: Draft, a: real, b: real): real {
  return Math.abs(a) === Infinity ? a : draft.denoised(a + b, Math.abs(a));
}

export function undoMerge(archive: Archive, hosts: Variables, host: int, cols: Variables, j: int): void {
  const upper = archive.journal.readReal(), lower = archive.journal.readReal(), ratio = archive.journal.readReal();
  const colLower = archive.cols.lower[j], colUpper = archive.cols.upper[j];
  const sum = hosts.value[host], multiplier = hosts.multiplier[host];
  let hostPlace: Place = hosts.place[host], place = scaledPlace(hostPlace, ratio);
  if (hostPlace === Place.Free) {
    hostPlace = anchor(lower, upper);
    place = anchor(colLower, colUpper);
  } else if (hostPlace === Place.Basic) {
    // The column rests where it is nearest to zero, unless that leaves the host too much or too little.
    place = anchor(colLower, colUpper);
    const rest = sum - ratio * valueAt(place, colLower, colUpper);
    if (rest <= lower || rest >= upper) {
      hostPlace = rest <= lower ? Place.Lower : Place.Upper;
      place = Place.Basic;
    }
  }
  const hostValue = valueAt(hostPlace, lower, upper);
  const x = place === Place.Basic ? (sum - hostValue) / ratio : valueAt(place, colLower, colUpper);
  hosts.set(host, hostPlace, hostPlace === Place.Basic ? sum - ratio * x : hostValue, multiplier);
  cols.set(j, place, x, ratio * multiplier);
}
