/**
 * The definition of a method, from which come both the check of its parameters and its entry in `rpc.discover`.
 * @module
 */
import { InputError } from "../src/problem/errors.ts";
import { rejectUnknownKeys } from "../src/problem/names.ts";
import type { Progress } from "../src/solve/options.ts";
import type { Steps } from "../src/solve/steps.ts";
import { encode } from "./encode.ts";
import type { Handles } from "./handles.ts";
import { BOOLEAN, BYTES, optional, type Schema, STRING, type Type } from "./types.ts";

/** What the server does for a call while it runs. */
export interface Context {
  handles: Handles;
  /** Aborted by `cancel`, if the method can be stopped. */
  signal: AbortSignal | undefined;
  onLog(text: string): void;
  onProgress(progress: Progress): void;
  /** Runs long work, pausing now and then for input and for as long as the client does not read. */
  run<T>(steps: Steps<T>): Promise<T>;
}

export type Types = Record<string, Type<unknown>>;
export type Values<T extends Types> = { [Name in keyof T]: T[Name] extends Type<infer Value> ? Value : never };

interface Description<T extends Types> {
  summary: string;
  params: T;
  result: Schema;
  isStoppable?: boolean;
}

export interface Method extends Description<Types> {
  /** From the parameters as parsed to the result as it is to be written. */
  call(params: object | null | undefined, context: Context): Promise<unknown>;
}

const PACKED = optional(BOOLEAN);
export const PROGRESS = optional(BOOLEAN);
export const TEXT_OR_BYTES = { text: optional(STRING), bytes: optional(BYTES) };

export function method<T extends Types>(
  description: Description<T>,
  handler: (values: Values<T>, context: Context) => unknown,
): Method {
  // Every call may ask for packed arrays, so that a client need not know which results have any.
  const types = { ...description.params, packed: PACKED },
    names = Object.keys(types),
    own = Object.keys(description.params);
  return {
    ...description,
    params: types,
    async call(params, context) {
      const values = readParams(description.params, own, names, params ?? {});
      const packed = PACKED.read((params as { packed?: unknown } | null | undefined)?.packed, "packed");
      return encode(await handler(values as Values<T>, context), packed === true);
    },
  };
}

/** Reads the method's `own` parameters, where all the `names` are allowed. */
function readParams(types: Types, own: string[], names: string[], params: object): Record<string, unknown> {
  if (Array.isArray(params) && params.length > 0) {
    throw new InputError(`Invalid parameters: they go by name (${names.join(", ")}), not in a list`);
  }
  rejectUnknownKeys(params, names, "parameter");
  const values: Record<string, unknown> = {};
  for (const name of own) {
    const value = (params as Record<string, unknown>)[name];
    if (value === undefined && !types[name].isOptional) throw new InputError(`Missing parameter "${name}"`);
    values[name] = types[name].read(value, name);
  }
  return values;
}

/** The options through which a solve is watched and stopped. */
export function watching(progress: boolean | undefined, { signal, onProgress }: Context) {
  return { signal, onProgress: progress ? onProgress : undefined };
}

/** The content of a file, from whichever of the two parameters has it. */
export function contentOf({ text, bytes }: Values<typeof TEXT_OR_BYTES>): string | Uint8Array {
  if ((text === undefined) === (bytes === undefined)) {
    throw new InputError('Invalid parameters: give the file in either "text" or "bytes"');
  }
  return text ?? bytes!;
}
