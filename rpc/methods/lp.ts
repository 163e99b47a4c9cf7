/**
 * The functions of the TypeScript interface, which keep nothing between calls.
 * @module
 */
import { conflictSteps } from "../../src/analysis/conflict.ts";
import { repairSteps } from "../../src/analysis/repair.ts";
import { sensitivitySteps } from "../../src/analysis/sensitivity.ts";
import { unpack } from "../../src/archives/unpack.ts";
import { verify } from "../../src/check/verify.ts";
import { FORMATS } from "../../src/formats/format.ts";
import { readProblem } from "../../src/formats/read.ts";
import { writeProblem } from "../../src/formats/write.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { resolveOptions } from "../../src/solve/options.ts";
import { solveSteps } from "../../src/solve/solve.ts";
import { contentOf, LOG, type Method, method, PROGRESS, TEXT_OR_BYTES, watching } from "../method.ts";
import {
  CHECK,
  CHECK_OPTIONS,
  CONFLICT,
  CONFLICT_OPTIONS,
  OPTIONS,
  PROBLEM,
  REPAIR,
  REPAIR_OPTIONS,
  RESULT,
  SENSE,
  SENSITIVITY,
  SENSITIVITY_OPTIONS,
  STRINGS,
} from "../records.ts";
import { BOOLEAN, choice, optional, shape, STRING } from "../types.ts";
import { resultRecord } from "./results.ts";

const FORMAT = choice(FORMATS);

export const LP_METHODS: Record<string, Method> = {
  "lp.solve": method({
    summary: "Solves a problem.",
    isStoppable: true,
    params: { problem: PROBLEM, options: optional(OPTIONS), progress: PROGRESS, log: LOG },
    result: RESULT,
  }, async ({ problem, options, progress, log }, context) => {
    const settings = resolveOptions({ ...options, ...watching(progress, context, log) });
    return resultRecord((await context.run(solveSteps(normalize(problem), settings))).result);
  }),

  "lp.read": method({
    summary: "Reads a problem from the text of a file, or from its bytes, packed or not.",
    params: {
      ...TEXT_OR_BYTES,
      format: optional(FORMAT),
      sense: optional(SENSE),
      integers: optional(BOOLEAN),
      fileName: optional(STRING),
    },
    result: PROBLEM,
  }, async ({ format, sense, integers, fileName, ...file }) => {
    const content = contentOf(file);
    const plain = typeof content === "string" ? content : await unpack(content);
    return readProblem(plain, { format, sense, integers, fileName });
  }),

  "lp.write": method({
    summary: "Writes a problem as the text of a file.",
    params: { problem: PROBLEM, format: FORMAT },
    result: shape({ text: STRING, warnings: STRINGS }),
  }, ({ problem, format }) => {
    const warnings: string[] = [];
    return { text: writeProblem(problem, format, { onWarning: (warning) => warnings.push(warning) }), warnings };
  }),

  "lp.verify": method({
    summary: "Checks the evidence for an answer, which may be another solver's.",
    params: { problem: PROBLEM, answer: RESULT, options: optional(CHECK_OPTIONS) },
    result: CHECK,
  }, ({ problem, answer, options }) => verify(problem, answer, options)),

  "lp.sensitivity": method({
    summary: "Finds the ranges of costs and row limits over which an optimal basis stays optimal.",
    isStoppable: true,
    params: { problem: PROBLEM, result: RESULT, options: optional(SENSITIVITY_OPTIONS) },
    result: SENSITIVITY,
  }, ({ problem, result, options }, { run, signal }) => run(sensitivitySteps(problem, result, { ...options, signal }))),

  "lp.find_conflict": method({
    summary: "Finds an irreducible infeasible set of bounds, or null if the problem is feasible.",
    isStoppable: true,
    params: { problem: PROBLEM, options: optional(CONFLICT_OPTIONS) },
    result: CONFLICT,
  }, ({ problem, options }, { run, signal }) => run(conflictSteps(problem, { ...options, signal }))),

  "lp.find_repair": method({
    summary: "Finds the least weighted loosening that makes a problem feasible, or null if it is so already.",
    isStoppable: true,
    params: { problem: PROBLEM, options: optional(REPAIR_OPTIONS) },
    result: REPAIR,
  }, ({ problem, options }, { run, signal }) => run(repairSteps(problem, { ...options, signal }))),
};
