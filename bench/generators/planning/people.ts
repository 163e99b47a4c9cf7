/**
 * Plans for people, with hard rules as constraints and soft ones as penalties. The roster has the rules of Curtois and
 * Qu (2014), "Computational results on new staff scheduling benchmark instances". The timetable has those of Di Gaspero,
 * McCollum and Schaerf (2007), the curriculum track of the second International Timetabling Competition.
 * @module
 */
import type { Problem } from "../../../src/problem/problem.ts";
import { type Chance, listOf } from "../chance.ts";
import { ones, Sheet, type Term, times } from "../sheet.ts";

const SHIFTS = 3, WEEK = 7, SATURDAY = 5;

/** Adds one nurse's variables, by day and shift, with the rules that concern no one else. */
function addNurse(sheet: Sheet, chance: Chance, days: number): number[][] {
  const perWeek = chance.real() < 0.7 ? 5 : 3, weeks = days / WEEK, longestRun = chance.whole(4, 6);
  const leave = chance.real() < 0.4 ? chance.whole(0, days - 3) : days;
  const works = listOf(days, (d) => {
    const wishesOff = chance.real() < 0.1 ? chance.whole(1, 3) : 0, away = d >= leave && d < leave + 3;
    return listOf(SHIFTS, () => sheet.addInteger(wishesOff + (chance.real() < 0.1 ? 1 : 0), away ? 0 : 1));
  });
  const penalty = (cost: number): Term => [sheet.addCol(cost), -1];
  works.forEach((day, d) => {
    sheet.addRow(-Infinity, 1, ones(day));
    // The shifts are early, late and night, and the next day's may not start earlier.
    for (let s = 1; s < SHIFTS && d + 1 < days; s++) {
      sheet.addRow(-Infinity, 1, ones([day[s], ...works[d + 1].slice(0, s)]));
    }
    if (d >= longestRun) sheet.addRow(-Infinity, longestRun, ones(works.slice(d - longestRun, d + 1).flat()));
    if (d === 0 || d + 1 === days) return;
    const neighbours = [...works[d - 1], ...works[d + 1]];
    sheet.addRow(-Infinity, 0, [...ones(day), ...times(-1, neighbours), penalty(6)]); // A lone day at work.
    sheet.addRow(-Infinity, 1, [...ones(neighbours), ...times(-1, day), penalty(4)]); // A lone day off.
  });
  const weekends = listOf(weeks, (w) => {
    const worked = sheet.addInteger(0, 1), [saturday, sunday] = works.slice(w * WEEK + SATURDAY);
    for (const day of [saturday, sunday]) sheet.addRow(-Infinity, 0, [...ones(day), [worked, -1]]);
    sheet.addRow(-Infinity, 0, [[worked, 2], ...times(-1, [...saturday, ...sunday]), penalty(8)]);
    return worked;
  });
  sheet.addRow(-Infinity, Math.ceil(weeks / 2), [...ones(weekends), penalty(15)]);
  sheet.addRow(-Infinity, 1.5 * weeks, [...ones(works.map((day) => day[SHIFTS - 1])), penalty(5)]);
  sheet.addRow(-Infinity, perWeek * weeks + 2, ones(works.flat()));
  sheet.addEquation(perWeek * weeks - 1, [...ones(works.flat()), penalty(10), [sheet.addCol(10), 1]]);
  return works;
}

/** Nurses on three shifts for whole weeks. A shift that is short of staff, or has no senior nurse, costs most. */
export function softRoster(chance: Chance, nurses: number, weeks: number): Problem {
  const sheet = new Sheet(), days = weeks * WEEK, staff = listOf(nurses, () => addNurse(sheet, chance, days));
  for (let d = 0; d < days; d++) {
    [0.26, 0.22, 0.14].forEach((share, s) => {
      const need = Math.round(nurses * share * (d % WEEK < SATURDAY ? 1 : 0.8) * chance.real(0.85, 1.15));
      const onDuty = staff.map((works) => works[d][s]), seniors = onDuty.filter((_, n) => n % 3 === 0);
      sheet.addEquation(need, [...ones(onDuty), [sheet.addCol(100), 1], [sheet.addCol(1), -1]]);
      sheet.addRow(1, Infinity, ones([...seniors, sheet.addCol(30)]));
    });
  }
  return sheet.toProblem();
}

const DAYS = 5, HOURS = 5, PERIODS = DAYS * HOURS;

/** Adds one course's variables, by period and room. It should fit its rooms, keep to one, and spread over the week. */
function addCourse(sheet: Sheet, chance: Chance, seats: readonly number[]): number[][] {
  const lectures = chance.whole(2, 4), students = Math.round(15 + 130 * chance.real() ** 2);
  const held = listOf(PERIODS, () => {
    const upper = chance.real() < 0.2 ? 0 : 1;
    return seats.map((size) => sheet.addInteger(Math.max(0, students - size), upper));
  });
  sheet.addEquation(lectures, ones(held.flat()));
  const taught = listOf(DAYS, (d) => {
    const onDay = sheet.addInteger(0, 1);
    sheet.addRow(0, Infinity, [...ones(held.slice(d * HOURS, (d + 1) * HOURS).flat()), [onDay, -1]]);
    return onDay;
  });
  sheet.addRow(lectures - chance.whole(0, 1), Infinity, ones([...taught, sheet.addCol(5)]));
  const used = seats.map((_, r) => {
    const inRoom = sheet.addInteger(0, 1);
    sheet.addRow(-Infinity, 0, [...ones(held.map((period) => period[r])), [inRoom, -lectures]]);
    return inRoom;
  });
  sheet.addRow(-Infinity, 1, [...ones(used), [sheet.addCol(1), -1]]);
  return held;
}

/** A week of lectures. No room, teacher or curriculum has two at once, and a curriculum's should not stand alone. */
export function timetable(chance: Chance, courses: number, rooms: number): Problem {
  const sheet = new Sheet(), seats = listOf(rooms, (r) => Math.round(30 + 120 * (r / (rooms - 1)) ** 1.5));
  const held = listOf(courses, () => addCourse(sheet, chance, seats));
  const oneAtOnce = (group: readonly number[]): number[][] => {
    const periods = listOf(PERIODS, (p) => group.flatMap((c) => held[c][p]));
    for (const period of periods) sheet.addRow(-Infinity, 1, ones(period));
    return periods;
  };
  for (let p = 0; p < PERIODS; p++) {
    for (let r = 0; r < rooms; r++) sheet.addRow(-Infinity, 1, ones(held.map((course) => course[p][r])));
  }
  for (let c = 0; c + 1 < courses; c += 2) oneAtOnce([c, c + 1]);
  for (let q = 0; q < courses / 2; q++) {
    const periods = oneAtOnce([...new Set(listOf(5, () => chance.whole(0, courses - 1)))]);
    periods.forEach((period, p) => {
      const beside = [p - 1, p + 1].filter((other) => Math.floor(other / HOURS) === Math.floor(p / HOURS));
      const company = beside.flatMap((other) => periods[other]);
      sheet.addRow(-Infinity, 0, [...ones(period), ...times(-1, [...company, sheet.addCol(2)])]);
    });
  }
  return sheet.toProblem();
}
