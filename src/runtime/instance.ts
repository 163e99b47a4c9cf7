/**
 * Starts the core as WebAssembly. The module is embedded, so this needs no file, permission or `await`.
 * @module
 */
import type * as entry from "../core/entry.ts";
import { InputError } from "../problem/errors.ts";
import { describe } from "../problem/names.ts";
import { WASM } from "./generated.ts";
import { unspell } from "./spelling.ts";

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
  instantiate: () => instantiate(compiled ??= compile()),
  binary: () => unspell(WASM),
  unchecked: true,
};

function compile(): WebAssembly.Module {
  try {
    return new WebAssembly.Module(unspell(WASM));
  } catch (cause) {
    const remedies = "A page's Content-Security-Policy must have 'wasm-unsafe-eval' in its script-src, and a host " +
      "that compiles nothing at run time needs usePrecompiled";
    throw new Error(`Cannot compile LPA's WebAssembly. ${remedies}. The runtime says: ${cause}`, { cause });
  }
}

/**
 * Makes LPA run this module instead of compiling its own, for a host that forbids compiling. It must have been compiled
 * from the file `core.wasm` of the same version of the Node package. Call it before the first solve.
 */
export function usePrecompiled(module: WebAssembly.Module): void {
  if (module?.[Symbol.toStringTag as never] !== "WebAssembly.Module") {
    throw new InputError(
      `Cannot use the precompiled core: expected a WebAssembly.Module, received ${describe(module)}`,
    );
  }
  compiled = module;
}

/** The module's imports, which `core/helpers.wasm.ts` declares. It calls them only once it has been allowed helpers. */
export interface Helpers {
  memory?: WebAssembly.Memory;
  shareParts(pass: number, owner: number, parts: number, count: number): void;
  setStepAside(step: number, owner: number): void;
  takeStepBack(): void;
}

const NO_HELPERS: Helpers = { shareParts() {}, setStepAside() {}, takeStepBack() {} };

export function instantiate(module: WebAssembly.Module, helpers: Helpers = NO_HELPERS): Core {
  return new WebAssembly.Instance(module, { helpers: { ...helpers } }).exports as unknown as Core;
}
