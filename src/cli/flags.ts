/**
 * The one table of commands and flags. Parsing, `--help` and a test of the manual all read it.
 * @module
 */
import { FORMATS } from "../formats/format.ts";
import { METHODS, PRICINGS, UPDATES } from "../solve/options.ts";

export const COMMANDS = {
  solve: { operands: ["FILE"], help: "Solve a model and report the answer" },
  check: { operands: ["FILE"], help: "Show sizes, ranges of numbers and warnings, without solving" },
  convert: { operands: ["IN", "OUT"], help: "Write a model in another format" },
  serve: { operands: [], help: "Answer JSON-RPC calls on standard input and output" },
} as const;

export type Command = keyof typeof COMMANDS;

/** A conflict or ranges can take far longer than the solve, and whoever did not ask for them should not wait long. */
export const ANALYSIS_SECONDS = 10;

/**
 * What follows a flag: nothing, for a `switch` and for a `toggle` (which also has a `--no-` form) or an `auto-toggle`
 * (which may also be followed by `auto`, `on` or the like); a path; a number that is not negative; a whole one; a
 * positive one or `auto`; or one of some words.
 */
export type Kind =
  | "switch"
  | "toggle"
  | "auto-toggle"
  | "FILE"
  | "SECONDS"
  | "NUMBER"
  | "COUNT"
  | "N|auto"
  | readonly string[];

export interface Flag {
  kind: Kind;
  help: string;
  /** The value if none follows the flag. */
  fallback?: string;
}

const READING = {
  format: { kind: FORMATS, help: "The input's format; by default its content decides" },
  sense: { kind: ["minimize", "maximize"], help: "Override the sense of the objective" },
  integers: { kind: "toggle", help: "Keep integer variables whole; on by default" },
} as const;

/** Each of these is the option of `solve` with the same name. */
export const SOLVER_FLAGS = {
  method: { kind: METHODS, help: "Dual or primal simplex, or barrier with crossover" },
  pricing: { kind: PRICINGS, help: "How pivots are chosen" },
  update: { kind: UPDATES, help: "How the LU factors are updated" },
  presolve: { kind: "auto-toggle", help: "Reduce the problem first; on by default" },
  scale: { kind: "auto-toggle", help: "Scale rows and columns; on by default" },
  dualize: { kind: "auto-toggle", help: "Solve the dual problem; by default the shape decides" },
  timeLimit: { kind: "SECONDS", help: "Stop solving after this long" },
  iterationLimit: { kind: "COUNT", help: "Stop after this many pivots" },
  primalTolerance: { kind: "NUMBER", help: "How far a bound may be passed; 1e-7 by default" },
  dualTolerance: { kind: "NUMBER", help: "How wrong a reduced cost may be; 1e-7 by default" },
  seed: { kind: "COUNT", help: "Seed for perturbations and ties" },
  threads: { kind: "N|auto", help: "The most threads to use; the answer is the same" },
  exact: { kind: "switch", help: "Prove the verdict in rational arithmetic" },
  relativeGap: { kind: "NUMBER", help: "With integers, stop this near the bound; 1e-6 by default" },
  absoluteGap: { kind: "NUMBER", help: "With integers, also stop at this distance from the bound" },
  nodeLimit: { kind: "COUNT", help: "With integers, stop after this many nodes" },
} as const;

const STARTING = {
  basis: { kind: "FILE", help: "Start from a basis in MPS's or HiGHS's format" },
  start: { kind: "FILE", help: "With integers, start from a solution in CSV" },
  specfile: { kind: "FILE", fallback: "RUNLPA.SPC", help: "Take settings from a GALAHAD specfile; flags win" },
} as const;

const REPORTING = {
  json: { kind: "switch", help: "Print the result as JSON, and nothing else" },
  all: { kind: "switch", help: "List every variable, constraint and term" },
  sensitivity: { kind: "switch", help: "Add the ranges of costs and limits" },
  conflict: { kind: "toggle", help: "Explain an infeasible model; on except with --json" },
  conflictTimeLimit: { kind: "SECONDS", help: `Time for that explanation; ${ANALYSIS_SECONDS} by default` },
  repair: { kind: "switch", help: "Find the least loosening that mends an infeasible model" },
  keepBounds: { kind: "switch", help: "Repair by loosening constraints alone" },
  verbose: { kind: "switch", help: "Print a log of the solve on standard error" },
  progress: { kind: "toggle", help: "Show progress; on for a terminal" },
} as const;

const SAVING = {
  solution: { kind: "FILE", help: "Save the solution as CSV, or as a workbook if .xlsx" },
  saveBasis: { kind: "FILE", help: "Save the basis" },
  basisFormat: { kind: ["mps", "highs"], help: "The saved basis's format; mps by default" },
  report: { kind: "FILE", help: "Save a report as one HTML page" },
} as const;

const WRITING = {
  to: { kind: FORMATS, help: "The output's format; by default its name decides" },
} as const;

/** Flags by their names in camel case, under the headings of `--help`. */
export const FLAG_GROUPS: { title: string; commands: Command[]; flags: Record<string, Flag> }[] = [
  { title: "Reading", commands: ["solve", "check", "convert"], flags: READING },
  { title: "Solving", commands: ["solve"], flags: { ...SOLVER_FLAGS, ...STARTING } },
  { title: "Reporting", commands: ["solve"], flags: REPORTING },
  { title: "Saving", commands: ["solve"], flags: SAVING },
  { title: "Writing", commands: ["convert"], flags: WRITING },
];

type Table = typeof READING & typeof SOLVER_FLAGS & typeof STARTING & typeof REPORTING & typeof SAVING & typeof WRITING;

type ValueOf<K> = K extends readonly (infer Word)[] ? Word
  : K extends "switch" | "toggle" ? boolean
  : K extends "auto-toggle" ? boolean | "auto"
  : K extends "N|auto" ? number | "auto"
  : K extends "FILE" ? string
  : number;

/** The flags that were given. */
export type Flags = { [Key in keyof Table]?: ValueOf<Table[Key]["kind"]> };

/** `timeLimit` is spelt `--time-limit`. */
export function spelling(key: string): string {
  return "--" + key.replace(/[A-Z]/g, (letter) => "-" + letter.toLowerCase());
}

/** A flag as the help and the manual show it. */
export function synopsis(key: string, { kind, fallback }: Flag): string {
  if (kind === "switch") return spelling(key);
  if (kind === "toggle") return spelling(`[no-]${key}`);
  if (kind === "auto-toggle") return spelling(`[no-]${key}[=auto]`);
  const value = typeof kind === "string" ? kind : kind.join("|");
  return `${spelling(key)} ${fallback === undefined ? value : `[${value}]`}`;
}
