/**
 * What a solve returns.
 * @module
 */
import type { Check } from "../check/verify.ts";
import type { ExactAnswer } from "../exact/answer.ts";
import type { Basis } from "../problem/basis.ts";
import { packBasis, type PackedBasis, unpackBasis } from "./packed_basis.ts";
import { toJsonList, toJsonNumber } from "../problem/json.ts";

export type { ExactAnswer };
export type { Basis, BasisStatus } from "../problem/basis.ts";

/**
 * How a solve ended. The first three are verdicts, given only with evidence that passed the check. With integers, that
 * there is no better point, or no whole one, depends on the search, which has no independent check.
 */
export type Outcome =
  | "optimal"
  | "infeasible"
  | "unbounded"
  | "iteration_limit"
  | "node_limit"
  | "time_limit"
  | "interrupted"
  | "numerical_trouble";

/** The answer to a linear program. A test of `outcome` tells the type checker which evidence is there. */
export type Result =
  & ResultFields
  & (
    | { outcome: "optimal"; rowDuals: Float64Array; reducedCosts: Float64Array }
    | { outcome: "unbounded"; ray: Float64Array }
    | { outcome: Exclude<Outcome, "optimal" | "unbounded"> }
  );

/** The fields of every result. The caller owns every array in it. A field that does not apply is `null`. */
export interface ResultFields {
  /** How the solve ended. */
  outcome: Outcome;
  /** cost·x + offset. NaN when infeasible, and infinite when unbounded. */
  objective: number;
  /** The optimum, the feasible start of `ray`, or else the best point so far. */
  x: Float64Array;
  /** A·x. */
  rowActivity: Float64Array;
  /** Whether `x` keeps all bounds. After a limit under the dual method it usually does not. */
  feasible: boolean;
  /**
   * Whether `x` is a solution to act on: it is feasible, and not just the start of an unbounded ray. This is a getter,
   * so `toJSON` includes it, but a spread or cloned copy does not.
   */
  readonly hasSolution: boolean;
  /** When optimal, the objective's rate of change with each row's binding limit. */
  rowDuals: Float64Array | null;
  /** When optimal, cost − Aᵀ·rowDuals: the objective's rate of change with each variable's binding bound. */
  reducedCosts: Float64Array | null;
  /**
   * When infeasible, a y such that y and −Aᵀy, each entry times its lower bound if positive and its upper bound if
   * negative, sum to more than 0. Where two bounds simply cross, it is `null` and `message` names them.
   */
  farkas: Float64Array | null;
  /** When unbounded, a direction from `x` that stays feasible and improves the objective for ever. */
  ray: Float64Array | null;
  /** The latest basis, whatever the outcome. Give it as the option `basis` to go on from there. */
  basis: Basis;
  /** Pivots and interior-point steps in this call. */
  iterations: number;
  /** Time taken by this call. */
  seconds: number;
  /** What `verify` says of the verdict, or of the last one it refused under `numerical_trouble`. */
  check: Check | null;
  /** With the option `exact`, the proof of a verdict. The other fields then hold the nearest doubles. */
  exact: ExactAnswer | null;
  /** With integers, no point is better than this. It has no independent check unless `exact` is on. */
  bound: number | null;
  /** With integers, |objective − bound| / |objective|. It is 0 where the two differ only by rounding. */
  gap: number | null;
  /** With integers, the nodes searched beyond the root. */
  nodes: number | null;
  /** Whether the problem has integers that were ignored, because of its field `relax`. */
  relaxed: boolean;
  /** The outcome in words. */
  message: string;
  /** Called by `JSON.stringify`: gives plain arrays, infinities as `"Infinity"` and `"-Infinity"`, and NaN as `null`. */
  toJSON(): Record<string, unknown>;
}

/** Spelling out a basis of up to this many statuses takes no longer than putting that off. */
const SHORT_BASIS = 100;

/** A result to be filled in. It is a class so that `toJSON` is no field, for `console.log` or `structuredClone`. */
export class SolveResult implements ResultFields {
  outcome: Outcome;
  objective = NaN;
  x: Float64Array;
  rowActivity: Float64Array;
  feasible = false;
  rowDuals: Float64Array | null = null;
  reducedCosts: Float64Array | null = null;
  farkas: Float64Array | null = null;
  ray: Float64Array | null = null;
  declare basis: Basis;
  iterations = 0;
  seconds = 0;
  check: Check | null = null;
  exact: ExactAnswer | null = null;
  bound: number | null = null;
  gap: number | null = null;
  nodes: number | null = null;
  relaxed = false;
  message = "";

  /** The basis as the core gave it, if it did. */
  readonly #packed: PackedBasis | undefined;

  /** The caller adds the evidence that the outcome calls for. */
  static of(outcome: Outcome, x: Float64Array, rowActivity: Float64Array, basis: Basis | PackedBasis): Result {
    return new SolveResult(outcome, x, rowActivity, basis) as Result;
  }

  /** A long basis that comes packed is spelled out only if it is read. */
  private constructor(outcome: Outcome, x: Float64Array, rowActivity: Float64Array, basis: Basis | PackedBasis) {
    this.outcome = outcome;
    this.x = x;
    this.rowActivity = rowActivity;
    if (Array.isArray(basis.rows)) this.basis = basis as Basis;
    else {
      this.#packed = basis as PackedBasis;
      if (basis.rows.length + basis.cols.length <= SHORT_BASIS) this.basis = unpackBasis(this.#packed);
      else Object.defineProperty(this, "basis", lazyBasis(this.#packed));
    }
  }

  /** The basis that a result was made with. Its arrays must not be changed. */
  static packedBasis(result: Result): PackedBasis {
    return (#packed in result && result.#packed) || packBasis(result.basis);
  }

  get hasSolution(): boolean {
    return this.feasible && this.outcome !== "unbounded";
  }

  toJSON(): Record<string, unknown> {
    return { ...jsonFields(this), hasSolution: this.hasSolution, check: this.check && jsonFields(this.check) };
  }
}

/** An accessor that is enumerable, so that a copy of the result has the field as well. */
function lazyBasis(packed: PackedBasis): PropertyDescriptor {
  let basis: Basis | undefined;
  return {
    enumerable: true,
    configurable: true,
    get: () => basis ??= unpackBasis(packed),
    set: (given) => basis = given,
  };
}

function jsonFields(record: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, jsonValue(value)]));
}

function jsonValue(value: unknown): unknown {
  if (value instanceof Float64Array) return toJsonList(value);
  return typeof value === "number" ? toJsonNumber(value) : value;
}
