/**
 * HiGHS's basis format: a status for each column and then for each row. Version 2 has a name before each, and version 1
 * only their order.
 * @module
 */
import { type Basis, type BasisStatus, logicalBasis, restingStatus } from "../problem/basis.ts";
import { quote } from "../problem/names.ts";
import type { NormalProblem } from "../problem/problem.ts";
import { SPACE } from "./input/ascii.ts";
import type { Source } from "./input/source.ts";
import { newDecoder } from "./text.ts";

/** By their numbers. The last is "nonbasic", on no side in particular. */
const STATUSES: readonly BasisStatus[] = ["lower", "basic", "upper", "free", "lower"];

export type Names = Record<keyof Basis, readonly string[]>;
export type Positions = Record<keyof Basis, ReadonlyMap<string, number>>;

export function writeHighsBasis(basis: Basis, names: Names): string {
  const part = (title: string, kind: keyof Basis) =>
    `# ${title} ${basis[kind].length}\n${
      basis[kind].map((status, k) => `${names[kind][k]} ${STATUSES.indexOf(status)}\n`).join("")
    }`;
  return `HiGHS_basis_file v2\nValid\n${part("Columns", "cols")}${part("Rows", "rows")}`;
}

export function isHighsBasis(source: Source): boolean {
  return /^\s*HiGHS/.test(source.text(0, source.bytes.length));
}

/** Takes the words of a file one at a time. */
class Words {
  #start = 0;
  #end = 0;
  readonly #decoder = newDecoder();

  constructor(private readonly source: Source) {}

  next(what: string, pattern = /./): string {
    const { bytes } = this.source;
    for (this.#start = this.#end; bytes[this.#start] <= SPACE;) this.#start++;
    for (this.#end = this.#start; bytes[this.#end] > SPACE;) this.#end++;
    const word = this.#decoder.decode(bytes.subarray(this.#start, this.#end));
    if (pattern.test(word)) return word;
    this.fail(
      `expected ${what}, ${word === "" ? "but the file ends, so it may be cut short" : `found ${quote(word)}`}`,
    );
  }

  fail(cause: string): never {
    this.source.fail(this.#start, cause);
  }
}

/** Statuses go by name, and by order where the names are none or HiGHS's own `c0` and `r0`. */
export function readHighsBasis(source: Source, problem: NormalProblem, positions: Positions): Basis {
  const words = new Words(source), basis = logicalBasis(problem);
  words.next("HiGHS");
  const hasNames = words.next("the version v1 or v2", /^v[12]$/) === "v2";
  words.next("Valid, for a file that holds a basis", /^Valid$/);
  for (
    const [kind, noun, lower, upper] of [["cols", "column", problem.colLower, problem.colUpper], [
      "rows",
      "row",
      problem.rowLower,
      problem.rowUpper,
    ]] as const
  ) {
    words.next(`# before the ${noun}s`, /^#$/);
    words.next(`the title of the ${noun}s`, new RegExp(`^${noun}s$`, "i"));
    // The column that holds the objective's constant in our files is no part of the problem.
    const count = Number(words.next("a count", /^\d+$/)), spare = Number(kind === "cols" && problem.offset !== 0);
    if (count !== lower.length && count !== lower.length + spare) {
      words.fail(`it has ${count} ${noun}s, and the problem ${lower.length}`);
    }
    for (let place = 0; place < count; place++) {
      const name = hasNames ? words.next(`the name of a ${noun}`) : "";
      const byOrder = !hasNames || name === noun[0] + place || place === lower.length;
      const k = positions[kind].get(name) ??
        (byOrder ? place : words.fail(`the problem has no ${noun} ${quote(name)}`));
      const status = STATUSES[Number(words.next("a status from 0 to 4", /^[0-4]$/))];
      if (k === lower.length) continue;
      const holds = status === "basic" || (status === "upper" && upper[k] < Infinity);
      basis[kind][k] = holds ? status : restingStatus(lower[k], upper[k]);
    }
  }
  return basis;
}
