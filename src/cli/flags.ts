/**
 * The one table of commands and flags. Parsing, `--help` and the manual all come from it. The flags of the solver's
 * options come from `option_table.ts`.
 * @module
 */
import { FORMATS } from "../formats/format.ts";
import { OPTION_ROWS } from "../solve/option_table.ts";
import { type Options, resolveOptions } from "../solve/options.ts";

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

/** What follows the flag of each kind of option. A basis or a point is given as the file that holds it. */
const OPTION_KINDS = {
  boolean: "switch",
  toggle: "auto-toggle",
  choice: "auto-toggle",
  seconds: "SECONDS",
  count: "COUNT",
  amount: "NUMBER",
  tolerance: "NUMBER",
  seed: "COUNT",
  threads: "N|auto",
  basis: "FILE",
  point: "FILE",
} as const;

function optionFlags(forIntegers: boolean): Record<string, Flag> {
  const defaults: Record<string, unknown> = resolveOptions(), flags: Record<string, Flag> = {};
  for (const [name, { kind, help, ...row }] of OPTION_ROWS) {
    if (help === undefined || Boolean(row.forIntegers) !== forIntegers) continue;
    const shown = Number.isFinite(defaults[name]) ? `; ${numberText(defaults[name] as number)} by default` : "";
    flags[name] = {
      kind: typeof kind === "string" ? OPTION_KINDS[kind as keyof typeof OPTION_KINDS] : kind,
      help: help + shown,
    };
  }
  return flags;
}

function numberText(value: number): string {
  return value > 0 && value < 0.001 ? value.toExponential() : String(value);
}

const SPECFILE = {
  specfile: { kind: "FILE", fallback: "RUNLPA.SPC", help: "Take settings from a GALAHAD specfile; flags win" },
} as const;

const REPORTING = {
  json: { kind: "switch", help: "Print the result as JSON, and nothing else" },
  all: { kind: "switch", help: "List every variable, constraint and term" },
  sensitivity: { kind: "switch", help: "Add the ranges of costs and limits" },
  conflict: { kind: "toggle", help: "Explain an infeasible model; on by default, except with --json" },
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
  { title: "Solving", commands: ["solve"], flags: { ...optionFlags(false), ...SPECFILE } },
  { title: "Solving with integers", commands: ["solve"], flags: optionFlags(true) },
  { title: "Reporting", commands: ["solve"], flags: REPORTING },
  { title: "Saving", commands: ["solve"], flags: SAVING },
  { title: "Writing", commands: ["convert"], flags: WRITING },
];

type Table = typeof READING & typeof SPECFILE & typeof REPORTING & typeof SAVING & typeof WRITING;

type ValueOf<K> = K extends readonly (infer Word)[] ? Word
  : K extends "switch" | "toggle" ? boolean
  : K extends "FILE" ? string
  : number;

/** The flags that were given. */
export type Flags = { [Key in keyof Table]?: ValueOf<Table[Key]["kind"]> } & Omit<Options, "basis" | "start"> & {
  basis?: string;
  start?: string;
};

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
