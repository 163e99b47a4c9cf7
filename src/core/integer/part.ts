/**
 * A part of a search that works in short steps, so that the search can be paused between any two. A step may begin an
 * LP solve or offer a point, and the next one comes when that has been dealt with.
 * @module
 */

export enum Progress {
  Working,
  /** A plunge's first LP is solved and fractional. The caller may use the node if it restores the domain and basis. */
  PlungeBegins,
  /** The next step takes up another node. */
  NodeDone,
  /** The same, and the domain is the global one. */
  AtRoot,
  Done,
}

export abstract class SearchPart {
  abstract step(): Progress;
}
