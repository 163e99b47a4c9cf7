/**
 * How large a model file may be. The limits on rows, columns and entries are those of every problem.
 * @module
 */

/** The largest file, in bytes of UTF-8. Positions in a file are kept as 32-bit integers. */
export const MAX_FILE_BYTES = 2_000_000_000;

/** The most that a packed file may unpack to. A larger one could not be read anyway. */
export const MAX_UNPACKED_BYTES = MAX_FILE_BYTES;

/** So much may be unpacked from a file of any size. The slowest decoder, bzip2's, takes two seconds for it. */
export const FREE_UNPACKED_BYTES = 64_000_000;

/** Beyond that, how many times its size a file may unpack to: with gzip and zip, and with the stronger packings. */
export const MAX_DEFLATE_RATIO = 100, MAX_PACKING_RATIO = 1000;

/** The most text that is ever made into one string: a JSON file, a specfile or a name. V8 stops at 2²⁹ − 24. */
export const MAX_STRING_BYTES = 500_000_000;

/** A parsed number takes at least 8 bytes, and V8 ends the process at a list of 2²⁷. */
export const MAX_JSON_VALUES = 100_000_000;

/** A parsed list takes about 50 bytes, for as little as three of the file. */
export const MAX_JSON_LISTS = 10_000_000;

/**
 * QPLIB states its dimensions and leaves the rest to defaults, so ten lines could ask for gigabytes. Above this many
 * rows or columns, the file must have at least a byte for each: true of any model whose columns are in use.
 */
export const MAX_UNLISTED_DIMENSION = 1_000_000;

/** How many warnings of one kind are spelt out before the rest are counted. */
export const MAX_REPEATED_WARNINGS = 3;
