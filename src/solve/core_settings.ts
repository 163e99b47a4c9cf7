/**
 * The one table between the host's names for the core's settings and their values, and the numbers that the core takes.
 * @module
 */
import { Choice, Method, Phase, Pricing, Setting, Update } from "../core/settings.ts";
import type { Workspace } from "../runtime/workspace.ts";

const CHOICES = { auto: Choice.Auto, false: Choice.No, true: Choice.Yes };

/** The settings whose values have names. All others are numbers or booleans, and go in as they are. */
const CODES = {
  method: { auto: Method.Auto, dual: Method.Dual, primal: Method.Primal, barrier: Method.Barrier },
  pricing: {
    auto: Pricing.Auto,
    "steepest-edge": Pricing.SteepestEdge,
    devex: Pricing.Devex,
    dantzig: Pricing.Dantzig,
  },
  update: { "forrest-tomlin": Update.ForrestTomlin, "bartels-golub": Update.BartelsGolub },
  dualize: CHOICES,
  iterative: CHOICES,
};

export const PHASE_NAMES = {
  [Phase.Presolve]: "presolve",
  [Phase.Barrier]: "barrier",
  [Phase.Crossover]: "crossover",
  [Phase.DualPhase1]: "dual_phase_1",
  [Phase.DualPhase2]: "dual_phase_2",
  [Phase.PrimalPhase1]: "primal_phase_1",
  [Phase.PrimalPhase2]: "primal_phase_2",
} as const satisfies Record<Phase, string>;

/** The names that one of those settings takes. */
export function valuesOf<Name extends keyof typeof CODES>(name: Name): (keyof typeof CODES[Name])[] {
  return Object.keys(CODES[name]) as (keyof typeof CODES[Name])[];
}

type Name = keyof typeof Setting;

const TABLE = (Object.keys(Setting) as Name[]).filter((name) => typeof Setting[name] === "number").map((name) => {
  const codes: Partial<Record<Name, Record<string, number>>> = CODES;
  return { name, setting: Setting[name], codes: codes[name] };
});

export function loadSettings({ core, run }: Workspace, settings: Record<Name, string | number | boolean>): void {
  for (const { name, setting, codes } of TABLE) {
    core.choose(run, setting, codes ? codes[`${settings[name]}`] : Number(settings[name]));
  }
}
