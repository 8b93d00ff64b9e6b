"""FIO under weights, a curve and connections, on SciPy's linear_sum_assignment.

It reads a problem as JSON, and prints the least total cost and the seconds
that the solve took. Building the matrix is not timed.
"""

import json
import sys
import time

import numpy as np
from scipy.optimize import linear_sum_assignment


def main() -> None:
    day = json.load(sys.stdin)
    due, weight, slack, missed = (
        np.array(day[key])[:, None] for key in ("Due", "Weight", "Slack", "Missed")
    )
    thresholds = np.reshape(day["Cost"], (len(due), -1))
    blocks = []
    for r, route in enumerate(day["Routes"]):
        delay = np.array(route["Slots"]) - due
        late = delay + route["ExtraTime"]
        cost = thresholds[:, [r]] + delay + missed * (late > slack)
        if day["Curve"]:
            x, y = np.array([(0, 0)] + [(p["Late"], p["Cost"]) for p in day["Curve"]]).T
            last_slope = (y[-1] - y[-2]) / (x[-1] - x[-2])
            cost += np.interp(late, x, y) + last_slope * np.maximum(late - x[-1], 0) - late
        blocks.append(np.where(delay < 0, np.inf, weight * cost))
    matrix = np.hstack(blocks)
    start = time.perf_counter()
    chosen = linear_sum_assignment(matrix)
    seconds = time.perf_counter() - start
    print(matrix[chosen].sum(), seconds)


if __name__ == "__main__":
    main()
