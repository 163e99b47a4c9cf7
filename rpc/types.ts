/**
 * The types of parameters and results, as Valibot schemas. They check and decode a call, and `rpc.discover` turns them
 * into JSON Schema. They check the JSON type alone: whether a value makes sense is for the library to say.
 * @module
 */
import * as v from "npm:valibot@1.6.0";
import { explainField, type Field, InputError, pathOf } from "../src/problem/errors.ts";
import { reviveInfinities } from "../src/problem/json.ts";
import { describe, nearestName, rejectUnknownKeys } from "../src/problem/names.ts";
import { fromBase64 } from "./base64.ts";
import { arrayOf, DTYPES, type TypedArray } from "./packed.ts";

export type Type<T = unknown> = v.GenericSchema<unknown, T>;
export type Types = Record<string, Type>;
export type Values<T extends Types> = { [Name in keyof T]: v.InferOutput<T[Name]> };

/** Decodes a value that stands at `place` among the parameters, or throws an error that names the field at fault. */
export function read<T>(type: Type<T>, value: unknown, place: Field): T {
  const { success, output, issues } = v.safeParse(type, value, FIRST_FAULT);
  if (success) return output;
  const [{ path = [], input, message }] = issues;
  throw badParameter(
    pathOf(place, ...path.map(({ key }) => key as string | number)),
    input === undefined ? "is missing" : message,
  );
}

const FIRST_FAULT = { abortEarly: true };

/** The library's paths start inside the problem, and so do these. */
export function badParameter(place: Field, reason: string): InputError {
  const path = pathOf(place), field = path[0] === "problem" ? path.slice(1) : path;
  return new InputError(`Invalid parameters: ${explainField(path, reason)}`, { field, reason });
}

function mustBe(expected: string): (issue: { input: unknown }) => string {
  return ({ input }) => `must be ${expected}, received ${describe(input)}`;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The types that `rpc.discover` lists once, by name. */
export const COMPONENTS: Types = {};

/**
 * A type that is described as `shown`, and read with the type that `choose` picks for the value. A plain union would
 * try each of its members in turn, which is slow and cannot say which one was meant.
 */
export function named<T>(name: string, shown: Type, choose: (value: unknown) => Type = () => shown): Type<T> {
  COMPONENTS[name] = shown;
  return v.lazy((value) => value === undefined ? shown : choose(value)) as Type<T>;
}

/** A value that only this JSON Schema describes, because the library checks all of it and has the better message. */
export function described<T>(schema: Record<string, unknown>): Type<T> {
  return v.pipe(v.any(), v.metadata(schema));
}

/** A value with a test of its own. */
export function checked<T>(
  schema: Record<string, unknown>,
  expected: string,
  accepts: (value: unknown) => boolean,
): Type<T> {
  return v.pipe(described<T>(schema), v.check<T, ReturnType<typeof mustBe>>(accepts, mustBe(expected)));
}

/** Tells the default in `rpc.discover`. It is the library that fills it in. */
export function withDefault<T>(type: Type<T>, value: unknown): Type<T> {
  return v.pipe(v.intersect([type]), v.metadata({ default: value })) as Type<T>;
}

export function decoded<T, Decoded>(type: Type<T>, decode: (value: T) => Decoded): Type<Decoded> {
  return v.pipe(type, v.transform(decode));
}

/** May be left out, or be null to the same effect. */
export function optional<T>(type: Type<T>): Type<T | undefined> {
  return decoded(v.nullish(type), (value) => value ?? undefined);
}

export const orNull = <T>(type: Type<T>): Type<T | null> => v.nullable(type);
export const anyOf = (...types: Type[]): Type => v.union(types);
export const listOf = <T>(item: Type<T>, what = "a list"): Type<T[]> => v.array(item, mustBe(what));

export function choice<T extends string | number>(values: readonly T[]): Type<T> {
  return v.picklist(values, (issue) => {
    const nearest = typeof issue.input === "string" && nearestName(issue.input, values.map(String));
    const shown = values.map(describe), words = `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}`;
    return mustBe(words)(issue) + (nearest ? `; did you mean "${nearest}"?` : "");
  });
}

/** An object of a result, which has some of these fields. */
export function shape(fields: Types): Type {
  return v.partial(v.strictObject(fields));
}

/** An object whose keys are known to be among these. Only those whose types are optional may be missing. */
export function fieldsOf(fields: Types): Type<Record<string, unknown>> {
  return v.object(fields);
}

/**
 * An object in which any field may be null or missing, as the library then decides. Given the noun for a key, and the
 * path at which the library knows the object, it refuses other keys. Otherwise it passes them on.
 */
export function record<T>(name: string, fields: Types, noun?: string, path?: Field): Type<T> {
  const entries = Object.fromEntries(
    Object.entries(fields).map(([key, type]) => [key, mayBeMissing(type) ? type : v.nullish(type)]),
  );
  const known = new Set(Object.keys(fields)), reader = noun ? v.object(entries) : v.looseObject(entries);
  return named(name, v.strictObject(entries, mustBe("an object")), (value) => {
    if (!isRecord(value)) return NOT_AN_OBJECT;
    if (noun) rejectUnknownKeys(value, known, noun, path);
    return reader;
  });
}

function mayBeMissing({ type }: Type): boolean {
  return type === "nullish";
}

/** One value, or else a list or a packed array. */
export function oneOrMany<One, Many>(name: string, one: Type<One>, many: Type<Many>): Type<One | Many> {
  const shown = v.union([one, many]);
  return named(name, shown, (value) => typeof value === "object" && value !== null ? many : one);
}

/** A list or a packed array. A list whose items all pass `isPlain` skips the schema, which is slow on millions. */
export function array<T>(
  name: string,
  list: Type,
  isPlain: (item: unknown) => boolean,
  plain = ANY,
  packed: Type = PACKED,
): Type<T> {
  return named(name, v.union([list, PACKED]), (value) => {
    if (Array.isArray(value)) return value.every(isPlain) ? plain : list;
    return isRecord(value) ? packed : list;
  });
}

const NOT_AN_OBJECT = v.never(mustBe("an object"));
const WHOLE = mustBe("a whole number");

export const ANY: Type = v.unknown();
export const NOTHING: Type = v.null();
export const BOOLEAN: Type<boolean> = v.boolean(mustBe("true or false"));
export const STRING: Type<string> = v.string(mustBe("a string"));
export const INTEGER: Type<number> = v.pipe(v.number(WHOLE), v.integer(WHOLE));

const isKey = (value: unknown) => typeof value === "string" || Number.isInteger(value);
const isInfinity = (value: unknown) => value === "Infinity" || value === "-Infinity";
const NOT_A_KEY = v.never(mustBe("an index or a name"));
const INFINITY = decoded(v.picklist(["Infinity", "-Infinity"], mustBe("a number")), Number);

/** A row or a column. */
export const KEY: Type<number | string> = named(
  "Key",
  v.union([INTEGER, STRING]),
  (value) => isKey(value) ? ANY : NOT_A_KEY,
);
export const NUMBER: Type<number> = named(
  "Number",
  v.union([v.number(), INFINITY]),
  (value) => typeof value === "number" ? ANY : INFINITY,
);

/** Null is no bound, which is not the same as leaving it out. */
export const BOUND: Type<number | null> = v.nullable(NUMBER);
export const OPTIONAL_BOUND: Type<number | null | undefined> = v.nullish(NUMBER);

export const DTYPE = choice(Object.keys(DTYPES) as (keyof typeof DTYPES)[]);

const IN_BASE64 = v.pipe(
  v.strictObject({ dtype: DTYPE, base64: STRING }, "is unknown"),
  v.rawTransform(({ dataset: { value: { dtype, base64 } }, addIssue }) => {
    const bytes = fromBase64(base64), array = bytes ? arrayOf(dtype, bytes) : "has text that is not base64";
    if (typeof array === "string") addIssue({ message: array });
    return array;
  }),
);
const HELD = v.strictObject({ dtype: DTYPE, held: INTEGER, length: v.optional(INTEGER) });

/** By the time a call is read, each held array has been put in its place. */
export const PACKED: Type<TypedArray> = named(
  "Packed",
  v.union([IN_BASE64, HELD]),
  (value) => ArrayBuffer.isView(value) ? ANY : IN_BASE64,
);

/** A null in a list is kept: it is no bound among bounds, and is refused elsewhere. */
export const NUMBERS: Type<ArrayLike<number>> = array(
  "Numbers",
  listOf(BOUND, "a list of numbers or a packed array"),
  (item) => typeof item === "number" || item === null || isInfinity(item),
  decoded(ANY, (list) => (list as unknown[]).some(isInfinity) ? reviveInfinities(list) : list),
);

export const KEYS: Type<ArrayLike<number | string>> = array("Keys", listOf(KEY, "a list of indices or names"), isKey);

const NOT_BYTES = mustBe("a packed array of uint8");
const READ_BYTES = v.pipe(PACKED, v.check((array) => array instanceof Uint8Array, NOT_BYTES));
export const BYTES: Type<Uint8Array> = named(
  "Bytes",
  anyOf(PACKED),
  (value) => isRecord(value) ? READ_BYTES : v.never(NOT_BYTES),
);
