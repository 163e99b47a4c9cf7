// Cuts rolls into ordered widths with the fewest rolls, by column generation:  deno run examples/cutting_stock.ts
// Each variable is a way to cut one roll. There are too many to list, so we add only those that the prices call for.
// Gilmore and Gomory (1961), Operations Research 9, 849–859.
import { Solver } from "@lpa/lpa";

const ROLL = 120;
const widths = [55, 47, 38, 26, 17];
const orders = [40, 65, 90, 110, 75];

/** The pieces of each width that fit one roll and are worth most at these prices: a knapsack problem. */
function bestPattern(prices: Float64Array): { worth: number; pieces: number[] } {
  const best = [{ worth: 0, pieces: widths.map(() => 0) }];
  for (let room = 1; room <= ROLL; room++) {
    best[room] = best[room - 1];
    widths.forEach((width, i) => {
      if (width > room) return;
      const { worth, pieces } = best[room - width];
      if (worth + prices[i] > best[room].worth) {
        best[room] = { worth: worth + prices[i], pieces: pieces.with(i, pieces[i] + 1) };
      }
    });
  }
  return best[ROLL];
}

// Start with patterns of a single width. This matrix is diagonal, so its rows are also its columns.
const patterns = widths.map((width, i) => widths.map((_, k) => k === i ? Math.floor(ROLL / width) : 0));
const solver = new Solver({ cost: patterns.map(() => 1), matrix: patterns, rowLower: orders });

let result = solver.solve();
for (;;) {
  const { worth, pieces } = bestPattern(result.rowDuals!);
  if (worth <= 1 + 1e-6) break; // No pattern is worth more than the roll that it uses up.
  patterns.push(pieces);
  solver.addCol({ index: [...widths.keys()], value: pieces, cost: 1 });
  result = solver.solve(); // Goes on from the last basis.
}

console.log(`No plan needs fewer than ${result.objective.toFixed(3)} rolls. Rounded up to whole rolls:`);
patterns.forEach((pieces, j) => {
  const rolls = Math.ceil(result.x[j] - 1e-6);
  if (rolls > 0) console.log(`${rolls} x ${pieces.flatMap((count, i) => Array(count).fill(widths[i])).join(" + ")}`);
});
