/**
 * Models from statistics and finance, built round a block of data with no zeros.
 * @module
 */
import type { Problem } from "../../src/problem/problem.ts";
import { type Chance, listOf, round } from "./chance.ts";
import { Sheet, type Term } from "./sheet.ts";

function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, k) => sum + value * b[k], 0);
}

/** Regresses the 75th percentile of a response with outliers on correlated features. */
export function quantileRegression(chance: Chance, sampleCount: number, featureCount: number): Problem {
  const sheet = new Sheet(), intercept = sheet.addFreeCol(0);
  const weights = listOf(featureCount, () => sheet.addFreeCol(0));
  const truth = weights.map(() => chance.bell());
  for (let sample = 0; sample < sampleCount; sample++) {
    const trend = chance.bell(), features = weights.map(() => round(0.5 * trend + chance.bell(), 4));
    const errors: Term[] = [[sheet.addCol(0.75), 1], [sheet.addCol(0.25), -1]];
    const fit = weights.map((j, k): Term => [j, features[k]]);
    sheet.addEquation(round(dot(features, truth) + chance.heavyTailed(), 4), [[intercept, 1], ...fit, ...errors]);
  }
  return sheet.toProblem();
}

/** Recovers a sparse signal from few measurements as the solution of least 1-norm (basis pursuit). */
export function sparseRecovery(chance: Chance, measurementCount: number, signalLength: number): Problem {
  const sheet = new Sheet();
  const signal = listOf(signalLength, () => chance.real() < 0.06 ? chance.bell() : 0);
  const parts = signal.map(() => ({ plus: sheet.addCol(1), minus: sheet.addCol(1) }));
  for (let measurement = 0; measurement < measurementCount; measurement++) {
    const sensor = signal.map(() => round(chance.bell(), 4));
    const terms = parts.flatMap(({ plus, minus }, k): Term[] => [[plus, sensor[k]], [minus, -sensor[k]]]);
    sheet.addEquation(round(dot(sensor, signal) + 0.01 * chance.bell(), 4), terms);
  }
  return sheet.toProblem();
}

/** Minimizes a portfolio's mean loss in the worst 5% of scenarios (CVaR), with returns driven by five factors. */
export function portfolio(chance: Chance, scenarioCount: number, assetCount: number): Problem {
  const sheet = new Sheet(), valueAtRisk = sheet.addFreeCol(1);
  const assets = listOf(assetCount, () => ({
    col: sheet.addCol(0, 0, 0.05),
    mean: round(chance.real(0, 0.012), 5),
    exposures: listOf(5, (factor) => factor === 0 ? chance.real(0.5, 1.5) : 0.5 * chance.bell()),
  }));
  sheet.addEquation(1, assets.map(({ col }) => [col, 1]));
  sheet.addRow(0.007, Infinity, assets.map(({ col, mean }) => [col, mean]));
  for (let scenario = 0; scenario < scenarioCount; scenario++) {
    const factors = listOf(5, () => 0.02 * chance.heavyTailed());
    const returns = assets.map(({ col, mean, exposures }): Term => {
      return [col, round(mean + dot(exposures, factors) + 0.04 * chance.heavyTailed(), 5)];
    });
    sheet.addRow(0, Infinity, [...returns, [valueAtRisk, 1], [sheet.addCol(1 / (0.05 * scenarioCount)), 1]]);
  }
  return sheet.toProblem();
}
