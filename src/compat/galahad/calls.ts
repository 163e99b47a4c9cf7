/**
 * What the calls of GALAHAD's interface take and return, under the manual's names.
 * @module
 */
import type { Numbers } from "../../problem/problem.ts";
import type { Outcome } from "../../solve/result.ts";
import type { Control } from "./control.ts";

/** Where an `Lpa` sends what GALAHAD would print or write. */
export interface LpaOptions {
  /** Takes each line of the log, without its end. The default is `console.log`. */
  onLog?: (line: string) => void;
  /** Takes each generated file before the solve starts. If it throws, that is logged and the solve goes on. */
  onFile?: (file: GeneratedFile) => void;
}

/** A SIF or QPLIB file of the problem, for the caller to write. */
export interface GeneratedFile {
  /** `sif_file_name` or `qplib_file_name`. */
  name: string;
  /** The whole content. */
  text: string;
}

/** The sizes of a problem and where the entries of A are. Indices and pointers start at 1 under `f_indexing`. */
export interface LpaStructure {
  /** Controls to change first. */
  control?: Partial<Control>;
  /** The number of variables, at least 1. */
  n: number;
  /** The number of rows. */
  m: number;
  /** `coordinate`, `sparse_by_rows`, `sparse_by_columns`, `dense` or `dense_by_columns`, in any letter case. */
  A_type: string;
  /** The number of entries. It is read only for `coordinate`, where the default is the length of `A_row`. */
  A_ne?: number | null;
  /** The row of each entry, for `coordinate` and `sparse_by_columns`. */
  A_row?: Numbers | null;
  /** The column of each entry, for `coordinate` and `sparse_by_rows`. */
  A_col?: Numbers | null;
  /** Where each row or column starts, and where the last one ends, for the two `sparse_by` schemes. */
  A_ptr?: Numbers | null;
}

/** The numbers of the problem: minimize g·x + f subject to c_l ≤ A·x ≤ c_u and x_l ≤ x ≤ x_u. */
export interface LpaValues {
  /** The cost of each variable. */
  g: Numbers;
  /** The constant of the objective. */
  f: number;
  /** The entries of A, in the order imported. Duplicates add up. */
  A_val: Numbers;
  /** Lower limits on A·x. `null` is none. */
  c_l: ArrayLike<number | null>;
  /** Upper limits on A·x. */
  c_u: ArrayLike<number | null>;
  /** Lower bounds on x. */
  x_l: ArrayLike<number | null>;
  /** Upper bounds on x. */
  x_u: ArrayLike<number | null>;
  /** Under `warm_start`, where each variable starts: negative at its lower bound, positive at its upper, 0 basic. */
  x_stat?: Numbers | null;
  /** The same for each row. */
  c_stat?: Numbers | null;
  /** A starting point for generated files. In a warm start, it also tells which free variables are basic. */
  x?: Numbers | null;
  /** Starting row multipliers for generated files. */
  y?: Numbers | null;
  /** Starting reduced costs for generated files. */
  z?: Numbers | null;
  /** If given, it must be the n imported. */
  n?: number | null;
  /** If given, it must be the m imported. */
  m?: number | null;
  /** If given, it must be the number of entries imported. */
  a_ne?: number | null;
}

/** How a call ended. */
export interface LpaStatus {
  /** 0 for success, or one of the manual's negative codes. */
  status: number;
  /** The same in words, with the cause and place of bad input. */
  message: string;
}

/** The outcomes of a solve, and the three ways in which one may fail to start or to fit. */
export type LpaOutcome = Exclude<Outcome, "node_limit"> | "invalid_input" | "inconsistent_bounds" | "out_of_memory";

/** What `solveLp` returns. An array that does not apply is `null`. */
export interface LpaResult extends LpaStatus {
  /** The name of `status`. */
  outcome: LpaOutcome;
  /** g·x + f. It is −∞ when unbounded, and NaN when infeasible or without a point. */
  obj: number;
  /** The optimum, or else the best point so far. */
  x: Float64Array | null;
  /** A·x. */
  c: Float64Array | null;
  /** When optimal, the row multipliers: g = Aᵀy + z. */
  y: Float64Array | null;
  /** When optimal, the reduced costs. */
  z: Float64Array | null;
  /** Each variable's place in the basis: 0 basic or free, -1 at its lower bound or fixed, 1 at its upper bound. */
  x_stat: Int32Array | null;
  /** The same for each row. */
  c_stat: Int32Array | null;
  /** When infeasible, the proof, as in `Result`. */
  farkas: Float64Array | null;
  /** When unbounded, a direction from `x` in which the objective falls for ever. */
  ray: Float64Array | null;
  /** The files that the controls asked for. */
  files: GeneratedFile[];
}

/** The report on the last `import` or `solveLp`. */
export interface Inform extends LpaStatus {
  /** The name of `status`, or `null` before a solve. */
  outcome: LpaOutcome | null;
  /** 1 if memory ran out, else 0. */
  alloc_status: number;
  /** What did not fit, if memory ran out. */
  bad_alloc: string;
  /** The pivots made. */
  iter: number;
  /** As HSL's LA04 would have it: -1 infeasible, -2 unbounded, 1 or 2 stopped after a cold or warm start, else 0. */
  la04_job: number;
  /** Always 0: the failures of LA04 that it details cannot happen here. */
  la04_job_info: number;
  /** As in `LpaResult`. */
  obj: number;
  /** The most by which x or A·x passes a bound, or NaN without a point. */
  primal_infeasibility: number;
  /** Whether x keeps all bounds, within the tolerance. */
  feasible: boolean;
  /** 40 statistics, listed on the GALAHAD page of the manual. */
  RINFO: Float64Array;
  /** Seconds of CPU time, and with `clock_` of elapsed time: in all, and before the simplex method began. */
  time: { total: number; preprocess: number; clock_total: number; clock_preprocess: number };
  /** On the QPLIB file: `status` is -22 if it could not be made or `onFile` threw. The rest are 0 or empty. */
  rpd_inform: {
    status: number;
    alloc_status: number;
    bad_alloc: string;
    io_status: number;
    line: number;
    p_type: string;
  };
}
