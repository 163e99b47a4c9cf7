/**
 * The commands that race LPA and HiGHS under a time limit, on integer models that mostly take longer than that.
 * @module
 */
import { join } from "node:path";
import { PEERS, variant } from "../contestants.ts";
import { RESULTS } from "../results.ts";
import { runDuels } from "../timed/duels.ts";
import { type Duel, GAP } from "../timed/measures.ts";
import { duelTable, footnotes, planningLosses, planningTable, searchLosses, searchTable } from "../timed/tables.ts";
import type { Command } from "./command.ts";

function timedRace(set: string, tables: readonly ((duels: readonly Duel[]) => string)[]): Command {
  return async ({ lpa, models, searchSeconds: limitSeconds }) => {
    const duels = await runDuels(models(set), [
      variant(lpa, { timeLimit: limitSeconds, relativeGap: GAP }),
      variant(PEERS.highspy, { time_limit: limitSeconds, mip_rel_gap: GAP }),
    ], { limitSeconds, home: join(RESULTS, "duels") });
    const markdown = [...tables, footnotes].map((make) => make(duels)).filter(Boolean).join("\n\n");
    return { markdown, data: { duels }, extras: { "-models.md": duelTable(duels) } };
  };
}

export const searchRace: Command = timedRace("search", [searchTable, searchLosses]);
export const planningRace: Command = timedRace("planning", [planningTable, planningLosses]);
