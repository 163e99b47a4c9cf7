/**
 * LPA solves linear programs, with or without integers, and checks every solution on the data that it was given.
 *
 * ```ts
 * import { solve } from "@lpa/lpa";
 *
 * const result = solve({ sense: "maximize", cost: [30, 50], matrix: [[1, 2], [2, 1]], rowUpper: [40, 50] });
 * console.log(result.outcome, result.objective); // optimal 1100
 * ```
 * @module
 */

export type { Bounds, ColumnMatrix, Matrix, NormalProblem, Numbers, Problem, Sense } from "./src/problem/problem.ts";
export type { Basis, BasisStatus } from "./src/problem/basis.ts";
export { InputError, OutOfMemoryError } from "./src/problem/errors.ts";

export { solve, solveAsync } from "./src/api/solve.ts";
export type { Abortable, AsyncOptions, CallOptions, Options, Phase, Progress } from "./src/solve/options.ts";
export type { ExactAnswer, Outcome, Result, ResultFields } from "./src/solve/result.ts";
export { type Keys, type NewCol, type NewRow, Solver } from "./src/api/solver/solver.ts";

export { type Answer, type Check, verify, type VerifyOptions } from "./src/check/verify.ts";

export type { Format } from "./src/formats/format.ts";
export { type ReadOptions, readProblem } from "./src/formats/read.ts";
export { type StartingPoint, type WriteOptions, writeProblem, writeProblemChunks } from "./src/formats/write.ts";

export { type Ranges, type Sensitivity, sensitivity, type SensitivityOptions } from "./src/analysis/sensitivity.ts";
export {
  type Conflict,
  type ConflictMember,
  type ConflictOptions,
  findConflict,
  findConflictAsync,
} from "./src/analysis/conflict.ts";
export type { ConflictGroup } from "./src/analysis/groups.ts";
export { findRepair, findRepairAsync, type Loosening, type Repair, type RepairOptions } from "./src/analysis/repair.ts";

export { Model } from "./src/api/model/model.ts";
export type { Constraint, Limits, ModelOptions, Objective, Terms, Variable } from "./src/api/model/parts.ts";
export type { SavedModel } from "./src/api/model/saving.ts";
export type { Solution, StoppedRank } from "./src/api/model/solution.ts";

export { usePrecompiled } from "./src/runtime/instance.ts";

export { Lpa } from "./src/compat/galahad/lpa.ts";
export type { Control } from "./src/compat/galahad/control.ts";
export type {
  GeneratedFile,
  Inform,
  LpaOptions,
  LpaOutcome,
  LpaResult,
  LpaStatus,
  LpaStructure,
  LpaValues,
} from "./src/compat/galahad/calls.ts";
