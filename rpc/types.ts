/**
 * The types of parameters. Each has a JSON Schema for `rpc.discover` beside the reader that checks and decodes it. A
 * reader checks the JSON type alone: whether the value makes sense is for the library to say.
 * @module
 */
import { InputError } from "../src/problem/errors.ts";
import { reviveInfinities } from "../src/problem/json.ts";
import { describe } from "../src/problem/names.ts";
import { DTYPES, unpackArray } from "./packed.ts";

export type Schema = Record<string, unknown>;

export interface Type<T> {
  schema: Schema;
  /** Decodes a value, or throws an error that names its `place`. */
  read(value: unknown, place: string): T;
  isOptional?: boolean;
}

export function wrongType(place: string, expected: string, value: unknown): InputError {
  return new InputError(`Invalid parameter ${place}: expected ${expected}, received ${describe(value)}`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A type whose values arrive ready for use. */
export function plain<T>(schema: Schema, expected: string, accepts: (value: unknown) => boolean): Type<T> {
  return {
    schema,
    read(value, place) {
      if (!accepts(value)) throw wrongType(place, expected, value);
      return value as T;
    },
  };
}

/** May be left out, or be null to the same effect. */
export function optional<T>(type: Type<T>): Type<T | undefined> {
  return {
    schema: orNull(type.schema),
    isOptional: true,
    read: (value, place) => value === undefined || value === null ? undefined : type.read(value, place),
  };
}

export function listOf<T>(item: Type<T>): Type<T[]> {
  return {
    schema: listSchema(item.schema),
    read(value, place) {
      if (!Array.isArray(value)) throw wrongType(place, "a list", value);
      return value.map((given, k) => item.read(given, `${place}[${k}]`));
    },
  };
}

/** One value, or else a list or a packed array. */
export function oneOrMany<One, Many>(one: Type<One>, many: Type<Many>): Type<One | Many> {
  return {
    schema: { anyOf: [one.schema, many.schema] },
    read: (value, place) => (typeof value === "object" && value !== null ? many : one).read(value, place),
  };
}

export const NOTHING: Schema = { type: "null" };

export function orNull(schema: Schema): Schema {
  return { anyOf: [schema, { type: "null" }] };
}

export function listSchema(items: Schema): Schema {
  return { type: "array", items };
}

export function recordSchema(properties: Record<string, Schema>): Schema {
  return { type: "object", properties, additionalProperties: false };
}

/** A schema that `rpc.discover` lists once, by name. */
export const COMPONENTS: Record<string, Schema> = {};

export function named(name: string, schema: Schema): Schema {
  COMPONENTS[name] = schema;
  return { $ref: `#/components/schemas/${name}` };
}

export const BOOLEAN: Type<boolean> = plain(
  { type: "boolean" },
  "true or false",
  (value) => typeof value === "boolean",
);
export const STRING: Type<string> = plain({ type: "string" }, "a string", (value) => typeof value === "string");
export const INTEGER: Type<number> = plain({ type: "integer" }, "a whole number", Number.isInteger);

/** A row or a column. */
export const KEY: Type<number | string> = plain(
  { type: ["integer", "string"] },
  "an index or a name",
  (value) => typeof value === "string" || Number.isInteger(value),
);

export const NUMBER: Type<number> = {
  schema: named("Number", { anyOf: [{ type: "number" }, { enum: ["Infinity", "-Infinity"] }] }),
  read(value, place) {
    const number = Array.isArray(value) ? undefined : reviveInfinities(value);
    if (typeof number !== "number") throw wrongType(place, "a number", value);
    return number;
  },
};

/** Null is no bound, which is not the same as leaving it out. */
export const BOUND: Type<number | null> = {
  schema: orNull(NUMBER.schema),
  read: (value, place) => value === null ? null : NUMBER.read(value, place),
};

export const OPTIONAL_BOUND: Type<number | null | undefined> = {
  schema: BOUND.schema,
  isOptional: true,
  read: (value, place) => value === undefined ? undefined : BOUND.read(value, place),
};

const DTYPE = { enum: Object.keys(DTYPES) };
export const PACKED_SCHEMA = named("Packed", {
  anyOf: [
    {
      ...recordSchema({ dtype: DTYPE, base64: { type: "string", contentEncoding: "base64" } }),
      required: ["dtype", "base64"],
    },
    { ...recordSchema({ dtype: DTYPE, held: INTEGER.schema, length: INTEGER.schema }), required: ["dtype", "held"] },
  ],
});

/** A list or a packed array. A null in a list is kept: it is no bound among bounds, and is refused elsewhere. */
export const NUMBERS: Type<ArrayLike<number>> = {
  schema: named("Numbers", { anyOf: [listSchema(BOUND.schema), PACKED_SCHEMA] }),
  read(value, place) {
    if (isRecord(value)) return unpackArray(value, place);
    if (!Array.isArray(value)) throw wrongType(place, "a list of numbers or a packed array", value);
    for (let k = 0; k < value.length; k++) {
      if (typeof value[k] !== "number") value[k] = BOUND.read(value[k], `${place}[${k}]`);
    }
    return value;
  },
};

export const KEYS: Type<ArrayLike<number | string>> = {
  schema: { anyOf: [listSchema(KEY.schema), PACKED_SCHEMA] },
  read(value, place) {
    if (isRecord(value)) return unpackArray(value, place);
    if (!Array.isArray(value)) throw wrongType(place, "a list of indices or names", value);
    for (let k = 0; k < value.length; k++) if (!Number.isInteger(value[k])) KEY.read(value[k], `${place}[${k}]`);
    return value;
  },
};

export const BYTES: Type<Uint8Array> = {
  schema: PACKED_SCHEMA,
  read(value, place) {
    const bytes = isRecord(value) ? unpackArray(value, place) : undefined;
    if (bytes instanceof Uint8Array) return bytes;
    throw wrongType(place, "a packed array of uint8", value);
  },
};

/** An object whose known fields are decoded. The library then refuses those it does not know, and those it misses. */
export function record<T>(name: string, fields: Record<string, Type<unknown>>): Type<T> {
  const types = Object.entries(fields);
  return {
    schema: named(name, recordSchema(Object.fromEntries(types.map(([key, type]) => [key, orNull(type.schema)])))),
    read(value, place) {
      if (!isRecord(value)) throw wrongType(place, "an object", value);
      for (const [key, type] of types) {
        if (value[key] !== undefined && value[key] !== null) value[key] = type.read(value[key], `${place}.${key}`);
      }
      return value as T;
    },
  };
}

/** A value that is only described here, because the library checks all of it and has the better message. */
export function described<T>(schema: Schema): Type<T> {
  return { schema, read: (value) => value as T };
}
