/**
 * What the benchmark's commands are given, and what they give back.
 * @module
 */
import type { Contestant } from "../contestants.ts";
import type { BenchModel } from "../models.ts";
import type { Limits } from "../race.ts";
import type { Race } from "../scores.ts";

export interface Context {
  /** LPA, with the options that the user gave. */
  lpa: Contestant;
  /** The peers that the user named, or else these. */
  peers(fallback: string): Contestant[];
  /** The models that the user chose, from these sets unless others were named. */
  models(...fallback: string[]): BenchModel[];
  limits: Limits;
  /** The time limit of the races that stop each solver and take its best plan. */
  searchSeconds: number;
  /** An earlier race to compare with, in place of peers. */
  saved?: Race;
  /** The size of the larger model in the test of scale. */
  rows: number;
}

export interface Report {
  /** The command's figures. */
  markdown: string;
  /** The measurements behind them. */
  data: object;
  /** Further files, by what their names end with. */
  extras?: Record<string, string>;
}

export type Command = (context: Context) => Promise<Report>;
