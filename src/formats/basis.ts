/**
 * The MPS basis format. It lists how a basis differs from the one in which every row is basic and every column is at
 * its lower bound:
 *
 *     XU column row    the column is basic, and the row's activity is at its upper limit
 *     XL column row    the same, at its lower limit
 *     UL column _      the column is at its upper bound; Clp needs a second field, and reads none
 *     LL column        the column is at its lower bound
 *
 * The names are those that `writeProblem` gives the problem in MPS. HiGHS has a format of its own.
 * @module
 */
import { type Basis, type BasisStatus, logicalBasis, requireBasisSize, restingStatus } from "../problem/basis.ts";
import { InputError } from "../problem/errors.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { isHighsBasis, readHighsBasis, writeHighsBasis } from "./highs_basis.ts";
import { NameTable } from "./input/name_table.ts";
import { FIXED_MPS, Records } from "./input/records.ts";
import { cutShort, firstSuccess, Source } from "./input/source.ts";
import { plainSpaces } from "./input/spaces.ts";
import { MPS_NAMES, record } from "./mps/write.ts";
import { fitNames, title } from "./output/names.ts";
import { newDecoder, toUtf8 } from "./text.ts";
import { Warnings } from "./warnings.ts";

/** Returns the text of a basis file. */
export function writeBasis(problem: NormalProblem, basis: Basis, format: "mps" | "highs" = "mps"): string {
  requireBasisSize(basis, problem.rowLower.length, problem.cost.length);
  const nonbasicRows = [...basis.rows.keys()].filter((i) => basis.rows[i] !== "basic");
  const basicCols = basis.cols.filter((status) => status === "basic").length;
  if (basicCols !== nonbasicRows.length) {
    throw new InputError(
      `Cannot write the basis: its ${basicCols} basic columns need as many nonbasic rows, received ${nonbasicRows.length}`,
    );
  }
  const { rows, cols } = fitNames(problem, MPS_NAMES, new Warnings());
  if (format === "highs") return writeHighsBasis(basis, { rows, cols });
  let paired = 0;
  const lines = basis.cols.map((status, j) => {
    if (status !== "basic") return status === "upper" ? record("UL", cols[j], "_dummy_") : "";
    const i = nonbasicRows[paired++];
    return record(basis.rows[i] === "upper" ? "XU" : "XL", cols[j], rows[i]);
  });
  return `NAME          ${title(problem, "LPA")}\n${lines.join("")}ENDATA\n`;
}

/** Reads a basis file of this problem. A status on a side that has no bound moves to the side that has. */
export function readBasis(input: string | Uint8Array, problem: NormalProblem, fileName = "the basis"): Basis {
  const source = new Source(plainSpaces(toUtf8(input, fileName)).bytes, fileName);
  if (!new Records(source).next()) source.fail(0, "the file is empty, or holds only comments");
  const written = fitNames(problem, MPS_NAMES, new Warnings());
  const rows = indexNames(written.rows, problem.rowNames), cols = indexNames(written.cols, problem.colNames);
  if (isHighsBasis(source)) return readHighsBasis(source, problem, { rows, cols });
  return firstSuccess([false, true].map((fixed) => () => readRecords(new Records(source), fixed, problem, rows, cols)));
}

type Index = ReadonlyMap<string, number>;

function indexNames(written: readonly string[], original: readonly string[] = []): Index {
  const index = new Map<string, number>();
  for (const names of [original, written]) names.forEach((name, k) => index.set(name, k));
  return index;
}

function readRecords(records: Records, fixed: boolean, problem: NormalProblem, rows: Index, cols: Index): Basis {
  const basis = logicalBasis(problem), noNames = new NameTable(records.source), decoder = newDecoder();
  const find = (field: number, index: Index, noun: string): number => {
    if (field >= records.count) records.fail(`expected the name of a ${noun}`);
    return index.get(decoder.decode(records.source.bytes.subarray(records.starts[field], records.ends[field]))) ??
      records.fail(`the problem has no ${noun} ${records.quote(field)}`);
  };
  while (records.next()) {
    if (records.is(0, "name")) continue;
    if (records.is(0, "endata")) return basis;
    if (fixed) records.splitFixed(FIXED_MPS, noNames);
    const code = records.word(0), side = code === "XU" || code === "UL" ? "upper" : "lower";
    if (!["XU", "XL", "UL", "LL", "BS"].includes(code)) {
      records.fail(`expected a record of a basis file (XU, XL, UL or LL), found ${records.quote(0)}`);
    }
    const j = find(1, cols, "column");
    basis.cols[j] = code === "UL" || code === "LL" ? settle(side, problem.colLower[j], problem.colUpper[j]) : "basic";
    if (code !== "XU" && code !== "XL") continue;
    const i = find(2, rows, "row");
    basis.rows[i] = settle(side, problem.rowLower[i], problem.rowUpper[i]);
  }
  records.fail(cutShort("ENDATA"));
}

function settle(side: "lower" | "upper", lower: number, upper: number): BasisStatus {
  return side === "upper" && upper < Infinity ? "upper" : restingStatus(lower, upper);
}
