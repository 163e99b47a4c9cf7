import assert from "node:assert/strict";
import { solve } from "../../../mod.ts";
import { deno } from "../../cli/harness.ts";

async function linesOf(example: string, ...permissions: string[]): Promise<string[]> {
  const { code, stdout, stderr } = await deno("run", ...permissions, `examples/${example}.ts`);
  assert.equal(code, 0, stderr);
  return stdout.trimEnd().split("\n");
}

Deno.test("the plan example reads and solves its file", async () => {
  assert.deepEqual(await linesOf("solve_plan", "--allow-read"), [
    "optimal: profit 11350.00",
    "make 110.0 chairs",
    "make 40.0 tables",
    "make 0.0 desks",
    "make 0.0 shelves",
  ]);
});

Deno.test("the diet example finds the cheapest diet", async () => {
  assert.deepEqual(await linesOf("diet"), [
    "The cheapest diet costs 1.97",
    "eat 455 g of oats",
    "eat 500 g of milk",
    "eat 84 g of lentils",
    "eggs would have to be 0.33 cheaper",
    "eat 19 g of cheese",
  ]);
});

Deno.test("the what-if example answers each question", async () => {
  assert.deepEqual(await linesOf("what_if"), [
    "The best plan earns 11350.00",
    "An hour of joinery is worth 13.75",
    "That holds from 233.33 to 440.00 hours",
    "Desks pay once they earn 138.75 each",
    "With 100 more hours of joinery we earn 12175.00",
    "If we also promise 10 desks we earn 11950.00",
    "Promising 55 tables as well is infeasible",
    "These cannot all hold: oak (upper), chairs (lower), tables (lower), desks (lower)",
  ]);
});

Deno.test("column generation reaches the optimum over all patterns, and its plan fills the orders", async () => {
  const roll = 120, widths = [55, 47, 38, 26, 17], orders = [40, 65, 90, 110, 75];
  const patternsOf = ([width, ...rest]: number[], room: number): number[][] =>
    width === undefined ? [[]] : Array.from({ length: Math.floor(room / width) + 1 })
      .flatMap((_, count) => patternsOf(rest, room - count * width).map((tail) => [count, ...tail]));
  const all = patternsOf(widths, roll);
  const { objective } = solve({
    cost: all.map(() => 1),
    matrix: { format: "dense_by_columns", value: all.flat() },
    rowLower: orders,
  });

  const [bound, ...plan] = await linesOf("cutting_stock");
  assert.ok(bound.includes(` ${objective.toFixed(3)} rolls`), bound);
  const lacking = [...orders];
  for (const line of plan) {
    const [rolls, ...pieces] = line.split(/ [x+] /).map(Number);
    assert.ok(pieces.reduce((sum, width) => sum + width) <= roll, line);
    for (const width of pieces) lacking[widths.indexOf(width)] -= rolls;
  }
  assert.ok(lacking.every((count) => count <= 0), String(lacking));
});
