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

type Member = Pick<ConflictGroup, "kind" | "side"> & { name?: string };

/** Names such as `ship_paris_rome` have words for indices. They lose all but their first word if groups are this many. */
const MOST_GROUPS = 30;

/** The members that have the same kind, side and stem, by their places in a list. */
export type Family = Omit<ConflictGroup, "count"> & { places: number[] };

export function familiesOf(members: readonly Member[]): Family[] {
  const fine = grouped(members, (name) => name.replace(/([[({]).*([\])}])/s, "$1*$2").replace(/\d+/g, "*"));
  return fine.length <= MOST_GROUPS ? fine : grouped(members, (name) => name.replace(/(?<=.)[^\p{L}].*/su, "*"));
}

export function groupsOf({ rows, cols }: Record<"rows" | "cols", Omit<Member, "kind">[]>): ConflictGroup[] {
  const members = [
    ...rows.map((row): Member => ({ ...row, kind: "row" })),
    ...cols.map((col): Member => ({ ...col, kind: "col" })),
  ];
  const groups = familiesOf(members).map(({ places, ...family }) => ({ ...family, count: places.length }));
  return groups.sort((a, b) => b.count - a.count);
}

function grouped(members: readonly Member[], stemOf: (name: string) => string): Family[] {
  const families = new Map<string, Family>();
  members.forEach(({ kind, name, side }, place) => {
    const stem = name === undefined ? "*" : stemOf(name), key = kind + side + stem;
    if (!families.has(key)) families.set(key, { kind, stem, side, places: [] });
    families.get(key)!.places.push(place);
  });
  return [...families.values()];
}
