/**
 * Random edits of every kind, single and in bulk, made both to a `Solver` and to plain lists that it must agree with.
 *
 * Most bounds are drawn around a hidden point, so that most problems have an optimum, and the size stays about level.
 * @module
 */
import type { Problem, Sense } from "../../src/problem/problem.ts";
import { Solver } from "../../src/api/solver/solver.ts";
import type { Random } from "../random.ts";

interface Bounded {
  lower: number;
  upper: number;
}

interface Column extends Bounded {
  cost: number;
  /** Its value at the hidden point. */
  x: number;
  entries: number[];
}

export class Twins {
  readonly solver = new Solver({ cost: [] });
  #sense: Sense = "minimize";
  readonly #rows: Bounded[] = [];
  readonly #cols: Column[] = [];

  /** The numbers of rows and columns stay near `size`. */
  constructor(private readonly random: Random, private readonly size: number) {
    this.#addCols(size);
    this.#addRows(size);
  }

  /** The problem as the plain lists have it. */
  get problem(): Problem {
    const rows = this.#rows, cols = this.#cols;
    return {
      sense: this.#sense,
      cost: cols.map(({ cost }) => cost),
      matrix: { format: "dense_by_columns", value: cols.flatMap(({ entries }) => entries) },
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      colLower: cols.map(({ lower }) => lower),
      colUpper: cols.map(({ upper }) => upper),
    };
  }

  edit(): void {
    const { random } = this,
      count = random.chance(0.6) ? 1 : random.int(2, 6),
      wanted = random.real(0.5, 1.5) * this.size;
    const edits = [
      () => this.#setCosts(count),
      () => this.#setColBounds(this.#some(this.#cols, count)),
      () => this.#setRowBounds(this.#some(this.#rows, count)),
      () => this.#setEntries(count),
      () => this.#rows.length < wanted + count ? this.#addRows(count) : this.#removeRows(count),
      () => this.#cols.length < wanted + count ? this.#addCols(count) : this.#removeCols(count),
    ];
    if (random.chance(0.02)) this.solver.setSense(this.#sense = random.pick(["minimize", "maximize"] as const));
    else random.pick(edits)();
  }

  /** Gives new limits to the rows that the hidden point has come to violate. */
  mend(): void {
    const violates = ({ lower, upper }: Bounded, i: number) => this.#activity(i) < lower || this.#activity(i) > upper;
    this.#setRowBounds([...this.#rows.keys()].filter((i) => violates(this.#rows[i], i)));
  }

  #setCosts(count: number): void {
    const cols = this.#some(this.#cols, count), costs = cols.map((j) => this.#cols[j].cost = this.random.int(-9, 9));
    this.solver.setCost(oneOrAll(cols), oneOrAll(costs));
  }

  #setColBounds(cols: number[]): void {
    const bounds = cols.map((j) => ({ ...Object.assign(this.#cols[j], this.#around(this.#cols[j].x, 0.08)) }));
    this.solver.setColBounds(oneOrAll(cols), ...sidesOf(bounds));
  }

  #setRowBounds(rows: number[]): void {
    const limits = rows.map((i) => this.#rows[i] = this.#around(this.#activity(i), 0.4));
    this.solver.setRowBounds(oneOrAll(rows), ...sidesOf(limits));
  }

  #setEntries(count: number): void {
    const rows = this.#some(this.#rows, count), cols = this.#some(this.#cols, count);
    const values = cols.map((j, k) => this.#cols[j].entries[rows[k]] = this.#entry(0.4));
    this.solver.setEntry(oneOrAll(rows), oneOrAll(cols), oneOrAll(values));
  }

  #addRows(count: number): void {
    const added = Array.from({ length: count }, () => {
      const value = this.#cols.map(({ entries }) => entries[entries.length] = this.#entry(5 / this.size));
      this.#rows.push(this.#around(this.#activity(this.#rows.length), 0.4));
      return { index: [...value.keys()], value, ...this.#rows.at(-1) };
    });
    if (count === 1) this.solver.addRow(added[0]);
    else this.solver.addRows(added);
  }

  #addCols(count: number): void {
    const added = Array.from({ length: count }, () => {
      const value = this.#rows.map(() => this.#entry(5 / this.size)), cost = this.random.int(-9, 9);
      const x = this.random.chance(0.7) ? 0 : this.random.int(-3, 3), bounds = this.#around(x, 0.08);
      this.#cols.push({ ...bounds, cost, x, entries: value.slice() });
      return { index: [...value.keys()], value, cost, ...bounds };
    });
    if (count === 1) this.solver.addCol(added[0]);
    else this.solver.addCols(added);
  }

  #removeRows(count: number): void {
    const rows = this.#toRemove(this.solver.getBasis().rows.map((status) => status === "basic"), count);
    this.solver.removeRows(rows);
    for (const list of [this.#rows, ...this.#cols.map(({ entries }) => entries)]) {
      for (const i of rows) list.splice(i, 1);
    }
  }

  #removeCols(count: number): void {
    const cols = this.#toRemove(this.solver.getBasis().cols.map((status) => status !== "basic"), count);
    this.solver.removeCols(cols);
    for (const j of cols) this.#cols.splice(j, 1);
  }

  /** Last first. Loops mostly remove what is idle, and the solver has a path of its own for that. */
  #toRemove(isIdle: boolean[], count: number): number[] {
    const onlyIdle = this.random.chance(0.8), chosen = this.#some(isIdle, count).filter((k) => isIdle[k] || !onlyIdle);
    return [...new Set(chosen)].sort((a, b) => b - a);
  }

  #some(list: unknown[], count: number): number[] {
    return Array.from({ length: count }, () => this.random.int(0, list.length - 1));
  }

  #entry(density: number): number {
    return this.random.chance(density) ? this.random.int(-6, 6) * this.random.pick([1, 1, 1, 0.125, 40]) + 0 : 0;
  }

  #activity(i: number): number {
    return this.#cols.reduce((sum, { entries, x }) => sum + entries[i] * x, 0);
  }

  /** Bounds that a value keeps, each of which is missing with the given chance. */
  #around(value: number, missing: number): Bounded {
    const room = () => this.random.chance(missing) ? Infinity : Math.max(0, this.random.int(-2, 6));
    return { lower: value - room(), upper: value + room() };
  }
}

/** A single edit takes an item where a bulk edit takes a list. */
function oneOrAll(items: number[]): number | number[] {
  return items.length === 1 ? items[0] : items;
}

function sidesOf(bounds: Bounded[]): [number | number[], number | number[]] {
  return [oneOrAll(bounds.map(({ lower }) => lower)), oneOrAll(bounds.map(({ upper }) => upper))];
}
