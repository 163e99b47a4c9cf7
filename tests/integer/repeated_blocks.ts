/**
 * Random models whose columns form a table, and whose rows and costs stay as they are when its blocks change places.
 * @module
 */
import type { IntegerProblem } from "../../src/problem/integers.ts";
import { normalize } from "../../src/problem/normalize.ts";
import { list } from "../numerics/dense.ts";
import type { Random } from "../support/random.ts";
import type { Tiny } from "./tiny.ts";

/** A dense row, and then its two limits. */
type Row = number[];

/** All that the permutations, each of which moves the first so many entries, can make of the rows. */
function closure(rows: Row[], permutations: number[][]): Row[] {
  const all = new Map(rows.map((row) => [String(row), row]));
  for (const row of all.values()) {
    for (const image of permutations) {
      const moved = row.map((entry, j) => j < image.length ? row[image[j]] : entry);
      all.set(String(moved), moved);
    }
  }
  return [...all.values()];
}

/**
 * The blocks may be rotated, and often also reflected or freely exchanged. One model in four has a single number
 * changed, which breaks some of the symmetry. There are at most about 2 ** `bits` whole points.
 */
export function repeatedBlocks(random: Random, bits: number): Tiny {
  const range = random.pick([1, 1, 1, 2]),
    low = random.pick([0, 0, -1]),
    most = Math.floor(bits / Math.log2(range + 1));
  const width = random.int(1, Math.floor(most / 3)), blocks = Math.floor(most / width), cols = width * blocks;
  const moving = (to: (block: number) => number) => list(cols, (j) => to(Math.floor(j / width)) * width + j % width);
  const permutations = [moving((block) => (block + 1) % blocks)];
  if (random.chance(0.5)) permutations.push(moving((block) => blocks - 1 - block));
  if (blocks <= 6 && random.chance(0.6)) permutations.push(moving((block) => block < 2 ? 1 - block : block));
  const isPacking = random.chance(0.7), costs = list(width, () => random.int(-30, isPacking ? -20 : 9));
  const seeds = list(random.int(1, 3), (): Row => {
    const span = Math.min(cols, Math.max(6, width * random.int(1, 2)));
    const entries = list(cols, (j) => j < span ? random.int(isPacking ? 10 : -15, 30) : 0);
    const middle = Math.round(entries.reduce((sum, a) => sum + a * (low + range / 2), 0));
    return [...entries, random.chance(0.8) ? -Infinity : middle - random.int(10, 40), middle];
  });
  // Each place of a block may be filled only so often, as an item goes into one bin.
  for (let place = 0; place < width && random.chance(0.8); place++) {
    const often = low * blocks + random.int(1, Math.ceil(range * blocks / 2));
    seeds.push([...list(cols, (j) => j % width === place ? 1 : 0), -Infinity, often]);
  }
  const rows = closure(seeds, permutations), cost = list(cols, (j) => costs[j % width]);
  if (random.chance(0.25)) random.pick([cost, random.pick(rows)])[random.int(0, cols - 1)] += 1;
  const problem = normalize({
    cost,
    matrix: rows.map((row) => row.slice(0, cols)),
    rowLower: rows.map((row) => row[cols]),
    rowUpper: rows.map((row) => row[cols + 1]),
    colLower: list(cols, () => low),
    colUpper: list(cols, () => low + range),
    integer: list(cols, () => true),
  }) as IntegerProblem;
  return { problem, box: new Map(list(cols, (j) => [j, [low, low + range]])) };
}
