"""Times PyPSA and COBRApy through their own calls, with LPA and with their usual solvers, and compares the answers."""

import logging
import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import cobra
import numpy as np
import pypsa
from cobra.flux_analysis import flux_variability_analysis

import lpa.linopy
import lpa.optlang

BUSES, HOURS = 6, 730
ROUNDS = 3
# A further round is not worth its time after one that took this many seconds.
PATIENCE = 30

Run = Callable[[], tuple[float, Any]]


def network() -> Any:
    """A ring of buses, each with a load, gas, and wind and a battery whose sizes are to be chosen."""
    random, grid, hours = np.random.default_rng(0), pypsa.Network(), np.arange(HOURS)
    grid.set_snapshots(hours)
    buses = [f"bus {k}" for k in range(BUSES)]
    grid.add("Bus", buses)
    for bus, following in zip(buses, [*buses[1:], buses[0]], strict=True):
        wind = np.convolve(random.uniform(size=HOURS + 11) ** 3, np.ones(12) / 12, "valid")
        grid.add("Load", bus, bus=bus, p_set=70 + 20 * np.sin(hours * np.pi / 12) + random.uniform(-5, 5, HOURS))
        grid.add("Generator", f"gas {bus}", bus=bus, p_nom=120, marginal_cost=random.uniform(50, 90, HOURS))
        grid.add("Generator", f"wind {bus}", bus=bus, p_nom_extendable=True, capital_cost=9 * HOURS, p_max_pu=wind)
        battery = {"max_hours": 4, "efficiency_store": 0.9, "cyclic_state_of_charge": True}
        grid.add("StorageUnit", bus, bus=bus, p_nom_extendable=True, capital_cost=4 * HOURS, **battery)
        grid.add("Line", bus, bus0=bus, bus1=following, x=0.1, r=0.01, s_nom=30)
    return grid


def plan(optimize: Callable[[Any], Any]) -> tuple[float, Any]:
    grid = network()
    start = time.perf_counter()
    optimize(grid)
    return time.perf_counter() - start, np.r_[grid.objective, grid.buses_t.marginal_price.to_numpy().ravel()]


def by_highs(method: str) -> Run:
    options = {"solver": method, "threads": 1, "output_flag": False}
    return partial(plan, lambda grid: grid.optimize(solver_name="highs", io_api="direct", solver_options=options))


def variability(name: str, solver: str) -> tuple[float, Any]:
    model = cobra.io.load_model(name)
    model.solver = solver
    start = time.perf_counter()
    ranges = flux_variability_analysis(model, fraction_of_optimum=0.9, processes=1)
    return time.perf_counter() - start, ranges.to_numpy().ravel()


def race(title: str, ours: Run, peers: dict[str, Run]) -> None:
    rounds: list[dict[str, tuple[float, Any]]] = []
    while len(rounds) < ROUNDS and (not rounds or sum(seconds for seconds, _ in rounds[-1].values()) < PATIENCE):
        rounds.append({name: run() for name, run in {"LPA": ours, **peers}.items()})
    best = {name: min(runs[name][0] for runs in rounds) for name in rounds[0]}
    peer = min(peers, key=best.__getitem__)
    same = np.isclose(rounds[0]["LPA"][1], rounds[0][peer][1], rtol=1e-5, atol=1e-4)
    times = f"{best['LPA']:.2f} | {peer} | {best[peer]:.2f} | {best['LPA'] / best[peer]:.2f}"
    print(f"| {title} | {times} | {(~same).sum()} of {len(same)} |", flush=True)


def main() -> None:
    logging.disable(logging.WARNING)
    warnings.simplefilter("ignore", FutureWarning)
    print("| task | LPA s | fastest peer | its s | LPA ÷ peer | numbers that differ |\n|---|---|---|---|---|---|")
    highs = {f"HiGHS {method}": by_highs(method) for method in ("simplex", "ipm")}
    race(f"PyPSA, {BUSES} buses and {HOURS} hours", partial(plan, partial(lpa.linopy.optimize, threads=1)), highs)
    for name in ("textbook", "iJO1366"):
        glpk: dict[str, Run] = {"GLPK": partial(variability, name, "glpk")}
        race(f"COBRApy, flux variability of {name}", partial(variability, name, "lpa"), glpk)


if __name__ == "__main__":
    main()
