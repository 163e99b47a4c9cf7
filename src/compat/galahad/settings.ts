/**
 * What each control asks of the solver.
 * @module
 */
import { resolveOptions, type Settings } from "../../solve/options.ts";
import { type Control, CONTROLS, defaultControl } from "./control.ts";
import { parseSpecfile } from "./specfile.ts";

/** Rounding errors in the basic solution of a real model reach this, so GALAHAD's own default cannot be met. */
const MIN_FEASIBILITY_TOLERANCE = 1e-10;
/** With a threshold near 0 the LU would take any pivot, however small. */
const MIN_PIVOT_THRESHOLD = 1e-4;
/** The factors grow as they need to, so a larger first size could only use up the workspace. */
const MAX_FACTOR_ROOM = 20_000_000;

export function settingsFromControl(control: Control): Settings {
  const room = Math.max(0, control.min_real_factor_size, Math.ceil(control.min_integer_factor_size / 2));
  return {
    ...resolveOptions(),
    method: control.method,
    pricing: !control.steepest_edge ? "dantzig" : control.method === "primal" ? "steepest-edge" : "auto",
    update: control.update,
    presolve: control.presolve,
    scale: control.scale,
    dualize: control.dual || "auto",
    seed: control.random_number_seed,
    primalTolerance: Math.max(control.feas_tol, MIN_FEASIBILITY_TOLERANCE),
    dataTolerance: control.tol_data,
    changeTolerance: control.change_tolerance,
    pivotThreshold: Math.max(control.relative_pivot_tolerance, MIN_PIVOT_THRESHOLD),
    growthLimit: control.growth_limit,
    dropTolerance: control.zero_tolerance,
    refinements: Math.max(0, control.max_iterative_refinements),
    factorRoom: Math.min(room, MAX_FACTOR_ROOM),
    iterationLimit: Math.max(0, control.maxit),
    timeLimit: control.clock_time_limit < 0 ? Infinity : control.clock_time_limit,
    cpuTimeLimit: control.cpu_time_limit < 0 ? Infinity : control.cpu_time_limit,
    keepWorkspace: !control.space_critical,
  };
}

/** The controls that act in `Lpa` itself and not on the solver, so that a bare solve cannot honour them. */
const INTERFACE_CONTROLS: readonly (keyof Control)[] = [
  "print_level",
  "infinity",
  "identical_bounds_tol",
  "warm_start",
  "generate_sif_file",
  "generate_qplib_file",
];

/** The settings that a specfile asks for, to be the base of `resolveOptions`, and warnings on what it asks in vain. */
export function optionsFromSpecfile(text: string | Uint8Array): { settings: Settings; warnings: string[] } {
  const { control: changes, warnings } = parseSpecfile(text);
  const control = { ...defaultControl(), ...changes };
  for (const name of INTERFACE_CONTROLS) {
    const { keyword, default: initial } = CONTROLS[name];
    if (control[name] !== initial) warnings.push(`The specfile's ${keyword} acts only in the GALAHAD interface`);
  }
  return { settings: settingsFromControl(control), warnings };
}
