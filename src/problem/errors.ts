/**
 * The two errors that the library throws on purpose. Whatever a solve finds out about a valid problem is a result.
 * @module
 */

/** A problem, option, answer or file that cannot be used. The message names the cause and the place. */
export class InputError extends Error {
  /** Always `"InputError"`. */
  override name = "InputError";
}

/** A valid problem that needs more memory than the solver can get. The next solve is not affected. */
export class OutOfMemoryError extends Error {
  /** Always `"OutOfMemoryError"`. */
  override name = "OutOfMemoryError";
}
