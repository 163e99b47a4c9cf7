/**
 * Finds places in a JSON text: its first syntax error, which `JSON.parse` does not locate on every runtime, and its
 * keys, of which `JSON.parse` keeps only the last repeat. It also holds the text to the limits on depth and size.
 * @module
 */
import { BACKSLASH, COLON, COMMA, isLineEnd, SPACE, TAB } from "../input/ascii.ts";
import type { Source } from "../input/source.ts";
import { MAX_JSON_LISTS, MAX_JSON_VALUES } from "../limits.ts";

const QUOTE = 0x22, OPEN_LIST = 0x5b, CLOSE_LIST = 0x5d, OPEN_OBJECT = 0x7b, CLOSE_OBJECT = 0x7d;
/** A problem nests three deep: itself, its matrix and a list. */
const MAX_DEPTH = 32;
/** A problem and its matrix have fewer than twenty. */
const MAX_KEYS = 1000;
const LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/;
const OPENS_LITERAL = new Uint8Array(256);
for (const character of "-0123456789tfn") OPENS_LITERAL[character.charCodeAt(0)] = 1;
const ESCAPE = /^(["\\/bfnrt]|u[\da-fA-F]{4})/;

/**
 * Returns the position of each key, by its path (`cost`, `matrix.row`), or refuses the text. Numbers and escapes are
 * looked into only if `thorough`, which is slow.
 */
export function locateKeys(source: Source, thorough: boolean): Map<string, number> {
  return new Scanner(source, thorough).scan();
}

class Scanner {
  private readonly keys = new Map<string, number>();
  private readonly bytes: Uint8Array;
  private at = 0;
  private values = 0;
  private lists = 0;

  constructor(private readonly source: Source, private readonly thorough: boolean) {
    this.bytes = source.bytes;
  }

  scan(): Map<string, number> {
    this.value("", 0);
    if (this.peek() !== undefined) this.expected("nothing after the problem");
    return this.keys;
  }

  private value(path: string, depth: number): void {
    const byte = this.peek();
    if (++this.values > MAX_JSON_VALUES) this.refuseSize(`${MAX_JSON_VALUES} values`);
    if (byte === QUOTE) return this.string();
    if (byte !== OPEN_LIST && byte !== OPEN_OBJECT) return this.literal();
    if (depth === MAX_DEPTH) this.expected(`JSON nested at most ${MAX_DEPTH} deep`);
    if (++this.lists > MAX_JSON_LISTS) this.refuseSize(`${MAX_JSON_LISTS} lists and objects`);
    const close = byte === OPEN_LIST ? CLOSE_LIST : CLOSE_OBJECT;
    this.at++;
    if (this.accept(close)) return;
    do this.value(byte === OPEN_LIST ? path : this.key(path, depth), depth + 1); while (this.accept(COMMA));
    if (!this.accept(close)) this.expected(`a comma or ${String.fromCharCode(close)}`);
  }

  private key(path: string, depth: number): string {
    if (this.peek() !== QUOTE) this.expected("a key in double quotes");
    const start = this.at;
    this.string();
    const key = (depth === 0 ? "" : `${path}.`) + this.source.text(start + 1, this.at - 1);
    if (this.keys.has(key)) this.source.fail(start, `the key ${this.source.quote(start + 1, this.at - 1)} is repeated`);
    if (this.keys.size === MAX_KEYS) {
      this.source.fail(start, `expected a problem, which has far fewer than ${MAX_KEYS} keys`);
    }
    this.keys.set(key, start);
    if (!this.accept(COLON)) this.expected("a colon");
    return key;
  }

  private string(): void {
    const bytes = this.bytes;
    for (this.at++; bytes[this.at] !== QUOTE; this.at++) {
      if (!(bytes[this.at] >= SPACE)) this.expected("a closing quote");
      if (bytes[this.at] !== BACKSLASH) continue;
      this.at++;
      if (this.thorough && !ESCAPE.test(this.source.text(this.at, this.at + 5))) {
        this.expected("an escape such as \\\\");
      }
    }
    this.at++;
  }

  private literal(): void {
    const bytes = this.bytes, start = this.at;
    let end = start;
    while (bytes[end] > SPACE && bytes[end] !== COMMA && bytes[end] !== CLOSE_LIST && bytes[end] !== CLOSE_OBJECT) {
      end++;
    }
    if (!OPENS_LITERAL[bytes[start]] || (this.thorough && !LITERAL.test(this.source.text(start, end)))) {
      this.expected('a JSON value (no bound is null, "Infinity" or "-Infinity", with the quotes)');
    }
    this.at = end;
  }

  private peek(): number | undefined {
    const bytes = this.bytes;
    while (bytes[this.at] === SPACE || bytes[this.at] === TAB || isLineEnd(bytes[this.at])) this.at++;
    return bytes[this.at];
  }

  private accept(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  private refuseSize(limit: string): never {
    this.source.fail(this.at, `a JSON file may have at most ${limit}; use a sparse matrix, or MPS`);
  }

  private expected(what: string): never {
    const found = this.at < this.bytes.length
      ? `found ${this.source.quote(this.at, this.at + 12)}`
      : "but the file ends, so it may be cut short";
    this.source.fail(this.at, `expected ${what}, ${found}`);
  }
}
