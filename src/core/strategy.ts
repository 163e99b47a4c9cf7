/**
 * The choices that are left to us, made from the shape and the numbers of the problem alone.
 * @module
 */
import { dualColumns } from "./dualize.ts";
import type { Lp } from "./lp.ts";
import { Choice, type Settings } from "./settings.ts";
import type { real } from "./sparse/arrays.ts";

/** With this many rows to a column, the dual's far smaller basis outweighs its extra columns. */
const TALL: real = 3.0;

export function shouldDualize(lp: Lp, settings: Settings): boolean {
  if (settings.dualize !== Choice.Auto) return settings.dualize === Choice.Yes;
  return (lp.rows as real) > TALL * lp.cols && lp.cols > 0 && dualColumns(lp) < 2 * lp.rows;
}
