/**
 * The controls of GALAHAD's LPA. One table gives each its default, specfile keyword and legal values; the specfile
 * reader, the validation, the server's description of itself and a test of the documentation all read it.
 * @module
 */
import { InputError } from "../../problem/errors.ts";
import { describe, rejectUnknownKeys } from "../../problem/names.ts";

/** The controls of GALAHAD's LPA under their own names, and `method`, `update` and `presolve`. */
export interface Control {
  /** Whether indices and pointers start at 1. It is read at `import`. */
  f_indexing: boolean;
  /** Errors are logged if this is positive. */
  error: number;
  /** Everything else is logged if this is positive. */
  out: number;
  /** How much is logged: 1 a summary, 2 each pivot, 5 entry and exit, 20 the problem, 100 the solution. */
  print_level: number;
  /** The first pivot logged, or negative for the first made. */
  start_print: number;
  /** The last pivot logged, or negative for no end. */
  stop_print: number;
  /** The most pivots in a solve. */
  maxit: number;
  /** The most rounds of iterative refinement after each factorization. */
  max_iterative_refinements: number;
  /** The least room for the factors' values at the start. */
  min_real_factor_size: number;
  /** The least room for the factors' indices at the start, at two to an entry. */
  min_integer_factor_size: number;
  /** Seeds the perturbations. */
  random_number_seed: number;
  /** A Fortran unit, which has no effect here. */
  sif_file_device: number;
  /** A Fortran unit, which has no effect here. */
  qplib_file_device: number;
  /** A bound of at least this size is no bound. */
  infinity: number;
  /** Caps the relative difference between two numbers of the data that may be taken for none. */
  tol_data: number;
  /** The violation of a bound that still counts as feasible. */
  feas_tol: number;
  /** The share of the largest candidate that an LU pivot must reach. */
  relative_pivot_tolerance: number;
  /** The growth in the updated factors that forces a new factorization. */
  growth_limit: number;
  /** Smaller entries of the factors are dropped. */
  zero_tolerance: number;
  /** Caps the change in a variable, relative to the largest of its step, that may be taken for none. */
  change_tolerance: number;
  /** Two bounds this close, crossed or not, both become their mean. */
  identical_bounds_tol: number;
  /** The most CPU seconds for a solve, or negative for no limit. */
  cpu_time_limit: number;
  /** The most elapsed seconds for a solve, or negative for no limit. */
  clock_time_limit: number;
  /** Whether rows and columns are scaled. */
  scale: boolean;
  /** Whether the dual problem is always solved in place of the given one. */
  dual: boolean;
  /** Whether to start from `x_stat` and `c_stat`, or else from the last solve. */
  warm_start: boolean;
  /** Whether pricing is by steepest edge, not by Dantzig's rule. */
  steepest_edge: boolean;
  /** Whether the workspace is dropped after each solve. */
  space_critical: boolean;
  /** A matter of Fortran's memory, which has no effect here. */
  deallocate_error_fatal: boolean;
  /** Whether each solve also makes a SIF file of its problem. */
  generate_sif_file: boolean;
  /** Whether each solve also makes a QPLIB file of its problem. */
  generate_qplib_file: boolean;
  /** The name of the SIF file. */
  sif_file_name: string;
  /** The name of the QPLIB file. */
  qplib_file_name: string;
  /** What each line of the log starts with, in quotes or not. */
  prefix: string;
  /** The dual or primal simplex method, or the barrier method with crossover. The manual's is `"primal"`. */
  method: "auto" | "dual" | "primal" | "barrier";
  /** The update of the LU factors. The manual's is `"bartels-golub"`. */
  update: "forrest-tomlin" | "bartels-golub";
  /** Whether the problem is reduced before the simplex method starts. */
  presolve: boolean;
}

/** A row of the table. `keyword` is null for a control that a specfile cannot set. */
export type ControlRule =
  & { keyword: string | null }
  & (
    | { type: "boolean"; default: boolean }
    | { type: "integer" | "number"; default: number; minimum: number; maximum: number }
    | { type: "string"; default: string; choices?: readonly string[] }
  );

/** Integer controls are C's `int`. */
const MAX_INT = 2 ** 31 - 1;
/** The machine precision to the power 2/3, GALAHAD's measure of "too small to matter". */
const NEGLIGIBLE = 3.666852862501036e-11;

function logical(keyword: string | null, initial: boolean): ControlRule {
  return { type: "boolean", keyword, default: initial };
}
function integer(keyword: string, initial: number): ControlRule {
  return { type: "integer", keyword, default: initial, minimum: -MAX_INT - 1, maximum: MAX_INT };
}
function real(keyword: string, initial: number, minimum: number, maximum: number): ControlRule {
  return { type: "number", keyword, default: initial, minimum, maximum };
}
function text(keyword: string, initial: string, choices?: readonly string[]): ControlRule {
  return { type: "string", keyword, default: initial, choices };
}

export const CONTROLS: Readonly<Record<keyof Control, ControlRule>> = {
  f_indexing: logical(null, false),
  error: integer("error-printout-device", 6),
  out: integer("printout-device", 6),
  print_level: integer("print-level", 0),
  start_print: integer("start-print", -1),
  stop_print: integer("stop-print", -1),
  maxit: integer("maximum-number-of-iterations", MAX_INT),
  max_iterative_refinements: integer("max-iterative-refinements", 0),
  min_real_factor_size: integer("minimum-real-factor-size", 10000),
  min_integer_factor_size: integer("minimum-integer-factor-size", 20000),
  random_number_seed: integer("random-number-seed", 0),
  sif_file_device: integer("sif-file-device", 52),
  qplib_file_device: integer("qplib-file-device", 53),
  infinity: real("infinity-value", 1e19, 1, Infinity),
  tol_data: real("tolerable-relative-data-perturbation", NEGLIGIBLE, 0, 1),
  feas_tol: real("feasibility-tolerance", 1e-7, 0, 1),
  relative_pivot_tolerance: real("relative-pivot-tolerance", 0.1, 0, 1),
  growth_limit: real("growth-limit-tolerance", 2 ** 26, 1, Infinity),
  zero_tolerance: real("zero-basis-entry-tolerance", 1e-14, 0, 1),
  change_tolerance: real("change-tolerance", NEGLIGIBLE, 0, 1),
  identical_bounds_tol: real("identical-bounds-tolerance", Number.EPSILON, 0, Number.MAX_VALUE),
  cpu_time_limit: real("maximum-cpu-time-limit", -1, -Infinity, Infinity),
  clock_time_limit: real("maximum-clock-time-limit", -1, -Infinity, Infinity),
  scale: logical("scale-problem-data", true),
  dual: logical("solve-dual", false),
  warm_start: logical("warm-start", false),
  steepest_edge: logical("steepest-edge-weights", true),
  space_critical: logical("space-critical", false),
  deallocate_error_fatal: logical("deallocate-error-fatal", false),
  generate_sif_file: logical("generate-sif-file", false),
  generate_qplib_file: logical("generate-qplib-file", false),
  sif_file_name: text("sif-file-name", "LPAPROB.SIF"),
  qplib_file_name: text("qplib-file-name", "LPAPROB.qplib"),
  prefix: text("output-line-prefix", '""'),
  method: text("simplex-method", "auto", ["auto", "dual", "primal", "barrier"]),
  update: text("basis-update", "forrest-tomlin", ["forrest-tomlin", "bartels-golub"]),
  presolve: logical("presolve-problem", true),
};

export const CONTROL_NAMES = Object.keys(CONTROLS) as (keyof Control)[];

export function defaultControl(): Control {
  return Object.fromEntries(CONTROL_NAMES.map((name) => [name, CONTROLS[name].default])) as unknown as Control;
}

export function obeys(rule: ControlRule, value: unknown): boolean {
  if (rule.type === "boolean") return typeof value === "boolean";
  if (rule.type === "string") return typeof value === "string" && (rule.choices?.includes(value) ?? true);
  if (rule.type === "integer" && !Number.isInteger(value)) return false;
  return typeof value === "number" && value >= rule.minimum && value <= rule.maximum;
}

/** The legal values of a control, in words that follow "must be". */
export function legalValues(rule: ControlRule): string {
  if (rule.type === "boolean") return "true or false";
  if (rule.type === "string") return rule.choices ? `one of ${rule.choices.join(", ")}` : "text";
  if (rule.minimum === -Infinity) return "a number";
  if (rule.maximum >= Number.MAX_VALUE) return `a number of at least ${rule.minimum}`;
  return `${rule.type === "integer" ? "a whole number" : "a number"} from ${rule.minimum} to ${rule.maximum}`;
}

/** Copies the controls that `changes` has into `control`: all of them, or none if one is bad. */
export function mergeControl(changes: Partial<Control>, control: Control): void {
  if (typeof changes !== "object" || changes === null || Array.isArray(changes)) {
    throw new InputError(`Cannot set controls: expected an object, received ${describe(changes)}`);
  }
  rejectUnknownKeys(changes, CONTROL_NAMES, "control", "control");
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const rule = CONTROLS[name as keyof Control];
    if (obeys(rule, value)) continue;
    const reason = `must be ${legalValues(rule)}, received ${describe(value)}`;
    throw new InputError(`Cannot set control "${name}": it ${reason}`, { field: ["control", name], reason });
  }
  Object.assign(control, Object.fromEntries(given));
}

/** Text without trailing blanks, which pad Fortran's strings, and without the quotes around it. */
export function unquote(value: string): string {
  const trimmed = value.trimEnd();
  if (/^(".*"|'.*')$/s.test(trimmed)) return trimmed.slice(1, -1);
  return trimmed;
}
