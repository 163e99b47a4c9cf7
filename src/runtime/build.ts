/**
 * Compiles `src/core` to WebAssembly with AssemblyScript and embeds it in `generated.ts`. Where `name.wasm.ts` exists
 * it stands in for `name.ts`. With `--check`, fails if `generated.ts` is stale instead of writing it. With
 * `--names`, keeps the functions' names for a profiler, which adds a tenth to the size and is not to be committed.
 * @module
 */
import asc from "assemblyscript/asc";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CUSTOM_SECTION, findSection } from "./sections.ts";
import { spell } from "./spelling.ts";

const SOURCE = join(import.meta.dirname!, "..");
const GENERATED = join(SOURCE, "runtime/generated.ts");

// The bump allocator would wrap around at 4 GB, so memory stops at 3. `--debug` keeps the names.
const COMMON_FLAGS = "-O3 --runtime stub --maximumMemory 49152 --enable simd --use abort= --debug";

// The allocator is `core/sparse/heap.wasm.ts`. The compiler would take any runtime but its own stub for a collector.
asc.libraryFiles["rt/index-stub"] = "";

/** The release build trusts every index. The checked one, for tests, traps on an overrun and on `null!`. */
const FLAGS = { release: "--noAssert --uncheckedBehavior always", checked: "--uncheckedBehavior never" };

/** Instructions whose results differ from plain TypeScript's, and what to write instead. */
const DIVERGENT: [RegExp, string][] = [
  [/\bi32\.div_[su]/, "int / int: write (a as real) / b or quotient(a, b)"],
  [/\bi32\.trunc_(sat_)?f64/, "real as int: write toInt(x)"],
  [/f64\.convert_i32_s\s*\(i32\.mul/, "int * int used as a real: write (a as real) * b"],
  [/call \$~lib\/math\/(NativeMath\.(exp|log|pow|hypot|random)|ipow)/, "only sqrt gives the same bits on both targets"],
];

function readSource(name: string): string | null {
  const path = join(SOURCE, name);
  const found = [path.replace(/\.ts$/, ".wasm.ts"), path].find((candidate) => existsSync(candidate));
  if (!found) return null;
  return readFileSync(found, "utf8")
    // AssemblyScript has no type-only imports and exports.
    .replace(/(import|export) (type )?\{[^}]*\}/g, (list) => list.replace(/\btype\s/g, ""))
    // It would take "./a.ts" and "./a" for two modules.
    .replace(/(from "\.[^"]*)\.ts"/g, '$1"')
    // TypeScript allows no decorator on a function, so the source has it as a comment.
    .replace(/^(\s*)\/\/ @(inline|global)$/gm, "$1@$2");
}

/** Refuses code that would behave differently on the two targets, given the module's text before optimization. */
function audit(text: string): void {
  const faults: string[] = [];
  for (const body of text.split(/^ \(func \$"?/m).slice(1)) {
    const name = body.match(/^[^\s"]+/)![0];
    if (!/^(start:)?core\//.test(name) || /^core\/sparse\/(arrays|heap)\//.test(name)) continue;
    for (const [pattern, advice] of DIVERGENT) if (pattern.test(body)) faults.push(`${name}: ${advice}`);
    if (name.startsWith("start:") && /#constructor|arrays\/(reals|ints|bytes)|__new/.test(body)) {
      faults.push(`${name}: an object at module level does not survive resetHeap`);
    }
  }
  if (faults.length > 0) throw new Error(faults.join("\n"));
}

/** Compiles the core, or another entry point given relative to `src`. */
export async function compile(build: keyof typeof FLAGS, entry = "core/entry.ts"): Promise<Uint8Array<ArrayBuffer>> {
  let binary!: Uint8Array<ArrayBuffer>, text = "";
  const { error, stderr } = await asc.main([entry, ...`${COMMON_FLAGS} ${FLAGS[build]} -o core.wasm`.split(" ")], {
    readFile: readSource,
    writeFile: (_name, data) => void (binary = data as Uint8Array<ArrayBuffer>),
    transforms: [{ afterCompile: (module: { emitText(): string }) => void (text = module.emitText()) } as never],
  });
  if (error) throw new Error(stderr.toString() || error.message);
  audit(text);
  return binary;
}

/** The names are in the last section. */
function withoutNames(binary: Uint8Array): Uint8Array {
  return binary.subarray(0, findSection(binary, CUSTOM_SECTION).start);
}

if (import.meta.main) {
  const binary = await compile("release");
  const text = spell(Deno.args.includes("--names") ? binary : withoutNames(binary));
  const module =
    `// Generated from src/core by \`deno task build\`. Do not edit.\nexport const WASM: string = "${text}";\n`;
  if (!Deno.args.includes("--check")) writeFileSync(GENERATED, module);
  else if (readFileSync(GENERATED, "utf8") !== module) throw new Error(`${GENERATED} is stale: run deno task build`);
}
