/**
 * The parts of a search that find points, by which the log names one.
 * @module
 */

export enum Source {
  Branching,
  Rounding,
  Diving,
  LocalSearch,
  FixAndPropagate,
  Rins,
  Rens,
  Mutation,
  Crossover,
  RandomRows,
  ConstraintGraph,
  Region,
  Repair,
  Component,
  Count,
}
