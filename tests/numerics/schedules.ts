/**
 * Schedules in which a big M switches a row off. Every limit is held exactly by a double, so that M cancels exactly
 * where its switch is fixed, and the optimum is a longest path.
 * @module
 */
import type { Random } from "../support/random.ts";
import { list } from "./dense.ts";
import { type KnownProblem, type Size, SparseProblem, type Term } from "./sparse.ts";

function bigM(random: Random): number {
  return 10 ** random.int(6, 15);
}

/** Tasks in a chain, each with the row entry · (finish − previous finish) − M · y ≥ need − M, and y fixed at 1. */
export function fixedSwitches(random: Random, size: Size): KnownProblem {
  const lp = new SparseProblem(), big = bigM(random), entry = random.pick([1, 1, 1, 0.1, 0.001, 2 ** -14]);
  const tasks = size === "small" ? random.pick([1, 1, 2, 4]) : random.int(100, 3000);
  const unit = big <= 1e11 ? random.pick([1, 1 / 16]) : 1; // so that need − M has at most 15 digits, or is whole
  let last = -1, length = 0;
  for (let task = 0; task < tasks; task++) {
    const finish = lp.addColumn(0), need = unit * random.int(1, 99);
    const terms: Term[] = [[finish, entry], [lp.addColumn(0, 1, 1), -big]];
    if (task > 0) terms.push([last, -entry]);
    if (random.chance(0.7)) lp.addRow(terms, need - big);
    else lp.addRow(terms.map(([j, a]) => [j, -a]), -Infinity, big - need);
    last = finish;
    length += need / entry;
  }
  lp.columns[last].cost = 1;
  if (random.chance(0.8)) return lp.known(length);
  lp.columns[last].upper = Math.floor(0.9 * length);
  return lp.known("infeasible");
}

interface Operation {
  /** The column of its starting time. */
  start: number;
  duration: number;
  /** The earliest end that the fixed orders allow. */
  end: number;
}

/**
 * The relaxation of a job shop in which the order of some pairs on a machine is fixed. The other pairs bind nothing,
 * since M is longer than any schedule. A late shop is due a little before its longest path ends.
 */
export function jobShop(random: Random, size: Size, late: boolean): KnownProblem {
  const [jobs, machines] = size === "small" ? [2, random.int(1, 3)] : [random.int(5, 22), random.int(4, 8)];
  const lp = new SparseProblem(), big = bigM(random), fixedShare = random.pick([0.2, 0.5, 1]);
  const routes = list(jobs, () => random.permutation(machines)), queues = list(machines, (): Operation[] => []);
  const latest: Operation[] = [], makespan = lp.addColumn(1);
  // Every fixed order agrees with the order of this loop, so none forms a cycle.
  for (const turn of random.permutation(jobs * machines)) {
    const job = turn % jobs, queue = queues[routes[job].pop()!];
    const operation = { start: lp.addColumn(0), duration: random.int(1, 99), end: 0 };
    const before = queue.filter((earlier) => addPair(lp, random, big, earlier, operation, random.chance(fixedShare)));
    if (latest[job]) {
      lp.addRow([[operation.start, 1], [latest[job].start, -1]], latest[job].duration);
      before.push(latest[job]);
    }
    operation.end = Math.max(0, ...before.map(({ end }) => end)) + operation.duration;
    queue.push(latest[job] = operation);
  }
  for (const { start, duration } of latest) lp.addRow([[makespan, 1], [start, -1]], duration);
  const longestPath = Math.max(...latest.map(({ end }) => end));
  if (late) lp.columns[makespan].upper = Math.max(0, longestPath - random.pick([1, 10]));
  return lp.known(late ? "infeasible" : longestPath);
}

/** Adds a switch that is 1 if one operation precedes the other and 0 if it follows, and returns `fixed`. */
function addPair(lp: SparseProblem, random: Random, big: number, first: Operation, second: Operation, fixed: boolean) {
  const [a, b, order] = random.chance(0.5) ? [first, second, 1] : [second, first, 0];
  const y = fixed ? lp.addColumn(0, order, order) : lp.addColumn(0, 0, 1);
  lp.addRow([[b.start, 1], [a.start, -1], [y, -big]], a.duration - big);
  lp.addRow([[a.start, 1], [b.start, -1], [y, big]], b.duration);
  return fixed;
}
