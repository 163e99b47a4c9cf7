/**
 * The flop rate of the barrier method's factorization on dense matrices, beside that of the OpenBLAS in SciPy.
 * @module
 */
import { run } from "../../scripts/process.ts";
import { preparePython, PYTHON } from "../../scripts/python.ts";
import { instantiate } from "../../src/runtime/instance.ts";
import { compile } from "../../src/runtime/build.ts";
import type * as entry from "../factor_entry.ts";
import { figure, ratio, table } from "../markdown.ts";
import type { Context, Report } from "./command.ts";

const ORDERS = [250, 1000, 4000];
/** Enough for the runtime to optimize the kernels. */
const WARM_UP = { order: 500, rounds: 50 };

function ourSeconds(core: typeof entry, order: number, rounds: number): number {
  const matrix = core.denseMatrix(order);
  return Math.min(...Array.from({ length: rounds }, () => {
    const start = performance.now(), pivot = core.factorize(matrix);
    if (!(Math.abs(pivot - (1 + 1 / order)) < 1e-9)) throw new Error(`Wrong last pivot at order ${order}: ${pivot}`);
    return (performance.now() - start) / 1000;
  }));
}

async function theirSeconds(order: number, rounds: number): Promise<number> {
  const command = [PYTHON, "bench/python/cholesky.py", String(rounds), String(order)];
  return Number(await run(command, { env: { OPENBLAS_NUM_THREADS: "1" } }));
}

export async function flopRates({ limits: { rounds } }: Context): Promise<Report> {
  await preparePython();
  const module = new WebAssembly.Module(await compile("release", "../bench/factor_entry.ts"));
  const core = instantiate(module) as unknown as typeof entry, rates = [];
  ourSeconds(core, WARM_UP.order, WARM_UP.rounds);
  for (const order of ORDERS) {
    const gigaflops = order ** 3 / 3e9, ours = gigaflops / ourSeconds(core, order, rounds);
    rates.push({ order, ours, theirs: gigaflops / await theirSeconds(order, rounds) });
  }
  const rows = rates.map(({ order, ours, theirs }) => [order, figure(ours), figure(theirs), ratio(ours / theirs)]);
  return { markdown: table(["order", "LPA Gflop/s", "OpenBLAS Gflop/s", "LPA ÷ OpenBLAS"], rows), data: { rates } };
}
