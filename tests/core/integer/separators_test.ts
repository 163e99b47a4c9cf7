import assert from "node:assert/strict";
import { Reason } from "../../../src/core/integer/audit.ts";
import { Aggregation } from "../../../src/core/integer/cuts/aggregation.ts";
import { Combination } from "../../../src/core/integer/cuts/combination.ts";
import { Gomory } from "../../../src/core/integer/cuts/gomory.ts";
import { Implications } from "../../../src/core/integer/cuts/implications.ts";
import { CutKind } from "../../../src/core/integer/cuts/kinds.ts";
import { Paths } from "../../../src/core/integer/cuts/paths.ts";
import { CutPool } from "../../../src/core/integer/cuts/pool.ts";
import type { Separator } from "../../../src/core/integer/cuts/separator.ts";
import { Vertex } from "../../../src/core/integer/cuts/vertex.ts";
import { ZeroHalf } from "../../../src/core/integer/cuts/zero_half.ts";
import { excludes, type Mip } from "../../../src/core/integer/mip.ts";
import { Random } from "../../support/random.ts";
import { lotSizes, wholeRows } from "./cut_models.ts";
import { mipOf, smallModel, solveNode } from "./support.ts";

type Make = (mip: Mip, vertex: Vertex, pool: CutPool) => Separator;

const SEPARATORS: Record<string, [Make, CutKind[], typeof smallModel?]> = {
  "Gomory's cuts": [(mip, vertex, pool) => new Gomory(mip, vertex, new Combination(mip, vertex, pool)), [CutKind.Mir]],
  "cuts from aggregated rows": [
    (mip, vertex, pool) => new Aggregation(mip, vertex, new Combination(mip, vertex, pool)),
    [CutKind.Mir, CutKind.Cover],
  ],
  "path cuts": [
    (mip, vertex, pool) => new Paths(mip, vertex, new Combination(mip, vertex, pool), pool),
    [CutKind.Path],
    lotSizes,
  ],
  "zero-half cuts": [
    (mip, vertex, pool) => new ZeroHalf(mip, vertex, new Combination(mip, vertex, pool)),
    [CutKind.Mir],
    wholeRows,
  ],
  "cuts from implications": [(...parts) => new Implications(...parts), [CutKind.Clique, CutKind.ImpliedBound]],
};

for (const [name, [make, kinds, model = smallModel]] of Object.entries(SEPARATORS)) {
  Deno.test(`${name} cut off the LP's point and no point of the model, round after round`, () => {
    const found = new Map<number, number>();
    for (let seed = 0; seed < 200; seed++) {
      const { problem, points } = model(new Random(seed), [0, 0, -50, 1e5][seed % 4]), mip = mipOf(problem);
      if (!solveNode(mip)) continue;
      const vertex = new Vertex(mip),
        pool = new CutPool(mip, vertex),
        separator = make(mip, vertex, pool);
      const addRow = mip.addRow.bind(mip);
      mip.addRow = (cuts, i, reason, kind) => {
        assert.ok(reason === Reason.Cut && excludes(cuts, i, mip.relaxation.x), `seed ${seed}`);
        assert.ok(!points.some((x) => excludes(cuts, i, x)), `seed ${seed}, ${CutKind[kind]}`);
        found.set(kind, (found.get(kind) ?? 0) + 1);
        return addRow(cuts, i, reason, kind);
      };
      for (let round = 0, bound = -Infinity; round < 4 && solveNode(mip) && mip.findFractional(); round++) {
        assert.ok(mip.relaxation.bound > bound - 1e-6, "rows that come and go in place must not weaken the bound");
        bound = mip.relaxation.bound;
        mip.domain.settle();
        vertex.load();
        pool.offerDormant();
        for (separator.begin(); separator.next(););
        mip.relaxation.lp.ageRows();
        pool.addBest(100, 1000, 0.8);
        mip.relaxation.lp.exchangeRows();
        mip.relaxation.invalidate();
      }
    }
    for (const kind of kinds) assert.ok(found.get(kind)! >= 10, `${found.get(kind)} of the kind ${CutKind[kind]}`);
  });
}
