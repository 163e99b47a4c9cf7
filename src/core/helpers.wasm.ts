// @ts-nocheck: AssemblyScript only. The twin of helpers.ts, which documents each function.
import type { int } from "./sparse/arrays.ts";

export const MOST_PARTS: int = 31;

// The module's imports.
declare function shareParts(pass: usize, owner: usize, parts: usize, count: int): void;
declare function setStepAside(step: usize, owner: usize): void;
declare function takeStepBack(): void;

/** Each thread has its own, so a helper has no helpers. */
let allowed: int = 0;
let isAside: boolean = false;

export function helpers(): int {
  return isAside ? 0 : allowed;
}

// @inline
export function inParts<Owner, Part>(owner: Owner, parts: Part[], pass: (owner: Owner, part: Part) => void): void {
  doParts(changetype<usize>(pass), changetype<usize>(owner), changetype<usize>(parts), parts.length);
}

function doParts(pass: usize, owner: usize, parts: usize, count: int): void {
  if (count > 1 && helpers() > 0) shareParts(pass, owner, parts, count);
  else for (let k = 0; k < count; k++) doPart(pass, owner, parts, k);
}

export function setAside<Owner>(owner: Owner, step: (owner: Owner) => boolean): void {
  isAside = true;
  setStepAside(changetype<usize>(step), changetype<usize>(owner));
}

export function takeBack(): void {
  if (isAside) takeStepBack();
  isAside = false;
}

export function allowHelpers(count: int): void {
  allowed = count;
}

export function doPart(pass: usize, owner: usize, parts: usize, k: int): void {
  changetype<(owner: usize, part: usize) => void>(pass)(owner, changetype<usize[]>(parts)[k]);
}

export function doStep(step: usize, owner: usize): boolean {
  return changetype<(owner: usize) => boolean>(step)(owner);
}
