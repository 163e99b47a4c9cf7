/**
 * The sections of a module, in the binary format of the WebAssembly specification.
 * @module
 */

export const CUSTOM_SECTION = 0, IMPORT_SECTION = 2, MEMORY_SECTION = 5;
const HEADER_BYTES = 8;

export function findSection(binary: Uint8Array, id: number): { start: number; body: number; end: number } {
  for (let start = HEADER_BYTES; start < binary.length;) {
    let body = start + 1, size = 0, shift = 0;
    do size |= (binary[body] & 0x7f) << 7 * shift++; while (binary[body++] >= 0x80);
    if (binary[start] === id) return { start, body, end: body + size };
    start = body + size;
  }
  throw new Error(`The core has no section ${id}`);
}
