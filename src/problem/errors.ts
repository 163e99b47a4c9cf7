/**
 * The two errors that the library throws on purpose. Whatever a solve finds out about a valid problem is a result.
 * @module
 */

/** A problem, option, answer or file that cannot be used. The message names the cause and the place. */
export class InputError extends Error {
  /** Always `"InputError"`. */
  override name = "InputError";
  /** The path to the value that was refused, such as `["rowLower", 3]` or `["options", "timeLimit"]`, if there is one. */
  readonly field?: readonly (string | number)[];
  /** With `field`, the words that follow the field's name to say what is wrong: "must be 0 or more, received -1". */
  readonly reason?: string;

  /** Makes an error, with the field that it is about if there is one. */
  constructor(message?: string, options?: ErrorOptions & Pick<InputError, "field" | "reason">) {
    super(message, options);
    this.field = options?.field;
    this.reason = options?.reason;
  }
}

/** The name of a field, or the path to one that is nested. The empty path is the whole input. */
export type Field = string | readonly (string | number)[];

/** The path to a field, or to something inside it. */
export function pathOf(field: Field, ...inside: (string | number)[]): (string | number)[] {
  return typeof field === "string" ? [field, ...inside] : [...field, ...inside];
}

/** The name of a field as in code, such as `matrix.value[3]`, and then what is wrong with it. */
export function explainField(field: Field, reason: string): string {
  const name = pathOf(field).map((key, k) => typeof key === "number" ? `[${key}]` : k > 0 ? `.${key}` : key).join("");
  return name ? `${name} ${reason}` : reason;
}

/** The error "Context: field reason". */
export function fieldError(context: string, field: Field, reason: string): InputError {
  return new InputError(`${context}: ${explainField(field, reason)}`, { field: pathOf(field), reason });
}

/** The error for an option, or for something inside one. */
export function optionError(option: Field, reason: string): InputError {
  const [name, ...inside] = pathOf(option);
  if (name === undefined) {
    return new InputError(`Cannot use the options: they ${reason}`, { field: ["options"], reason });
  }
  const fault = inside.length > 0 ? explainField(option, reason) : `it ${reason}`;
  return new InputError(`Cannot use option "${name}": ${fault}`, { field: ["options", name, ...inside], reason });
}

/** A valid problem that needs more memory than the solver can get. The next solve is not affected. */
export class OutOfMemoryError extends Error {
  /** Always `"OutOfMemoryError"`. */
  override name = "OutOfMemoryError";
}
