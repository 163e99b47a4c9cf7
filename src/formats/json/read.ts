/**
 * Reads a problem as JSON, in the shape that `solve` takes.
 * @module
 */
import { explainField, InputError } from "../../problem/errors.ts";
import { problemFromJson } from "../../problem/json.ts";
import { quote } from "../../problem/names.ts";
import { normalize } from "../../problem/normalize.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Source } from "../input/source.ts";
import { decodeText } from "../text.ts";
import { locateKeys } from "./locate.ts";

export function readJson(source: Source): NormalProblem {
  // The scan comes first, since it refuses what the parser would fill the memory with.
  const keys = locateKeys(source, false), value = parse(source);
  try {
    return normalize(problemFromJson(value));
  } catch (error) {
    if (!(error instanceof InputError) || !error.field) throw error;
    const path = error.field.filter((key) => typeof key === "string");
    while (path.length > 0 && !keys.has(path.join("."))) path.pop();
    const shown = error.field.map((key) => typeof key === "string" && !/^\w{1,80}$/.test(key) ? quote(key) : key);
    source.fail(keys.get(path.join(".")) ?? 0, explainField(shown, error.reason!));
  }
}

function parse(source: Source): unknown {
  const text = decodeText(source.bytes, source.fileName);
  try {
    return JSON.parse(text);
  } catch {
    locateKeys(source, true);
    source.fail(0, "this is not valid JSON");
  }
}
