"""The base scenario in SimPy. One run of the calendar serves all three policies."""

from operator import add

import numpy as np
import simpy

from command import Costs, main
from optimum import Parametric, best_routes, total_cost
from scenario import HEADWAY, Draws

HEADWAYS: list[float] = HEADWAY.tolist()  # one at a time, plain floats are faster


class Manager:
    """Gives each submission its cheapest free slot, as FSFA does."""

    def __init__(self) -> None:
        self.next_slot = HEADWAYS.copy()
        self.total = 0.0

    def receive(self, submission: simpy.Event) -> None:
        offers = list(map(add, submission.value, self.next_slot))
        cost = min(offers)
        route = offers.index(cost)
        self.total += cost
        self.next_slot[route] += HEADWAYS[route]


def replicate(thresholds: list[list[float]], submitted: list[float]) -> float:
    env, manager = simpy.Environment(), Manager()
    # A callback takes one event where a process for each flight takes three.
    for time, request in zip(submitted, thresholds):
        simpy.Timeout(env, time, request).callbacks.append(manager.receive)
    env.run()
    return manager.total


def simulate(draws: Draws, po: Parametric) -> Costs:
    fsfa = [replicate(t.tolist(), s.tolist()) for t, s in zip(draws.thresholds, draws.submitted)]
    # No event follows the deadline, so its decisions can be made a block at a time.
    return {
        "fio": total_cost(draws.thresholds, best_routes(draws.thresholds)),
        "fsfa": np.array(fsfa),
        "po": po.costs(draws.thresholds),
    }


if __name__ == "__main__":
    main(simulate)
