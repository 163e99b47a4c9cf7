/**
 * A point of the interior-point iteration, and how far it is from an optimum.
 *
 * Each side has a slack s > 0 and a dual z > 0. The slack is a variable of its own, because x − bound would cancel, and
 * so x may be outside its bounds. With sums over the sides of a column, an optimum has
 *
 *     Ax = b,    sign·(x − bound) = s,    Aᵀy + Σ sign·z = c,    s·z = 0.
 * @module
 */
import { copyReals, maxReal, minReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Range } from "../sparse/split.ts";
import type { WorkCounter } from "../work_counter.ts";
import { largestSize, type StandardForm } from "./standard_form.ts";

/** The residual of a distant side cannot get below this share of its slack, and need not. */
const ROUNDING: real = 1e-14;

/** What a range of the sides adds up, or finds the largest of. */
enum Found {
  Products,
  Worth,
  Error,
  Rounding,
}

/** x, y, s and z, or changes of them. */
export class PrimalDual {
  readonly x: Reals;
  readonly y: Reals;
  readonly slack: Reals;
  readonly dual: Reals;

  constructor(problem: StandardForm) {
    this.x = reals(problem.cols);
    this.y = reals(problem.rows);
    this.slack = reals(problem.sides);
    this.dual = reals(problem.sides);
  }
}

/** All its own fields are set by `measure`. */
export class Iterate extends PrimalDual {
  /** b − Ax, sign·(x − bound) − s and c − Aᵀy − Σ sign·z. */
  readonly rowResidual: Reals;
  readonly sideResidual: Reals;
  readonly costResidual: Reals;
  readonly inverseSlack: Reals;
  readonly inverseDual: Reals;
  /** The mean of s·z. */
  mu: real = 0.0;
  objective: real = 0.0;
  dualObjective: real = 0.0;
  /** The largest primal and dual residual. */
  primalError: real = 0.0;
  dualError: real = 0.0;
  /** The largest of min(s, z): the most that rounding to a complementary point would change anything. */
  roundingError: real = 0.0;

  constructor(readonly problem: StandardForm, private readonly counter: WorkCounter) {
    super(problem);
    this.rowResidual = reals(problem.rows);
    this.sideResidual = reals(problem.sides);
    this.costResidual = reals(problem.cols);
    this.inverseSlack = reals(problem.sides);
    this.inverseDual = reals(problem.sides);
  }

  /** The gap that complementarity accounts for, relative to the objective. */
  get gap(): real {
    return this.mu * this.problem.sides / (1.0 + Math.abs(this.objective));
  }

  measure(): void {
    const problem = this.problem, sides = problem.bySides;
    this.measureEquations();
    sides.run<Iterate>(this, (self, range): void => self.measureSides(range));
    this.mu = problem.sides === 0 ? 0.0 : sides.sum(Found.Products) / problem.sides;
    this.dualObjective += sides.sum(Found.Worth);
    this.primalError = maxReal(sides.largest(Found.Error), largestSize(this.rowResidual));
    this.roundingError = sides.largest(Found.Rounding);
    this.dualError = largestSize(this.costResidual);
    this.counter.spend(2 * problem.matrix.entries + 6 * problem.cols + 6 * problem.sides);
  }

  /** Sets the residuals and the objectives as they would be without sides. */
  measureEquations(): void {
    const problem = this.problem;
    copyReals(problem.rhs, problem.rows, this.rowResidual);
    problem.byEntries.run<Iterate>(this, this.rowResidual, (self, range): void => self.measureColumns(range));
    let dualObjective = 0.0;
    for (let i = 0; i < problem.rows; i++) dualObjective += problem.rhs[i] * this.y[i];
    this.objective = problem.byEntries.lines.sum(0);
    this.dualObjective = dualObjective;
  }

  private measureColumns(range: Range): void {
    const problem = this.problem, start = problem.matrix.start, index = problem.matrix.index;
    const value = problem.matrix.value, cost = problem.cost, to = range.to;
    const x = this.x, y = this.y, rowResidual = range.open(), costResidual = this.costResidual;
    let objective = 0.0;
    for (let j = range.from; j < to; j++) {
      const level = x[j], end = start[j + 1];
      let reducedCost = cost[j];
      for (let k = start[j]; k < end; k++) {
        const i = index[k];
        rowResidual[i] -= value[k] * level;
        reducedCost -= value[k] * y[i];
      }
      costResidual[j] = reducedCost;
      objective += cost[j] * level;
    }
    range.found[0] = objective;
  }

  private measureSides(range: Range): void {
    const problem = this.problem, column = problem.column, sign = problem.sign, bound = problem.bound;
    const x = this.x, slack = this.slack, dual = this.dual, end = problem.firstSide[range.to];
    const sideResidual = this.sideResidual, costResidual = this.costResidual;
    const inverseSlack = this.inverseSlack, inverseDual = this.inverseDual;
    let products = 0.0, error = 0.0, rounding = 0.0, worth = 0.0;
    for (let k = problem.firstSide[range.from]; k < end; k++) {
      const j = column[k], s = slack[k], z = dual[k], residual = sign[k] * (x[j] - bound[k]) - s;
      sideResidual[k] = residual;
      costResidual[j] -= sign[k] * z;
      inverseSlack[k] = 1.0 / s;
      inverseDual[k] = 1.0 / z;
      products += s * z;
      worth += sign[k] * z * bound[k];
      error = maxReal(error, Math.abs(residual) - ROUNDING * s);
      rounding = maxReal(rounding, minReal(s, z));
    }
    range.found[Found.Products] = products;
    range.found[Found.Worth] = worth;
    range.found[Found.Error] = error;
    range.found[Found.Rounding] = rounding;
  }
}
