/**
 * The bytes of held arrays, a piece at a time.
 * @module
 */
import { HeldBytes } from "../held.ts";
import { type Method, method } from "../method.ts";
import { pack } from "../packed.ts";
import { BYTES, INTEGER, NOTHING, shape } from "../types.ts";

export const BYTES_METHODS: Record<string, Method> = {
  "bytes.create": method({
    summary: "Makes room for the bytes of an array that is too long for one message.",
    params: { length: INTEGER },
    result: shape({ handle: INTEGER }),
  }, ({ length }, { handles }) => ({ handle: handles.open(() => HeldBytes.ofLength(length)) })),

  "bytes.write": method({
    summary: "Fills a part of that room.",
    params: { handle: INTEGER, offset: INTEGER, bytes: BYTES },
    result: NOTHING,
  }, ({ handle, offset, bytes }, { handles }) => handles.get(handle, HeldBytes).part(offset, bytes.length).set(bytes)),

  "bytes.read": method({
    summary: "Returns a part of a held array.",
    params: { handle: INTEGER, offset: INTEGER, length: INTEGER },
    result: BYTES,
  }, ({ handle, offset, length }, { handles }) => pack(handles.get(handle, HeldBytes).part(offset, length))),

  "bytes.close": method({
    summary: "Closes the handle.",
    params: { handle: INTEGER },
    result: NOTHING,
  }, ({ handle }, { handles }) => void handles.close(handle, HeldBytes)),
};
