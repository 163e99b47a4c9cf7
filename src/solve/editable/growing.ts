/**
 * Typed arrays that grow by doubling, so that many additions take linear time in all.
 * @module
 */

/** `array` with room for `count` more items. It must begin its buffer, and nothing else may use the rest of that. */
export function extended<T extends Float64Array | Int32Array | Int8Array>(array: T, count: number): T {
  const Type = array.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => T;
  const length = array.length + count, bytes = length * array.BYTES_PER_ELEMENT;
  if (bytes <= array.buffer.byteLength) return new Type(array.buffer, 0, length);
  const longer = new Type(new ArrayBuffer(2 * bytes), 0, length);
  longer.set(array);
  return longer;
}
