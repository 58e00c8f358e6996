"""A chaining problem together with the ids and names that the solver leaves out."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from depots.travel import travel_between
from planning.planners.chaining.settings import COST_SETTINGS
from planning.planners.inputs import Inputs
from planning.planners.pools import Pool
from sheets.faults import BadInput, Fault
from sheets.text import Text
from solvers.chaining.problem import Ints, Problem, Tariff
from solvers.travel import Travel

MOST_UNITS = 100_000  # Of a tariff, for one second.


@dataclass(frozen=True)
class Ground:
    """The places that a plan touches, numbered as the solver knows them."""

    index: dict[str, int]
    names: Sequence[str]
    travel: Travel

    @classmethod
    def of(cls, inputs: Inputs, place_ids: Iterable[str]) -> "Ground":
        needed = [place for place in dict.fromkeys(place_ids) if place]
        names = {row["place_id"]: row["name"] for row in inputs["places"]}
        return cls(
            {place: position for position, place in enumerate(needed)},
            [names.get(place) or place for place in needed],
            travel_between(needed, inputs["places"], inputs["travel_times"], inputs.settings),
        )

    @cached_property
    def ids(self) -> list[str]:
        return list(self.index)

    def numbers(self, place_ids: Iterable[str]) -> Ints:
        return np.array([self.index[place] for place in place_ids], np.int64)


@dataclass(frozen=True)
class Case:
    inputs: Inputs
    problem: Problem
    ground: Ground
    pools: Sequence[Pool]  # One for each of the problem's fleets.
    job_ids: Sequence[str]
    groups: Sequence[str]  # What each job is coloured by.
    warnings: Sequence[Text] = ()

    @cached_property
    def job_index(self) -> dict[str, int]:
        return {job_id: index for index, job_id in enumerate(self.job_ids)}


def at_least(minutes: float) -> int:
    """The whole seconds that meet a minimum."""
    return int(np.ceil(round(minutes * 60, 6)))


def at_most(minutes: float | None) -> int | None:
    """The whole seconds that keep to a limit, if there is one."""
    return None if minutes is None else int(round(minutes * 60, 6))


def tariff(settings: Mapping[str, Any], route_change: float = 0) -> Tariff:
    """Raises BadInput."""
    wait, empty = (settings[setting.name] for setting in COST_SETTINGS)
    prices = Tariff.per_minute(wait, empty, route_change)
    # Changes of route are far fewer than seconds, so their price may be so much the larger.
    units = prices.wait, prices.empty, prices.route_change // MOST_UNITS
    if max(units) > MOST_UNITS:
        dearest = units.index(max(units))
        name = (*(setting.name for setting in COST_SETTINGS), "interlining_cost")[dearest]
        problem = Text(
            "This price is too far from the others, or has too many digits, for costs to add up "
            "exactly. Round the prices, or bring them closer."
        )
        value = f"{(wait, empty, route_change)[dearest]:.12g}"
        raise BadInput(Fault(problem, "settings", column=name, value=value))
    return prices
