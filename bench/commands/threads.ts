/**
 * The races that measure what a second thread gains.
 * @module
 */
import { PEERS, variant } from "../contestants.ts";
import { race } from "../race.ts";
import { summaryTable } from "../tables.ts";
import type { Context, Report } from "./command.ts";
import { report } from "./races.ts";

export async function threadRace({ lpa, models, limits }: Context): Promise<Report> {
  const contestants = [variant(lpa, { threads: 2 }, "LPA, 2 threads"), variant(lpa, { threads: 1 }, "LPA, 1 thread")];
  return report(await race(models("hard", "medium", "netlib"), contestants, limits), [summaryTable]);
}

export async function threadPeerRace({ lpa, models, limits }: Context): Promise<Report> {
  const contestants = [
    variant(lpa, { threads: 2 }, "LPA, 2 threads"),
    variant(PEERS.hipo, { threads: 2, parallel: "on" }, "HiGHS HiPO, 2 threads"),
  ];
  return report(await race(models("hard"), contestants, limits), [summaryTable]);
}
