/**
 * The symbolic factorization: the rows of each panel, and the fixed list of updates that each panel receives.
 *
 * Row i is in every panel on the way up the elimination tree from its neighbours to column i. The members of a clique
 * all lie on one such way, so it is enough to climb from the first. Each list is in the order of its sources, so that
 * a panel can take most of its updates before the panel just below it is finished.
 * @module
 */
import { copyInts, type int, type Ints, ints, minInt, rawInts, type real, toInt } from "../sparse/arrays.ts";
import type { WorkCounter } from "../work_counter.ts";
import type { Cliques } from "./cliques.ts";
import { padded, type Panels } from "./panels.ts";
import type { EliminationTree } from "./tree.ts";

export class Structure {
  /** The rows of panel p rise from `row[rowStart[p]]`. The last strip is filled up with the number of nodes. */
  readonly rowStart: Ints;
  readonly row: Ints;
  /** Panel p receives the updates from `updateStart[p]` up to `updateStart[p + 1]`. */
  readonly updateStart: Ints;
  /** The panel that each update comes from, and the first of its rows that takes part, counted within that panel. */
  readonly updateSource: Ints;
  readonly updateFrom: Ints;
  /** The first panel of each one's subtree. */
  readonly leftmost: Ints;

  private readonly panelOf: Ints;
  /** Where the next row of each panel goes, and later where its next update does. */
  private readonly cursor: Ints;
  private updates: int = 0;
  private next: int = 0;

  /** The cliques are numbered by the tree's columns. */
  constructor(
    readonly cliques: Cliques,
    private readonly tree: EliminationTree,
    readonly panels: Panels,
    private readonly counter: WorkCounter,
  ) {
    const count = panels.count, rows = toInt(panels.storedRows);
    this.rowStart = ints(count + 1);
    this.row = rawInts(rows);
    this.updateStart = ints(count + 1);
    this.updateSource = rawInts(rows);
    this.updateFrom = rawInts(rows);
    this.leftmost = rawInts(count);
    this.panelOf = rawInts(tree.size);
    this.cursor = rawInts(count);
    for (let p = 0; p < count; p++) {
      let at = this.rowStart[p];
      const end = at + padded(panels.height[p]);
      for (let k = at + panels.height[p]; k < end; k++) this.row[k] = tree.size;
      for (let j = panels.first[p]; j < panels.first[p + 1]; j++) {
        this.panelOf[j] = p;
        this.row[at++] = j;
      }
      this.cursor[p] = at;
      this.leftmost[p] = p;
      this.rowStart[p + 1] = end;
    }
  }

  advance(until: real): boolean {
    const size = this.tree.size, count = this.panels.count;
    while (this.next < size + count) {
      if (this.counter.work >= until) return false;
      if (this.next === size) copyInts(this.updateStart, count, this.cursor);
      if (this.next < size) this.enterRow(this.next);
      else this.listUpdates(this.next - size);
      this.next++;
    }
    return true;
  }

  private enterRow(i: int): void {
    const members = this.cliques.members, byNode = this.cliques.byNode, first = this.panels.first;
    const row = this.row, rowEnd = this.cursor, panelOf = this.panelOf, target = panelOf[i];
    let work = 5;
    for (let t = byNode.start[i]; t < byNode.start[i + 1]; t++) {
      let p = panelOf[members.index[members.start[byNode.index[t]]]];
      for (work += 5; p !== target && row[rowEnd[p] - 1] !== i; work += 6) {
        if (row[rowEnd[p] - 1] < first[target]) this.updates++;
        row[rowEnd[p]] = i;
        rowEnd[p]++;
        p = panelOf[this.tree.parent[first[p + 1] - 1]];
      }
    }
    this.updateStart[target + 1] = this.updates;
    this.counter.spend(work);
  }

  private listUpdates(source: int): void {
    const first = this.panels.first, rows = this.rowStart[source], height = this.panels.height[source];
    let latest = source;
    for (let i = first[source + 1] - first[source]; i < height; i++) {
      const target = this.panelOf[this.row[rows + i]], at = this.cursor[target];
      if (target === latest) continue;
      this.updateSource[at] = source;
      this.updateFrom[at] = i;
      this.cursor[target] = at + 1;
      this.leftmost[target] = minInt(this.leftmost[target], this.leftmost[source]);
      latest = target;
    }
    this.counter.spend(2 * height);
  }
}
