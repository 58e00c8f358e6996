"""Random days like the paper's: two depots, two sizes of bus, hiring, and a limit that bites."""

import numpy as np

from solvers.chaining.problem import Fleet, Jobs, Problem, Rules, Tariff
from tests.solvers.blocks.samples import travel_of

SEATS = [45, 45, 15, 15, 45, 15]
HOUR = 3600


def random_day(seed, jobs, own=(2, 1, 1, 0), hours=16, limit=13 * HOUR, hire=None):
    rng = np.random.default_rng(seed)
    points = rng.uniform(0, 50, (10, 2))
    seconds = np.ceil(np.linalg.norm(points[:, None] - points, axis=2)).astype(int) * 60
    origin, destination = rng.integers(2, 10, (2, jobs))
    departure = 6 * HOUR + rng.integers(0, hours * 12, jobs) * 300
    arrival = departure + seconds[origin, destination] + rng.integers(1, 20, jobs) * 300
    fleets = (
        *(Fleet(index % 2, count) for index, count in enumerate(own)),
        Fleet(1, hire, 500),
        Fleet(1, hire, 300),
    )
    allowed = rng.choice([10, 40], jobs)[:, None] <= np.array(SEATS)
    work = Jobs.of(origin, departure, destination, arrival)
    return Problem(work, fleets, allowed, travel_of(seconds), Rules(limit), Tariff.per_minute(1, 2))
