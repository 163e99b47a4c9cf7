/**
 * The End of an LP file. The text after it may be a note, but a row or a section there would be lost.
 * @module
 */
import { ABSENT, type NameTable } from "../input/name_table.ts";
import { Records } from "../input/records.ts";
import type { Source } from "../input/source.ts";
import { KEYWORDS } from "./keywords.ts";
import type { Lexer } from "./lexer.ts";

export function hasEnd(source: Source): boolean {
  for (const records = new Records(source); records.next();) if (records.is(0, "end")) return true;
  return false;
}

/** The lexer must be at End. */
export function checkAfterEnd(lexer: Lexer, variables: NameTable): void {
  const { source } = lexer, at = lexer.skipToToken();
  if (at === source.bytes.length) return;
  source.warn("texts after End", at, () => "the text after End is ignored");
  for (const records = new Records(source, at); records.next();) {
    const line = records.rest(0).replace(/(\\|\/\/).*/, "").trim().toLowerCase(), first = records.word(0).toLowerCase();
    const listsVariable = records.count > 1 && records.find(1, variables) !== ABSENT;
    const opensSection = KEYWORDS.some(({ spelling }) => spelling === line || (spelling === first && listsVariable));
    if ((opensSection && !(line === "end" && records.at === at)) || /[<>]=|=[<>]|[≤≥]/.test(line)) {
      source.fail(records.at, "this part of the model comes after End, which must be the last line");
    }
  }
}
