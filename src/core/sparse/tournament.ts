/**
 * Finds the largest of many merits without looking at them all.
 *
 * Merits compete in heats of sixteen, and the best of each heat goes on to the next round, itself a tournament. When
 * few merits change only their heats are run again, so the cost does not grow with the number of merits.
 * @module
 */
import { type int, type Ints, NONE, oneIf, rawInts, type Reals, reals } from "./arrays.ts";
import { largestOfSixteen } from "./sweeps.ts";

export class Tournament {
  /** Each at least 0. The owner writes them, and then calls `review` or `reviewAll`. */
  readonly merit: Reals;
  private readonly heats: int;
  private readonly changedHeats: Ints;
  private nextRound: Tournament | null = null;

  constructor(size: int) {
    const heats = (size >> 4) + 1;
    this.heats = heats;
    this.merit = reals(16 * heats);
    this.changedHeats = rawInts(heats + 1);
    if (heats > 1) this.nextRound = new Tournament(heats);
  }

  /** Takes note that the listed merits may have changed. */
  review(changed: Ints, count: int): void {
    const next = this.nextRound;
    if (next === null) return;
    if (count >= this.heats) return this.reviewAll();
    const merit = this.merit, best = next.merit, changedHeats = this.changedHeats;
    let changes = 0;
    for (let t = 0; t < count; t++) {
      const heat = changed[t] >> 4, largest = largestOfSixteen(merit, heat << 4);
      changedHeats[changes] = heat;
      changes += oneIf(largest !== best[heat]);
      best[heat] = largest;
    }
    next.review(changedHeats, changes);
  }

  reviewOne(i: int): void {
    const next = this.nextRound;
    if (next === null) return;
    next.merit[i >> 4] = largestOfSixteen(this.merit, i & ~15);
    next.reviewOne(i >> 4);
  }

  /** Takes place i out of the contest until its merit is next written. */
  withdraw(i: int): void {
    this.merit[i] = 0.0;
    this.reviewOne(i);
  }

  reviewAll(): void {
    const next = this.nextRound;
    if (next === null) return;
    const merit = this.merit, best = next.merit, heats = this.heats;
    for (let heat = 0; heat < heats; heat++) best[heat] = largestOfSixteen(merit, heat << 4);
    next.reviewAll();
  }

  /** The first place with the largest merit, or `NONE` if no merit is positive. */
  winner(): int {
    const next = this.nextRound, merit = this.merit;
    const heat = next === null ? 0 : next.winner();
    if (heat === NONE) return NONE;
    const largest = largestOfSixteen(merit, heat << 4);
    if (!(largest > 0.0)) return NONE;
    let i = heat << 4;
    while (merit[i] !== largest) i++;
    return i;
  }
}
