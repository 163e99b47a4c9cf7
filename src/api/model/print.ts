/**
 * A model as people read it. Unlike an LP file, it keeps every name as it is and shows soft constraints and ranks.
 * @module
 */
import type { Line } from "../../problem/editable/editable_matrix.ts";
import { byRows } from "../../problem/by_rows.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Rank } from "./ranks.ts";

/** What the problem alone does not tell. */
export interface Outline {
  /** The columns that are the user's variables. */
  own: readonly number[];
  /** The price of each soft row. */
  prices: ReadonlyMap<number, number>;
  objectives: readonly (readonly [string, Rank])[];
}

export function printModel(problem: NormalProblem, { own, prices, objectives }: Outline): string {
  const names = problem.colNames!.map(shown), isOwn = new Set(own), rows = byRows(problem);
  const sum = ({ index, value }: Line, constant = 0): string => {
    const terms = index.flatMap((j, k) => isOwn.has(j) && value[k] !== 0 ? [term(value[k], names[j])] : []);
    return [...terms, ...constant === 0 ? [] : [term(constant, "")]].join(" ").replace(/^\+ /, "").replace(
      /^- /,
      "-",
    ) || "0";
  };
  const constraints = problem.rowNames!.map((name, i) => {
    const [index, value] = [rows.index, rows.value].map((list) => [...list.subarray(rows.start[i], rows.start[i + 1])]);
    const price = prices.has(i) ? `, or pay ${prices.get(i)} a unit` : "";
    return `  ${shown(name)}: ${limited(sum({ index, value }), problem.rowLower[i], problem.rowUpper[i])}${price}`;
  });
  const mark = problem.relax ? ", integer but relaxed" : ", integer";
  const variables = own.map((j) =>
    `  ${limited(names[j], problem.colLower[j], problem.colUpper[j])}${problem.integer?.[j] ? mark : ""}`
  );
  return [
    `${problem.sense} ${sum({ index: [...problem.cost.keys()], value: [...problem.cost] }, problem.offset)}`,
    ...objectives.map(([name, rank]) =>
      `then ${rank.sense} ${shown(name)}: ${sum(rank)}${rank.slack > 0 ? `, to within ${rank.slack}` : ""}`
    ),
    ...constraints.length > 0 ? ["subject to", ...constraints] : [],
    ...variables.length > 0 ? ["with", ...variables] : [],
  ].join("\n");
}

/** Quotes a name that could be taken for more than one word, or for a number. */
function shown(name: string): string {
  return /^[\p{L}_][\p{L}\d_.,()[\]]*$/u.test(name) ? name : JSON.stringify(name);
}

function term(coefficient: number, name: string): string {
  const size = Math.abs(coefficient);
  return [coefficient < 0 ? "-" : "+", size === 1 && name ? "" : size, name].filter((part) => part !== "").join(" ");
}

function limited(sum: string, lower: number, upper: number): string {
  if (lower === upper) return `${sum} = ${upper}`;
  if (lower === -Infinity) return upper === Infinity ? `${sum} free` : `${sum} <= ${upper}`;
  return upper === Infinity ? `${sum} >= ${lower}` : `${lower} <= ${sum} <= ${upper}`;
}
