"""A timetable's tables as a chaining problem."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from planning.planners.blocks.tables import NO_LAYOVER_GIVEN
from planning.planners.blocks.today import keeping_layovers, todays_blocks
from planning.planners.chaining.case import Case, Ground, at_least, at_most, tariff
from planning.planners.inputs import Inputs
from planning.planners.pools import Pool, read_pools
from sheets.faults import BadInput, Fault
from sheets.tables import Sheet
from sheets.text import Text, plural
from solvers.blocks.paper import extended_trips
from solvers.chaining.chains import Chain
from solvers.chaining.merging import follow
from solvers.chaining.problem import NOBODY, Floats, Ints, Jobs, Mask, Problem, Rules


@dataclass(frozen=True)
class TripCase(Case):
    today: Sequence[Chain] = ()  # The operator's own blocks, if the trips carry any.

    @cached_property
    def extended_trips(self) -> list[Chain]:
        """Of the published method, whose solve and figures both need them."""
        return extended_trips(self.problem)


def trip_case(inputs: Inputs) -> TripCase:
    """Raises BadInput."""
    trips, settings = inputs["trips"], inputs.settings
    if not trips:
        raise BadInput(Fault(Text("There are no trips to plan."), trips.table.name))
    types = _allowed_types(inputs)
    pools = read_pools(inputs["buses"], inputs["bus_absences"]) or _any_buses(types)
    origins, destinations = trips.values("from_place"), trips.values("to_place")
    ground = Ground.of(inputs, [*origins, *destinations, *(pool.depot for pool in pools)])
    origin, destination = ground.numbers(origins), ground.numbers(destinations)
    departure, arrival = (np.array(trips.values(end), np.int64) for end in ("departure", "arrival"))
    ranges = _ranges(inputs, pools)
    km, warnings = _distances(trips, ground.travel.km[origin, destination], min(ranges) < math.inf)
    jobs = Jobs.of(
        origin,
        departure,
        destination,
        arrival,
        layover=_layovers(inputs, arrival - departure),
        km=km,
        route=_numbered(trips.values("route_id")),
        mode=_numbered(trips.values("mode")),
        follower=_followers(trips),
    )
    stay, priced = settings["depot_return_minutes"], settings["interlining"] == "priced"
    problem = Problem(
        jobs,
        tuple(pool.fleet(ground.index, km) for pool, km in zip(pools, ranges, strict=True)),
        _allowed(types, pools),
        ground.travel,
        Rules(
            max_duty=at_most(settings["max_duty_minutes"]),
            max_empty_run=at_most(settings["max_empty_minutes"]),
            interlining=settings["interlining"] != "forbidden",
            min_depot_stay=None if stay is None else at_least(stay),
        ),
        tariff(settings, settings["interlining_cost"] if priced else 0),
    )
    names = {row["route_id"]: row["name"] for row in inputs["routes"]}
    routes = [names.get(route) or route for route in trips.values("route_id")]
    today = todays_blocks(trips)
    if settings["keep_layovers"] and today:
        problem = keeping_layovers(problem, today, at_least(settings["kept_layover_cap_minutes"]))
        ground = replace(ground, travel=problem.travel)
        warnings += _below_the_minimum(int((problem.jobs.layover < jobs.layover).sum()))
    elif settings["keep_layovers"]:
        warnings.append(Text("The trips carry no usable blocks, so there are no layovers to keep."))
    warnings += _idle_layovers(inputs)
    return TripCase(
        inputs, problem, ground, pools, trips.values("trip_id"), routes, warnings, today
    )


def _numbered(values: Sequence[str | None]) -> list[int]:
    numbers: dict[str | None, int] = {}
    return [numbers.setdefault(value or None, len(numbers)) for value in values]


def _allowed_types(inputs: Inputs) -> list[tuple[str, ...]]:
    by_route = {row["route_id"]: row["bus_type"] for row in inputs["routes"]}
    return [row["bus_type"] or by_route.get(row["route_id"]) or () for row in inputs["trips"]]


def _any_buses(types: list[tuple[str, ...]]) -> tuple[Pool, ...]:
    """With no buses given, as many as are needed of each type that a trip asks for."""
    named = sorted({bus_type for allowed in set(types) for bus_type in allowed})
    return tuple(Pool(bus_type=bus_type) for bus_type in named or [""])


def _allowed(types: list[tuple[str, ...]], pools: Sequence[Pool]) -> Mask:
    rows = {kinds: [not kinds or pool.bus_type in kinds for pool in pools] for kinds in set(types)}
    return np.array([rows[kinds] for kinds in types], np.bool_)


def _ranges(inputs: Inputs, pools: Sequence[Pool]) -> list[float]:
    sheet, known = inputs["bus_ranges"], {pool.bus_type for pool in pools}
    if faults := [
        sheet.fault(index, "bus_type", Text("There is no bus of this type."), bus_type)
        for index, bus_type in enumerate(sheet.values("bus_type"))
        if bus_type not in known
    ]:
        raise BadInput(faults)
    by_type = {row["bus_type"]: row["max_km"] for row in sheet}
    overall = inputs.settings["max_block_km"] or math.inf
    return [min(overall, by_type.get(pool.bus_type, math.inf)) for pool in pools]


def _distances(trips: Sheet, end_to_end: Floats, limited: bool) -> tuple[Floats, list[Text]]:
    km = np.array(trips.values("km"), np.float64)
    missing = np.isnan(km)
    if not limited or not missing.any():
        return np.nan_to_num(km), []
    problem = Text("A limit on distance needs this trip's km, which cannot be estimated.")
    if faults := [
        trips.fault(i, "km", problem) for i in np.flatnonzero(missing & (end_to_end == 0)).tolist()
    ]:
        raise BadInput(faults)
    warning = plural(
        "{count} trip has no km, and counts as the direct way between its ends.",
        "{count} trips have no km, and count as the direct way between their ends.",
        int(missing.sum()),
    )
    return np.where(missing, end_to_end, km), [warning]


def _layovers(inputs: Inputs, running: Ints) -> Ints:
    def least(minutes: float | None, percent: float | None) -> Ints:
        share = np.ceil(np.round(running * (percent or 0) / 100, 6)).astype(np.int64)
        return np.maximum(at_least(minutes or 0), share)

    settings, trips, rules = inputs.settings, inputs["trips"], inputs["layovers"]
    layover = least(settings["min_layover_minutes"], settings["min_layover_percent"])
    if not rules:
        return layover
    places, routes = np.array(trips.values("to_place")), np.array(trips.values("route_id"))
    faults = []
    for index, rule in enumerate(rules):
        if rule["minutes"] is None and rule["percent"] is None:
            faults.append(rules.fault(index, "minutes", NO_LAYOVER_GIVEN))
        applies = np.ones(len(trips), np.bool_)
        if rule["place_id"]:
            applies &= places == rule["place_id"]
        if rule["route_id"]:
            applies &= routes == rule["route_id"]
        layover = np.maximum(layover, least(rule["minutes"], rule["percent"]) * applies)
    if faults:
        raise BadInput(faults)
    return layover


def _below_the_minimum(trips: int) -> list[Text]:
    warning = plural(
        "{count} trip may have less than the minimum layover, because it does today. To hold it "
        "to the minimum, do not keep today's layovers.",
        "{count} trips may have less than the minimum layover, because they do today. To hold "
        "them to the minimum, do not keep today's layovers.",
        trips,
    )
    return [warning] if trips else []


def _idle_layovers(inputs: Inputs) -> list[Text]:
    running = {None, *inputs["trips"].values("route_id")}
    return [
        Text("There is a layover for route {route}, which has no trip in this plan.", route=route)
        for route in dict.fromkeys(inputs["layovers"].values("route_id"))
        if route not in running
    ]


def _followers(trips: Sheet) -> list[int]:
    index_of = {trip_id: index for index, trip_id in enumerate(trips.values("trip_id"))}
    followers, claimed, faults = [NOBODY] * len(trips), set(), []
    for index, row in enumerate(trips):
        if not (name := row["continues_as"]):
            continue
        if name not in index_of:
            problem = Text("There is no such trip.")
        elif name in claimed:
            problem = Text("Another trip already continues as this one.")
        elif trips.rows[index_of[name]]["departure"] < row["arrival"]:
            problem = Text("That trip leaves before this one arrives.")
        elif trips.rows[index_of[name]]["mode"] != row["mode"]:
            problem = Text("That trip is of another mode.")
        else:
            followers[index] = index_of[name]
            claimed.add(name)
            continue
        faults.append(trips.fault(index, "continues_as", problem, name))
    if claimed:
        reached = {trip for chain in follow(followers) for trip in chain}
        problem = Text("These trips continue as one another in a circle.")
        circling = [index for index in range(len(trips)) if index not in reached]
        faults += [trips.fault(index, "continues_as", problem) for index in circling]
    if faults:
        raise BadInput(faults)
    return followers
