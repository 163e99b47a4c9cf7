// Reads a model file, solves it and prints the plan:  deno run --allow-read examples/solve_plan.ts
import { readProblem, solve } from "@lpa/lpa";

const problem = readProblem(await Deno.readFile(new URL("plan.mps", import.meta.url)));
const result = solve(problem);

console.log(`${result.outcome}: profit ${result.objective.toFixed(2)}`);
problem.colNames?.forEach((name, j) => console.log(`make ${result.x[j].toFixed(1)} ${name}`));
