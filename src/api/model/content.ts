/**
 * All that a model holds: an editable problem, the prices of its soft constraints, and its ranked objectives. The last
 * two refer to lines by key, so that they outlast the renumbering that a removal brings.
 * @module
 */
import type { Line } from "../../problem/editable/editable_matrix.ts";
import { EditableProblem } from "../../problem/editable/editable_problem.ts";
import { type Key, NameIndex } from "../../problem/editable/name_index.ts";
import type { NormalProblem, Sense } from "../../problem/problem.ts";
import { StepwiseSolver } from "../solver/stepwise.ts";
import { requireFreeName } from "./parts.ts";
import type { Outline } from "./print.ts";
import type { Rank } from "./ranks.ts";
import type { Snapshot, Softness } from "./solution.ts";

export interface RankedObjective {
  terms: Map<Key, number>;
  /** Without one, it follows the model's. */
  sense: Sense | undefined;
  slack: number;
}

export class ModelContent {
  readonly soft = new Map<Key, Softness>();
  readonly objectives = new Map<string, RankedObjective>();
  /** How many constraints have been added without a name. */
  unnamed = 0;
  warnings: readonly string[] = [];
  #solver: StepwiseSolver;

  /** Takes the problem and the keys of its lines over. */
  constructor(problem: NormalProblem, rowKeys: Key[], colKeys: Key[]) {
    const rows = new NameIndex("constraint", rowKeys), cols = new NameIndex("variable", colKeys);
    this.#solver = new StepwiseSolver(new EditableProblem(problem, rows, cols));
  }

  /** A solver that is free. If a solve is under way, that keeps its solver, and the model goes on with a copy. */
  get solver(): StepwiseSolver {
    return this.#solver.problem.isLocked ? this.#solver = this.#solver.copy() : this.#solver;
  }

  /** The problem, ready for an edit. Removed lines keep their positions until the model is next solved or copied. */
  get problem(): EditableProblem {
    return this.solver.problem;
  }

  get variables(): NameIndex {
    return this.#solver.problem.cols.index;
  }

  get constraints(): NameIndex {
    return this.#solver.problem.rows.index;
  }

  /** A copy with a name for every line. */
  toProblem(): NormalProblem {
    return { ...this.#solver.problem.copy(), rowNames: this.constraints.labels(), colNames: this.variables.labels() };
  }

  /** Makes row i soft, by a column for each direction in which it can be broken, or hard again. */
  setPrice(i: number, price: number | null): void {
    const { problem } = this, key = this.constraints.keyAt(i), old = this.soft.get(key);
    if (price === null) {
      for (const j of old ? this.columnsOf(old) : []) problem.removeLater(problem.cols, j);
      this.soft.delete(key);
    } else if (old) {
      this.soft.set(key, { ...old, price });
      problem.setCost(this.columnsOf(old), costOf(price, problem.sense));
    } else {
      const cost = costOf(price, problem.sense), label = typeof key === "string" ? key : key.label;
      const addColumn = (side: string, entry: number) => {
        const name = { label: `${label}.${side}` }, entries = { index: [i], value: [entry] };
        problem.append("set a price", problem.cols, { entries, cost, lower: 0, upper: Infinity, name, integer: false });
        return name;
      };
      this.soft.set(key, { price, under: addColumn("under", 1), over: addColumn("over", -1) });
    }
  }

  columnsOf({ under, over }: Softness): [under: number, over: number] {
    return [this.variables.positionOf(under)!, this.variables.positionOf(over)!];
  }

  setSense(sense: Sense): void {
    const { problem } = this;
    problem.setSense(sense);
    for (const soft of this.soft.values()) problem.setCost(this.columnsOf(soft), costOf(soft.price, sense));
  }

  addObjective(name: string, { index, value }: Line, how: Omit<RankedObjective, "terms">, action: string): void {
    requireFreeName(this.#objectiveNames(), name, action);
    this.objectives.set(name, { terms: new Map(index.map((j, k) => [this.variables.keyAt(j), value[k]])), ...how });
  }

  removeObjective(name: string): void {
    this.#objectiveNames().find(name, "remove an objective");
    this.objectives.delete(name);
  }

  /** What a solve needs, given the current problem. There are no ranks if the costs are the only objective. */
  freeze({ cost, sense }: NormalProblem): { snapshot: Snapshot; ranks: Rank[] } {
    const objectives = this.#ranked(sense), ranks = objectives.map(([, rank]) => rank);
    const index = ranks.length > 0 ? [...cost.keys()].filter((j) => cost[j] !== 0) : [];
    if (index.length > 0) ranks.unshift({ name: null, index, value: index.map((j) => cost[j]), sense, slack: 0 });
    const variables = this.variables.snapshot(), constraints = this.constraints.snapshot();
    return { snapshot: { variables, constraints, soft: new Map(this.soft), objectives, first: ranks[0] }, ranks };
  }

  /** What printing needs, given the current problem. */
  outline({ sense }: NormalProblem): Outline {
    return {
      own: this.variables.named().map(([, j]) => j),
      prices: new Map([...this.soft].map(([key, { price }]) => [this.constraints.positionOf(key)!, price])),
      objectives: this.#ranked(sense),
    };
  }

  #ranked(modelSense: Sense): [string, Rank][] {
    return [...this.objectives].map(([name, { terms, sense = modelSense, slack }]) => {
      const index = [...terms.keys()].map((key) => this.variables.positionOf(key)!);
      return [name, { name, index, value: [...terms.values()], sense, slack }];
    });
  }

  #objectiveNames(): NameIndex {
    return new NameIndex("objective", [...this.objectives.keys()]);
  }
}

/** The cost of the columns that break a soft constraint. */
export function costOf(price: number, sense: Sense): number {
  return sense === "minimize" ? price : 0 - price;
}
