"""The small charts of a blocks plan, laid out for an SVG of WIDTH by HEIGHT."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from planning.planners.blocks.case import TripCase
from planning.planners.blocks.today import fleet_today, links_of
from planning.planners.chaining.verdict import clock
from sheets.tables import Sheet
from solvers.chaining.chains import Chain
from solvers.chaining.check import check
from solvers.chaining.problem import Ints, Plan

WIDTH, HEIGHT = 440, 190
LEFT, RIGHT, TOP, BOTTOM = 38, 422, 16, 168
SLICES = 190
HOUR = 3600


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    start: int
    end: int

    def at(self, value: float) -> str:
        """As text, because a template would put a number in the reader's own format."""
        share = (value - self.low) / (self.high - self.low or 1)
        return f"{self.start + share * (self.end - self.start):.1f}"

    def ticks(self, step: int, label: Callable[[int], str] = str) -> list[dict[str, str]]:
        values = range(math.ceil(self.low / step) * step, int(self.high) + 1, step)
        return [{"at": self.at(value), "label": label(value)} for value in values]


def blocks_picture(case: TripCase, plan: Plan, curve: Sheet | None) -> dict[str, Any]:
    today = fleet_today(case.problem.jobs, case.today) if case.today else None
    sides = {"today": case.today, "plan": [block.jobs for block in plan]}
    return {
        "box": {"width": WIDTH, "height": HEIGHT, "left": LEFT, "right": RIGHT},
        "profile": _profile(case, plan),
        "curve": _curve(curve, today) if curve else None,
        "comparison": {side: _facts(case, chains) for side, chains in sides.items()}
        if today
        else None,
        "keeps_layovers": case.inputs.settings["keep_layovers"],
    }


def most_at_once(starts: Ints, ends: Ints, edges: Ints) -> list[int]:
    """Between each two edges, the most spans that are open together."""
    moments = np.union1d(starts, edges)
    open_then = np.searchsorted(np.sort(starts), moments, "right")
    open_then -= np.searchsorted(np.sort(ends), moments, "right")
    return np.maximum.reduceat(open_then, np.searchsorted(moments, edges))[:-1].tolist()


def _profile(case: TripCase, plan: Plan) -> dict[str, Any]:
    jobs, days = case.problem.jobs, check(case.problem, plan).days
    duties = np.array([(day.leaves, day.returns) for day in days], np.int64).reshape(-1, 2)
    spans = {"buses": tuple(duties.T), "trips": (jobs.departure, jobs.arrival)}
    if case.today:
        first, last = np.array([(block[0], block[-1]) for block in case.today]).T
        spans["today"] = jobs.departure[first], jobs.arrival[last]
    since = int(duties.min(initial=jobs.departure.min())) // HOUR * HOUR
    until = int(duties.max(initial=jobs.arrival.max())) // HOUR * HOUR + HOUR
    edges = np.linspace(since, until, SLICES + 1).astype(np.int64)
    counts = {name: most_at_once(starts, ends, edges) for name, (starts, ends) in spans.items()}
    step = _round_step(peak := max(1, *map(max, counts.values())))
    x, y = Scale(since, until, LEFT, RIGHT), Scale(0, math.ceil(peak / step) * step, BOTTOM, TOP)

    def steps(values: list[int]) -> str:
        moves = (f"V{y.at(v)}H{x.at(end)}" for v, end in zip(values, edges[1:], strict=True))
        return f"M{LEFT} {BOTTOM}{''.join(moves)}V{BOTTOM}"

    hours = np.arange(since, until + 1, HOUR)
    hourly = [most_at_once(starts, ends, hours) for starts, ends in spans.values()]
    return {
        "paths": {name: steps(values) for name, values in counts.items()},
        "x": x.ticks(HOUR * math.ceil((until - since) / HOUR / 7), clock),
        "y": y.ticks(step),
        "rows": [[clock(hour), *row] for hour, *row in zip(hours[:-1], *hourly, strict=True)],
    }


def _curve(curve: Sheet, today: int | None) -> dict[str, Any]:
    minutes, buses = curve.values("layover_minutes"), curve.values("buses")
    shown = [*buses, today or buses[0]]
    step = _round_step(max(shown) - min(shown))
    x = Scale(0, max(minutes), LEFT + 14, RIGHT)
    y = Scale((min(shown) - 1) // step * step, math.ceil(max(shown) / step) * step, BOTTOM, TOP)
    points = [
        {"x": x.at(layover), "y": y.at(fleet), "minutes": f"{layover:g}", "buses": fleet}
        for layover, fleet in zip(minutes, buses, strict=True)
    ]
    return {
        "points": points,
        "x": [{"at": point["x"], "label": point["minutes"]} for point in points],
        "y": y.ticks(step),
        "today": y.at(today) if today else None,
    }


def _facts(case: TripCase, chains: Sequence[Chain]) -> dict[str, float]:
    """Of the links between trips, which today's blocks and a plan's both have."""
    jobs = case.problem.jobs
    before, after = links_of(chains)
    gap = jobs.departure[after] - jobs.arrival[before]
    empty = np.minimum(
        gap, case.problem.travel.seconds[jobs.destination[before], jobs.origin[after]]
    )
    standing = (gap - empty) / 60
    return {
        "blocks": len(chains),
        "median_layover": float(np.median(standing)) if len(standing) else 0,
        "short_layovers": int((standing < 2).sum()),
        "empty_minutes": round(empty.sum() / 60),
        "route_changes": int((jobs.route[before] != jobs.route[after]).sum()),
    }


def _round_step(extent: int) -> int:
    """1, 2 or 5 times a power of ten, that cuts the extent into five parts at most."""
    sizes = (digit * 10**power for power in range(10) for digit in (1, 2, 5))
    return next(size for size in sizes if extent <= 5 * size)
