/**
 * A whole model as JSON. The saved form keeps the order of all rows, columns and entries, so a model that is read back
 * solves to the same bits as the one that was saved.
 * @module
 */
import { list, refusal, requireFields } from "../../problem/editable/edit_input.ts";
import type { Key } from "../../problem/editable/name_index.ts";
import { describe } from "../../problem/names.ts";
import { copyProblem, normalize } from "../../problem/normalize.ts";
import type { NormalProblem, Problem, Sense } from "../../problem/problem.ts";
import { costOf, ModelContent } from "./content.ts";
import { notNegative, readObjective, readTerms } from "./parts.ts";

const FORMAT = "lpa-model", VERSION = 1, ACTION = "read the saved model";

/** A `Model` as plain JSON data, which `Model.from` reads. */
export interface SavedModel {
  /** Tells a saved model from a problem. */
  format: "lpa-model";
  /** The version of this layout. Later releases go on reading earlier ones. */
  version: 1;
  /** What `toProblem` gives, in plain lists and with `null` for no bound. */
  problem: Problem;
  /** The rows of the constraints that have no name of the user's. */
  unnamed: number[];
  /** Each soft constraint's row, and the two columns by which its sum may fall short of its limits or pass them. */
  soft: { row: number; price: number; under: number; over: number }[];
  /** The ranked objectives, in order. One without a sense follows the model's. */
  objectives: { name: string; terms: [variable: string, coefficient: number][]; sense?: Sense; slack: number }[];
}

export function saveModel(content: ModelContent): SavedModel {
  const { cost, matrix, rowLower, rowUpper, colLower, colUpper, ...rest } = content.toProblem();
  const { constraints, warnings } = content;
  const bounds = (list: Float64Array) => Array.from(list, (bound) => Number.isFinite(bound) ? bound : null);
  return {
    format: FORMAT,
    version: VERSION,
    problem: {
      ...rest,
      cost: [...cost],
      matrix: { format: matrix.format, start: [...matrix.start], index: [...matrix.index], value: [...matrix.value] },
      rowLower: bounds(rowLower),
      rowUpper: bounds(rowUpper),
      colLower: bounds(colLower),
      colUpper: bounds(colUpper),
      ...warnings.length > 0 && { warnings: [...warnings] },
    },
    unnamed: [...rowLower.keys()].filter((i) => typeof constraints.keyAt(i) !== "string"),
    soft: [...content.soft].map(([key, soft]) => {
      const [under, over] = content.columnsOf(soft);
      return { row: constraints.positionOf(key)!, price: soft.price, under, over };
    }),
    objectives: [...content.objectives].map(([name, { terms, sense, slack }]) => (
      { name, terms: [...terms] as [string, number][], ...sense && { sense }, slack }
    )),
  };
}

/** The saved model that a value is, or that is written in a file's content. Anything else gives `undefined`. */
export function savedModelIn(source: unknown, file: string | Uint8Array | undefined): SavedModel | undefined {
  const value = (file === undefined ? source : parseIfSaved(file)) as Partial<SavedModel> | null | undefined;
  return value?.format === FORMAT ? value as SavedModel : undefined;
}

/** Broken JSON is left to the reader of problems, which says where the fault is. */
function parseIfSaved(file: string | Uint8Array): unknown {
  const decoded = (part: string | Uint8Array) => typeof part === "string" ? part : new TextDecoder().decode(part);
  if (!decoded(file.slice(0, 1000)).trimStart().startsWith("{")) return undefined;
  try {
    const text = decoded(file);
    return text.includes(`"${FORMAT}"`) ? JSON.parse(text.trimStart()) : undefined;
  } catch {
    return undefined;
  }
}

export function loadModel(saved: SavedModel): ModelContent {
  if (saved.version !== VERSION) {
    throw refusal(ACTION, `this release reads version ${VERSION}, received ${describe(saved.version)}`);
  }
  requireFields(ACTION, saved, ["format", "version", "problem", "unnamed", "soft", "objectives"]);
  const problem = copyProblem(normalize(saved.problem)), { rowNames, colNames } = problem;
  if (!rowNames || !colNames) throw refusal(ACTION, "problem must have rowNames and colNames");
  const rowKeys: Key[] = [...rowNames], colKeys: Key[] = [...colNames];
  const items = <Field extends "unnamed" | "soft" | "objectives">(field: Field) =>
    Array.from(list(ACTION, field, saved[field])) as SavedModel[Field];

  items("unnamed").forEach((row, k) => hide(rowKeys, row, `unnamed[${k}]`));
  const softRows = new Set<number>();
  const soft = items("soft").map((item, k) => {
    requireFields(`${ACTION} at soft[${k}]`, item, ["row", "price", "under", "over"]);
    const { row } = item, price = notNegative(item.price, `soft[${k}].price`, ACTION);
    const under = hide(colKeys, item.under, `soft[${k}].under`), over = hide(colKeys, item.over, `soft[${k}].over`);
    if (softRows.has(row) || !breaks(problem, item.under, row, 1) || !breaks(problem, item.over, row, -1)) {
      throw refusal(ACTION, `the columns of soft[${k}] are not those that break row ${describe(row)}`);
    }
    softRows.add(row);
    problem.cost[item.under] = problem.cost[item.over] = costOf(price, problem.sense);
    return [rowKeys[row], { price, under, over }] as const;
  });

  const content = new ModelContent(problem, rowKeys, colKeys);
  for (const [key, softness] of soft) content.soft.set(key, softness);
  content.unnamed = saved.unnamed.length;
  content.warnings = [...saved.problem.warnings ?? []];
  items("objectives").forEach((item, k) => {
    const action = `${ACTION} at objectives[${k}]`;
    requireFields(action, item, ["name", "terms", "sense", "slack"]);
    content.addObjective(
      item.name,
      readTerms(item.terms, content.variables, action),
      readObjective(item, action),
      action,
    );
  });
  return content;
}

/** Takes a line's name out of the user's reach, and returns the key that stands in for it. */
function hide(keys: Key[], position: number, field: string): { label: string } {
  const label = Number.isInteger(position) ? keys[position] : undefined;
  if (typeof label === "string") return keys[position] = { label };
  throw refusal(
    ACTION,
    `${field} must be an index that is in range and is listed once, received ${describe(position)}`,
  );
}

/** Whether column j has nothing but this entry in this row. */
function breaks({ matrix: { start, index, value } }: NormalProblem, j: number, row: number, entry: number): boolean {
  return start[j + 1] - start[j] === 1 && index[start[j]] === row && value[start[j]] === entry;
}
