/**
 * A ward's roster with hard rules, and four slips that each leave it a fractional plan but no whole one.
 * @module
 */
import { Model } from "../../mod.ts";

const SHIFTS = ["early", "late", "night"];

const upTo = (count: number): number[] => [...Array(count).keys()];
const works = (n: number, d: number, shift: string): string => `works[${n},${d},${shift}]`;
const onDays = (n: number, days: number[]): string[] => days.flatMap((d) => SHIFTS.map((shift) => works(n, d, shift)));
const times = (value: number, names: string[]): [string, number][] => names.map((name) => [name, value]);

/** It is feasible. Day 0 is a Monday. */
export function ward(nurses: number, weeks: number): Model {
  const model = new Model(), days = upTo(7 * weeks), staff = upTo(nurses);
  for (const n of staff) {
    onDays(n, days).forEach((name, k) => model.addVariable(name, { cost: (n + k) % 5, upper: 1, integer: true }));
    for (const d of days) {
      model.addConstraint(`one_shift[${n},${d}]`, times(1, onDays(n, [d])), { upper: 1 });
      if (d > 0) {
        const turnAround = [works(n, d - 1, "night"), works(n, d, "early"), works(n, d, "late")];
        model.addConstraint(`rest[${n},${d}]`, times(1, turnAround), { upper: 1 });
      }
      if (d >= 5) model.addConstraint(`run[${n},${d}]`, times(1, onDays(n, days.slice(d - 5, d + 1))), { upper: 5 });
      if (d % 7 !== 6) continue;
      const weekend = [...times(1, onDays(n, [d - 1])), ...times(-1, onDays(n, [d]))];
      model.addConstraint(`whole_weekend[${n},${d}]`, weekend, { equal: 0 });
    }
    const hours = onDays(n, days).map((name) => [name, name.includes("night") ? 12 : 8] as const);
    model.addConstraint(`hours[${n}]`, hours, { lower: 28 * weeks, upper: 44 * weeks });
  }
  for (const d of days) {
    for (const shift of SHIFTS) {
      const onDuty = staff.map((n) => works(n, d, shift));
      model.addConstraint(`cover[${d},${shift}]`, times(1, onDuty), { lower: Math.floor(nurses / 6) });
    }
  }
  return model;
}

/** Each adds a slip to a ward of two weeks or more. All but the last need at least 12 nurses. */
export const SLIPS: Record<string, (model: Model, nurses: number, weeks: number) => void> = {
  /** Shifts of 8 and 12 hours do not add up to this contract. */
  contract(model, _, weeks) {
    model.changeConstraint("hours[7]", { equal: 36 * weeks + 2 });
  },
  /** Each night needs two of five seniors, and in one of them no two will work together. */
  feud(model, _, weeks) {
    const seniors = [1, 3, 5, 8, 11];
    for (const d of upTo(7 * weeks)) {
      model.addConstraint(`seniors[${d}]`, times(1, seniors.map((n) => works(n, d, "night"))), { lower: 2 });
    }
    for (const a of seniors) {
      for (const b of seniors.filter((n) => n > a)) {
        model.addConstraint(`apart[${a},${b}]`, times(1, [a, b].map((n) => works(n, 9, "night"))), { upper: 1 });
      }
    }
  },
  /** Everyone works whole weekends, and one nurse is to have three days of them. */
  weekends(model, nurses, weeks) {
    const days = upTo(7 * weeks).filter((d) => d % 7 >= 5);
    for (const n of upTo(nurses)) {
      model.addConstraint(
        `weekend_days[${n}]`,
        times(1, onDays(n, days)),
        n === 4 ? { equal: 3 } : { upper: 2 * weeks },
      );
    }
  },
  /** At three days each, nobody can work both of the first two weekends, and these need more than half of the staff. */
  shortage(model, nurses) {
    for (const n of upTo(nurses)) {
      model.addConstraint(`weekend_days[${n}]`, times(1, onDays(n, [5, 6, 12, 13])), { upper: 3 });
    }
    for (const d of [5, 12]) {
      const onDuty = upTo(nurses).flatMap((n) => onDays(n, [d]));
      model.addConstraint(`saturday[${d}]`, times(1, onDuty), { lower: Math.floor(nurses / 2) + 1 });
    }
  },
};
