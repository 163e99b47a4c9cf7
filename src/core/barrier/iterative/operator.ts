/**
 * The normal equations, preconditioned by a basis B and then by a diagonal W:
 *
 *     K = W·B⁻¹(AΘAᵀ)B⁻ᵀ·W = W·(Θ_B + B⁻¹NΘNᵀB⁻ᵀ)·W.
 *
 * With the basis of logicals, W is Jacobi's and gives K a unit diagonal. With any other it is Θ_B^−½, which makes K the
 * identity plus TTᵀ. To scale that by its diagonal would scatter the many eigenvalues near 1, and cost more steps.
 * @module
 */
import { type int, rawReals, type real, type Reals, reals } from "../../sparse/arrays.ts";
import type { Range, Split } from "../../sparse/split.ts";
import type { StandardForm } from "../standard_form.ts";
import { NonbasicProduct } from "./nonbasic_product.ts";
import { PackedBasis } from "./packed_basis.ts";

/** The work of a product for each entry of N, which it reads twice, for each of L and U, and for each row. */
const ENTRY_WORK: real = 1.0;
const FACTOR_ENTRY_WORK: real = 1.2;
const ROW_WORK: real = 3.0;

export function productWork(rows: int, entries: int, factorEntries: int): real {
  return Math.ceil(ROW_WORK * rows + ENTRY_WORK * entries + FACTOR_ENTRY_WORK * factorEntries);
}

export class Operator {
  readonly basis: PackedBasis;
  /** Θ_B and W, by slot. */
  readonly basicTheta: Reals;
  readonly scale: Reals;
  private readonly nonbasic: NonbasicProduct;
  /** W·D⁻¹ and W²Θ_B. */
  private readonly outer: Reals;
  private readonly shift: Reals;
  private readonly scratch: Reals;
  private readonly rows: int;
  readonly byRows: Split;
  /** The operands of the product in hand. */
  private x: Reals = reals(0);
  private out: Reals = reals(0);

  constructor(problem: StandardForm) {
    const rows = problem.rows;
    this.rows = rows;
    this.byRows = problem.byEntries.items;
    this.basis = new PackedBasis(problem.form);
    this.nonbasic = new NonbasicProduct(problem.matrix, rows);
    this.basicTheta = rawReals(rows);
    this.scale = rawReals(rows);
    this.outer = rawReals(rows);
    this.shift = rawReals(rows);
    this.scratch = rawReals(rows);
  }

  /** The work of one product, and of the passes over vectors that go with it. */
  get work(): real {
    return productWork(this.rows, this.nonbasic.entries, this.basis.entries);
  }

  /** Takes Θ for the columns, with zeros for the basic ones, whose own must be in `basicTheta`. */
  load(nonbasicTheta: Reals, jacobi: boolean): void {
    const nonbasicDiagonal = this.scratch;
    this.nonbasic.load(nonbasicTheta, this.basis.slotOfRow);
    if (jacobi) this.nonbasic.writeDiagonal(nonbasicDiagonal);
    for (let i = 0; i < this.rows; i++) {
      const scale = 1.0 / Math.sqrt(this.basicTheta[i] + (jacobi ? nonbasicDiagonal[i] : 0.0));
      this.scale[i] = scale;
      this.outer[i] = scale * this.basis.inversePivot[i];
      this.shift[i] = scale * scale * this.basicTheta[i];
    }
  }

  /** Sets `out` to Kx, and returns xᵀKx. */
  multiply(x: Reals, out: Reals): real {
    this.x = x;
    this.out = out;
    this.byRows.run<Operator>(this, (self, range): void => self.scaleGiven(range));
    this.basis.solveTransposed(this.scratch);
    this.nonbasic.multiply(this.scratch, out);
    this.basis.solve(out);
    this.byRows.run<Operator>(this, (self, range): void => self.finishProduct(range));
    return this.byRows.sum(0);
  }

  private scaleGiven(range: Range): void {
    const scratch = this.scratch, outer = this.outer, x = this.x;
    for (let i = range.from, end = range.to; i < end; i++) scratch[i] = outer[i] * x[i];
  }

  private finishProduct(range: Range): void {
    const outer = this.outer, shift = this.shift, x = this.x, out = this.out;
    let energy = 0.0;
    for (let i = range.from, end = range.to; i < end; i++) {
      const given = x[i], product = outer[i] * out[i] + shift[i] * given;
      out[i] = product;
      energy += product * given;
    }
    range.found[0] = energy;
  }
}
