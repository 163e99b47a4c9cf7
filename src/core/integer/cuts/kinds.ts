/**
 * The kinds of cut, by which the audit names one.
 * @module
 */

export enum CutKind {
  Mir,
  Cover,
  Clique,
  ImpliedBound,
  Path,
}
