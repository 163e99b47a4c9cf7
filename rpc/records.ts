/**
 * The objects that the TypeScript interface takes and returns, as they are on the wire.
 * @module
 */
import type { RepairOptions } from "../src/analysis/repair.ts";
import type { SensitivityOptions } from "../src/analysis/sensitivity.ts";
import { type Basis, BASIS_STATUSES } from "../src/problem/basis.ts";
import { rejectUnknownKeys } from "../src/problem/names.ts";
import type { Problem } from "../src/problem/problem.ts";
import { CHOICES } from "../src/solve/option_kinds.ts";
import { type KindTypes, OPTION_ROWS, type OptionsOf, optionsOf } from "../src/solve/option_table.ts";
import type { Options } from "../src/solve/options.ts";
import type { Result } from "../src/solve/result.ts";
import { unpackArray } from "./packed.ts";
import {
  BOOLEAN,
  described,
  INTEGER,
  isRecord,
  KEYS,
  listSchema,
  NUMBER,
  NUMBERS,
  oneOrMany,
  orNull,
  PACKED_SCHEMA,
  record,
  recordSchema,
  STRING,
  type Type,
  wrongType,
} from "./types.ts";

export function choice<T>(values: readonly T[]): Type<T> {
  return described({ enum: values });
}

export const STRINGS: Type<string[]> = described(listSchema(STRING.schema));
export const SENSE = choice(["minimize", "maximize"] as const);

const BOUNDS = oneOrMany(NUMBER, NUMBERS);

/** One mark for all, or a list or packed array of them, in which 1 and 0 serve too. */
export const MARKS: Type<unknown> = {
  schema: { anyOf: [BOOLEAN.schema, listSchema({ enum: [true, false, 1, 0] }), PACKED_SCHEMA] },
  read: (value, place) => isRecord(value) ? unpackArray(value, place) : value,
};

const STORED_MATRIX = record("StoredMatrix", {
  format: choice(["dense", "dense_by_columns", "coordinate", "sparse_by_rows", "sparse_by_columns"]),
  row: NUMBERS,
  col: NUMBERS,
  start: NUMBERS,
  index: NUMBERS,
  value: NUMBERS,
});

const MATRIX: Type<unknown> = {
  schema: { anyOf: [listSchema(NUMBERS.schema), STORED_MATRIX.schema] },
  read: (value, place) =>
    Array.isArray(value)
      ? value.map((row, i) => NUMBERS.read(row, `${place}[${i}]`))
      : STORED_MATRIX.read(value, place),
};

export const PROBLEM: Type<Problem> = record("Problem", {
  name: STRING,
  sense: SENSE,
  cost: NUMBERS,
  offset: NUMBER,
  matrix: MATRIX,
  rowLower: BOUNDS,
  rowUpper: BOUNDS,
  colLower: BOUNDS,
  colUpper: BOUNDS,
  integer: MARKS,
  relax: BOOLEAN,
  rowNames: STRINGS,
  colNames: STRINGS,
  warnings: STRINGS,
});

const STATUSES: Type<unknown> = {
  schema: { anyOf: [listSchema({ enum: BASIS_STATUSES }), PACKED_SCHEMA] },
  read(value, place) {
    if (!isRecord(value)) return value;
    return Array.from(unpackArray(value, place), (code, k) => {
      if (code in BASIS_STATUSES) return BASIS_STATUSES[code];
      throw wrongType(`${place}[${k}]`, `a status from 0 to ${BASIS_STATUSES.length - 1}`, code);
    });
  },
};

export const BASIS: Type<Basis> = record("Basis", { rows: STATUSES, cols: STATUSES });

/** Each kind of option on the wire. A client cannot send a function or a signal. */
const OPTION_KINDS: Record<keyof KindTypes, Type<unknown> | undefined> = {
  boolean: BOOLEAN,
  toggle: choice(CHOICES),
  choice: choice(CHOICES),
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
function options<T>(name: string, names: readonly string[], own: Record<string, Type<unknown>> = {}): Type<T> {
  const fields = { ...own };
  for (const name of names) {
    const { kind } = OPTION_ROWS.get(name)!, type = typeof kind === "string" ? OPTION_KINDS[kind] : choice(kind);
    if (type) fields[name] = type;
  }
  const { schema, read } = record<Record<string, unknown>>(name, fields), known = Object.keys(fields);
  return {
    schema,
    read(value, place) {
      const given = read(value, place);
      rejectUnknownKeys(given, known, "option", "options");
      return Object.fromEntries(
        Object.entries(given).filter(([key, option]) => option !== null || own[key] === WEIGHTS),
      ) as T;
    },
  };
}

const WEIGHTS = oneOrMany(NUMBER, NUMBERS);

export const OPTIONS: Type<Options> = options("Options", [...OPTION_ROWS.keys()]);
export const SEARCH_OPTIONS: Type<Pick<Options, "timeLimit">> = options("SearchOptions", ["timeLimit"]);
export const CHECK_OPTIONS: Type<OptionsOf<"verify">> = options("CheckOptions", optionsOf("verify"));
export const CONFLICT_OPTIONS: Type<OptionsOf<"conflict">> = options("ConflictOptions", optionsOf("conflict"));
export const REPAIR_OPTIONS: Type<RepairOptions> = options("RepairOptions", optionsOf("repair"), {
  rowWeights: WEIGHTS,
  colWeights: WEIGHTS,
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
const FRACTIONS: Type<string[]> = described(listSchema(FRACTION.schema));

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

const RANGES = recordSchema({ lower: NUMBERS.schema, upper: NUMBERS.schema });
export const SENSITIVITY = recordSchema({
  costs: RANGES,
  rows: RANGES,
  complete: BOOLEAN.schema,
  integersFixed: BOOLEAN.schema,
});

const SIDE = { enum: ["lower", "upper"] }, MEMBER = { index: INTEGER.schema, name: STRING.schema, side: SIDE };
const MEMBERS = listSchema(recordSchema(MEMBER));
export const CONFLICT = orNull(recordSchema({
  rows: MEMBERS,
  cols: MEMBERS,
  irreducible: BOOLEAN.schema,
  integrality: BOOLEAN.schema,
  groups: listSchema(
    recordSchema({ kind: { enum: ["row", "col"] }, stem: STRING.schema, side: SIDE, count: INTEGER.schema }),
  ),
}));

const LOOSENINGS = listSchema(
  recordSchema({ ...MEMBER, amount: NUMBER.schema, from: NUMBER.schema, to: NUMBER.schema }),
);
export const REPAIR = orNull(recordSchema({
  outcome: STRING.schema,
  total: orNull(NUMBER.schema),
  rows: LOOSENINGS,
  cols: LOOSENINGS,
  x: orNull(NUMBERS.schema),
}));
