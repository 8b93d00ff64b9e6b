"""The base scenario: its constants and its random draws."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]

FLIGHTS = 40
ROUTES = ("north", "south", "nominal")
HEADWAY: Floats = 60 / np.array([40.0, 24.0, 15.0])
EXTRA_TIME: Floats = np.array([35.0, 15.0, 0.0])
ALPHA: Floats = 1.5 + np.arange(1, FLIGHTS + 1) / FLIGHTS
RELATIVE_SD = 0.10
WINDOW = 60.0


@dataclass(frozen=True)
class Draws:
    """A block of replications."""

    thresholds: Floats  # replication × flight × route
    submitted: Floats  # replication × flight


def draw(rng: np.random.Generator, replications: int, sd: float) -> Draws:
    # The log of an exponential is a negated Gumbel, and cheaper than rng.gumbel.
    thresholds = rng.standard_exponential((replications, FLIGHTS, len(ROUTES)))
    np.log(thresholds, out=thresholds)
    scale = sd * np.sqrt(6) / np.pi
    thresholds *= scale
    thresholds += np.outer(ALPHA, EXTRA_TIME) + scale * np.euler_gamma
    return Draws(thresholds, rng.uniform(0, WINDOW, (replications, FLIGHTS)))
