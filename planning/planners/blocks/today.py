"""The operator's own blocks, as the baseline that a plan is honestly compared with."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from sheets.tables import Sheet
from solvers.chaining.chains import Chain
from solvers.chaining.problem import Ints, Jobs, Problem

# With more trips than this outside blocks, or overlapping in one, `block_id` means something else.
MOST_ODD_TRIPS = 0.1


def todays_blocks(trips: Sheet) -> list[Chain]:
    """Every trip in one chain, or no chains where the trips carry no real blocks."""
    rows = trips.rows
    if not any(row["block_id"] for row in rows):
        return []
    in_order = sorted(range(len(rows)), key=lambda i: (rows[i]["departure"], rows[i]["arrival"]))
    by_block: dict[tuple[str, str], list[list[int]]] = defaultdict(list)
    chains, odd = [], 0
    for trip in in_order:
        row = rows[trip]
        pieces = by_block[row["block_id"], row["mode"]] if row["block_id"] else []
        free = [piece for piece in pieces if rows[piece[-1]]["arrival"] <= row["departure"]]
        odd += not row["block_id"] or len(free) < len(pieces)
        if free:
            free[-1].append(trip)
        else:
            pieces.append([trip])
            chains.append(pieces[-1])
    return [] if odd > MOST_ODD_TRIPS * len(rows) else list(map(tuple, chains))


def links_of(blocks: Sequence[Chain]) -> tuple[Ints, Ints]:
    pairs = np.array([pair for block in blocks for pair in pairwise(block)], np.int64)
    before, after = pairs.reshape(-1, 2).T
    return before, after


def fleet_today(jobs: Jobs, blocks: Sequence[Chain]) -> int:
    """The most blocks open at once, mode by mode. Counting their ids would overstate it."""
    first, last = np.array([(block[0], block[-1]) for block in blocks]).T
    fleet = 0
    for mode in np.unique(jobs.mode[first]):
        own = jobs.mode[first] == mode
        opens, closes = np.sort(jobs.departure[first[own]]), np.sort(jobs.arrival[last[own]])
        still_open = np.arange(1, len(opens) + 1) - np.searchsorted(closes, opens, "right")
        fleet += max(1, int(still_open.max()))
    return fleet


def keeping_layovers(problem: Problem, blocks: Sequence[Chain], cap: int) -> Problem:
    """The problem with the layovers and the speeds of today's links, which are then all in time.

    A trip that ends its block today has no layover to keep, and goes by the ordinary rules.
    """
    jobs, travel = problem.jobs, problem.travel
    before, after = links_of(blocks)
    runs, gap = (
        (jobs.destination[before], jobs.origin[after]),
        jobs.departure[after] - jobs.arrival[before],
    )
    seconds = travel.seconds.copy()
    np.minimum.at(seconds, runs, gap)
    layover = jobs.layover.copy()
    layover[before] = np.minimum(gap - seconds[runs], np.maximum(cap, layover[before]))
    driven = replace(
        travel, seconds=seconds, estimated=travel.estimated & (seconds == travel.seconds)
    )
    return replace(problem, jobs=replace(jobs, layover=layover), travel=driven)
