/**
 * A dense vector in which sparse lines are added up.
 *
 * While the sum is expected to stay sparse, the places touched are listed so that later passes visit only them.
 * Otherwise the list would cost more than it saves, and passes sweep the whole vector.
 * @module
 */
import { clearReals, type int, type Ints, oneIf, rawInts, type real, type Reals, reals } from "./arrays.ts";
import type { SparseVector } from "./vector.ts";

/** Keeps a sum that cancels from being zero, and so from being listed twice. It vanishes beside any real entry. */
const TRACE: real = 1e-100;

export class Accumulator {
  readonly value: Reals;
  /** Whether the first `count` of `index` are all the places that may be nonzero. */
  listed: boolean = true;
  readonly index: Ints;
  count: int = 0;

  constructor(readonly size: int) {
    this.value = reals(size + 4); // SIMD sweeps take four at a time
    this.index = rawInts(size + 1);
  }

  /** Adds a multiple of the entries from `from` up to `to`. */
  // @inline
  add(multiple: real, lineIndex: Ints, lineValue: Reals, from: int, to: int): void {
    const value = this.value;
    if (this.listed) {
      const index = this.index;
      let count = this.count;
      for (let k = from; k < to; k++) {
        const i = lineIndex[k], old = value[i];
        index[count] = i;
        count += oneIf(old === 0.0);
        value[i] = old + multiple * lineValue[k] + TRACE;
      }
      this.count = count;
    } else {
      for (let k = from; k < to; k++) {
        const i = lineIndex[k];
        value[i] += multiple * lineValue[k];
      }
    }
  }

  /** Moves the entries larger than `drop` to `out`, and leaves this vector clear. */
  drain(drop: real, out: SparseVector): void {
    const value = this.value, index = this.index, outIndex = out.index, outValue = out.value;
    const listed = this.listed, visits = listed ? this.count : this.size;
    let kept = 0;
    for (let t = 0; t < visits; t++) {
      const i = listed ? index[t] : t, x = value[i];
      value[i] = 0.0;
      outIndex[kept] = i;
      outValue[kept] = x;
      kept += oneIf(Math.abs(x) > drop);
    }
    out.count = kept;
    this.forget();
  }

  clear(): void {
    const value = this.value, index = this.index, count = this.count;
    if (!this.listed) clearReals(value, this.size);
    else for (let t = 0; t < count; t++) value[index[t]] = 0.0;
    this.forget();
  }

  /** Empties the list, for a caller that has zeroed the values on its own pass over them. */
  forget(): void {
    this.count = 0;
    this.listed = true;
  }
}
