/**
 * Sums up a long list of rows' and columns' bounds by the stems of their names, which are how a modeller thinks of them.
 * @module
 */

/** The members of a conflict that have the same kind, side and stem. */
export interface ConflictGroup {
  /** Whether they are rows' limits or variables' bounds. */
  kind: "row" | "col";
  /** Their name with `*` for its numbers and for what is in brackets, as in `supply[*]`. It is `*` if they have none. */
  stem: string;
  /** Which of their two bounds takes part. */
  side: "lower" | "upper";
  /** How many there are. */
  count: number;
}

type Member = Pick<ConflictGroup, "side"> & { name?: string };

/** Names such as `ship_paris_rome` have words for indices. They lose all but their first word if groups are this many. */
const MOST_GROUPS = 30;

export function groupsOf(members: { rows: Member[]; cols: Member[] }): ConflictGroup[] {
  const fine = grouped(members, (name) => name.replace(/([[({]).*([\])}])/s, "$1*$2").replace(/\d+/g, "*"));
  return fine.length <= MOST_GROUPS ? fine : grouped(members, (name) => name.replace(/(?<=.)[^\p{L}].*/su, "*"));
}

function grouped(
  { rows, cols }: { rows: Member[]; cols: Member[] },
  stemOf: (name: string) => string,
): ConflictGroup[] {
  const groups = new Map<string, ConflictGroup>();
  for (const [kind, members] of [["row", rows], ["col", cols]] as const) {
    for (const { name, side } of members) {
      const stem = name === undefined ? "*" : stemOf(name), key = kind + side + stem;
      if (!groups.has(key)) groups.set(key, { kind, stem, side, count: 0 });
      groups.get(key)!.count++;
    }
  }
  return [...groups.values()].sort((a, b) => b.count - a.count);
}
