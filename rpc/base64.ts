/**
 * Base64, by the standard methods or, on a Node from before they came, by its `Buffer`. Under Deno, `Buffer` encodes
 * long arrays several times more slowly, so it does not serve for both.
 * @module
 */

interface NodeBuffer {
  from(text: string, encoding: "base64"): Uint8Array;
  from(buffer: ArrayBufferLike, offset: number, length: number): { toString(encoding: "base64"): string };
}

function nodeBuffer(): NodeBuffer | undefined {
  return "fromBase64" in Uint8Array ? undefined : (globalThis as unknown as { Buffer: NodeBuffer }).Buffer;
}

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  return nodeBuffer()?.from(buffer, byteOffset, byteLength).toString("base64") ??
    new Uint8Array(buffer, byteOffset, byteLength).toBase64();
}

/** The bytes, at the start of a buffer of their own, or undefined if the text is not base64. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  const node = nodeBuffer();
  // Node skips what it cannot decode, and puts small results in a shared buffer.
  if (node) return /^[A-Za-z0-9+/]*={0,2}$/.test(text) ? new Uint8Array(node.from(text, "base64")) : undefined;
  try {
    return Uint8Array.fromBase64(text);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
