/**
 * What raising each literal has brought so far: the gain in the objective for each unit, the bounds that followed, and
 * how often the child was cut off. Literals are those of the problem as loaded, so every search adds to one record.
 *
 * Bénichou and others (1971), Mathematical Programming 1, 76–94; Achterberg and Berthold (2009), "Hybrid branching".
 * @module
 */
import { type int, maxReal, type real, type Reals, reals } from "../sparse/arrays.ts";
import { opposite } from "./literal.ts";

/** A product of two sides counts neither as less than this share of the mean, so that the other still matters. */
const LEAST_SHARE: real = 1e-4;
/** Inferences and cutoffs decide only between equal gains, as when the objective is flat. */
const TIE_WEIGHT: real = 1e-3, CONFLICT_WEIGHT: real = 1e-2;
/** Each conflict weighs this much more than the last, and all are scaled down before they can overflow. */
const CONFLICT_GROWTH: real = 1.02, LARGEST_WEIGHT: real = 1e50;
/** Stands for the mean until there is a positive reading, so that it can be divided by. */
const NO_MEAN: real = 1e-9;

/** The mean of some readings for each literal, and the mean of all for those that have none. */
export class Means {
  readonly readings: Reals;
  private readonly sum: Reals;
  private total: real = 0.0;
  private count: real = 0.0;

  constructor(literals: int) {
    this.readings = reals(literals);
    this.sum = reals(literals);
  }

  add(literal: int, reading: real): void {
    this.sum[literal] += reading;
    this.readings[literal] += 1.0;
    this.total += reading;
    this.count += 1.0;
  }

  get overall(): real {
    return this.total > 0.0 ? this.total / this.count : NO_MEAN;
  }

  of(literal: int): real {
    return this.readings[literal] > 0.0 ? this.sum[literal] / this.readings[literal] : this.overall;
  }

  /** Rates two sides by their product, on a scale from 0 to 1 on which the mean is a half. */
  rate(up: real, down: real): real {
    const mean = this.overall, product = maxReal(up / mean, LEAST_SHARE) * maxReal(down / mean, LEAST_SHARE);
    return product / (product + 1.0);
  }

  rateBoth(literal: int): real {
    return this.rate(this.of(literal), this.of(opposite(literal)));
  }
}

export class Pseudocosts {
  readonly gains: Means;
  readonly inferences: Means;
  readonly cutoffs: Means;
  /** How often each literal has been in a conflict, with later ones weighing more, and the sum of all that. */
  private readonly conflicts: Reals;
  private conflictTotal: real = 0.0;
  private conflictWeight: real = 1.0;

  constructor(literals: int) {
    this.gains = new Means(literals);
    this.inferences = new Means(literals);
    this.cutoffs = new Means(literals);
    this.conflicts = reals(literals);
  }

  noteConflict(literal: int): void {
    this.conflicts[literal] += this.conflictWeight;
    this.conflictTotal += this.conflictWeight;
  }

  endConflict(): void {
    this.conflictWeight *= CONFLICT_GROWTH;
    if (this.conflictWeight < LARGEST_WEIGHT) return;
    for (let literal = 0; literal < this.conflicts.length; literal++) this.conflicts[literal] /= LARGEST_WEIGHT;
    this.conflictTotal /= LARGEST_WEIGHT;
    this.conflictWeight /= LARGEST_WEIGHT;
  }

  /**
   * The worth of branching on a literal's variable, given what the two children would gain. The more `degeneracy`
   * exceeds 1, the less those gains count beside the rest.
   */
  score(literal: int, upGain: real, downGain: real, degeneracy: real): real {
    const conflicts = this.conflicts,
      mean = maxReal(this.conflictTotal / conflicts.length, NO_MEAN * this.conflictWeight);
    const ties = this.inferences.rateBoth(literal) + this.cutoffs.rateBoth(literal);
    const conflict = (conflicts[literal] + conflicts[opposite(literal)]) /
      (conflicts[literal] + conflicts[opposite(literal)] + 10.0 * mean);
    return this.gains.rate(upGain, downGain) / degeneracy +
      degeneracy * (CONFLICT_WEIGHT * conflict + TIE_WEIGHT * ties);
  }
}
