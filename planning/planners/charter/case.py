"""A day's requests as a chaining problem."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

import numpy as np

from planning.planners.chaining.case import Case, Ground, at_least, at_most, tariff
from planning.planners.charter.jobs import (
    Job,
    day_jobs,
    is_away,
    planned_day,
    read_orders,
    still_out,
)
from planning.planners.charter.terms import DAY
from planning.planners.inputs import Inputs
from planning.planners.pools import Pool, read_pools
from sheets.faults import BadInput, Fault
from sheets.tables import Row
from sheets.text import Text
from solvers.chaining.problem import Jobs, Problem, Rules
from solvers.travel import NO_WAY, Travel


@dataclass(frozen=True, kw_only=True)
class CharterCase(Case):
    day: date | None
    jobs: Sequence[Job]
    obstacles: dict[str, Text] = field(default_factory=dict)  # Why no bus may run a job, by id.


@dataclass(frozen=True)
class TouringGround(Ground):
    """Adds a twin of each place where a tour spends a night. No depot run leads to or from it."""

    overnight: tuple[str, ...] = ()

    @classmethod
    def around(cls, ground: Ground, places: Collection[str]) -> "TouringGround":
        overnight, travel = tuple(dict.fromkeys(places)), ground.travel
        more = 0, len(overnight)
        return cls(
            ground.index,
            [*ground.names, *(ground.names[ground.index[place]] for place in overnight)],
            Travel(
                np.pad(travel.seconds, more),
                np.pad(travel.km, more),
                np.pad(travel.estimated, more),
            ),
            overnight,
        )

    @cached_property
    def ids(self) -> list[str]:
        return [*self.index, *self.overnight]

    def number(self, place: str, overnight: bool) -> int:
        return len(self.index) + self.overnight.index(place) if overnight else self.index[place]


def charter_case(inputs: Inputs) -> CharterCase:
    """Raises BadInput."""
    settings, orders = inputs.settings, read_orders(inputs["requests"])
    pools = _set_apart(read_pools(inputs["buses"], inputs["bus_absences"]), inputs)
    if not pools:
        raise BadInput(Fault(Text("There are no buses to plan with."), "buses"))
    day = planned_day(inputs, orders)
    jobs = day_jobs(inputs, orders, day, pools)
    stints = [job.stint for job in jobs]
    places = [
        place
        for job in jobs
        for leg in job.order.terms.legs
        for place in (leg.from_place, leg.to_place)
    ]
    ground = TouringGround.around(
        Ground.of(inputs, [*places, *(pool.depot for pool in pools)]),
        [s.from_place for s in stints if s.held_since is not None]
        + [s.to_place for s in stints if s.held_on],
    )
    barred = {(row["request_id"], row["bus_id"]) for row in inputs["barred_buses"]}
    allowed, obstacles, warnings = np.zeros((len(jobs), len(pools)), np.bool_), {}, []
    for index, job in enumerate(jobs):
        allowed[index], obstacle = _suitable(job, pools, barred)
        if job.held:
            same = allowed[index] & [_is_held(pool, job.held) for pool in pools]
            if same.any():
                allowed[index] = same
            else:
                warnings.append(
                    Text("{job} cannot have the bus of its tour's other days.", job=job.job_id)
                )
        if obstacle := _cannot_keep_up(job, ground) or obstacle:
            allowed[index], obstacles[job.job_id] = False, obstacle
    warnings += [
        Text(
            "The way in which {request} is shared among buses is a rule of thumb, so the plan is "
            "not proven the best. To fix the shares, give its number of buses.",
            request=request,
        )
        for request in dict.fromkeys(job.order.request_id for job in jobs if job.is_guess)
    ]
    warnings += [
        Text(
            "{job} of the day before runs into this day. Its bus is free here unless absent.",
            job=job,
        )
        for job in still_out(inputs, orders, day)
    ]
    work = Jobs.of(
        [ground.number(s.from_place, s.held_since is not None) for s in stints],
        [s.departure for s in stints],
        [ground.number(s.to_place, s.held_on) for s in stints],
        [s.arrival for s in stints],
        layover=at_least(settings["min_layover_minutes"]),
        # A mode of its own keeps a tour's bus from all other work.
        mode=np.cumsum([s.on_tour for s in stints]) * [s.on_tour for s in stints],
    )
    problem = Problem(
        work,
        tuple(pool.fleet(ground.index) for pool in pools),
        allowed,
        ground.travel,
        Rules(max_duty=at_most(settings["max_duty_minutes"])),
        tariff(settings),
    )
    job_ids, customers = [job.job_id for job in jobs], [job.order.customer for job in jobs]
    return CharterCase(
        inputs,
        problem,
        ground,
        pools,
        job_ids,
        customers,
        warnings,
        day=day,
        jobs=jobs,
        obstacles=obstacles,
    )


def _set_apart(pools: Sequence[Pool], inputs: Inputs) -> list[Pool]:
    """Buses that a tour holds, or cannot have, no longer stand in for the others."""
    marks: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for row in inputs["barred_buses"]:
        marks[row["bus_id"]].add(("barred", row["request_id"]))
    for row in inputs["held_buses"]:
        if row["bus_id"]:
            marks[row["bus_id"]].add(("held", row["bus_id"]))
        else:  # A tour that has a bus without a number must not be handed a numbered one.
            for bus in (bus for pool in pools if _is_held(pool, row) for bus in pool.bus_ids):
                marks[bus].add(("numbered", ""))
    apart = []
    for pool in pools:
        alike = defaultdict(list)
        for bus in pool.bus_ids:
            alike[frozenset(marks.get(bus, ()))].append(bus)
        plain = alike.pop(frozenset(), [])
        if plain or pool.unnumbered != 0 or not alike:
            apart.append(replace(pool, bus_ids=tuple(plain)))
        apart += [replace(pool, bus_ids=tuple(buses), unnumbered=0) for buses in alike.values()]
    return apart


def _is_held(pool: Pool, held: Row) -> bool:
    if held["bus_id"]:
        return held["bus_id"] in pool.bus_ids
    kind = held["depot"], held["bus_type"], held["rental_cost"] is None
    return pool.unnumbered != 0 and kind == (pool.depot, pool.bus_type, pool.rental_cost is None)


def _suitable(
    job: Job, pools: Sequence[Pool], barred: set[tuple[str, str]]
) -> tuple[list[bool], Text | None]:
    """By pool, whether its buses may run the job; and if none may, why."""
    types = job.order.terms.bus_type
    fit = [
        (pool.unnumbered != 0 or bool(pool.bus_ids)) and (not types or pool.bus_type in types)
        for pool in pools
    ]
    if not any(fit):
        problem = Text("There is no bus of type {bus_type}.", bus_type=", ".join(types))
        return fit, problem if types else None
    largest = max(pool.seats or 0 for pool, ok in zip(pools, fit, strict=True) if ok)
    fit = [ok and job.passengers <= (pool.seats or 0) for pool, ok in zip(pools, fit, strict=True)]
    if not any(fit):
        return fit, Text(
            "{passengers} passengers need a bus, and the largest suitable one has {seats} seats.",
            passengers=job.passengers,
            seats=largest,
        )
    for index, pool in enumerate(pools):
        if job.stint.on_tour and is_away(pool, job.stint.span):
            fit[index] = False
        if pool.bus_ids and (job.order.request_id, pool.bus_ids[0]) in barred:
            fit[index] = False
    return fit, None if any(fit) else Text("No suitable bus is free for all of the tour's days.")


def _cannot_keep_up(job: Job, ground: Ground) -> Text | None:
    """Where a bus stays with a group whose next leg starts somewhere else, also overnight."""
    legs, offsets, stint = job.order.terms.legs, job.order.terms.offsets, job.stint
    for number in stint.legs:
        if number - 1 not in stint.legs and stint.held_since is None:
            continue
        before, after = legs[number - 2], legs[number - 1]
        gap = (offsets[number - 1] - offsets[number - 2]) * DAY + after.departure - before.arrival
        seconds = ground.travel.seconds[
            ground.index[before.to_place], ground.index[after.from_place]
        ]
        if before.to_place != after.from_place and seconds > gap:
            if seconds >= NO_WAY:
                return Text("No travel time is known to the start of leg {leg}.", leg=number)
            return Text("The bus cannot reach the start of leg {leg} in time.", leg=number)
    return None
