/**
 * The linear program as users give it, and the one normal form that every other layer works on:
 *
 *     minimize or maximize  cost·x + offset
 *     subject to            rowLower ≤ A·x ≤ rowUpper,  colLower ≤ x ≤ colUpper
 * @module
 */

/** Whether the objective is to be made small or large. */
export type Sense = "minimize" | "maximize";

/** A plain or typed array of numbers. */
export type Numbers = ArrayLike<number>;

/** One bound for each row or column, or one for them all. `null`, or a size of 1e20 or more, is no bound. */
export type Bounds = ArrayLike<number | null> | number | null;

/** The constraint matrix, as nested rows or in a named storage scheme. Indices start at 0; duplicates add up. */
export type Matrix =
  | readonly Numbers[]
  | { format: "dense" | "dense_by_columns"; value: Numbers }
  | { format: "coordinate"; row: Numbers; col: Numbers; value: Numbers }
  | { format: "sparse_by_rows" | "sparse_by_columns"; start: Numbers; index: Numbers; value: Numbers };

/** A linear program. It is never changed by the functions that take it. */
export interface Problem {
  /** A title for reports and files. */
  name?: string;
  /** The default is `"minimize"`. */
  sense?: Sense;
  /** One objective coefficient for each variable. */
  cost: Numbers;
  /** A constant added to the objective. */
  offset?: number;
  /** The constraint matrix A. Leave it out if there are no rows. */
  matrix?: Matrix;
  /** Lower limits on A·x. The default is none. */
  rowLower?: Bounds;
  /** Upper limits on A·x. The default is none. */
  rowUpper?: Bounds;
  /** Lower bounds on x. The default is 0. */
  colLower?: Bounds;
  /** Upper bounds on x. The default is none. */
  colUpper?: Bounds;
  /** Whether each variable must be a whole number, or one answer for them all. The default is false. */
  integer?: ArrayLike<boolean> | boolean | null;
  /** Whether to ignore `integer`, and solve the relaxation. `readProblem` sets it if it is given `integers: false`. */
  relax?: boolean;
  /** A different name for each row. */
  rowNames?: readonly string[];
  /** A different name for each variable. */
  colNames?: readonly string[];
  /** What `readProblem` had to say about the file. It has no effect on a solve. */
  warnings?: readonly string[];
}

/** A matrix by columns: column j is entries `start[j]` up to `start[j + 1]`, with no zero and no repeated row. */
export interface ColumnMatrix {
  /** The storage scheme. */
  format: "sparse_by_columns";
  /** Where each column begins, and last the number of entries. */
  start: Int32Array;
  /** The row of each entry, in any order within a column. */
  index: Int32Array;
  /** The value of each entry. */
  value: Float64Array;
}

/** A valid problem in typed arrays, where a missing bound is ±Infinity. Bounds may cross. */
export interface NormalProblem extends Problem {
  /** The direction of the objective. */
  sense: Sense;
  /** One objective coefficient for each variable. */
  cost: Float64Array;
  /** A constant added to the objective. */
  offset: number;
  /** The constraint matrix A. */
  matrix: ColumnMatrix;
  /** Lower limits on A·x. */
  rowLower: Float64Array;
  /** Upper limits on A·x. */
  rowUpper: Float64Array;
  /** Lower bounds on x. */
  colLower: Float64Array;
  /** Upper bounds on x. */
  colUpper: Float64Array;
  /** Whether each variable must be a whole number. It is left out if none must. */
  integer?: boolean[];
}
