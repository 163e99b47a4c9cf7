// The cheapest day's food that meets some needs:  deno run examples/diet.ts
// The figures, for 100 g of each food, are made up. They are no advice on eating.
import { Model } from "@lpa/lpa";

const foods = [
  { name: "oats", price: 0.20, energy: 380, protein: 13, fat: 7, calcium: 50 },
  { name: "milk", price: 0.11, energy: 60, protein: 3, fat: 3, calcium: 120 },
  { name: "lentils", price: 0.35, energy: 350, protein: 25, fat: 1, calcium: 40 },
  { name: "eggs", price: 0.55, energy: 150, protein: 13, fat: 10, calcium: 55 },
  { name: "cheese", price: 1.10, energy: 400, protein: 25, fat: 33, calcium: 720 },
];
const needs = [
  ["energy", { lower: 2000, upper: 2400 }],
  ["protein", { lower: 100 }],
  ["fat", { upper: 70 }],
  ["calcium", { lower: 1000 }],
] as const;

const model = new Model("minimize");
for (const food of foods) model.addVariable(food.name, { cost: food.price, upper: 5 });
for (const [nutrient, limits] of needs) {
  model.addConstraint(nutrient, new Map(foods.map((food) => [food.name, food[nutrient]])), limits);
}

const diet = model.solve();
console.log(`The cheapest diet costs ${diet.objective.toFixed(2)}`);
for (const [food, amount] of diet.values()) {
  if (amount > 0) console.log(`eat ${(100 * amount).toFixed(0)} g of ${food}`);
  else console.log(`${food} would have to be ${diet.reducedCost(food).toFixed(2)} cheaper`);
}
