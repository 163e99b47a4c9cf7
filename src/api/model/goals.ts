/**
 * What a model wants beyond its costs: the prices of its soft constraints, and its ranked objectives. Both go by name,
 * so that they outlast the renumbering that a removal brings.
 * @module
 */
import type { Line } from "../../solve/editable/editable_matrix.ts";
import type { NormalProblem, Sense } from "../../problem/problem.ts";
import { type Key, NameIndex } from "./name_index.ts";
import type { Outline } from "./print.ts";
import type { Rank } from "./ranks.ts";
import type { Snapshot, Softness } from "./solution.ts";
import type { Store } from "./store.ts";

interface Goal {
  terms: Map<Key, number>;
  sense: Sense | undefined;
  slack: number;
}

export class Goals {
  readonly #soft = new Map<Key, Softness>();
  readonly #objectives = new Map<string, Goal>();

  constructor(private readonly store: Store, private sense: Sense) {}

  /** Makes row i soft, by a column for each direction in which it can be broken, or hard again. */
  setPrice(i: number, price: number | null): void {
    const { store } = this, key = store.constraints.keyAt(i)!, old = this.#soft.get(key);
    if (price === null) {
      for (const j of this.#columnsOf(old)) store.variables.remove(j);
      this.#soft.delete(key);
    } else if (old) {
      this.#soft.set(key, { ...old, price });
      store.editable.setCost(this.#columnsOf(old), this.#costOf(price));
    } else {
      const name = typeof key === "string" ? key : key.label;
      const under = { label: `${name}.under` }, over = { label: `${name}.over` };
      const column = { cost: this.#costOf(price), integer: false, lower: 0, upper: Infinity };
      store.addColumn(under, column, { index: [i], value: [1] });
      store.addColumn(over, column, { index: [i], value: [-1] });
      this.#soft.set(key, { price, under, over });
    }
  }

  setSense(sense: Sense): void {
    const problem = this.store.editable;
    problem.setSense(this.sense = sense);
    for (const soft of this.#soft.values()) problem.setCost(this.#columnsOf(soft), this.#costOf(soft.price));
  }

  addObjective(name: string, { index, value }: Line, how: Omit<Goal, "terms">, action: string): void {
    this.#names().requireFree(name, action);
    this.#objectives.set(name, {
      terms: new Map(index.map((j, k) => [this.store.variables.keyAt(j)!, value[k]])),
      ...how,
    });
  }

  removeObjective(name: string): void {
    this.#names().find(name, "remove an objective");
    this.#objectives.delete(name);
  }

  forget(variable: string): void {
    for (const { terms } of this.#objectives.values()) terms.delete(variable);
  }

  /** What a solve of the settled store needs. There are no ranks if the costs are the only objective. */
  freeze({ cost, sense }: NormalProblem): { snapshot: Snapshot; ranks: Rank[] } {
    const objectives = this.#ranked(), ranks = objectives.map(([, rank]) => rank);
    const index = ranks.length > 0 ? [...cost.keys()].filter((j) => cost[j] !== 0) : [];
    if (index.length > 0) ranks.unshift({ index, value: index.map((j) => cost[j]), sense, slack: 0 });
    const variables = this.store.variables.snapshot(), constraints = this.store.constraints.snapshot();
    return { snapshot: { variables, constraints, soft: new Map(this.#soft), objectives, first: ranks[0] }, ranks };
  }

  outline(): Outline {
    const { variables, constraints } = this.store;
    return {
      own: variables.named().map(([, j]) => j),
      prices: new Map([...this.#soft].map(([key, { price }]) => [constraints.find(key, ""), price])),
      objectives: this.#ranked(),
    };
  }

  #ranked(): [string, Rank][] {
    return [...this.#objectives].map(([name, { terms, sense = this.sense, slack }]) => {
      const index = [...terms.keys()].map((key) => this.store.variables.find(key, ""));
      return [name, { index, value: [...terms.values()], sense, slack }];
    });
  }

  #names(): NameIndex {
    return NameIndex.of("objective", [...this.#objectives.keys()]);
  }

  #columnsOf(soft: Softness | undefined): number[] {
    return soft ? [soft.under, soft.over].map((key) => this.store.variables.find(key, "")) : [];
  }

  #costOf(price: number): number {
    return this.sense === "minimize" ? price : 0 - price;
  }
}
