/**
 * The core on a memory that threads share. The module defines a memory of its own, which every runtime allows. So this
 * rewrites that one section into an import, in place of shipping a second module.
 *
 * The shared memory has its full size from the start. If another thread might grow it, Deno would run all of the core a
 * tenth slower.
 * @module
 */
import type { Target } from "./instance.ts";
import { findSection, IMPORT_SECTION, MEMORY_SECTION } from "./sections.ts";

/** From the threads proposal for WebAssembly. */
const MEMORY_KIND = 2, SHARED_LIMITS = 3;
/** The module's own limit, 3 GB, and that number in the binary format's groups of seven bits. */
const PAGES = 49152, PAGES_SPELT = [0x80, 0x80, 0x03];

export function sharedMemory(): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: PAGES, maximum: PAGES, shared: true });
}

const modules = new WeakMap<Target, WebAssembly.Module>();

export function sharedModule(target: Target): WebAssembly.Module {
  if (!modules.has(target)) modules.set(target, new WebAssembly.Module(importingMemory(target.binary!())));
  return modules.get(target)!;
}

/** The imports take fewer than 128 bytes, so their size and their count take one each. */
function importingMemory(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const imports = findSection(binary, IMPORT_SECTION), memory = findSection(binary, MEMORY_SECTION);
  const added = [...name("helpers"), ...name("memory"), MEMORY_KIND, SHARED_LIMITS, ...PAGES_SPELT, ...PAGES_SPELT];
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
