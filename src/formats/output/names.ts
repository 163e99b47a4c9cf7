/**
 * Makes names fit a format. A name that fits is never touched; any other is repaired, and numbered if that makes it
 * the same as another. Each format's repair leaves no character that could end a field or a line.
 * @module
 */
import { quote } from "../../problem/names.ts";
import type { NormalProblem } from "../../problem/problem.ts";
import type { Warnings } from "../warnings.ts";
import { newEncoder } from "../text.ts";

export interface NameRules {
  /** What warnings call the format. */
  format: string;
  /** Returns the name itself if the format can hold it. It must also hold that result with `~` and digits added. */
  repair(name: string): string;
  /** In bytes of UTF-8. */
  maxLength: number;
  /** The name of a row or column of a problem that has no names. */
  unnamed?(noun: "row" | "column", index: number): string;
}

/** The longest name that CPLEX and GLPK read. */
export const LONGEST_PORTABLE_NAME = 255;

/** R1, R2 and so on for rows, and C1, C2 and so on for columns. */
export function defaultName(noun: "row" | "column", index: number): string {
  return `${noun === "row" ? "R" : "C"}${index + 1}`;
}

/** Replaces white space and control characters, which leaves one word on one line. */
export function oneWord(name: string): string {
  return name.replace(/[\p{C}\p{Z}]/gu, "_") || "_";
}

/** The problem's name as one line, or `fallback` if it has none. */
export function title(problem: NormalProblem, fallback: string): string {
  return shorten(problem.name ?? "", LONGEST_PORTABLE_NAME).replace(/[\p{C}\p{Z}]+/gu, " ").trim() || fallback;
}

export function fitNames(
  problem: NormalProblem,
  rules: NameRules,
  warnings: Warnings,
): { rows: string[]; cols: string[] } {
  const fit = (noun: "row" | "column", names: readonly string[] | undefined, length: number): string[] => {
    if (names !== undefined) return fitList(names, noun, rules, warnings);
    return Array.from({ length }, (_, k) => rules.unnamed?.(noun, k) ?? defaultName(noun, k));
  };
  return {
    rows: fit("row", problem.rowNames, problem.rowLower.length),
    cols: fit("column", problem.colNames, problem.cost.length),
  };
}

/** Hands out names that differ from those it was made with, and from each other. */
export class FreshNames {
  /** A `Set` holds at most 2²⁴ items, so the names are spread over several. */
  private readonly taken = Array.from({ length: 16 }, () => new Set<string>());
  private serial = 0;

  constructor(names: readonly string[], private readonly maxLength = LONGEST_PORTABLE_NAME) {
    for (const name of names) this.shelf(name).add(name);
  }

  like(wish: string): string {
    let name = shorten(wish, this.maxLength);
    while (this.shelf(name).has(name)) {
      const suffix = `~${++this.serial}`;
      name = shorten(wish, this.maxLength - suffix.length) + suffix;
    }
    this.shelf(name).add(name);
    return name;
  }

  private shelf(name: string): Set<string> {
    let sum = 0;
    for (let k = 0; k < name.length; k++) sum += name.charCodeAt(k);
    return this.taken[sum % this.taken.length];
  }
}

/** Returns `wish`, or a variant of it that is none of the names. For a few names, this is faster than `FreshNames`. */
export function unusedName(wish: string, names: readonly string[]): string {
  return new FreshNames(names.filter((name) => name.startsWith(wish))).like(wish);
}

function fitList(names: readonly string[], noun: string, rules: NameRules, warnings: Warnings): string[] {
  const repaired = names.map((name) => shorten(rules.repair(name), rules.maxLength));
  if (repaired.every((name, k) => name === names[k])) return repaired;
  const fresh = new FreshNames(names.filter((name, k) => name === repaired[k]), rules.maxLength);
  return names.map((name, k) => {
    if (name === repaired[k]) return name;
    const changed = fresh.like(repaired[k]);
    warnings.add(
      `changed ${noun} names`,
      () => `${rules.format} cannot hold the ${noun} name ${quote(name)}, so it is written as ${quote(changed)}`,
    );
    return changed;
  });
}

/** Keeps as many whole characters as fit in that many bytes. */
function shorten(name: string, maxLength: number): string {
  if (3 * name.length <= maxLength) return name;
  return name.slice(0, newEncoder().encodeInto(name, new Uint8Array(Math.min(maxLength, 3 * name.length))).read);
}
