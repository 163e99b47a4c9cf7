/**
 * The section words of the LP format.
 * @module
 */
import { isLineEnd, skipBlanks, SPACE, toLowerCase } from "../input/ascii.ts";

/** Each section, with its spellings. Where one spelling opens another, the longer comes first. */
const SPELLINGS = {
  "general constraints": ["general constraints", "gencons"],
  cuts: ["user cuts"],
  lazy: ["lazy constraints"],
  "piecewise-linear objectives": ["pwlobj"],
  "semi-continuous variables": ["semi-continuous", "semi-integer", "semis", "semi"],
  "special ordered sets": ["sos"],
  minimize: ["minimize", "minimise", "minimum", "min"],
  maximize: ["maximize", "maximise", "maximum", "max"],
  rows: ["subject to", "such that", "s.t.", "st.", "st"],
  bounds: ["bounds", "bound"],
  integers: ["generals", "general", "gen", "integers", "integer", "int"],
  binaries: ["binaries", "binary", "bin"],
  end: ["end"],
};

export type Section = keyof typeof SPELLINGS;

export interface Keyword {
  section: Section;
  spelling: string;
}

export const KEYWORDS: readonly Keyword[] = Object.entries(SPELLINGS).flatMap(([section, spellings]) =>
  spellings.map((spelling) => ({ section: section as Section, spelling }))
);

/** Returns where a keyword that starts at `at` ends, or -1 if the text differs. Its space matches any blanks. */
export function endOfKeyword(bytes: Uint8Array, at: number, { spelling }: Keyword): number {
  for (let k = 0; k < spelling.length; k++) {
    const wanted = spelling.charCodeAt(k);
    if (at === bytes.length || isLineEnd(bytes[at])) return -1;
    if (wanted === SPACE && bytes[at] <= SPACE) at = skipBlanks(bytes, at);
    else if (toLowerCase(bytes[at++]) !== wanted) return -1;
  }
  return at;
}

/** The comment that joins the next row to the one before it. See `write.ts`. */
export const RANGE_COMMENT = "\\ the upper limit of the same row:";

/** How CPLEX opens the comment that holds the problem's name. */
export const NAME_COMMENT = "\\Problem name:";
