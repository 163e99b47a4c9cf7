/**
 * Names in any script, spelt in the ASCII to which CPLEX and GLPK keep: São is `S{e3}o`. A comment near the top of the
 * file lets our reader spell them back.
 * @module
 */
import type { NormalProblem } from "../../problem/problem.ts";
import { hasOpeningComment } from "../input/comments.ts";
import { LONGEST_PORTABLE_NAME } from "../output/names.ts";

export const ASCII_COMMENT = "in names, {hex} is the character with that code";
const LAST_CODE = 0x10ffff;

export function needsSpelling(names: readonly string[]): boolean {
  return names.some((name) => /[^ -~]/.test(name));
}

/** A name that would grow too long keeps its letters. */
export function spellInAscii(name: string): string {
  const spell = (marks: RegExp) => name.replace(marks, (mark) => `{${mark.codePointAt(0)!.toString(16)}}`);
  const spelt = spell(/[^ -z|}~]/gu);
  return spelt.length <= LONGEST_PORTABLE_NAME ? spelt : spell(/\{/g);
}

/** Leaves the problem as it is unless the file has the comment. So too any list in which two names would become one. */
export function withNamesSpeltBack(problem: NormalProblem, file: Uint8Array): NormalProblem {
  if (!hasOpeningComment(file, ASCII_COMMENT)) return problem;
  const letter = (spelt: string, hex: string) =>
    parseInt(hex, 16) <= LAST_CODE ? String.fromCodePoint(parseInt(hex, 16)) : spelt;
  for (const field of ["rowNames", "colNames"] as const) {
    const names = problem[field]?.map((name) => name.replace(/\{([\da-f]{2,6})\}/g, letter));
    if (names && new Set(names).size === names.length) problem = { ...problem, [field]: names };
  }
  return problem;
}
