"""The payoff table of setback-game.toml in NumPy, vectorised across samples and profiles. It answers in JSON.

Samples lie along the last axis of every array, and routes along the first after flights.
"""

import argparse
import json
import sys

import numpy as np
from scipy.special import ndtr, ndtri

from scenario import EXTRA_TIME, FLIGHTS, HEADWAY, Floats

EACH = FLIGHTS // 2
ALPHA, NOISE_SD = 2.0, 4.5
CHANCE, SETBACK = 0.3, 120.0
TIMES = 5  # evenly from the start of the window to the deadline

# Enough samples to hide the interpreter, and few enough to stay in cache.
BLOCK = 1024


def draw(rng: np.random.Generator, samples: int) -> Floats:
    """Returns what is expected of each route, as flight × route × time × sample. The last time's is the truth."""
    shape = (FLIGHTS, len(HEADWAY), 1, samples)
    scale = NOISE_SD * np.sqrt(6) / np.pi
    known = np.log(rng.standard_exponential(shape))
    known *= scale
    known += (ALPHA * EXTRA_TIME + scale * np.euler_gamma)[:, None, None]
    # The path is in units of one step's deviation, and measured from the level where the setback strikes.
    steps = TIMES - 1
    expected = np.empty((*shape[:2], TIMES, samples))
    expected[:, :, 0] = CHANCE
    path = ndtri(CHANCE) * np.sqrt(steps)
    for step in range(1, TIMES):
        path = path + rng.standard_normal((*shape[:2], samples))
        expected[:, :, step] = ndtr(path / np.sqrt(steps - step)) if step < steps else path > 0
    expected *= SETBACK
    expected += known
    return expected


def serve(reported: Floats, truth: Floats, slots: Floats) -> Floats:
    """Gives one flight the route that seems cheapest, moves that route's next slot on, and returns the true cost."""
    north, south, nominal = reported + slots
    chosen = np.empty(slots.shape, dtype=bool)
    chosen[0] = north <= np.minimum(south, nominal)
    chosen[1] = (south <= nominal) > chosen[0]
    chosen[2] = ~(chosen[0] | chosen[1])
    weights = chosen.astype(float)
    cost = np.einsum("rps,rps->ps", weights, truth + slots)
    weights *= HEADWAY[:, None, None]
    slots += weights
    return cost


def play(rng: np.random.Generator, expected: Floats) -> Floats:
    """Returns the cost a flight, as B's time × A's time × operator × sample."""
    times, samples = expected.shape[2:]
    costs = np.empty((times, times, 2, samples))
    empty = np.broadcast_to(HEADWAY[:, None, None], expected.shape[1:])
    # An operator's flights are alike, so their own order needs no shuffle. Whoever is first fares the same
    # however late the other is, so that half of a play is shared among profiles.
    early, late = np.triu_indices(times, 1)
    fleets = expected[:EACH], expected[EACH:]
    for first, cells in enumerate([(late, early), (early, late)]):
        slots = empty[:, :-1].copy()
        costs[(*cells, first)] = sum(serve(f[:, :-1], f[:, -1:], slots) for f in fleets[first])[early]
        slots = slots[:, early]
        costs[(*cells, 1 - first)] = sum(serve(f[:, late], f[:, -1:], slots) for f in fleets[1 - first])
    # At equal times the flights are shuffled together. As they are alike, it is enough to shuffle their owners.
    owned = rng.permuted(np.repeat(np.arange(FLIGHTS)[:, None] < EACH, samples, axis=1), axis=0)
    slots = empty.copy()
    each = np.array([serve(f, f[:, -1:], slots) for f in expected])
    same = np.arange(times)
    costs[same, same, 0] = np.einsum("fts,fs->ts", each, owned.astype(float))
    costs[same, same, 1] = each.sum(axis=0) - costs[same, same, 0]
    return costs / EACH


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--samples", type=int, required=True)
    samples = parser.parse_args().samples
    rng = np.random.Generator(np.random.SFC64(1))
    total, squares = np.zeros((2, TIMES * TIMES, 2))
    for done in range(0, samples, BLOCK):
        costs = play(rng, draw(rng, min(BLOCK, samples - done))).reshape(TIMES * TIMES, 2, -1)
        total += costs.sum(axis=2)
        squares += np.einsum("pos,pos->po", costs, costs)
    mean = total / samples
    sd = np.sqrt((squares - total * mean) / (samples - 1))
    json.dump({"payoffs": mean.tolist(), "sd": sd.tolist()}, sys.stdout)


if __name__ == "__main__":
    main()
