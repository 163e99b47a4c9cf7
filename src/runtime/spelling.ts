/**
 * Bytes as text that is hardly longer than they are, and that gzips as well as they do. Base64 would add a third to both.
 *
 * The text opens with the 256 values in hexadecimal, the commonest first. Each byte is then spelt as its rank: one letter
 * for the common ones, and two for the rest. The letters are those from `#` to `[`, which no string needs to escape.
 * @module
 */

const FIRST_LETTER = 0x23, LETTERS = 57;
/** The other four letters each open a pair. */
const SINGLES = 53;
const TABLE_LENGTH = 512;

export function spell(bytes: Uint8Array): string {
  const counts = new Int32Array(256), letter = (value: number) => String.fromCharCode(FIRST_LETTER + value);
  for (const byte of bytes) counts[byte]++;
  const ranked = [...counts.keys()].sort((a, b) => counts[b] - counts[a]), spellings: string[] = [];
  ranked.forEach((byte, rank) => {
    const rare = rank - SINGLES;
    spellings[byte] = rare < 0 ? letter(rank) : letter(SINGLES + Math.floor(rare / LETTERS)) + letter(rare % LETTERS);
  });
  const table = ranked.map((byte) => byte.toString(16).padStart(2, "0"));
  return table.join("") + Array.from(bytes, (byte) => spellings[byte]).join("");
}

export function unspell(text: string): Uint8Array<ArrayBuffer> {
  const ranked = new Uint8Array(256), bytes = new Uint8Array(text.length);
  for (let rank = 0; rank < 256; rank++) ranked[rank] = parseInt(text.slice(2 * rank, 2 * rank + 2), 16);
  let size = 0;
  for (let at = TABLE_LENGTH; at < text.length;) {
    const rank = text.charCodeAt(at++) - FIRST_LETTER;
    bytes[size++] =
      ranked[rank < SINGLES ? rank : SINGLES + LETTERS * (rank - SINGLES) + text.charCodeAt(at++) - FIRST_LETTER];
  }
  return bytes.subarray(0, size);
}
