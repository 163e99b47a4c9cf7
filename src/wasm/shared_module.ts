/**
 * The core on a memory that threads share. The module defines a memory of its own, which every runtime allows. So this
 * rewrites that one section into an import, in place of shipping a second module.
 * @module
 */
import type { Target } from "./instance.ts";
import { findSection, IMPORT_SECTION, MEMORY_SECTION } from "./sections.ts";

/** From the threads proposal for WebAssembly. */
const MEMORY_KIND = 2, SHARED_LIMITS = 3;

const modules = new WeakMap<Target, WebAssembly.Module>();

export function sharedModule(target: Target): WebAssembly.Module {
  if (!modules.has(target)) modules.set(target, new WebAssembly.Module(importingMemory(target.binary!())));
  return modules.get(target)!;
}

/** The imports take fewer than 128 bytes, so their size and their count take one each. */
function importingMemory(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const imports = findSection(binary, IMPORT_SECTION), memory = findSection(binary, MEMORY_SECTION);
  const limits = binary.subarray(memory.body + 2, memory.end); // after the count of memories and the limits' flag
  const added = [...name("helpers"), ...name("memory"), MEMORY_KIND, SHARED_LIMITS, ...limits];
  const body = [binary[imports.body] + 1, ...binary.subarray(imports.body + 1, imports.end), ...added];
  const parts = [
    binary.subarray(0, imports.start),
    [IMPORT_SECTION, body.length, ...body],
    binary.subarray(imports.end, memory.start),
    binary.subarray(memory.end),
  ];
  const result = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (result.set(part, at), at + part.length), 0);
  return result;
}

function name(text: string): number[] {
  return [text.length, ...Array.from(text, (letter) => letter.charCodeAt(0))];
}
