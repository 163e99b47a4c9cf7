"""Solves a workshop's plan under a thousand random prices, on all cores:  python examples/scenarios.py"""

from dataclasses import replace
from pathlib import Path

import numpy as np

import lpa

plan = lpa.read(Path(__file__).with_name("plan.mps"))
factors = np.random.default_rng(1).uniform(0.7, 1.3, size=(1000, len(plan.cost)))
results = lpa.solve_many([replace(plan, cost=plan.cost * factor) for factor in factors])

solved = [result for result in results if isinstance(result, lpa.Result) and result.outcome == "optimal"]
low, high = np.percentile([result.objective for result in solved], [5, 95])
print(f"{len(solved)} optimal plans; nine in ten earn between {low:.0f} and {high:.0f}")
for name, share in zip(plan.col_names, np.mean([result.x > 1e-6 for result in solved], axis=0), strict=True):
    print(f"  {name} are made in {share:.0%} of them")
