/**
 * An entry point that drives the direct solver alone. It keeps to the core's subset, so it also compiles to Wasm.
 * @module
 */
import { DirectSystem } from "../../../src/core/barrier/direct/system.ts";
import { Panels } from "../../../src/core/cholesky/panels.ts";
import {
  bytes,
  type int,
  type Ints,
  type real,
  type Reals,
  reals,
  resetHeap,
} from "../../../src/core/sparse/arrays.ts";
import { sparseMatrix } from "../../../src/core/sparse/matrix.ts";
import { Tally } from "../../../src/core/tally.ts";

export function load(rows: int, cols: int, entries: int): DirectSystem {
  resetHeap();
  return new DirectSystem(sparseMatrix(cols, entries), rows, bytes(cols), new Tally());
}
export function matrixStart(system: DirectSystem): Ints {
  return system.matrix.start;
}
export function matrixIndex(system: DirectSystem): Ints {
  return system.matrix.index;
}
export function matrixValue(system: DirectSystem): Reals {
  return system.matrix.value;
}
export function vector(length: int): Reals {
  return reals(length);
}

/** Returns whether there is hope. Here and below, `slice` is the work between two pauses. */
export function analyse(system: DirectSystem, workCap: real, slice: real): boolean {
  system.workCap = workCap;
  while (!system.analyse(system.tally.work + slice));
  return !system.hopeless;
}

export function factorize(system: DirectSystem, diagonal: Reals, delta: real, slice: real): void {
  system.setDiagonal(diagonal, delta);
  while (!system.factorize(system.tally.work + slice));
}

export function solve(
  system: DirectSystem,
  h: Reals,
  r: Reals,
  accuracy: real,
  dx: Reals,
  dy: Reals,
  slice: real,
): boolean {
  system.beginSolve(h, r, accuracy, dx, dy);
  while (!system.advanceSolve(system.tally.work + slice));
  return system.accurate;
}

export function work(system: DirectSystem): real {
  return system.tally.work;
}
export function factorWork(system: DirectSystem): real {
  return system.factorWork;
}
export function solveWork(system: DirectSystem): real {
  return system.solveWork;
}
export function factorEntries(system: DirectSystem): real {
  return new Panels(system.search!.tree).entries;
}
export function flops(system: DirectSystem): real {
  return new Panels(system.search!.tree).flops;
}
