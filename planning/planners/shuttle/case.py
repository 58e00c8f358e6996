"""A shuttle problem, with the ids and names that the solver leaves out."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from depots.tables import PLACES, TRAVEL_TIMES
from depots.travel import travel_between
from fleet.tables import BUS_ABSENCES, BUSES
from planning.planners.inputs import Inputs
from planning.planners.pools import Pool, read_pools
from planning.planners.shuttle.demand import DEMAND_TABLES, Demand, read_demand
from planning.planners.shuttle.tables import SCHOOLS
from sheets.faults import BadInput, Fault
from sheets.tables import Row
from sheets.text import Text
from solvers.shuttle.problem import NEVER, Dwell, Fleet, Problem, Revisits, School
from solvers.shuttle.queues import Queues, queues_of
from solvers.shuttle.reach import servable_places
from solvers.travel import Travel

MOST_PLACES = 5000
USUAL_TRIP = 3600


@dataclass(frozen=True, eq=False)
class Case:
    inputs: Inputs
    problem: Problem
    demand: Demand
    travel: Travel
    places: tuple[Row, ...]
    pools: tuple[Pool, ...]  # One for each fleet.
    pools_at_hand: int  # The later ones are buses that the company does not have.

    @cached_property
    def queues(self) -> Queues:
        return queues_of(self.problem)

    @cached_property
    def place_index(self) -> dict[str, int]:
        return {row["place_id"]: index for index, row in enumerate(self.places)}

    @cached_property
    def school_index(self) -> dict[str, int]:
        return {self.school_id(index): index for index in range(len(self.problem.schools))}

    def place_id(self, place: int) -> str:
        return str(self.places[place]["place_id"])

    def place_name(self, place: int) -> str:
        return str(self.places[place]["name"] or self.place_id(place))

    def school_id(self, school: int) -> str:
        return self.place_id(self.problem.schools[school].place)

    def school_name(self, school: int) -> str:
        return self.place_name(self.problem.schools[school].place)

    def call_id(self, place: int, school: int, ordinal: int) -> str:
        """The same in every plan: the stop, its school where loads do not mix, and which call."""
        own_queue = "" if self.problem.mixed_loads else f"/{self.school_id(school)}"
        return self.place_id(place) + own_queue + (f"#{ordinal + 1}" if ordinal else "")


def shuttle_case(inputs: Inputs) -> Case:
    """Raises BadInput."""
    settings, places = inputs.settings, _places(inputs)
    index = {row["place_id"]: number for number, row in enumerate(places)}
    demand = read_demand(inputs, index)
    travel = travel_between(list(index), inputs[PLACES.name], inputs[TRAVEL_TIMES.name], settings)
    schools = tuple(
        School(index[row["place_id"]], row["earliest"], row["latest"])
        for row in inputs[SCHOOLS.name]
    )
    at_hand = read_pools(inputs[BUSES.name], inputs[BUS_ABSENCES.name])
    if not at_hand:
        raise BadInput(Fault(Text("There are no buses. Add a row for each type."), BUSES.name))
    pools = at_hand + (_beyond(at_hand) if settings["aim"] == "fewest_buses" else ())
    limit = settings["max_ride_minutes"]
    problem = Problem(
        np.minimum(travel.seconds, NEVER),
        demand.groups,
        schools,
        tuple(_fleet(pool, index[pool.depot], settings["start"] or 0, schools) for pool in pools),
        NEVER if limit is None else math.floor(round(limit * 60, 6)),
        settings["partial_boarding"],
        Revisits(settings["revisits"]),
        settings["mixed_loads"],
        Dwell(settings["boarding_seconds"], settings["boarding_seconds_per_student"]),
        Dwell(settings["alighting_seconds"], settings["alighting_seconds_per_student"]),
    )
    if settings["serve_every_stop"]:
        # Having too few buses, or none, excuses no stop.
        one_each = replace(problem, fleets=tuple(replace(f, count=1) for f in problem.fleets))
        judged_by = problem if problem.most_seats else one_each
        problem = replace(problem, required=servable_places(judged_by, queues_of(problem)))
    return Case(inputs, problem, demand, travel, places, pools, len(at_hand))


def _places(inputs: Inputs) -> tuple[Row, ...]:
    """Those that the plan has to do with."""
    known = {row["place_id"]: row for row in inputs[PLACES.name]}
    naming = [(table, "place_id") for table in (*DEMAND_TABLES, SCHOOLS)] + [(BUSES, "depot")]
    named, faults = {}, []
    for table, column in naming:
        for row, code in enumerate(inputs[table.name].values(column)):
            if code in known:
                named[code] = known[code]
            else:
                problem = Text("The places table has no such place.")
                faults.append(inputs[table.name].fault(row, column, problem, code))
    if len(named) > MOST_PLACES:
        problem = Text("One plan takes at most {most} places. Plan by district.", most=MOST_PLACES)
        faults.append(Fault(problem, PLACES.name))
    if faults:
        raise BadInput(faults)
    return tuple(named.values())


def _beyond(pools: tuple[Pool, ...]) -> tuple[Pool, ...]:
    """As many more as it takes, of each kind of bus that has a limit."""
    kinds = [(Pool(pool.depot, pool.bus_type, pool.seats), pool.unnumbered) for pool in pools]
    unlimited = {kind for kind, count in kinds if count is None}
    return tuple(dict.fromkeys(kind for kind, _ in kinds if kind not in unlimited))


def _fleet(pool: Pool, depot: int, start: int, schools: tuple[School, ...]) -> Fleet:
    """A bus that is away for part of the morning works in its longest free spell."""
    opens = min(school.earliest for school in schools) - USUAL_TRIP
    closes = max(school.latest for school in schools)
    spells, free_from = [], start
    for away, back in pool.absences:
        spells.append((free_from, away))
        free_from = max(free_from, back)
    spells.append((free_from, NEVER))
    free_from, back_by = max(spells, key=lambda spell: min(spell[1], closes) - max(spell[0], opens))
    return Fleet(depot, pool.seats or 0, pool.count, free_from, back_by)
