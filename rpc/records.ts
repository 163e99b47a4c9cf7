/**
 * The objects that the TypeScript interface takes and returns, as they are on the wire.
 * @module
 */
import type { RepairOptions } from "../src/analysis/repair.ts";
import type { SensitivityOptions } from "../src/analysis/sensitivity.ts";
import { type Basis, BASIS_STATUSES } from "../src/problem/basis.ts";
import type { Problem } from "../src/problem/problem.ts";
import { CHOICES } from "../src/solve/option_kinds.ts";
import { type KindTypes, OPTION_ROWS, type OptionsOf, optionsOf } from "../src/solve/option_table.ts";
import type { Options } from "../src/solve/options.ts";
import type { Result } from "../src/solve/result.ts";
import {
  ANY,
  anyOf,
  array,
  BOOLEAN,
  choice,
  decoded,
  described,
  INTEGER,
  KEYS,
  listOf,
  named,
  NUMBER,
  NUMBERS,
  oneOrMany,
  orNull,
  PACKED,
  record,
  shape,
  STRING,
  type Type,
  type Types,
} from "./types.ts";

export const STRINGS: Type<string[]> = described({ type: "array", items: { type: "string" } });
export const SENSE = choice(["minimize", "maximize"] as const);
export const SOME_NUMBERS = oneOrMany("NumberOrNumbers", NUMBER, NUMBERS);

/** One mark for all, or a list or packed array of them, in which 1 and 0 serve too. */
export const MARKS: Type = oneOrMany(
  "MarkOrMarks",
  described({ type: "boolean" }),
  array("Marks", listOf(described({ enum: [true, false, 1, 0] })), () => true),
);

const STORED_MATRIX = record(
  "StoredMatrix",
  {
    format: choice(["dense", "dense_by_columns", "coordinate", "sparse_by_rows", "sparse_by_columns"]),
    row: NUMBERS,
    col: NUMBERS,
    start: NUMBERS,
    index: NUMBERS,
    value: NUMBERS,
  },
  "matrix field",
  "matrix",
);

const ROWS = listOf(NUMBERS);
const MATRIX = named("Matrix", anyOf(ROWS, STORED_MATRIX), (value) => Array.isArray(value) ? ROWS : STORED_MATRIX);

export const PROBLEM: Type<Problem> = record("Problem", {
  name: STRING,
  sense: SENSE,
  cost: NUMBERS,
  offset: NUMBER,
  matrix: MATRIX,
  rowLower: SOME_NUMBERS,
  rowUpper: SOME_NUMBERS,
  colLower: SOME_NUMBERS,
  colUpper: SOME_NUMBERS,
  integer: MARKS,
  relax: BOOLEAN,
  rowNames: STRINGS,
  colNames: STRINGS,
  warnings: STRINGS,
}, "problem field");

/** A packed status is its position in `BASIS_STATUSES`. The library refuses any other code, which is left as it is. */
const STATUSES = array(
  "Statuses",
  listOf(choice(BASIS_STATUSES)),
  () => true,
  ANY,
  decoded(PACKED, (codes) => Array.from(codes, (code) => BASIS_STATUSES[code] ?? code)),
);

export const BASIS: Type<Basis> = record("Basis", { rows: STATUSES, cols: STATUSES });

/** Each kind of option on the wire. A client cannot send a function or a signal. */
const OPTION_KINDS: Record<keyof KindTypes, Type | undefined> = {
  boolean: BOOLEAN,
  toggle: described({ enum: CHOICES }),
  choice: described({ enum: CHOICES }),
  seconds: NUMBER,
  count: NUMBER,
  amount: NUMBER,
  tolerance: NUMBER,
  seed: INTEGER,
  threads: described({ anyOf: [{ enum: ["auto"] }, { type: "integer", minimum: 1 }] }),
  basis: BASIS,
  point: NUMBERS,
  onProgress: undefined,
  onLog: undefined,
  signal: undefined,
};

/** Some options of the table, and a call's `own`. Null is the default, except as a weight, where it forbids loosening. */
function options<T>(name: string, names: readonly string[], own: Types = {}): Type<T> {
  const fields = { ...own };
  for (const name of names) {
    const { kind } = OPTION_ROWS.get(name)!, type = typeof kind === "string" ? OPTION_KINDS[kind] : choice(kind);
    if (type) fields[name] = type;
  }
  return decoded(
    record<object>(name, fields, "option", "options"),
    (given) =>
      Object.fromEntries(
        Object.entries(given).filter(([key, value]) => value !== null || own[key] === SOME_NUMBERS),
      ) as T,
  );
}

export const OPTIONS: Type<Options> = options("Options", [...OPTION_ROWS.keys()]);
export const SEARCH_OPTIONS: Type<Pick<Options, "timeLimit">> = options("SearchOptions", ["timeLimit"]);
export const CHECK_OPTIONS: Type<OptionsOf<"verify">> = options("CheckOptions", optionsOf("verify"));
export const CONFLICT_OPTIONS: Type<OptionsOf<"conflict">> = options("ConflictOptions", optionsOf("conflict"));
export const REPAIR_OPTIONS: Type<RepairOptions> = options("RepairOptions", optionsOf("repair"), {
  rowWeights: SOME_NUMBERS,
  colWeights: SOME_NUMBERS,
});
export const SENSITIVITY_OPTIONS: Type<SensitivityOptions> = options("SensitivityOptions", optionsOf("sensitivity"), {
  cols: KEYS,
  rows: KEYS,
});

export const CHECK = record("Check", {
  ok: BOOLEAN,
  primalResidual: NUMBER,
  dualResidual: NUMBER,
  gap: NUMBER,
  message: STRING,
});

const FRACTION: Type<string> = described({ type: "string", pattern: "^-?[0-9]+/[0-9]+$" });
const FRACTIONS: Type<string[]> = listOf(FRACTION);

const EXACT_ANSWER = record("ExactAnswer", {
  objective: FRACTION,
  x: FRACTIONS,
  rowDuals: FRACTIONS,
  farkas: FRACTIONS,
  ray: FRACTIONS,
});

export const RESULT: Type<Result> = record("Result", {
  outcome: STRING,
  objective: NUMBER,
  x: NUMBERS,
  rowActivity: NUMBERS,
  feasible: BOOLEAN,
  hasSolution: BOOLEAN,
  rowDuals: NUMBERS,
  reducedCosts: NUMBERS,
  farkas: NUMBERS,
  ray: NUMBERS,
  basis: BASIS,
  iterations: INTEGER,
  seconds: NUMBER,
  check: CHECK,
  exact: EXACT_ANSWER,
  bound: NUMBER,
  gap: NUMBER,
  nodes: INTEGER,
  relaxed: BOOLEAN,
  message: STRING,
});

const RANGES = shape({ lower: NUMBERS, upper: NUMBERS });
export const SENSITIVITY = shape({
  costs: RANGES,
  rows: RANGES,
  complete: BOOLEAN,
  integersFixed: BOOLEAN,
});

const SIDE = choice(["lower", "upper"]), MEMBER = { index: INTEGER, name: STRING, side: SIDE };
const MEMBERS = listOf(shape(MEMBER));
export const CONFLICT = orNull(shape({
  rows: MEMBERS,
  cols: MEMBERS,
  irreducible: BOOLEAN,
  integrality: BOOLEAN,
  groups: listOf(
    shape({ kind: choice(["row", "col"]), stem: STRING, side: SIDE, count: INTEGER }),
  ),
}));

const LOOSENINGS = listOf(
  shape({ ...MEMBER, amount: NUMBER, from: NUMBER, to: NUMBER }),
);
export const REPAIR = orNull(shape({
  outcome: STRING,
  total: orNull(NUMBER),
  rows: LOOSENINGS,
  cols: LOOSENINGS,
  x: orNull(NUMBERS),
}));
