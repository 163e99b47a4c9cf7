/**
 * Parses the command line by the table of flags. No library serves: `commander` and `parseArgs` of `node:util` each add a
 * quarter or more to Deno's start-up, and `cac` drops the path `-` and turns the path `007` into the number 7.
 * @module
 */
import { InputError } from "../problem/errors.ts";
import { nearestName, quote } from "../problem/names.ts";
import { type Command, COMMANDS, FLAG_GROUPS, type Flags, type Kind, spelling } from "./flags.ts";
import { STANDARD_STREAM } from "./system.ts";

interface Invocation {
  command: Command;
  operands: string[];
  flags: Flags;
}

/** One way of writing a flag. `implied` is its value if it takes none. */
interface Form {
  key: string;
  kind: Kind;
  implied?: boolean;
  fallback?: string;
}

/** What may follow an `auto-toggle`. */
const CHOICES = new Map(Object.entries({ auto: "auto", on: true, off: false, true: true, false: false }));

/** Of a flag given twice the last counts, so that one in an alias or a script can be overridden. */
export function parseArguments([first, ...words]: string[]): Invocation {
  const command = parseCommand(first);
  const forms = formsOf(command);
  const operands: string[] = [];
  const flags: Record<string, unknown> = {};
  for (let word; (word = words.shift()) !== undefined;) {
    if (word === "--") operands.push(...words.splice(0));
    else if (word === STANDARD_STREAM || !word.startsWith("-")) operands.push(word);
    else {
      const [name, attached] = word.split(/=(.*)/s);
      const form = forms.get(name) ?? rejectFlag(name, command);
      const text = attached ?? (isValueOf(form, words[0]) ? words.shift() : form.fallback);
      flags[form.key] = form.implied === undefined ? parseValue(name, form.kind, text) : parseToggle(name, form, text);
    }
  }
  checkOperands(command, operands);
  return { command, operands: operands.map(pathOf), flags };
}

export function isCommand(word: string | undefined): word is Command {
  return word !== undefined && Object.hasOwn(COMMANDS, word);
}

function parseCommand(word: string): Command {
  if (isCommand(word)) return word;
  const nearest = nearestName(word, Object.keys(COMMANDS));
  const hint = nearest ? `did you mean "${nearest}"?` : `begin with one of ${Object.keys(COMMANDS).join(", ")}`;
  throw new InputError(`Unknown command ${quote(word)}: ${hint}`);
}

function formsOf(command: Command): Map<string, Form> {
  const forms = new Map<string, Form>();
  for (const group of FLAG_GROUPS.filter(({ commands }) => commands.includes(command))) {
    for (const [key, { kind, fallback }] of Object.entries(group.flags)) {
      const toggles = kind === "toggle" || kind === "auto-toggle";
      forms.set(spelling(key), { key, kind, fallback, implied: toggles || kind === "switch" ? true : undefined });
      if (toggles) forms.set(spelling(`no-${key}`), { key, kind: "switch", implied: false });
    }
  }
  return forms;
}

function rejectFlag(name: string, command: Command): never {
  const owner = (Object.keys(COMMANDS) as Command[]).find((other) => formsOf(other).has(name));
  if (owner) throw new InputError(`${name} is a flag of "lpa ${owner}", not of "lpa ${command}"`);
  const nearest = nearestName(name, formsOf(command).keys());
  const hint = nearest ? `did you mean ${nearest}?` : `see "lpa ${command} --help"`;
  throw new InputError(`Unknown flag ${quote(name)}: ${hint}`);
}

function isValueOf({ kind, implied }: Form, word: string | undefined): boolean {
  if (word === undefined) return false;
  return implied === undefined ? !word.startsWith("--") : kind === "auto-toggle" && CHOICES.has(word);
}

function parseToggle(name: string, { kind, implied }: Form, text: string | undefined): unknown {
  if (text === undefined) return implied;
  if (kind === "auto-toggle" && CHOICES.has(text)) return CHOICES.get(text);
  const exceptions = kind === "auto-toggle" ? ` but ${[...CHOICES.keys()].join(", ")}` : "";
  throw new InputError(`${name} takes no value${exceptions}, received ${quote(text)}`);
}

function parseValue(name: string, kind: Kind, text: string | undefined): string | number {
  const reject = (expected: string): never => {
    throw new InputError(`${name} needs ${expected}, received ${text === undefined ? "nothing" : quote(text)}`);
  };
  if (typeof kind !== "string") return kind.find((word) => word === text) ?? reject(`one of ${kind.join(", ")}`);
  if (kind === "FILE") return pathOf(text || reject("a path"));
  const number = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text ?? "") ? Number(text) : NaN;
  if (kind === "N|auto") {
    if (text === "auto") return text;
    return Number.isSafeInteger(number) && number > 0 ? number : reject("auto or a whole number, 1 or more");
  }
  if (kind === "COUNT") return Number.isSafeInteger(number) ? number : reject("a whole number, 0 or more");
  return number >= 0 ? number : reject(kind === "SECONDS" ? "a number of seconds, 0 or more" : "a positive number");
}

/** Opened by name, a redirected standard stream would be taken for the file behind it, and that file replaced. */
function pathOf(word: string): string {
  return word === "/dev/stdin" || word === "/dev/stdout" ? STANDARD_STREAM : word;
}

function checkOperands(command: Command, operands: string[]): void {
  const expected = COMMANDS[command].operands;
  if (operands.length === expected.length) return;
  const fault = operands.length < expected.length
    ? `Missing ${expected[operands.length]}`
    : `Unexpected ${quote(operands[expected.length])}`;
  throw new InputError(`${fault}: the usage is "${["lpa", command, ...expected].join(" ")}"`);
}
