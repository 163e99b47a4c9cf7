/**
 * A picture of the matrix, as SVG. A large matrix is pooled into a grid, so the picture's size does not grow with it.
 * @module
 */
import type { NormalProblem } from "../problem/problem.ts";
import { counted } from "./text.ts";
import { type Html, markup } from "./html.ts";

/** The most cells along a side: three pixels each at the picture's full size. */
const MAX_CELLS = 200;

/** Up to this many along a side, cells are large enough for a gap between them. */
const MAX_SPACED_CELLS = 60;

/** From the emptiest cells to the fullest. */
const OPACITIES = [0.35, 0.55, 0.78, 1];

/** Sizes in pixels. A very flat or very tall matrix is stretched, or it would be a line. */
const LONGEST_SIDE = 600, SHORTEST_SIDE = 150, LARGEST_CELL = 28;

export function matrixPicture(problem: NormalProblem): Html {
  const m = problem.rowLower.length, n = problem.cost.length;
  if (problem.matrix.start[n] === 0) return markup`<p>No variable appears in a constraint.</p>`;
  const height = Math.min(m, MAX_CELLS), width = Math.min(n, MAX_CELLS);
  const shapes = shadedCells(pool(problem, height, width), width, Math.max(m, n) <= MAX_SPACED_CELLS)
    .map((outline, shade) => markup`<path opacity="${OPACITIES[shade]}" d="${outline}"/>`);
  const scale = Math.min(LARGEST_CELL, LONGEST_SIDE / Math.max(m, n));
  const pixels = (count: number): number => Math.round(Math.max(count * scale, Math.min(SHORTEST_SIDE, count * 12)));
  const meaning = height === m && width === n
    ? "A mark shows that a variable appears in a constraint."
    : "Each mark stands for a block of them, and is darker where more variables appear in the constraints.";
  return markup`<figure><figcaption>
${counted(m, "constraint")} from top to bottom, ${counted(n, "variable")} from left to right. ${meaning}</figcaption>
<svg class="matrix" width="${pixels(n)}" height="${pixels(m)}" viewBox="0 0 ${width} ${height}"
 preserveAspectRatio="none" role="img" aria-label="The pattern of the matrix">${shapes}</svg></figure>`;
}

/** How many entries fall in each cell, row after row. */
function pool({ rowLower, cost, matrix: { start, index } }: NormalProblem, height: number, width: number): Int32Array {
  const counts = new Int32Array(height * width);
  for (let j = 0; j < cost.length; j++) {
    const x = Math.floor(j * width / cost.length);
    for (let k = start[j]; k < start[j + 1]; k++) counts[Math.floor(index[k] * height / rowLower.length) * width + x]++;
  }
  return counts;
}

/** An outline for each shade. Shades follow the logarithm of the count, so that one dense row does not blot out the rest. */
function shadedCells(counts: Int32Array, width: number, spaced: boolean): string[] {
  const square = spaced ? "m.08 .08h.84v.84h-.84z" : "h1v1h-1z";
  const most = counts.reduce((a, b) => Math.max(a, b));
  const outlines = OPACITIES.map(() => "");
  counts.forEach((count, cell) => {
    if (count === 0) return;
    const fullness = most === 1 ? 1 : Math.log(count) / Math.log(most);
    outlines[Math.round(fullness * (OPACITIES.length - 1))] += `M${cell % width} ${Math.floor(cell / width)}${square}`;
  });
  return outlines;
}
