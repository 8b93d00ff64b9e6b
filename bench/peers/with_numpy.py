"""The base scenario in NumPy, vectorised across replications."""

import numpy as np

from command import Costs, main
from optimum import Parametric, best_routes, total_cost
from scenario import HEADWAY, Draws, Floats


def first_submitted(draws: Draws) -> Floats:
    """Returns FSFA's costs. Each step serves one flight in every replication."""
    replications = np.arange(len(draws.submitted))
    next_slot = np.tile(HEADWAY, (len(replications), 1))
    total = np.zeros(len(replications))
    for flight in draws.submitted.argsort().T:
        offers = draws.thresholds[replications, flight] + next_slot
        route = offers.argmin(axis=1)
        total += offers[replications, route]
        next_slot[replications, route] += HEADWAY[route]
    return total


def simulate(draws: Draws, po: Parametric) -> Costs:
    return {
        "fio": total_cost(draws.thresholds, best_routes(draws.thresholds)),
        "fsfa": first_submitted(draws),
        "po": po.costs(draws.thresholds),
    }


if __name__ == "__main__":
    main(simulate)
