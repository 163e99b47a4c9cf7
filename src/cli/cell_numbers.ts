/**
 * Numbers as spreadsheets save them: with a decimal point or a decimal comma, and perhaps with the thousands set apart.
 * `1,250` and `1.250` each have two readings, between which only the rest of the table can decide.
 * @module
 */

export type DecimalMark = "." | ",";

function spelling(mark: DecimalMark, separators: string): RegExp {
  const whole = `\\d*|[1-9]\\d{0,2}([${separators} '’\u00a0\u202f])\\d{3}(?:\\3\\d{3})*`;
  return new RegExp(`^([-+−]?)(${whole})(?:[${mark}](\\d*))?(e[-+]?\\d+)?$`, "i");
}

const SPELLINGS = [[".", spelling(".", ",")], [",", spelling(",", ".")]] as const;

/** The finite value of a cell under each decimal mark that gives it one. */
export function readingsOf(cell: string): Partial<Record<DecimalMark, number>> {
  const readings: Partial<Record<DecimalMark, number>> = {};
  for (const [mark, pattern] of SPELLINGS) {
    const [, sign, whole = "", , fraction = "", exponent = ""] = pattern.exec(cell.trim()) ?? [];
    const number = Number(`${sign?.replace("−", "-")}${whole.replace(/\D/g, "")}.${fraction}${exponent}`);
    if (Number.isFinite(number)) readings[mark] = number;
  }
  return readings;
}

/**
 * The mark on which the cells with one reading agree. If there are none, commas between the cells imply a point, since
 * a spreadsheet that writes decimal commas sets cells apart by semicolons.
 */
export function decimalMarkOf(cells: readonly string[], delimiter: string): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  let hasComma = false;
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) continue;
    const marks = Object.keys(readingsOf(cell)) as DecimalMark[];
    if (marks.length === 1) shown.add(marks[0]);
    else if (marks.length === 2) hasComma ||= cell.includes(",");
  }
  if (shown.size === 0) return delimiter === "," && !hasComma ? "." : undefined;
  return shown.size === 1 ? [...shown][0] : undefined;
}
