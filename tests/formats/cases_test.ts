import assert from "node:assert/strict";
import { readProblem } from "../../src/formats/read.ts";
import { solve } from "../../src/api/solve.ts";
import { assertClose, assertRefused, sampleFiles } from "./support.ts";

const WARNINGS: Record<string, RegExp> = {
  "mps_objsense_same_line.mps": /adds the constant 10/,
  "mps_pulp_sense_comment.mps": /^line 1: maximizing/,
  "mps_objective_constant.mps": /GLPK and lp_solve/,
  "mps_negative_upper_bound.mps": /negative upper bound/,
  "mps_integer_markers.mps": /get the bounds \[0, 1\]/,
  "mps_several_n_rows.mps": /"WEIGHT" is not the objective/,
  "mps_duplicate_entries.mps": /values are added/,
  "lp_keywords_long.lp": /CPLEX gives it 1/,
  "lp_constant_on_left.lp": /moved to the right/,
  "num_empty_problem.mps": /adds the constant 3/,
  "num_crossed_bounds.lp": /infeasible/,
};

const CAUSES: Record<string, RegExp> = {
  "bad_quadratic_section.mps": /QUADOBJ section: quadratic/,
  "bad_quadratic_objective.lp": /quadratic terms/,
  "bad_sos_section.mps": /SOS section: special ordered sets/,
  "bad_semicontinuous_bound.mps": /SC bound: semi-continuous/,
  "bad_unknown_row.mps": /"TIEM" is not declared.*SHELF/,
  "bad_nan_coefficient.mps": /"nan" is not a number.*SHELF/,
  "bad_nan_right_side.lp": /"NaN" is not a number.*r2/,
  "bad_decimal_comma.mps": /"14,5" is not a number/,
  "mps_missing_endata.mps": /no ENDATA/,
  "bad_truncated.mps": /COLUMNS record.*the file ends/,
  "bad_lp_solve_syntax.lp": /lp_solve's own/,
};

for (const { file, bytes, outcome, objective, note } of sampleFiles()) {
  Deno.test(`${file} is ${outcome}`, () => {
    if (outcome === "refused") return assertRefused(bytes, Number(/^line (\d+)/.exec(note)![1]), CAUSES[file]);
    const problem = readProblem(bytes, { integers: false });
    assert.match(problem.warnings.join("\n"), WARNINGS[file] ?? /^$/);
    const result = solve(problem);
    assert.equal(result.outcome, outcome);
    if (outcome === "optimal") assertClose(result.objective, objective, file);
  });
}
