/**
 * Passes settings to the core by their names. The core takes a number for each, so a word goes in as its position among
 * the words that are allowed.
 * @module
 */
import { Phase, Setting, Settings } from "../core/settings.ts";
import type { Workspace } from "../runtime/workspace.ts";
import { CHOICES } from "./option_kinds.ts";
import { OPTION_ROWS } from "./option_table.ts";

export const PHASE_NAMES = {
  [Phase.Presolve]: "presolve",
  [Phase.Barrier]: "barrier",
  [Phase.Crossover]: "crossover",
  [Phase.DualPhase1]: "dual_phase_1",
  [Phase.DualPhase2]: "dual_phase_2",
  [Phase.PrimalPhase1]: "primal_phase_1",
  [Phase.PrimalPhase2]: "primal_phase_2",
} as const satisfies Record<Phase, string>;

type Name = keyof typeof Setting;

/** The core's settings as the host holds them. Those that are options have the types of their rows instead. */
export type CoreSettings = Omit<Pick<Settings, Name>, "iterative"> & { iterative: typeof CHOICES[number] };

const TABLE = (Object.keys(Setting) as Name[]).filter((name) => typeof Setting[name] === "number").map((name) => {
  const kind = name === "iterative" ? "choice" : OPTION_ROWS.get(name)?.kind;
  const words: readonly unknown[] | undefined = kind === "choice" ? CHOICES : Array.isArray(kind) ? kind : undefined;
  return { name, setting: Setting[name], words };
});

const CORE = new Settings();

export const CORE_DEFAULTS: Record<string, unknown> = Object.fromEntries(
  TABLE.map(({ name, words }) => [name, words ? words[CORE[name] as number] : CORE[name]]),
);

export function loadSettings({ core, run }: Workspace, settings: Record<Name, string | number | boolean>): void {
  for (const { name, setting, words } of TABLE) {
    core.choose(run, setting, words ? words.indexOf(settings[name]) : Number(settings[name]));
  }
}
