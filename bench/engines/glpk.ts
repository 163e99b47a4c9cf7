/**
 * The npm package `glpk.js`. It has one call, so its time includes its own copying of the model.
 * @module
 */
import loadGlpk from "glpk.js/node";
import type { Engine, EngineOptions } from "./engine.ts";

export default async function open(options: EngineOptions): Promise<Engine> {
  const glpk = await loadGlpk();
  const outcomes = { [glpk.GLP_OPT]: "optimal", [glpk.GLP_NOFEAS]: "infeasible", [glpk.GLP_UNBND]: "unbounded" };
  const bounds = (lb: number, ub: number) => {
    const type = lb === ub
      ? glpk.GLP_FX
      : [[glpk.GLP_FR, glpk.GLP_UP], [glpk.GLP_LO, glpk.GLP_DB]][Number(lb > -Infinity)][Number(ub < Infinity)];
    return { type, lb, ub };
  };
  return {
    version: glpk.version,
    prepare({ sense, offset, cost, colLower, colUpper, rowLower, rowUpper, integer, matrix: { start, index, value } }) {
      const vars = Array.from(cost, (coef, j) => ({ name: `x${j}`, coef }));
      const subjectTo = Array.from(rowLower, (lower, i) => {
        return { name: `r${i}`, vars: [] as typeof vars, bnds: bounds(lower, rowUpper[i]) };
      });
      vars.forEach(({ name }, j) => {
        for (let k = start[j]; k < start[j + 1]; k++) subjectTo[index[k]].vars.push({ name, coef: value[k] });
      });
      const model = {
        name: "model",
        objective: { name: "cost", direction: sense === "minimize" ? glpk.GLP_MIN : glpk.GLP_MAX, vars },
        subjectTo,
        bounds: vars.map(({ name }, j) => ({ name, ...bounds(colLower[j], colUpper[j]) })),
        generals: vars.filter((_, j) => integer?.[j]).map(({ name }) => name),
      };
      return {
        solve() {
          const { status, z } = glpk.solve(model, { msglev: glpk.GLP_MSG_OFF, ...options }).result;
          return { outcome: outcomes[status] ?? `status ${status}`, objective: z + offset, iterations: null };
        },
      };
    },
  };
}
