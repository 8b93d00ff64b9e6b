"""The optimal policies, on SciPy's linear_sum_assignment."""

from itertools import combinations

import numpy as np
from scipy.optimize import linear_sum_assignment

from scenario import EXTRA_TIME, FLIGHTS, HEADWAY, ROUTES, Floats, Ints

RANK: Floats = np.arange(1.0, FLIGHTS + 1)


def usable_slots(thresholds: Floats) -> Ints:
    """Bounds the slots that an optimum uses, by replication and route.

    If route r holds k flights, none of them gains by taking the first free slot
    of route s. One of them has at least the k-th smallest gap between its two
    thresholds, which says how far s must be filled. Slot k is of no use if that
    takes more flights than there are.
    """
    needed = np.tile(RANK, (len(ROUTES), len(thresholds), 1))
    for a, b in combinations(range(len(ROUTES)), 2):
        gaps = np.sort(thresholds[:, :, a] - thresholds[:, :, b])
        for r, s, gap in (a, b, gaps), (b, a, -gaps[:, ::-1]):
            filled = np.ceil((gap + (RANK * HEADWAY[r] - 1e-9)) / HEADWAY[s] - 1)
            needed[r] += np.maximum(filled, 0)
    return (needed <= FLIGHTS).sum(axis=2).T


def solve_alike(thresholds: Floats, usable: Ints) -> Ints:
    """Returns each flight's route, for replications with the same usable slots."""
    route = np.repeat(np.arange(len(ROUTES)), usable)
    rank = np.concatenate([RANK[:count] for count in usable])
    # All but the last `spare` slots of a route are sure to fill, so giving them
    # one time shifts the total by a constant. That halves SciPy's work.
    spare = usable.sum() - FLIGHTS
    time = np.maximum(rank, usable[route] - spare) * HEADWAY[route]
    matrices = thresholds.take(route, axis=2)
    matrices += time
    return route[np.array([linear_sum_assignment(matrix)[1] for matrix in matrices])]


def best_routes(thresholds: Floats) -> Ints:
    """Returns each flight's route in each replication's optimum."""
    usable = usable_slots(thresholds)
    shape = np.ravel_multi_index(usable.T, (FLIGHTS + 1,) * len(ROUTES))
    routes = np.empty(thresholds.shape[:2], dtype=np.intp)
    for each in np.unique(shape):
        alike = np.flatnonzero(shape == each)
        routes[alike] = solve_alike(thresholds[alike], usable[alike[0]])
    return routes


def total_cost(thresholds: Floats, routes: Ints) -> Floats:
    """Returns each replication's cost. One row of routes may serve them all."""
    total = np.take_along_axis(thresholds, routes[:, :, None], axis=2).sum(axis=(1, 2))
    for r, headway in enumerate(HEADWAY):
        count = (routes == r).sum(axis=1)
        total += headway * count * (count + 1) / 2
    return total


class Parametric:
    """PO, solved once: it is told only α, which no replication changes."""

    def __init__(self, alpha: Floats) -> None:
        told = np.outer(alpha, EXTRA_TIME)[None]
        self.routes = best_routes(told)
        self.noiseless_cost = float(total_cost(told, self.routes)[0])
        self.delay = float(total_cost(np.zeros_like(told), self.routes)[0])

    def costs(self, thresholds: Floats) -> Floats:
        return thresholds[:, np.arange(FLIGHTS), self.routes[0]].sum(axis=1) + self.delay
