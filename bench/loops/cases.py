"""Writes the models and data of the loops as one JSON file, which the benchmarks in both languages read.

The metabolic models are those that come with the `cobra` package. The others are generated from a seed.
"""

import json
import math
import sys
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse

Json = dict[str, Any]

# What the solvers of both benchmarks take for no bound, since JSON has no infinity.
NONE = 1e30
# A large model's loop visits an even sample of this many reactions or genes.
SAMPLE = 300


def problem(cost: Any, matrix: Any, rows: tuple[Any, Any], cols: tuple[Any, Any] = (0, NONE)) -> Json:
    """Returns a minimization with every field spelled out."""
    by_columns = sparse.csc_array(matrix, dtype=float)
    m, n = by_columns.shape
    bounds = zip(("rowLower", "rowUpper", "colLower", "colUpper"), (*rows, *cols), (m, m, n, n), strict=True)
    return {
        "cost": np.broadcast_to(cost, n),
        "matrix": {
            "format": "sparse_by_columns",
            "start": by_columns.indptr,
            "index": by_columns.indices,
            "value": by_columns.data,
        },
        **{field: np.broadcast_to(np.clip(values, -NONE, NONE), size) for field, values, size in bounds},
    }


def sample(items: list[Any]) -> list[Any]:
    return items[:: math.ceil(len(items) / SAMPLE)]


def metabolism(name: str) -> tuple[Json, Json]:
    """Returns the loop over the fluxes of a model, at nine tenths of its best growth, and the loop over its genes."""
    import cobra

    model = cobra.io.load_model(name)
    matrix = cobra.util.create_stoichiometric_matrix(model, "lil")
    lower, upper = np.array([reaction.bounds for reaction in model.reactions], float).T
    growth = np.array([reaction.objective_coefficient for reaction in model.reactions], float)
    growing = np.where(growth != 0, 0.9 * model.slim_optimize(), lower)
    disabled = [
        sorted(model.reactions.index(reaction) for reaction in gene.reactions if not reaction.gpr.eval({gene.id}))
        for gene in model.genes
    ]
    fluxes, genes = sample(list(range(len(lower)))), sample([cols for cols in disabled if cols])
    return (
        {"kind": "variability", "problem": problem(0, matrix, (0, 0), (growing, upper)), "fluxes": fluxes},
        {"kind": "knock_outs", "problem": problem(-growth, matrix, (0, 0), (lower, upper)), "genes": genes},
    )


def envelopment(random: np.random.Generator, units: int = 569, factors: int = 5) -> Json:
    """Returns the efficiency of each unit, by the model of Charnes, Cooper and Rhodes. The last variable is θ."""
    size = random.lognormal(0, 0.5, (units, 1))
    inputs, outputs = size * random.lognormal(0, 0.3, (2, units, factors))
    matrix = np.block([[inputs.T, -inputs[:1].T], [outputs.T, np.zeros((factors, 1))]])
    rows = (np.r_[np.full(factors, -NONE), outputs[0]], np.repeat([0, NONE], factors))
    cost = np.r_[np.zeros(units), 1]
    return {"kind": "envelopment", "problem": problem(cost, matrix, rows), "inputs": inputs, "outputs": outputs}


def cutting_stock(random: np.random.Generator, orders: int = 80, roll: int = 1000) -> Json:
    widths = random.choice(np.arange(60, 450), orders, replace=False)
    start = problem(1, np.diag(roll // widths), (random.integers(10, 200, orders), NONE))
    return {"kind": "cutting_stock", "problem": start, "widths": widths, "roll": roll}


def benders(random: np.random.Generator, plants: int = 40, needs: int = 600) -> Json:
    """Returns capacities to be bought. The last variable stands for the cost of the needs that they leave unmet."""
    supply = random.random((needs, plants)) * (random.random((needs, plants)) < 0.25)
    demand = supply.sum(axis=1) * random.uniform(2, 8, needs)
    cost = np.r_[supply.sum(axis=0) * random.uniform(0.3, 0.6, plants), 1]
    master = problem(cost, np.zeros((0, plants + 1)), (0, 0), (0, np.r_[np.full(plants, 20), NONE]))
    return {"kind": "benders", "problem": master, "supply": supply, "demand": demand, "cuts": 300}


def new_costs(random: np.random.Generator, places: int = 100) -> Json:
    """Returns a transport problem whose prices each move by up to a fifth, ten times."""
    ones, identity = np.ones((1, places)), sparse.eye(places)
    matrix = sparse.vstack([sparse.kron(identity, ones), sparse.kron(ones, identity)])
    supply, demand = random.integers(60, 140, places), random.integers(50, 110, places)
    cost = random.uniform(1, 100, places**2)
    rows = (np.r_[np.full(places, -NONE), demand], np.r_[supply, np.full(places, NONE)])
    costs = cost * random.uniform(0.8, 1.2, (10, places**2))
    return {"kind": "new_costs", "problem": problem(cost, matrix, rows), "costs": costs}


def cases(seed: int) -> dict[str, Json]:
    random = np.random.default_rng(seed)
    textbook, coli, salmonella = map(metabolism, ("textbook", "iJO1366", "salmonella"))
    return {
        "flux variability, textbook": textbook[0],
        "flux variability, iJO1366": coli[0],
        "knock-outs, iJO1366": coli[1],
        "knock-outs, salmonella": salmonella[1],
        "data envelopment, 569 units": envelopment(random),
        "cutting stock": cutting_stock(random),
        "Benders cuts": benders(random),
        "10,000 new costs, ten times": new_costs(random),
    }


if __name__ == "__main__":
    path, seed = Path(sys.argv[1]), int(sys.argv[2])
    path.write_text(json.dumps(cases(seed), default=np.ndarray.tolist))
