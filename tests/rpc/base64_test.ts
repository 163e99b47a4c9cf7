import assert from "node:assert/strict";
import { fromBase64, toBase64 } from "../../rpc/base64.ts";

function assertCodes(): void {
  assert.equal(toBase64(Int32Array.of(7, 1, -1).subarray(1)), "AQAAAP////8=");
  assert.deepEqual([...new Int32Array(fromBase64("AQAAAP////8=")!.buffer)], [1, -1]);
  assert.deepEqual([fromBase64("")?.length, fromBase64("AA!A"), fromBase64("A=AA")], [0, undefined, undefined]);
}

Deno.test("base64 is the same with the standard methods and without", () => {
  assertCodes();
  const standard = Object.getOwnPropertyDescriptor(Uint8Array, "fromBase64")!;
  Reflect.deleteProperty(Uint8Array, "fromBase64");
  try {
    assertCodes();
  } finally {
    Object.defineProperty(Uint8Array, "fromBase64", standard);
  }
});
