/**
 * Starts the core as WebAssembly. The module is embedded, so this needs no file, permission or `await`.
 * @module
 */
import type * as entry from "../core/entry.ts";
import { WASM } from "./generated.ts";

/** The core's exports. In Wasm each object or array is an address in `memory`, which only a `Workspace` may open. */
export type Core = typeof entry & { memory?: WebAssembly.Memory };

/** A build of the core. Users run `RELEASE`; tests also run the plain TypeScript and a build with bounds checks. */
export interface Target {
  instantiate(): Core;
  /** The module's bytes, if it has any. */
  binary?(): Uint8Array<ArrayBuffer>;
  /** Whether the build asserts nothing, so that only a failed allocation can end in `unreachable`. */
  unchecked: boolean;
}

let compiled: WebAssembly.Module | undefined;

export const RELEASE: Target = {
  instantiate: () => instantiate(compiled ??= new WebAssembly.Module(decode(WASM))),
  binary: () => decode(WASM),
  unchecked: true,
};

const modules = new WeakMap<Core, WebAssembly.Module>();

export function instantiate(module: WebAssembly.Module, imports?: WebAssembly.Imports): Core {
  const core = new WebAssembly.Instance(module, imports).exports as unknown as Core;
  modules.set(core, module);
  return core;
}

/** What another thread needs to start the same core. Plain TypeScript has none. */
export function moduleOf(core: Core): WebAssembly.Module | undefined {
  return modules.get(core);
}

interface Decoders {
  Uint8Array: { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const native = (globalThis as unknown as Decoders).Uint8Array.fromBase64?.(base64);
  if (native) return native;
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
