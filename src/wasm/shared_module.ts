/**
 * The core on a memory that threads share. The module defines a memory of its own, which is quicker to copy to and
 * from. So this rewrites that one section into an import, in place of shipping a second module.
 * @module
 */
import type { Target } from "./instance.ts";
import { findSection, IMPORT_SECTION, MEMORY_SECTION, TYPE_SECTION } from "./sections.ts";

/** From the threads proposal for WebAssembly. */
const MEMORY_KIND = 2, SHARED_LIMITS = 3;

/** The import is `m.m`. */
const NAME = [1, "m".charCodeAt(0)];

const modules = new WeakMap<Target, WebAssembly.Module>();

export function sharedModule(target: Target): WebAssembly.Module {
  if (!modules.has(target)) modules.set(target, new WebAssembly.Module(importingMemory(target.binary!())));
  return modules.get(target)!;
}

function importingMemory(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const types = findSection(binary, TYPE_SECTION), memory = findSection(binary, MEMORY_SECTION);
  const limits = binary.subarray(memory.body + 2, memory.end); // after the count of memories and the limits' flag
  const entry = [1, ...NAME, ...NAME, MEMORY_KIND, SHARED_LIMITS, ...limits];
  const parts = [
    binary.subarray(0, types.end),
    [IMPORT_SECTION, entry.length, ...entry],
    binary.subarray(types.end, memory.start),
    binary.subarray(memory.end),
  ];
  const result = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (result.set(part, at), at + part.length), 0);
  return result;
}
