/**
 * Runs one command line, and turns whatever happens into an exit code. Each command loads only its own modules.
 * @module
 */
import { InputError, OutOfMemoryError } from "../problem/errors.ts";
import { VERSION } from "../version.ts";
import { isCommand, parseArguments } from "./arguments.ts";
import { EXIT, Interruption } from "./exit_codes.ts";
import { solveCommand } from "./solve_command.ts";
import type { System } from "./system.ts";
import { printLines } from "./print.ts";

export async function run(words: string[], system: System): Promise<number> {
  try {
    return await dispatch(words, system);
  } catch (error) {
    if (error instanceof InputError || error instanceof OutOfMemoryError || error instanceof Interruption) {
      printLines(system.stderr, [`error: ${error.message}`]);
      if (error instanceof InputError) return EXIT.badInput.code;
      return error instanceof Interruption ? EXIT.stoppedEarly.code : EXIT.internalError.code;
    }
    const details = error instanceof Error && error.stack || String(error);
    printLines(system.stderr, [`error: This is a fault in LPA ${VERSION}; please report it`, ...details.split("\n")]);
    return EXIT.internalError.code;
  }
}

async function dispatch(words: string[], system: System): Promise<number> {
  const leading = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  if (words.length === 0 || words[0] === "help" || leading.includes("--help") || leading.includes("-h")) {
    const { help } = await import("./help.ts");
    (words.length === 0 ? system.stderr : system.stdout).write(help(words.slice(0, 2).find(isCommand)));
    return words.length === 0 ? EXIT.badInput.code : EXIT.success.code;
  }
  if (leading.includes("--version")) {
    printLines(system.stdout, [`lpa ${VERSION}`]);
    return EXIT.success.code;
  }
  const { command, operands, flags } = parseArguments(words);
  switch (command) {
    case "solve":
      return await solveCommand(operands[0], flags, system);
    case "check":
      await (await import("./check_command.ts")).checkCommand(operands[0], flags, system);
      break;
    case "convert":
      await (await import("./convert_command.ts")).convertCommand(operands[0], operands[1], flags, system);
      break;
    case "serve":
      await (await import("../../rpc/serve.ts")).serve();
  }
  return EXIT.success.code;
}
