"""The command line that both Python peers share. They answer in JSON."""

import argparse
import csv
import json
import sys
from collections.abc import Callable

import numpy as np

from optimum import Parametric
from scenario import ALPHA, FLIGHTS, RELATIVE_SD, ROUTES, Draws, Floats, draw

Costs = dict[str, Floats]  # by policy, each replication's total
Simulate = Callable[[Draws, Parametric], Costs]

# Enough replications to hide the interpreter, and few enough to stay in cache.
BLOCK = 2048


def estimate(simulate: Simulate, replications: int) -> dict[str, dict[str, float]]:
    """Returns each policy's mean cost and its interval, on fresh draws."""
    rng = np.random.Generator(np.random.SFC64(1))
    po = Parametric(ALPHA)
    sd = RELATIVE_SD * po.noiseless_cost / FLIGHTS
    blocks = [
        simulate(draw(rng, min(BLOCK, replications - done), sd), po)
        for done in range(0, replications, BLOCK)
    ]
    costs = {policy: np.concatenate([block[policy] for block in blocks]) for policy in blocks[0]}
    return {
        policy: {"mean": cost.mean(), "ci95": 1.96 * cost.std(ddof=1) / replications**0.5}
        for policy, cost in costs.items()
    }


def replay(simulate: Simulate, path: str) -> dict[str, list[float]]:
    """Returns each replication's cost, on the draws in desim's -flights-out."""
    with open(path, newline="", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["policy"] == "fio"]

    def column(name: str) -> Floats:
        return np.array([float(row[name]) for row in rows]).reshape(-1, FLIGHTS)

    thresholds = np.stack([column(f"threshold_{route}") for route in ROUTES], axis=2)
    costs = simulate(Draws(thresholds, column("submitted")), Parametric(column("alpha")[0]))
    return {policy: cost.tolist() for policy, cost in costs.items()}


def main(simulate: Simulate) -> None:
    parser = argparse.ArgumentParser()
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--replications", type=int, help="draw so many")
    source.add_argument("--replay", metavar="CSV", help="take the draws from desim's -flights-out")
    args = parser.parse_args()
    if args.replay:
        json.dump(replay(simulate, args.replay), sys.stdout)
    else:
        json.dump(estimate(simulate, args.replications), sys.stdout)
