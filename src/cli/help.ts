/**
 * The text of `--help`.
 * @module
 */
import { VERSION } from "../version.ts";
import { EXIT } from "./exit_codes.ts";
import { type Command, COMMANDS, FLAG_GROUPS, synopsis } from "./flags.ts";

/** Explanations start in this column, or on the next line after a longer term. */
const MARGIN = 28;

/** Help on one command, or on them all. */
export function help(only?: Command): string {
  const commands = only ? [only] : Object.keys(COMMANDS) as Command[];
  const lines = [`lpa ${VERSION}: a solver for linear and integer programs`, "", "Usage:"];
  for (const command of commands) {
    lines.push(entry(["lpa", command, ...COMMANDS[command].operands].join(" "), COMMANDS[command].help));
  }
  if (!only) lines.push(entry("lpa [COMMAND] --help", "Show this help"), entry("lpa --version", "Show the version"));
  if (only !== "serve") {
    lines.push(
      "",
      "A model is MPS, LP, SIF, QPLIB or JSON, compressed or not. A path of - is standard input or output.",
    );
  }
  for (const group of FLAG_GROUPS.filter((group) => !only || group.commands.includes(only))) {
    lines.push("", only ? `${group.title}:` : `${group.title} (${group.commands.join(", ")}):`);
    for (const [key, flag] of Object.entries(group.flags)) lines.push(entry(synopsis(key, flag), flag.help));
  }
  if (commands.includes("solve")) {
    lines.push("", "Exit codes:", ...Object.values(EXIT).map(({ code, meaning }) => `  ${code}  ${meaning}`));
  }
  return lines.join("\n") + "\n";
}

function entry(term: string, explanation: string): string {
  const start = `  ${term}  `;
  return (start.length > MARGIN ? `  ${term}\n${" ".repeat(MARGIN)}` : start.padEnd(MARGIN)) + explanation;
}
