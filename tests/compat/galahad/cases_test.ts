import assert from "node:assert/strict";
import { type Control, Lpa } from "../../../mod.ts";
import { assertClose, assertOptimal, CASES, SCHEMES, stored } from "./support.ts";

const STATUSES: Record<string, number> = {
  optimal: 0,
  invalid_input: -3,
  inconsistent_bounds: -5,
  unbounded: -6,
  infeasible: -7,
  iteration_limit: -18,
  time_limit: -19,
};

/** Without presolve, which would leave the simplex method little to do on such small problems. */
const METHODS: Partial<Control>[] = [
  {},
  { presolve: false },
  { presolve: false, method: "primal", update: "bartels-golub" },
];

const CONTROLS: Partial<Control>[] = METHODS.flatMap((method) =>
  Array.from({ length: 16 }, (_, bits) => {
    const [f_indexing, dual, scale, steepest_edge] = [1, 2, 4, 8].map((bit) => (bits & bit) !== 0);
    return { ...method, f_indexing, dual, scale, steepest_edge };
  })
);

for (const problem of CASES) {
  Deno.test(`${problem.name} is right in every scheme, index base and method`, () => {
    const { outcome, objective, x } = problem.expected;
    for (const scheme of SCHEMES) {
      for (const control of CONTROLS) {
        const what = `${scheme} ${JSON.stringify(control)}`, lpa = new Lpa();
        const { structure, values } = stored(problem, scheme, control.f_indexing ? 1 : 0);
        const { status } = lpa.import({ ...structure, control: { ...control, ...problem.control } });
        const result = status === 0 ? lpa.solveLp(values) : undefined, inform = lpa.terminate();
        assert.deepEqual([result?.status ?? status, inform.status], [STATUSES[outcome], STATUSES[outcome]], what);
        assert.equal(inform.outcome, outcome, what);
        if (outcome !== "optimal") continue;
        assertClose(result!.obj, objective!, what);
        assertOptimal(problem, result!, what);
        if (x) assertClose(result!.x, x, what);
      }
    }
  });
}
