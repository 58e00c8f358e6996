"""What a charter's duties say beyond those of any bus: its legs, and a tour's nights."""

from collections.abc import Iterator
from dataclasses import replace

from planning.planners.chaining.verdict import clock
from planning.planners.charter.case import CharterCase
from planning.planners.duties import Activity, ActivityKind, Details, Duty
from sheets.text import Text

WITH_THE_GROUP: Details = ((Text("Tour"), Text("The bus stays with the group overnight")),)


def job_details(case: CharterCase, job: int) -> Details:
    order, stint, ground = case.jobs[job].order, case.jobs[job].stint, case.ground
    calls: Details = tuple(
        (
            Text("Leg {leg}", leg=number),
            Text(
                "{origin} {departure} → {destination} {arrival}",
                origin=ground.names[ground.index[leg.from_place]],
                departure=clock(leg.departure),
                destination=ground.names[ground.index[leg.to_place]],
                arrival=clock(leg.arrival),
            ),
        )
        for number, leg in stint.legs.items()
        if len(stint.legs) > 1
    )
    facts: Details = (
        (Text("Customer"), order.customer),
        (Text("Passengers"), str(case.jobs[job].passengers)),
        *calls,
        (Text("Notes"), order.terms.notes),
    )
    return tuple(fact for fact in facts if fact[1])


def with_nights(case: CharterCase, duty: Duty) -> Iterator[Activity]:
    """A tour's bus stands by from the night before, and into the next."""
    for activity in duty.activities:
        stint = case.jobs[case.job_index[activity.job_id]].stint if activity.job_id else None
        if stint is None or not stint.on_tour:
            yield activity
            continue
        (since, until), here, there = stint.span, activity.from_place, activity.to_place
        if not stint.legs:
            yield replace(activity, kind=ActivityKind.STANDBY, start=since, end=until)
            continue
        if since < activity.start:
            yield Activity(
                ActivityKind.STANDBY, since, activity.start, here, here, details=WITH_THE_GROUP
            )
        yield activity
        if activity.end < until:
            yield Activity(
                ActivityKind.STANDBY, activity.end, until, there, there, details=WITH_THE_GROUP
            )
