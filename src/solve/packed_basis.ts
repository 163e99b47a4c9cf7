/**
 * A basis as the core has it, with a `CoreStatus` for each status. It is copied far faster than lists of words.
 * @module
 */
import { BasisStatus as CoreStatus } from "../core/basis_status.ts";
import { type Basis, BASIS_STATUSES, type BasisStatus } from "../problem/basis.ts";

export interface PackedBasis {
  rows: Int8Array;
  cols: Int8Array;
}

export function packBasis({ rows, cols }: Basis): PackedBasis {
  return { rows: placesOf(rows), cols: placesOf(cols) };
}

export function unpackBasis({ rows, cols }: PackedBasis): Basis {
  return { rows: statusesOf(rows), cols: statusesOf(cols) };
}

function placesOf(statuses: readonly BasisStatus[]): Int8Array {
  const places = new Int8Array(statuses.length);
  for (let j = 0; j < statuses.length; j++) {
    const status = statuses[j];
    places[j] = status === "lower"
      ? CoreStatus.Lower
      : status === "basic"
      ? CoreStatus.Basic
      : status === "upper"
      ? CoreStatus.Upper
      : CoreStatus.Free;
  }
  return places;
}

function statusesOf(places: Int8Array): BasisStatus[] {
  const statuses = new Array<BasisStatus>(places.length);
  for (let j = 0; j < places.length; j++) statuses[j] = BASIS_STATUSES[places[j]];
  return statuses;
}
