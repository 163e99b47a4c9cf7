/**
 * How the core says what may be done side by side. The host may have helpers that do it so. Without any, as always in
 * plain TypeScript, the same steps are taken one after another, and give the same bits.
 * @module
 */
import type { int } from "./sparse/arrays.ts";

/** The host keeps a bit for each part of a pass in one word. */
export const MOST_PARTS: int = 31;

/** How many helpers there are for `inParts`. No result may depend on it. */
export function helpers(): int {
  return 0;
}

/** Calls `pass` for each part, in any order or all at once. It may not allocate, nor write what another part uses. */
export function inParts<Owner, Part>(owner: Owner, parts: Part[], pass: (owner: Owner, part: Part) => void): void {
  for (let k = 0; k < parts.length; k++) pass(owner, parts[k]);
}

/**
 * Lets a helper call `step` for as long as it returns true, or until `takeBack`. That may be any number of times, or
 * none. There must be `helpers`, and until then there are none.
 */
export function setAside<Owner>(_owner: Owner, _step: (owner: Owner) => boolean): void {}

/** Returns once no helper is in a step that was set aside. */
export function takeBack(): void {}

// For the host, to which all objects and functions are addresses.

export function allowHelpers(_count: int): void {}

export function doPart(_pass: int, _owner: int, _parts: int, _k: int): void {}

export function doStep(_step: int, _owner: int): boolean {
  return false;
}
