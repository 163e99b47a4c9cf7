/**
 * A basis as the core has it, with a byte for each status. It is copied far faster than lists of words.
 * @module
 */
import { BasisStatus as CoreStatus } from "../core/basis_status.ts";
import { type Basis, BASIS_STATUSES, type BasisStatus } from "../problem/basis.ts";

export interface PackedBasis {
  rows: Int8Array;
  cols: Int8Array;
}

export function packBasis({ rows, cols }: Basis): PackedBasis {
  return { rows: codesOf(rows), cols: codesOf(cols) };
}

export function unpackBasis({ rows, cols }: PackedBasis): Basis {
  return { rows: statusesOf(rows), cols: statusesOf(cols) };
}

function codesOf(statuses: readonly BasisStatus[]): Int8Array {
  const codes = new Int8Array(statuses.length);
  for (let j = 0; j < statuses.length; j++) {
    const status = statuses[j];
    codes[j] = status === "lower"
      ? CoreStatus.Lower
      : status === "basic"
      ? CoreStatus.Basic
      : status === "upper"
      ? CoreStatus.Upper
      : CoreStatus.Free;
  }
  return codes;
}

function statusesOf(codes: Int8Array): BasisStatus[] {
  const statuses = new Array<BasisStatus>(codes.length);
  for (let j = 0; j < codes.length; j++) statuses[j] = BASIS_STATUSES[codes[j]];
  return statuses;
}
