"""Reads a workshop's plan, solves it, and asks what more oak would be worth:  python examples/plan.py"""

from pathlib import Path

import lpa

plan = lpa.read(Path(__file__).with_name("plan.mps"))
result = lpa.solve(plan)
print(f"The plan is {result.outcome}, with a profit of {result.objective:.2f}")
for name, amount in zip(plan.col_names, result.x, strict=True):
    print(f"  make {amount:6.1f} {name}")

ranges = lpa.sensitivity(plan, result).rows
for name, price, lower, upper in zip(plan.row_names, result.row_duals, ranges.lower, ranges.upper, strict=True):
    print(f"  one more unit of {name} is worth {price:.2f}, for limits from {lower:.1f} to {upper:.1f}")

with lpa.Solver(plan) as solver:
    solver.set_basis(result.basis)
    for oak in (400, 500, 600):
        solver.set_row_bounds("oak", None, oak)
        result = solver.solve()
        print(f"With {oak} of oak: {result.objective:.2f}, after {result.iterations} more pivots")
