/**
 * What the server accepts. Each limit is checked before the memory that it guards is taken.
 * @module
 */

/** A message is parsed as one string, and V8's longest has 536,870,888 characters. */
export const MAX_MESSAGE_BYTES = 500_000_000;

/** The deepest valid message, a batch holding a problem with packed rows, is six levels deep. */
export const MAX_DEPTH = 32;

/** A parsed number takes up to 24 bytes of V8's heap, and a full heap ends the process. Packed arrays count as two. */
export const MAX_VALUES = 40_000_000;

/** A parsed string, list or object takes up to about 100 bytes of the heap. */
export const MAX_COMPOUND_VALUES = 10_000_000;

/** The answers to a batch are held until its last call ends. */
export const MAX_BATCH_CALLS = 100_000;

/** Enough for any deliberate use, so that reaching it shows a client that forgets to close them. */
export const MAX_HANDLES = 10_000;

/** How far the server reads ahead of its work, to see `cancel` and to spare a client that writes before it reads. */
export const MAX_WAITING_CALLS = 100_000;
export const MAX_WAITING_BYTES = 64_000_000;

/** Work pauses while more than this many characters wait for the client to read them. */
export const MAX_UNWRITTEN = 1_000_000;
