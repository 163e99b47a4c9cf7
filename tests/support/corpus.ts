/**
 * Tests on the public models, which are skipped without them.
 * @module
 */
import { CORPUS } from "../../bench/corpus.ts";

export { CORPUS, type CorpusModel, corpusModels, readModel } from "../../bench/corpus.ts";

/** Declares a test that needs the corpus. */
export function corpusTest(name: string, fn: (context: Deno.TestContext) => void | Promise<void>): void {
  const ignore = CORPUS === undefined;
  Deno.test({ name: ignore ? `${name} (skipped: set LPA_CORPUS to a folder of models)` : name, ignore, fn });
}
