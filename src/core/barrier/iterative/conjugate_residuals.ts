/**
 * The method of conjugate residuals for Ku = b, where K is positive definite.
 *
 * It is conjugate gradients in another inner product, in which each step leaves the shortest residual that the Krylov
 * space allows. That suits a caller who stops early, and by the residual.
 *
 * Stiefel (1955), Commentarii Mathematici Helvetici 29, 157–179.
 * @module
 */
import { clearReals, type int, maxReal, type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { Range } from "../../sparse/split.ts";
import type { Operator } from "./operator.ts";

export class ConjugateResiduals {
  readonly solution: Reals;
  /** b − Ku. Before `begin` the owner writes b here, and the inverse of the error allowed in each row beside it. */
  readonly residual: Reals;
  readonly strictness: Reals;
  /** The largest residual, as a multiple of what is allowed. */
  excess: real = 0.0;
  steps: int = 0;
  /** The direction p, Kp, and K times the residual. */
  private readonly direction: Reals;
  private readonly directionImage: Reals;
  private readonly residualImage: Reals;
  private energy: real = 0.0;
  /** How much of the last direction the next one keeps, and how far the step goes along it. */
  private kept: real = 0.0;
  private length: real = 0.0;

  constructor(private readonly operator: Operator, private readonly size: int) {
    this.solution = reals(size);
    this.residual = reals(size);
    this.strictness = reals(size);
    this.direction = reals(size);
    this.directionImage = reals(size);
    this.residualImage = reals(size);
  }

  begin(): void {
    clearReals(this.solution, this.size);
    clearReals(this.direction, this.size);
    clearReals(this.directionImage, this.size);
    this.energy = Infinity;
    this.steps = 0;
    this.move(0.0);
  }

  /** Says whether it could take a step, which rounding errors may prevent. */
  step(): boolean {
    const energy = this.operator.multiply(this.residual, this.residualImage);
    this.kept = energy / this.energy;
    this.operator.byRows.run<ConjugateResiduals>(this, (self, range): void => self.turn(range));
    const length = energy / this.operator.byRows.sum(0);
    if (!(length > 0.0 && length < Infinity)) return false;
    this.move(length);
    this.energy = energy;
    this.steps++;
    return true;
  }

  /** Makes the next direction, and finds ‖Kp‖². */
  private turn(range: Range): void {
    const direction = this.direction, image = this.directionImage, kept = this.kept;
    const residual = this.residual, residualImage = this.residualImage;
    let sum = 0.0;
    for (let i = range.from, end = range.to; i < end; i++) {
      const entry = residualImage[i] + kept * image[i];
      direction[i] = residual[i] + kept * direction[i];
      image[i] = entry;
      sum += entry * entry;
    }
    range.found[0] = sum;
  }

  private move(length: real): void {
    this.length = length;
    this.operator.byRows.run<ConjugateResiduals>(this, (self, range): void => self.moveRows(range));
    this.excess = this.operator.byRows.largest(0);
  }

  private moveRows(range: Range): void {
    const solution = this.solution, residual = this.residual, strictness = this.strictness, length = this.length;
    const direction = this.direction, image = this.directionImage;
    let excess = 0.0;
    for (let i = range.from, end = range.to; i < end; i++) {
      const entry = residual[i] - length * image[i];
      solution[i] += length * direction[i];
      residual[i] = entry;
      excess = maxReal(excess, Math.abs(entry) * strictness[i]);
    }
    range.found[0] = excess;
  }
}
