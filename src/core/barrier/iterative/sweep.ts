/**
 * A solve with a unit triangle for a dense vector, packed to be repeated hundreds of times.
 *
 * Most lines of a basis's factors have a few entries, and a loop over each would spend its time on mispredicted ends.
 * So short lines are strung together into stretches of the one operation x[target] −= value·x[source]. Only a long
 * line, which follows each stretch, has a loop of its own.
 * @module
 */
import { type int, type Ints, ints, rawInts, rawReals, type Reals, reals } from "../../sparse/arrays.ts";
import type { Lines } from "../../sparse/lines.ts";

/** From this length on, loading the source only once saves more than a mispredicted branch costs. */
const LONG_LINE: int = 12;

export class Sweep {
  entries: int = 0;
  private source: Ints = ints(0);
  private target: Ints = ints(0);
  private value: Reals = reals(0);
  /** Where each long line begins and ends among the entries. */
  private borders: Ints = ints(2);
  private longLines: int = 0;

  /** Takes the first `slots` lines, which are to be applied in rising order or in falling order. */
  load(lines: Lines, slots: int, rising: boolean): void {
    this.makeRoom(lines, slots);
    const source = this.source, target = this.target, value = this.value, borders = this.borders;
    let at = 0, count = 0;
    for (let t = 0; t < slots; t++) {
      const slot = rising ? t : slots - 1 - t, from = lines.start[slot], to = lines.end[slot];
      if (to - from >= LONG_LINE) {
        borders[count++] = at;
        borders[count++] = at + to - from;
      }
      for (let k = from; k < to; k++) {
        source[at] = slot;
        target[at] = lines.index[k];
        value[at++] = lines.value[k];
      }
    }
    this.entries = at;
    this.longLines = count >> 1;
  }

  private makeRoom(lines: Lines, slots: int): void {
    let entries = 0;
    for (let slot = 0; slot < slots; slot++) entries += lines.length(slot);
    if (entries <= this.value.length) return;
    const room = 2 * entries;
    this.source = rawInts(room);
    this.target = rawInts(room);
    this.value = rawReals(room);
    this.borders = rawInts(2 * slots);
  }

  apply(x: Reals): void {
    const source = this.source, target = this.target, value = this.value, borders = this.borders;
    const longLines = this.longLines;
    let k = 0;
    for (let line = 0; line <= longLines; line++) {
      const stretchEnd = line < longLines ? borders[2 * line] : this.entries;
      for (; k < stretchEnd; k++) {
        const i = target[k];
        x[i] -= value[k] * x[source[k]];
      }
      if (line === longLines) break;
      const multiple = x[source[k]], lineEnd = borders[2 * line + 1];
      for (; k < lineEnd; k++) {
        const i = target[k];
        x[i] -= value[k] * multiple;
      }
    }
  }
}
