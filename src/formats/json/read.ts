/**
 * Reads a problem as JSON, in the shape that `solve` takes.
 * @module
 */
import { InputError } from "../../problem/errors.ts";
import { problemFromJson } from "../../problem/json.ts";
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
    if (!(error instanceof InputError)) throw error;
    const cause = error.message.replace(/^Invalid problem: /, "").replace(/^Unknown/, "unknown");
    // Validation names the field at fault before any other.
    const words = [/"(.*?)"/.exec(cause.startsWith("unknown") ? cause : "")?.[1] ?? "", ...cause.split(/[^\w.]+/)];
    const key = words.flatMap((word) => [word, `matrix.${word}`]).find((word) => keys.has(word));
    source.fail(key === undefined ? 0 : keys.get(key)!, cause);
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
