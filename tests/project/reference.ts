/**
 * `deno task reference` writes the tables of flags and fields in the manual, from the definitions that the code runs on.
 * Each goes between `<!-- reference: NAME -->` and `<!-- end -->`.
 * @module
 */
import { join } from "node:path";
import { DENO, ROOT, run } from "../../scripts/process.ts";
import { EXIT } from "../../src/cli/exit_codes.ts";
import { COMMANDS, FLAG_GROUPS, synopsis } from "../../src/cli/flags.ts";
import { read } from "./files.ts";

export const REFERENCE_PAGES = ["docs/command-line.md", "docs/rpc.md"];

const code = (text: string) => `\`${text.replaceAll("|", "\\|")}\``;

function table(heading: string, rows: (string | number)[][]): string {
  return [heading, "- | -", ...rows.map((cells) => cells.join(" | "))].map((line) => `| ${line} |`).join("\n");
}

const { result: { components: { schemas } } } = JSON.parse(
  await run([DENO, "run", "rpc/main.ts"], { input: '{"jsonrpc":"2.0","id":1,"method":"rpc.discover"}\n' }),
);

function fields(heading: string, objects: Record<string, string>): string {
  const list = (name: string) => Object.keys(schemas[name].properties).map(code).join(", ");
  return table(heading, Object.entries(objects).map(([name, title]) => [title, list(name)]));
}

const TABLES: Record<string, string> = {
  commands: table(
    "Command | What it does",
    Object.entries(COMMANDS).map(([name, { operands, help }]) => [code(["lpa", name, ...operands].join(" ")), help]),
  ),
  ...Object.fromEntries(FLAG_GROUPS.map(({ title, flags }) => [
    title,
    table("Flag | What it does", Object.entries(flags).map(([key, flag]) => [code(synopsis(key, flag)), flag.help])),
  ])),
  "exit codes": table("Code | Meaning", Object.values(EXIT).map(({ code, meaning }) => [code, meaning])),
  objects: fields("Object | Fields", {
    Problem: "Problem",
    Result: "Result",
    Check: "Check",
    ExactAnswer: "Exact answer",
  }),
  options: fields("Call | Options", {
    Options: "A solve",
    ConflictOptions: "A conflict",
    SearchOptions: "A solver's conflict",
    RepairOptions: "A repair",
    SensitivityOptions: "Sensitivity",
    CheckOptions: "A check",
  }),
};

const PLACE = /(<!-- reference: (.*) -->\n)[^]*?(<!-- end -->)/g;

/** The tables that no page has a place for. */
export function unplacedTables(): string[] {
  const placed = REFERENCE_PAGES.flatMap((page) => [...read(page).matchAll(PLACE)].map(([, , name]) => name));
  return Object.keys(TABLES).filter((name) => !placed.includes(name));
}

export function refreshed(page: string): Promise<string> {
  const input = read(page).replace(PLACE, (_, start, name, end) => `${start}\n${TABLES[name]}\n\n${end}`);
  return run([DENO, "fmt", "--ext", "md", "-"], { input });
}

if (import.meta.main) {
  for (const page of REFERENCE_PAGES) Deno.writeTextFileSync(join(ROOT, page), await refreshed(page));
}
