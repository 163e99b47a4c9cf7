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
import { type int, maxReal, type real, type Reals } from "../sparse/arrays.ts";
import type { Range } from "../sparse/split.ts";
import { type Iterate, PrimalDual } from "./iterate.ts";

export class Direction extends PrimalDual {
  /** The longest steps, up to 1, that keep every slack and every dual from going negative. */
  primalStep: real = 0.0;
  dualStep: real = 0.0;
  /** What the pass in hand is given. */
  private drift: Reals | null = null;
  private primalMultiple: real = 0.0;
  private dualMultiple: real = 0.0;
  private point: PrimalDual | null = null;

  /** `residualShare` is 1 for a direction that removes the residuals, and 0 for one that leaves them. `target` is t. */
  constructor(private readonly iterate: Iterate, private readonly residualShare: real, private readonly target: Reals) {
    super(iterate.problem);
  }

  /** Writes h for a range of the columns. */
  writeRightHandSide(range: Range, h: Reals): void {
    const iterate = this.iterate, problem = iterate.problem, column = problem.column, sign = problem.sign;
    const dual = iterate.dual, inverseSlack = iterate.inverseSlack, residual = iterate.sideResidual;
    const share = this.residualShare, target = this.target, costResidual = iterate.costResidual;
    for (let j = range.from, end = range.to; j < end; j++) h[j] = share * costResidual[j];
    for (let k = problem.firstSide[range.from], end = problem.firstSide[range.to]; k < end; k++) {
      const j = column[k];
      h[j] -= sign[k] * (target[k] - share * dual[k] * residual[k]) * inverseSlack[k];
    }
  }

  /** Finds Δs, Δz and the steps, once Δx and the system's `drift` are known. */
  complete(drift: Reals | null): void {
    const sides = this.iterate.problem.bySides;
    this.drift = drift;
    sides.run<Direction>(this, (self, range): void => self.completeSides(range));
    this.primalStep = 1.0 / sides.largest(0);
    this.dualStep = 1.0 / sides.largest(1);
  }

  private completeSides(range: Range): void {
    const iterate = this.iterate, problem = iterate.problem, column = problem.column, sign = problem.sign;
    const z = iterate.dual, inverseSlack = iterate.inverseSlack, inverseDual = iterate.inverseDual;
    const residual = iterate.sideResidual, share = this.residualShare, end = problem.firstSide[range.to];
    const x = this.x, slack = this.slack, dual = this.dual, target = this.target, drift = this.drift;
    let primalRate = 1.0, dualRate = 1.0;
    for (let k = problem.firstSide[range.from]; k < end; k++) {
      const ds = sign[k] * x[column[k]] + share * residual[k];
      const dz = (target[k] - z[k] * (drift === null ? ds : ds + sign[k] * drift[column[k]])) * inverseSlack[k];
      slack[k] = ds;
      dual[k] = dz;
      primalRate = maxReal(primalRate, -ds * inverseSlack[k]);
      dualRate = maxReal(dualRate, -dz * inverseDual[k]);
    }
    range.found[0] = primalRate;
    range.found[1] = dualRate;
  }

  /** The mean of s·z after the longest steps. */
  muAfterSteps(): real {
    const problem = this.iterate.problem;
    problem.bySides.run<Direction>(this, (self, range): void => self.addUpProducts(range));
    return problem.sides === 0 ? 0.0 : problem.bySides.sum(0) / problem.sides;
  }

  private addUpProducts(range: Range): void {
    const s = this.iterate.slack, z = this.iterate.dual, ds = this.slack, dz = this.dual;
    const firstSide = this.iterate.problem.firstSide, primalStep = this.primalStep, dualStep = this.dualStep;
    let sum = 0.0;
    for (let k = firstSide[range.from], end = firstSide[range.to]; k < end; k++) {
      sum += (s[k] + primalStep * ds[k]) * (z[k] + dualStep * dz[k]);
    }
    range.found[0] = sum;
  }

  /** Adds multiples of this direction's primal and dual parts to a point, or to another direction. */
  addTo(point: PrimalDual, primalMultiple: real, dualMultiple: real): void {
    this.point = point;
    this.primalMultiple = primalMultiple;
    this.dualMultiple = dualMultiple;
    const problem = this.iterate.problem;
    problem.bySides.run<Direction>(this, (self, range): void => self.addColumns(range));
    problem.byEntries.items.run<Direction>(this, (self, range): void => {
      addMultiple(self.y, self.dualMultiple, range.from, range.to, self.point!.y);
    });
  }

  private addColumns(range: Range): void {
    const point = this.point!, firstSide = this.iterate.problem.firstSide;
    const from = firstSide[range.from], to = firstSide[range.to];
    addMultiple(this.x, this.primalMultiple, range.from, range.to, point.x);
    addMultiple(this.slack, this.primalMultiple, from, to, point.slack);
    addMultiple(this.dual, this.dualMultiple, from, to, point.dual);
  }
}

function addMultiple(source: Reals, multiple: real, from: int, to: int, target: Reals): void {
  if (multiple === 0.0) return;
  for (let k = from; k < to; k++) target[k] += multiple * source[k];
}
