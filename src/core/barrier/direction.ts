/**
 * A Newton direction, for wanted changes t of the products s·z.
 *
 * Let r, e and g be the residuals of the rows, the sides and the costs, or zero for a corrector. With D = Σ z/s,
 *
 *     h = g − Σ sign·(t − z·e)/s,    −D·Δx + AᵀΔy = h,    A·Δx = r,    Δs = sign·Δx + e,    Δz = (t − z·Δs)/s.
 *
 * The two equations in the middle are the `NewtonSystem`'s to solve.
 * @module
 */
import { clearReals, copyReals, maxReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import type { Iterate } from "./iterate.ts";

export class Direction {
  readonly x: Reals;
  readonly y: Reals;
  readonly slack: Reals;
  readonly dual: Reals;
  /** The longest steps, up to 1, that keep every slack and every dual from going negative. */
  primalStep: real = 0.0;
  dualStep: real = 0.0;

  /** `residualShare` is 1 for a direction that removes the residuals, and 0 for one that leaves them. */
  constructor(private readonly iterate: Iterate, private readonly residualShare: real) {
    const problem = iterate.problem;
    this.x = reals(problem.cols);
    this.y = reals(problem.rows);
    this.slack = reals(problem.sides);
    this.dual = reals(problem.sides);
  }

  writeRightHandSide(target: Reals, h: Reals): void {
    const iterate = this.iterate, problem = iterate.problem, column = problem.column, sign = problem.sign;
    const dual = iterate.dual, inverseSlack = iterate.inverseSlack, residual = iterate.sideResidual;
    const share = this.residualShare, sides = problem.sides;
    if (share === 0.0) clearReals(h, problem.cols);
    else copyReals(iterate.costResidual, problem.cols, h);
    for (let k = 0; k < sides; k++) {
      const j = column[k];
      h[j] -= sign[k] * (target[k] - share * dual[k] * residual[k]) * inverseSlack[k];
    }
  }

  /** Finds Δs, Δz and the steps, once Δx and the system's `drift` are known. */
  complete(target: Reals, drift: Reals | null): void {
    const iterate = this.iterate, problem = iterate.problem, column = problem.column, sign = problem.sign;
    const z = iterate.dual, inverseSlack = iterate.inverseSlack, inverseDual = iterate.inverseDual;
    const residual = iterate.sideResidual, share = this.residualShare, sides = problem.sides;
    const x = this.x, slack = this.slack, dual = this.dual;
    let primalRate = 1.0, dualRate = 1.0;
    for (let k = 0; k < sides; k++) {
      const ds = sign[k] * x[column[k]] + share * residual[k];
      const dz = (target[k] - z[k] * (drift === null ? ds : ds + sign[k] * drift[column[k]])) * inverseSlack[k];
      slack[k] = ds;
      dual[k] = dz;
      primalRate = maxReal(primalRate, -ds * inverseSlack[k]);
      dualRate = maxReal(dualRate, -dz * inverseDual[k]);
    }
    this.primalStep = 1.0 / primalRate;
    this.dualStep = 1.0 / dualRate;
  }

  /** The mean of s·z after the given steps. */
  muAfter(primalStep: real, dualStep: real): real {
    const s = this.iterate.slack, z = this.iterate.dual, ds = this.slack, dz = this.dual, sides = s.length;
    let sum = 0.0;
    for (let k = 0; k < sides; k++) sum += (s[k] + primalStep * ds[k]) * (z[k] + dualStep * dz[k]);
    return sides === 0 ? 0.0 : sum / sides;
  }

  /** Adds a multiple of the primal part of this direction to x and s, which may be those of another direction. */
  addPrimal(multiple: real, x: Reals, slack: Reals): void {
    addMultiple(this.x, multiple, x);
    addMultiple(this.slack, multiple, slack);
  }

  addDual(multiple: real, y: Reals, dual: Reals): void {
    addMultiple(this.y, multiple, y);
    addMultiple(this.dual, multiple, dual);
  }
}

function addMultiple(source: Reals, multiple: real, target: Reals): void {
  const count = source.length;
  for (let k = 0; k < count; k++) target[k] += multiple * source[k];
}
