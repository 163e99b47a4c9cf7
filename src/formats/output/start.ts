/**
 * The starting point that SIF and QPLIB files can carry.
 * @module
 */
import type { Numbers } from "../../problem/problem.ts";

/** A starting point for other solvers. What is left out is zero. SIF keeps only `x`. */
export interface StartingPoint {
  /** A value for each variable. */
  x?: Numbers;
  /** A multiplier for each row. */
  y?: Numbers;
  /** A multiplier for each variable's bounds. */
  z?: Numbers;
}
