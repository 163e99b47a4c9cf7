/**
 * Writes QPLIB of type LCL, or LGL with integers, in the layout of GALAHAD's LPA. Numbers keep every bit.
 * @module
 */
import { INFINITE_BOUND } from "../../problem/limits.ts";
import type { NormalProblem, Numbers } from "../../problem/problem.ts";
import { fitNames, type NameRules, oneWord, title } from "../output/names.ts";
import type { StartingPoint } from "../output/start.ts";
import type { Warnings } from "../warnings.ts";

const QPLIB_NAMES: NameRules = { format: "QPLIB", repair: oneWord, maxLength: Infinity };

export function* writeQplib(problem: NormalProblem, warnings: Warnings, start: StartingPoint): Generator<string> {
  const { cost, matrix, integer } = problem, names = fitNames(problem, QPLIB_NAMES, warnings);
  // The name must not open a comment, here or in the formats that this one is told apart from.
  yield item(oneWord(title(problem, "LPA")).replace(/^[!#%|*\\]/, "_"), "problem name");
  const [type, variables] = integer ? ["LGL", "general"] : ["LCL", "continuous"];
  yield item(type, `linear objective, ${variables} variables, linear constraints`);
  yield item(problem.sense === "maximize" ? "Maximize" : "Minimize", "sense");
  yield item(cost.length, "variables");
  yield item(problem.rowLower.length, "constraints");
  yield* vector(cost, "cost");
  yield "\n" + item(real(problem.offset), "constant of the objective");
  yield "\n" + item(matrix.start[cost.length], "entries of the matrix: row, column, value");
  for (let j = 0; j < cost.length; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      yield `${matrix.index[k] + 1} ${j + 1} ${real(matrix.value[k])}\n`;
    }
  }
  yield "\n" + item(real(Infinity), "infinity");
  yield* vector(problem.rowLower, "lower bound of a constraint");
  yield* vector(problem.rowUpper, "upper bound of a constraint");
  yield* vector(problem.colLower, "lower bound of a variable");
  yield* vector(problem.colUpper, "upper bound of a variable");
  if (integer) yield* vector(integer.map(Number), "variable type: 0 continuous, 1 integer", String);
  yield* vector(start.x ?? [], "starting x");
  yield* vector(start.y ?? [], "starting y");
  yield* vector(start.z ?? [], "starting z");
  yield* nameList(problem.colNames ? names.cols : [], "variable");
  yield* nameList(problem.rowNames ? names.rows : [], "constraint");
}

function item(value: string | number, comment: string): string {
  return `${String(value).padEnd(24)} # ${comment}\n`;
}

/** With a decimal point, as Fortran writes a real. */
function real(value: number): string {
  const [mantissa, exponent] =
    (Number.isFinite(value) ? String(value) : (Math.sign(value) * INFINITE_BOUND).toExponential()).split("e");
  return (mantissa.includes(".") ? mantissa : `${mantissa}.0`) + (exponent === undefined ? "" : `E${Number(exponent)}`);
}

function* vector(values: Numbers, role: string, text: (value: number) => string = real): Generator<string> {
  const { value: usual, count } = mostFrequent(values);
  yield "\n" + item(text(usual), `default ${role}`) + item(values.length - count, "exceptions: index, value");
  for (let k = 0; k < values.length; k++) if (values[k] !== usual) yield `${k + 1} ${text(values[k])}\n`;
}

/** The largest, on a tie. */
function mostFrequent(values: Numbers): { value: number; count: number } {
  const sorted = Float64Array.from(values).sort();
  let value = 0, count = 0;
  for (let k = 0, first = 0; k < sorted.length; k++) {
    if (sorted[k] !== sorted[first]) first = k;
    if (k - first + 1 < count) continue;
    value = sorted[k];
    count = k - first + 1;
  }
  return { value, count };
}

function* nameList(names: string[], noun: string): Generator<string> {
  yield "\n" + item(names.length, `${noun} names: index, name`);
  for (let k = 0; k < names.length; k++) yield `${k + 1} ${names[k]}\n`;
}
