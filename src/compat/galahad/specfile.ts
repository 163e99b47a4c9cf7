/**
 * GALAHAD's specification files. The lines between `BEGIN LPA` and `END` each hold a keyword and a value; `!` and `*`
 * start comments. A bad line gets a warning and changes nothing.
 * @module
 */
import { decodeText } from "../../formats/text.ts";
import { InputError } from "../../problem/errors.ts";
import { describe, nearestName } from "../../problem/names.ts";
import { type Control, CONTROL_NAMES, type ControlRule, CONTROLS, legalValues, obeys, unquote } from "./control.ts";

/** The controls that a specfile sets, and what was wrong with it. */
export interface Specfile {
  control: Partial<Control>;
  warnings: string[];
}

const NAME_OF_KEYWORD = new Map(
  CONTROL_NAMES.flatMap((name) => CONTROLS[name].keyword === null ? [] : [[CONTROLS[name].keyword, name] as const]),
);

/** A keyword with no value is true. */
const TRUE = /^(|on|t|true|\.true\.|y|yes|1)$/i;
const FALSE = /^(off|f|false|\.false\.|n|no|0)$/i;
/** Fortran's reals, whose exponent starts with E, D or just its sign. */
const REAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i;
/** A keyword; a value, in quotes or not; and the first digit of the next word, if it has one there. */
const SETTING = /^([^\s!*]+)\s*("[^"]*"|'[^']*'|[^\s!*]*)(\s+\d)?/;
/** A file that is no specfile at all should not earn a warning for each of its lines. */
const MAX_WARNINGS = 100;

export function parseSpecfile(source: string | Uint8Array): Specfile {
  if (typeof source !== "string" && !ArrayBuffer.isView(source)) {
    throw new InputError(`Cannot read specfile: expected its text or bytes, received ${describe(source)}`);
  }
  const lines = (typeof source === "string" ? source : decodeText(source)).split(/\r\n?|\n/).map((line) => line.trim());
  const begin = lines.findIndex((line) => /^begin\s+lpa/i.test(line));
  if (begin < 0) return { control: {}, warnings: ['The specfile has no line "BEGIN LPA", so it changes nothing'] };

  const specfile: Specfile = { control: {}, warnings: [] };
  for (let k = begin + 1; k < lines.length && !/^end/i.test(lines[k]); k++) {
    const fault = readSetting(lines[k], specfile.control);
    if (fault === null) continue;
    specfile.warnings.push(`Specfile line ${k + 1}: ${fault}`);
    if (specfile.warnings.length === MAX_WARNINGS) {
      specfile.warnings.push(`Specfile line ${k + 1}: too many faults, so the rest is not read`);
      break;
    }
  }
  return specfile;
}

/** Enters a line's setting in `control`, or says why not. */
function readSetting(line: string, control: Record<string, unknown>): string | null {
  const setting = SETTING.exec(line);
  if (setting === null) return null;
  const [, word, written, moreDigits] = setting;
  const keyword = word.toLowerCase();
  const name = NAME_OF_KEYWORD.get(keyword);
  if (name === undefined) return `unknown keyword ${describe(word)}${suggestion(keyword)}`;

  // Only a keyword's last line counts, even if that line is bad.
  delete control[name];
  const rule = CONTROLS[name];
  const value = parseValue(rule, written);
  // Later words are remarks, but "10 000" must not be read as 10.
  if (typeof value === "number" && moreDigits !== undefined) {
    return `${keyword} must be one number, with no blank in it`;
  }
  if (!obeys(rule, value)) return `${keyword} must be ${legalValues(rule)}, received ${describe(written)}`;
  control[name] = name === "sif_file_name" || name === "qplib_file_name" ? unquote(written) : value;
  return null;
}

function suggestion(keyword: string): string {
  const ofControl = Object.hasOwn(CONTROLS, keyword) ? CONTROLS[keyword as keyof Control].keyword : null;
  const nearest = ofControl ?? nearestName(keyword, NAME_OF_KEYWORD.keys());
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}

/** The value as the rule's type, or undefined if it is not written as one. */
function parseValue(rule: ControlRule, written: string): boolean | number | string | undefined {
  switch (rule.type) {
    case "boolean":
      return TRUE.test(written) ? true : FALSE.test(written) ? false : undefined;
    case "integer":
      return /^[+-]?\d+$/.test(written) ? Number(written) : undefined;
    case "number":
      return parseReal(written);
    case "string": {
      const isUnclosed = /^["']/.test(written) && unquote(written) === written;
      if (written === "" || isUnclosed) return undefined;
      return rule.choices ? unquote(written).toLowerCase() : written;
    }
  }
}

function parseReal(written: string): number | undefined {
  if (/^[+-]?inf(inity)?$/i.test(written)) return written.startsWith("-") ? -Infinity : Infinity;
  const parts = REAL.exec(written);
  return parts === null ? undefined : Number(`${parts[1]}e${parts[2] ?? parts[3] ?? 0}`);
}
