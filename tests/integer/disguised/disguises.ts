/**
 * Changes to a model that keep its optimum, and that carry its point along exactly. Only rounding the data may make the
 * point miss a row or bound, and then slightly.
 * @module
 */
import { INFINITE_BOUND } from "../../../src/problem/limits.ts";
import { Fraction } from "../../numerics/fraction.ts";
import type { Random } from "../../support/random.ts";
import { rowFit } from "./fit.ts";
import type { ExactModel, Row, Sides } from "./model.ts";
import { decimal, inverse, isWhole, nearest, ONE, powerOfTen, typed, ZERO } from "./rational.ts";

/** Changes the model in place. */
type Disguise = (model: ExactModel, random: Random) => void;

const MINUS_ONE = decimal(-1);

/** Rounding may move a limit by this share of its row's largest entry. More could let in a better whole point. */
const MOST_DRIFT = 1e-7;

function changeSides(sides: Sides, change: (side: Fraction) => Fraction): void {
  sides.lower &&= change(sides.lower);
  sides.upper &&= change(sides.upper);
}

function scaleSides(sides: Sides, factor: Fraction): void {
  changeSides(sides, (side) => side.times(factor));
  if (factor.numerator < 0n) [sides.lower, sides.upper] = [sides.upper, sides.lower];
}

function scaleRow(row: Row, factor: Fraction): void {
  for (const [j, a] of row.terms) row.terms.set(j, a.times(factor));
  scaleSides(row, factor);
}

/** Each value becomes so many times as large. */
function scaleValues(model: ExactModel, factors: Fraction[]): void {
  const inverses = factors.map(inverse);
  model.cols.forEach((col, j) => {
    scaleSides(col, factors[j]);
    col.value = col.value.times(factors[j]);
    col.cost = col.cost.times(inverses[j]);
  });
  for (const { terms } of model.rows) for (const [j, a] of terms) terms.set(j, a.times(inverses[j]));
}

function scaleObjective(model: ExactModel, factor: Fraction): void {
  for (const col of model.cols) col.cost = col.cost.times(factor);
  model.offset = model.offset.times(factor);
}

/** Adds a column that takes up the row's activity and its limits, which makes the row an equation. */
function addSlack(model: ExactModel, row: Row): number {
  const { lower, upper } = row;
  const slack = model.cols.push({ cost: ZERO, lower, upper, integer: false, value: model.activity(row) }) - 1;
  row.terms.set(slack, MINUS_ONE);
  row.lower = row.upper = ZERO;
  return slack;
}

function addInteger(model: ExactModel, value: Fraction, lower: number, upper: number): number {
  const j = model.integer(0, lower, upper);
  model.cols[j].value = value;
  return j;
}

/** Gives a column's bounds to a row that has it alone, with this entry. */
function moveBoundsToRow(model: ExactModel, j: number, entry: Fraction): void {
  const col = model.cols[j], row = { terms: new Map([[j, ONE]]), lower: col.lower, upper: col.upper };
  scaleRow(row, entry);
  model.rows.push(row);
  col.lower = col.upper = null;
}

/** The columns but the switches. Moving one of those would put its M into a limit, and drown the limit's digits. */
function movable(model: ExactModel): number[] {
  const switches = new Set(model.rows.map((row) => row.switch));
  return [...model.cols.keys()].filter((j) => !switches.has(j));
}

function someIntegers(model: ExactModel, random: Random, share: number): number[] {
  return movable(model).filter((j) => model.cols[j].integer && random.chance(share));
}

/** M·y grows, and in some rows of whole numbers becomes M·(1 − z), with y + z = 1. */
const bigM: Disguise = (model, random) => {
  const big = powerOfTen(random.int(4, 12)), oppositeShare = random.pick([0, 0, 0.5]);
  for (const row of model.rows.filter((row) => row.switch !== undefined)) {
    const y = row.switch!;
    row.terms.set(y, big.times(MINUS_ONE));
    if (!random.chance(oppositeShare) || ![row.upper!, ...row.terms.values()].every(isWhole)) continue;
    const z = addInteger(model, ONE.minus(model.cols[y].value), 0, 1);
    model.equal([[y, 1], [z, 1]], 1);
    row.terms.set(z, big).delete(y);
    Object.assign(row, { upper: row.upper!.plus(big), switch: z, mustStayWhole: true });
  }
};

/** Some inequalities become equations, and often the objective does too. */
const slacks: Disguise = (model, random) => {
  for (const row of model.rows) if (!row.mustStayWhole && random.chance(0.4)) addSlack(model, row);
  if (random.chance(0.5)) return;
  const row = model.row([], -Infinity, Infinity);
  model.cols.forEach((col, j) => {
    if (col.cost.numerator !== 0n) row.terms.set(j, col.cost);
    col.cost = ZERO;
  });
  const objective = addSlack(model, row);
  model.cols[objective].cost = ONE;
};

/** Integers lose their bounds to rows, and a few are also written as a free quotient and a remainder. */
const freeIntegers: Disguise = (model, random) => {
  for (const j of someIntegers(model, random, random.pick([0.1, 0.5, 1]))) {
    moveBoundsToRow(model, j, ONE);
    if (!random.chance(0.1)) continue;
    const divisor = random.int(2, 5), value = nearest(model.cols[j].value), floor = Math.floor(value / divisor);
    const quotient = addInteger(model, decimal(floor), -Infinity, Infinity);
    const remainder = addInteger(model, decimal(value - divisor * floor), 0, divisor - 1);
    model.equal([[j, -1], [quotient, divisor], [remainder, 1]], 0);
  }
};

/** Adds a whole number to each of these columns. The offset makes up for it. */
function shift(model: ExactModel, steps: Map<number, Fraction>): void {
  for (const [j, step] of steps) {
    const col = model.cols[j];
    changeSides(col, (side) => side.plus(step));
    col.value = col.value.plus(step);
    model.offset = model.offset.minus(col.cost.times(step));
  }
  for (const row of model.rows) {
    let move = ZERO;
    for (const [j, a] of row.terms) if (steps.has(j)) move = move.plus(a.times(steps.get(j)!));
    changeSides(row, (side) => side.plus(move));
  }
}

/** Integers count up to millions of pieces, and their bounds are sums of money at a price in cents. */
const largeQuantities: Disguise = (model, random) => {
  const chosen = someIntegers(model, random, random.pick([0.1, 0.4]));
  shift(model, new Map(chosen.map((j) => [j, decimal(random.int(1000, 10 ** random.int(4, 7)))])));
  for (const j of chosen) {
    moveBoundsToRow(model, j, decimal(random.int(1, 10 ** random.int(1, 6)) / 100));
    if (model.rows.at(-1)!.lower && random.chance(0.7)) model.cols[j].lower = ZERO;
  }
};

/** Each variable moves by a step of its own, or all by the same, as times do that are counted from 1970. */
const shifted: Disguise = (model, random) => {
  const far = 10 ** random.int(2, 9), common = random.chance(0.3) ? random.int(far, 2 * far) : 0;
  const chosen = movable(model).filter((j) => common ? !model.cols[j].upper?.equals(ONE) : random.chance(0.5));
  shift(model, new Map(chosen.map((j) => [j, decimal(common || random.int(-far, far))])));
};

const scaledColumns: Disguise = (model, random) => {
  const most = random.int(1, 6);
  scaleValues(model, model.cols.map(({ integer }) => integer ? ONE : powerOfTen(random.int(-most, most))));
};

const scaledRows: Disguise = (model, random) => {
  const most = random.int(1, 8);
  for (const row of model.rows.filter(({ mustStayWhole }) => !mustStayWhole)) {
    const factor = powerOfTen(random.int(-most, most)).times(decimal(random.pick([1, 1, 2.5, 6])));
    const sizes = [row.lower, row.upper].map((limit) => limit ? Math.abs(nearest(limit.times(factor))) : 0);
    if (Math.max(...sizes) < INFINITE_BOUND) scaleRow(row, factor);
  }
};

const tinyCosts: Disguise = (model, random) => scaleObjective(model, powerOfTen(-random.int(4, 12)));

const hugeCosts: Disguise = (model, random) => scaleObjective(model, powerOfTen(random.int(4, 12)));

/** A constant that dwarfs the objective, or one that cancels its leading digits. It may be a fixed column's cost. */
const constant: Disguise = (model, random) => {
  const amount = random.chance(0.5)
    ? powerOfTen(random.int(3, 12)).times(decimal(random.sign()))
    : typed(model.objective(), random.int(2, 5)).times(MINUS_ONE);
  if (random.chance(0.7)) model.offset = model.offset.plus(amount);
  else model.cols.push({ cost: amount, lower: ONE, upper: ONE, integer: random.chance(0.5), value: ONE });
};

function typedRow(row: Row, digits: number): Row {
  const copy = { ...row, terms: new Map([...row.terms].map(([j, a]) => [j, typed(a, digits)])) };
  changeSides(copy, (side) => typed(side, digits));
  return copy;
}

/** Whether rounding moved the row so little at the point that the optimum stays, and the point fits if it did. */
function isFaithful(model: ExactModel, row: Row, rounded: Row): boolean {
  const largest = Math.max(0, ...[...row.terms].map(([j, a]) => j === row.switch ? 0 : Math.abs(nearest(a))));
  const move = model.activity(rounded).minus(model.activity(row));
  const stays = (key: keyof Sides) =>
    !row[key] || Math.abs(nearest(rounded[key]!.minus(row[key]).minus(move))) <= MOST_DRIFT * largest;
  return stays("lower") && stays("upper") && (rowFit(model, rounded) !== "miss" || rowFit(model, row) === "miss");
}

/**
 * Data typed to 8 to 11 digits: rows in thirds or sevenths, fixed shares that should add up to 1, and bounds of integers
 * that fall just short. A row gets more digits, or stays as it is, if fewer would not be faithful.
 */
const roundedData: Disguise = (model, random) => {
  const fewest = random.int(8, 11), share = random.pick([0.2, 1]);
  model.rows = model.rows.map((row) => {
    if (row.mustStayWhole || !random.chance(share)) return row;
    const divided = { ...row, terms: new Map(row.terms) };
    scaleRow(divided, inverse(decimal(random.pick([3, 7, 9, 11, 12, 60]))));
    for (let digits = fewest; digits <= 11; digits++) {
      const rounded = typedRow(divided, digits);
      if (isFaithful(model, divided, rounded)) return rounded;
    }
    return row;
  });
  if (random.chance(0.3)) {
    const third = typed(new Fraction(1n, 3n), random.int(10, 11)), row = model.equal([], 1);
    for (let k = 0; k < 3; k++) {
      row.terms.set(model.cols.push({ cost: ZERO, lower: third, upper: third, integer: false, value: third }) - 1, ONE);
    }
  }
  for (const j of someIntegers(model, random, random.pick([0, 0, 0.2]))) {
    const col = model.cols[j], isSmall = col.upper && col.upper.numerator !== 0n && Math.abs(nearest(col.upper)) < 100;
    if (isSmall && !col.lower?.equals(col.upper!)) col.upper = col.upper!.minus(powerOfTen(-random.int(9, 11)));
  }
};

/** Turns signs and the sense, and changes the order of rows and columns. */
const mirrored: Disguise = (model, random) => {
  scaleValues(model, model.cols.map(() => random.pick([ONE, MINUS_ONE])));
  scaleObjective(model, MINUS_ONE);
  model.sense = model.sense === "minimize" ? "maximize" : "minimize";
  const places = random.permutation(model.cols.length), cols = [...model.cols];
  places.forEach((place, j) => model.cols[place] = cols[j]);
  model.rows = random.permutation(model.rows.length).map((i) => {
    const { terms, lower, upper } = model.rows[i];
    const row = { terms: new Map([...terms].map(([j, a]) => [places[j], a])), lower, upper };
    if (random.chance(0.5)) scaleRow(row, MINUS_ONE);
    return row;
  });
};

/** They are applied in this order, since the earlier ones need the plain rows or whole bounds. */
export const DISGUISES: Record<string, Disguise> = {
  "big M": bigM,
  slacks,
  "free integers": freeIntegers,
  "large quantities": largeQuantities,
  shifted,
  "scaled columns": scaledColumns,
  "scaled rows": scaledRows,
  "tiny costs": tinyCosts,
  "huge costs": hugeCosts,
  constant,
  "rounded data": roundedData,
  mirrored,
};

/** One to three that suit the model, and often a big M besides. */
export function chooseDisguises(model: ExactModel, random: Random): string[] {
  const others = Object.keys(DISGUISES).filter((name) => name !== "big M");
  const chosen = random.permutation(others.length).slice(0, random.int(1, 3)).map((k) => others[k]);
  return model.rows.some((row) => row.switch !== undefined) && random.chance(0.4) ? ["big M", ...chosen] : chosen;
}

export function disguise(plain: ExactModel, names: string[], random: Random): ExactModel {
  const model = plain.at();
  for (const name in DISGUISES) if (names.includes(name)) DISGUISES[name](model, random);
  return model;
}
