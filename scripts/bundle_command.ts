/**
 * Bundles the `lpa` command for the Node and Python packages. It imports nothing, since `pip install` runs it without
 * the project's configuration.
 * @module
 */

/** The second file of the command, which must lie beside the first. */
export const SHEETS_FILE = "lpa_sheets.mjs";

function bundle(entry: URL, options: string[]): string {
  const args = ["bundle", "--quiet", "--minify", "--platform", "browser", ...options, entry.href];
  const { success, stdout } = new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).outputSync();
  if (!success) throw new Error(`Cannot bundle ${entry}`);
  return new TextDecoder().decode(stdout);
}

/** The text of both files. `options` go to `deno bundle`. */
export function bundleCommand(entry: URL, options: string[] = []): { command: string; sheets: string } {
  const command = bundle(entry, [...options, "--external=./sheet_writer.ts"]);
  return {
    command: command.replace('"./sheet_writer.ts"', `"./${SHEETS_FILE}"`),
    sheets: bundle(new URL("../src/report/sheet_writer.ts", import.meta.url), options),
  };
}
