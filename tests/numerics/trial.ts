/**
 * One graded solve of a nasty problem or a public model, as the quick tests and the long tasks both run it.
 * @module
 */
import type { NormalProblem } from "../../src/problem/problem.ts";
import { type Options, resolveOptions } from "../../src/solve/options.ts";
import { type CorpusModel, readModel } from "../support/corpus.ts";
import { Random } from "../support/random.ts";
import { solveWith } from "../support/targets.ts";
import type { Disguise } from "./disguise.ts";
import { type Answer, type Grade, grade, gradeExact, isRight } from "./judge.ts";
import { solveExactly, type Verdict } from "./oracle.ts";
import type { KnownProblem } from "./sparse.ts";

export interface Trial {
  /** `hang` is a solve that met a limit far beyond its needs, and `trap` one that threw. */
  grade: Grade | "hang" | "trap";
  /** The remedies that it needed. */
  remedies: string[];
  iterations: number;
  seconds: number;
  /** What happened, on one line. */
  summary: string;
}

/** Many times what any generated problem needs. */
function limitsFor({ cost, rowLower }: NormalProblem): Options {
  return { iterationLimit: 50_000 + 20 * (cost.length + rowLower.length), timeLimit: 20 };
}

/** The options that the problem of this seed is solved with. */
export function optionsFor(seed: number): Options {
  const random = new Random(~seed);
  return {
    method: random.pick(["auto", "dual", "primal", "barrier"] as const),
    update: random.pick(["forrest-tomlin", "bartels-golub"] as const),
    pricing: random.pick(["auto", "steepest-edge", "devex", "dantzig"] as const),
    presolve: random.chance(0.5),
    dualize: random.pick(["auto", false, true] as const),
  };
}

/** Under the option `exact` the truth is the oracle's on the decimals, since rounding can change a constructed one. */
export function tryKnown({ problem, truth }: KnownProblem, options: Options): Trial {
  const limited = { ...options, ...limitsFor(problem) };
  if (!options.exact) return attempt(problem, limited, truth, (answer) => grade(problem, answer, truth));
  const exactTruth = solveExactly(problem, "decimal");
  return attempt(problem, limited, exactTruth, (answer) => gradeExact(answer, exactTruth));
}

/** Solves a public model, as it is or rewritten in a way that keeps its answer. */
export function tryModel(model: CorpusModel, options: Options, disguise?: Disguise): Trial {
  const plain = readModel(model.path);
  const problem = disguise ? disguise(plain, new Random(model.nonzeros + (options.seed ?? 0))) : plain;
  return attempt(problem, options, model, (answer) => {
    return isRight(answer, model) ? "right" : answer.outcome === "numerical_trouble" ? "gave up" : "wrong";
  });
}

function attempt(problem: NormalProblem, options: Options, truth: Verdict, judge: (answer: Answer) => Grade): Trial {
  const start = performance.now();
  try {
    const { result, statistics: { remedies } } = solveWith(problem, resolveOptions(options));
    const seconds = (performance.now() - start) / 1000, { iterations } = result;
    const grade = result.outcome.endsWith("_limit") ? "hang" : judge(result);
    const facts = [`${show(result)} in ${iterations} iterations`];
    if (grade !== "right") facts.push(`expected ${show(truth)}`);
    if (remedies.length > 0) facts.push(`after ${remedies.at(-1)}`);
    if (result.check?.ok === false) facts.push(result.check.message);
    return { grade, remedies, iterations, seconds, summary: `${grade}: ${facts.join(", ")}` };
  } catch (error) {
    return { grade: "trap", remedies: [], iterations: 0, seconds: 0, summary: `trap: ${error}` };
  }
}

function show({ outcome, objective }: Verdict): string {
  return outcome === "optimal" ? `${outcome} ${objective}` : outcome;
}
