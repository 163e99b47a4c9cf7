import assert from "node:assert/strict";
import { Model, type SavedModel, type Solution } from "../../../mod.ts";
import { assertRefused } from "../../support/answers.ts";
import { Random } from "../../support/random.ts";

/** It has one of everything, and two of the user's names are those that the model would make up for itself. */
function rota(): Model {
  return new Model("minimize", 7)
    .addVariable("gone")
    .addVariable("ann", { cost: 2, upper: 30, integer: true })
    .addConstraint("cover", { ann: 1, gone: 1 }, { lower: 40.5, price: 3 })
    .addVariable("__proto__", { cost: 2, lower: null, upper: 8, terms: { cover: 1 } })
    .addVariable("cover.under", { upper: 5 })
    .addConstraint({ ann: 1, "cover.under": -1 }, { upper: 24, price: 0.5 })
    .addConstraint("unnamed_1", { "cover.under": 1 }, { upper: null })
    .addObjective("rest", { ann: 1, gone: 1 }, { slack: 0.25 })
    .addObjective("wishes", { "cover.under": 1 }, { sense: "maximize" })
    .removeVariable("gone");
}

function figuresOf({ result, ...fields }: Solution) {
  return { ...fields, result: { ...result, seconds: 0 } };
}

Deno.test("a model comes back whole from its JSON, as a value, a clone, text or bytes", () => {
  const text = JSON.stringify(rota()), { format, ...rest } = rota().toJSON();
  assert.deepEqual(JSON.parse(text), rota().toJSON());
  const reordered = "\ufeff\n" + JSON.stringify({ ...rest, format }, null, 2);
  const sources = [JSON.parse(text), structuredClone(rota().toJSON()), text, reordered, new TextEncoder().encode(text)];
  for (const source of sources) {
    const original = rota(), copy = Model.from(source);
    assert.deepEqual([JSON.stringify(copy), `${copy}`], [text, `${original}`]);
    assert.deepEqual(figuresOf(copy.solve()), figuresOf(original.solve()));
    assert.equal(copy.solve().violation("cover"), 2.5);
    for (const model of [original, copy]) {
      model.setSense("maximize").changeConstraint("cover", { price: null }).addConstraint({ ann: 1 }, { upper: 9 });
    }
    assert.deepEqual(copy.toJSON(), original.toJSON());
  }
});

Deno.test("a saved model keeps its title, its warnings and its relaxation, and may be empty", () => {
  const problem = { name: "fleet", cost: [-1], colUpper: 2.5, integer: true, relax: true, warnings: ["odd file"] };
  const copy = Model.from(JSON.stringify(Model.from(problem)));
  assert.deepEqual([copy.toProblem().name, copy.warnings, copy.solve().value("C1")], ["fleet", ["odd file"], 2.5]);
  assert.equal(Model.from(JSON.stringify(new Model("maximize", 3))).solve().objective, 3);
});

Deno.test("a model that is saved and read back between any two edits ends as one that never was", () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed), kept = new Model();
    let saved = new Model();
    for (let step = 0; step < 40; step++) {
      const x = `x${random.int(0, 4)}`, r = `r${random.int(0, 3)}`, a = random.int(1, 9), kind = random.int(0, 5);
      const price = random.pick([null, 2]);
      for (const model of [kept, saved]) {
        if (!model.hasVariable(x)) model.addVariable(x, { cost: a, upper: 9 });
        else if (!model.hasConstraint(r)) model.addConstraint(r, { [x]: a }, { lower: 1, price });
        else if (kind === 0) model.removeVariable(x);
        else if (kind === 1) model.removeConstraint(r);
        else if (kind === 2) model.addConstraint({ [x]: a }, { upper: 50, price });
        else if (kind === 3) model.addObjective(`o${step}`, { [x]: a });
        else model.changeConstraint(r, { price, terms: { [x]: a } });
      }
      saved = Model.from(JSON.stringify(saved));
    }
    assert.deepEqual(saved.toJSON(), kept.toJSON(), `seed ${seed}`);
  }
});

Deno.test("a worker solves a model that it is sent", async () => {
  const script = `import { Model } from ${JSON.stringify(import.meta.resolve("../../../mod.ts"))};
    onmessage = ({ data }) => postMessage(Model.from(data).solve());`;
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(script)}`, { type: "module" });
  const reply = new Promise<MessageEvent<Solution>>((resolve) => worker.onmessage = resolve);
  worker.postMessage(rota().toJSON());
  const { data } = await reply;
  worker.terminate();
  assert.deepEqual([data.objective, data.objectives], [rota().solve().objective, rota().solve().objectives]);
});

Deno.test("a saved model that has been damaged is refused, with the place", () => {
  const cases: [(saved: SavedModel) => unknown, RegExp][] = [
    [(saved) => saved.version = 2 as never, /reads version 1, received 2/],
    [(saved) => saved.soft = undefined as never, /soft must be an array/],
    [(saved) => saved.problem.colNames = undefined, /must have rowNames and colNames/],
    [(saved) => saved.unnamed.push(9), /unnamed\[1\] must be an index/],
    [(saved) => saved.soft[0].price = -1, /soft\[0\].price must be 0 or more/],
    [(saved) => saved.soft[0].under = 0, /columns of soft\[0\] are not those/],
    [(saved) => saved.soft.push(saved.soft[0]), /soft\[2\].under must be an index .* listed once/],
    [(saved) => saved.objectives[1].terms.push(["anne", 1]), /objectives\[1\]: .*did you mean "ann"/],
  ];
  for (const [damage, message] of cases) {
    const saved = rota().toJSON();
    damage(saved);
    assertRefused(() => Model.from(saved), message);
  }
  assertRefused(() => Model.from(JSON.stringify(rota()), { integers: false }), /options are for a file that holds/);
  assertRefused(() => Model.from(JSON.stringify(rota()).slice(0, -9)), /line 1/i);
});
