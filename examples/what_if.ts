// A production plan, and the questions that a planner asks next:  deno run examples/what_if.ts
import { findConflict, Model } from "@lpa/lpa";

const model = new Model("maximize")
  .addVariable("chairs", { cost: 45 })
  .addVariable("tables", { cost: 160 })
  .addVariable("desks", { cost: 130, upper: 20 })
  .addConstraint("oak", { chairs: 1, tables: 6, desks: 4 }, { upper: 350 })
  .addConstraint("joinery", { chairs: 2, tables: 4, desks: 5 }, { upper: 380 })
  .addConstraint("finishing", { chairs: 1, tables: 2, desks: 3 }, { upper: 220 });

const show = (x: number): string => x.toFixed(2);
const plan = model.solve();
console.log(`The best plan earns ${show(plan.objective)}`);

// Prices and ranges answer many questions without another solve.
console.log(`An hour of joinery is worth ${show(plan.dual("joinery"))}`);
console.log(`That holds from ${plan.limitRange("joinery").map(show).join(" to ")} hours`);
console.log(`Desks pay once they earn ${show(plan.costRange("desks")[1])} each`);

// For the others, change the model and go on from the last basis.
const { basis } = plan.result;
model.changeConstraint("joinery", { upper: 480 });
console.log(`With 100 more hours of joinery we earn ${show(model.solve({ basis }).objective)}`);

model.changeVariable("desks", { lower: 10 });
console.log(`If we also promise 10 desks we earn ${show(model.solve({ basis }).objective)}`);

model.changeVariable("tables", { lower: 55 });
console.log(`Promising 55 tables as well is ${model.solve({ basis }).outcome}`);
const { rows, cols } = findConflict(model.toProblem())!;
console.log(`These cannot all hold: ${[...rows, ...cols].map(({ name, side }) => `${name} (${side})`).join(", ")}`);
