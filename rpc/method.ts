/**
 * The definition of a method, from which come both the check of its parameters and its entry in `rpc.discover`.
 * @module
 */
import { InputError } from "../src/problem/errors.ts";
import { rejectUnknownKeys } from "../src/problem/names.ts";
import type { Progress } from "../src/solve/options.ts";
import type { Steps } from "../src/runtime/steps.ts";
import { encode } from "./encode.ts";
import type { Handles } from "./handles.ts";
import { hold, takeHeld } from "./held.ts";
import type { Packer } from "./packed.ts";
import {
  BOOLEAN,
  BYTES,
  fieldsOf,
  INTEGER,
  optional,
  read,
  STRING,
  type Type,
  type Types,
  type Values,
} from "./types.ts";

/** What the server does for a call while it runs. */
export interface Context {
  handles: Handles;
  pack: Packer;
  /** Aborted by `cancel`, if the method can be stopped. */
  signal: AbortSignal | undefined;
  onLog(text: string): void;
  onProgress(progress: Progress): void;
  /** Runs long work, pausing now and then for input and for as long as the client does not read. */
  run<T>(steps: Steps<T>): Promise<T>;
}

interface Description<T extends Types> {
  summary: string;
  params: T;
  result: Type;
  isStoppable?: boolean;
}

export interface Method extends Omit<Description<Types>, "params"> {
  params: Type;
  /** From the parameters as parsed to the result as it is to be written. */
  call(params: object | null | undefined, context: Context): Promise<unknown>;
}

/** Every call may have these, so that a client need not know which results have arrays or infinities. */
const ENCODING = { packed: optional(BOOLEAN), plainNumbers: optional(BOOLEAN), holdAbove: optional(INTEGER) };
export const PROGRESS = optional(BOOLEAN);
export const LOG = optional(BOOLEAN);
export const TEXT_OR_BYTES = { text: optional(STRING), bytes: optional(BYTES) };

export function method<T extends Types>(
  description: Description<T>,
  handler: (values: Values<T>, context: Context) => unknown,
): Method {
  const types = { ...description.params, ...ENCODING }, type = fieldsOf(types), names = new Set(Object.keys(types));
  return {
    ...description,
    params: type,
    async call(params, context) {
      const { handles, pack } = context, values = readParams(type, names, params ?? {}, handles);
      const { packed, plainNumbers, holdAbove = Infinity, ...own } = values as Values<typeof ENCODING>;
      const send: Packer = (array) => array.byteLength > holdAbove ? hold(array, handles) : pack(array);
      return encode(await handler(own as Values<T>, context), { pack: packed ? send : undefined, plainNumbers });
    },
  };
}

function readParams(type: Type<object>, names: Set<string>, params: object, handles: Handles): object {
  if (Array.isArray(params) && params.length > 0) {
    throw new InputError(`Invalid parameters: they go by name (${[...names].join(", ")}), not in a list`);
  }
  rejectUnknownKeys(params, names, "parameter");
  takeHeld(params as Record<string, unknown>, handles);
  return read(type, params, []);
}

/** The options through which a solve is watched and stopped. */
export function watching(progress: boolean | undefined, { signal, onProgress, onLog }: Context, log?: boolean) {
  return { signal, onProgress: progress ? onProgress : undefined, ...(log && { onLog }) };
}

/** The content of a file, from whichever of the two parameters has it. */
export function contentOf({ text, bytes }: Values<typeof TEXT_OR_BYTES>): string | Uint8Array {
  if ((text === undefined) === (bytes === undefined)) {
    throw new InputError('Invalid parameters: give the file in either "text" or "bytes"');
  }
  return text ?? bytes!;
}
