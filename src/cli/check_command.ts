/**
 * `lpa check`: what was read from a file, and the sizes of its numbers, which foretell numerical trouble.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import type { Flags } from "./flags.ts";
import { loadProblem } from "./input.ts";
import type { System } from "./system.ts";
import { numbers, words } from "../report/tables.ts";
import { printLines, printWarnings, tableLines } from "./print.ts";
import { colName, counted, grouped, headline, rowName } from "../report/text.ts";

/** Numbers further apart than this leave fewer of a double's 16 digits than the default tolerances ask for. */
const WIDE_RANGE = 1e9;

interface Spread {
  title: string;
  smallest: number;
  largest: number;
}

export async function checkCommand(path: string, flags: Flags, system: System): Promise<void> {
  const problem = await loadProblem(path, flags, system);
  const spreads = [
    spread("Matrix", problem.matrix.value),
    spread("Costs", problem.cost),
    spread("Limits", problem.rowLower, problem.rowUpper),
    spread("Bounds", problem.colLower, problem.colUpper),
  ].filter(({ largest }) => largest > 0);
  const doubts = [...structuralDoubts(problem), ...spreads.flatMap(rangeDoubt)];
  printWarnings(system.stderr, doubts);
  const columns = [
    words("Nonzero sizes", (k) => spreads[k].title),
    numbers("Smallest", spreads.map(({ smallest }) => smallest)),
    numbers("Largest", spreads.map(({ largest }) => largest)),
  ];
  printLines(system.stdout, [
    headline(problem),
    `Constraints: ${census(problem.rowLower, problem.rowUpper, "equal to a value")}`,
    `Variables: ${census(problem.colLower, problem.colUpper, "fixed")}`,
    ...tableLines({ columns, order: [...spreads.keys()] }, Infinity),
    "",
    counted((problem.warnings?.length ?? 0) + doubts.length, "warning"),
  ]);
}

function spread(title: string, ...lists: Float64Array[]): Spread {
  let smallest = Infinity, largest = 0;
  for (const list of lists) {
    for (const value of list) {
      if (value === 0 || !Number.isFinite(value)) continue;
      smallest = Math.min(smallest, Math.abs(value));
      largest = Math.max(largest, Math.abs(value));
    }
  }
  return { title, smallest, largest };
}

function rangeDoubt({ title, smallest, largest }: Spread): string[] {
  if (largest <= WIDE_RANGE * smallest) return [];
  const orders = Math.round(Math.log10(largest) - Math.log10(smallest));
  return [`The numbers in the ${title.toLowerCase()} span ${orders} orders of magnitude; other units may solve better`];
}

/** How many have each kind of bounds. */
function census(lower: Float64Array, upper: Float64Array, whenEqual: string): string {
  const kinds = ["free", "bounded below", "bounded above", "bounded on both sides", whenEqual];
  const counts = kinds.map(() => 0);
  lower.forEach((low, k) => counts[low === upper[k] ? 4 : Number(low > -Infinity) + 2 * Number(upper[k] < Infinity)]++);
  return kinds.flatMap((kind, k) => counts[k] > 0 ? [`${grouped(counts[k])} ${kind}`] : []).join(", ") || "none";
}

/** What is legal, but is often the trace of a misspelt name or a slip of the hand. */
function structuralDoubts(problem: NormalProblem): string[] {
  const { rowLower, rowUpper, colLower, colUpper, matrix: { start, index } } = problem;
  const used = new Uint8Array(rowLower.length);
  for (const i of index) used[i] = 1;
  function doubt(noun: "constraint" | "variable", fault: string, holds: (k: number) => boolean): string[] {
    const [list, name] = noun === "constraint" ? [rowLower, rowName] : [colLower, colName];
    const found = [...list.keys()].filter(holds);
    if (found.length === 0) return [];
    return [`${counted(found.length, noun)} ${fault}: "${name(problem, found[0])}"${found.length > 1 ? ", ..." : ""}`];
  }
  return [
    ...doubt("constraint", "with the lower limit above the upper", (i) => rowLower[i] > rowUpper[i]),
    ...doubt("variable", "with the lower bound above the upper", (j) => colLower[j] > colUpper[j]),
    ...doubt("constraint", "without a term", (i) => used[i] === 0),
    ...doubt("variable", "in no constraint", (j) => start[j] === start[j + 1]),
  ];
}
