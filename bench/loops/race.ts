/**
 * Times the loops with a `Solver` and with the persistent model of npm `highs`, in the manner of `race.py`:
 *
 *     deno run -A bench/loops/race.ts CASES [ONLY] [ROUNDS]
 * @module
 */
import { normalize } from "../../src/problem/normalize.ts";
import type { NormalProblem } from "../../src/problem/problem.ts";
import { Solver } from "../../src/api/solver/solver.ts";
import { highsOutcome } from "../engines/highs.ts";
import { highsModel, loadHighs } from "../engines/npm_highs.ts";
import { figure, ratio, table } from "../markdown.ts";
import { shiftedGeometricMean } from "../scores.ts";
import { type Case, LOOPS, type LoopSolver } from "./loops.ts";

/** Two answers further apart than this, relatively, are not the same. */
const AGREEMENT = 1e-6;
const HIGHS_STRATEGIES = { "dual": 1, "primal": 4, "its own choice": 0 };

const highs = await loadHighs();

type Open = (problem: NormalProblem) => LoopSolver & { dispose?(): void };

function openHighs(strategy: number): Open {
  return (problem) => {
    const model = highsModel(highs, problem, { simplex_strategy: strategy });
    return {
      setCost: (j, value) =>
        typeof j === "number"
          ? model.changeColCost(j, value as number)
          : model.changeColsCost({ kind: "set", indices: j }, value as Float64Array),
      setColBounds: (j, lower, upper) => model.changeColBounds(j, lower, upper),
      setRowBounds: (i, lower, upper) => model.changeRowBounds(i, lower, upper),
      setEntry: (i, j, value) => model.changeCoefficient(i, j, value),
      addRow: ({ index, value, lower }) => model.addRow(lower, Infinity, { indices: index, values: value }),
      addCol: ({ index, value, cost }) => model.addCol(cost, 0, Infinity, { indices: index, values: value }),
      solve: () => ({
        objective: highsOutcome(model.run().modelStatus) === "optimal" ? model.getObjectiveValue() : NaN,
        get x() {
          return model.getSolution().colValue;
        },
        get rowDuals() {
          return model.getSolution().rowDual;
        },
      }),
      dispose: () => model.dispose(),
    };
  };
}

function run(open: Open, data: Case): { milliseconds: number; answers: number[] } {
  const problem = normalize(data.problem);
  let start = performance.now();
  const solver = open(problem);
  const answers = LOOPS[data.kind](solver, data, (work) => {
    const before = performance.now(), value = work();
    start += performance.now() - before;
    return value;
  });
  const milliseconds = performance.now() - start;
  solver.dispose?.();
  return { milliseconds, answers };
}

function race(name: string, data: Case, rounds: number): { share: number; cells: string[] } {
  const solvers: Open[] = [
    (problem) => new Solver(problem, { threads: 1 }),
    ...Object.values(HIGHS_STRATEGIES).map(openHighs),
  ];
  const runs = Array.from({ length: rounds }, () => solvers.map((open) => run(open, data)));
  const [ours, ...theirs] = solvers.map((_, k) => Math.min(...runs.map((round) => round[k].milliseconds)));
  const best = theirs.indexOf(Math.min(...theirs)), share = ours / theirs[best], { answers, milliseconds } = runs[0][0];
  const differ = runs[0][1 + best].answers.filter((answer, k) =>
    !Object.is(answer, answers[k]) && !(Math.abs(answer - answers[k]) <= AGREEMENT * (1 + Math.abs(answer)))
  );
  const times = [ours, milliseconds, theirs[best]].map((time) => figure(time)),
    method = Object.keys(HIGHS_STRATEGIES)[best];
  return { share, cells: [name, ...times, method, ratio(share), `${differ.length} of ${answers.length}`] };
}

const [path, only = "", rounds = "3"] = Deno.args;
const cases = Object.entries<Case>(JSON.parse(Deno.readTextFileSync(path))).filter(([name]) => name.match(only));
const races = cases.map(([name, data]) => race(name, data, Number(rounds)));
const mean = ratio(shiftedGeometricMean(races.map(({ share }) => share), 0));
console.log(table(
  [
    "loop, in TypeScript",
    "LPA ms",
    "first run",
    "npm highs ms",
    "its method",
    "LPA ÷ npm highs",
    "answers that differ",
  ],
  [...races.map(({ cells }) => cells), ["**geometric mean**", "", "", "", "", mean, ""]],
));
