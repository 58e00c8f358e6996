"""Which requests the plans in force serve, and with which buses."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from companies.actors import Actor
from planning.bookings import clock_time
from planning.contents import contents_of
from planning.models import Version
from planning.planners.charter.finding import between, with_rides
from planning.planners.charter.models import TO_PLAN, CharterRequest, Ride, Status
from planning.planners.charter.planner import PLANNER
from planning.planners.charter.statuses import set_status
from registers.changes import among


@dataclass(frozen=True)
class ScheduledLeg:
    """One bus on one leg. It holds nothing that the customer may not know."""

    leg: int  # From 1.
    date: date
    from_place: str
    departure: datetime
    to_place: str
    arrival: datetime
    passengers: int
    bus_id: str  # Blank for a bus that has no number.
    bus_type: str
    seats: int
    duty: str
    version_id: int


def valid_rides(request: CharterRequest) -> list[Ride]:
    """Those that serve the request as it now stands."""
    if request.status not in TO_PLAN:
        return []
    terms, starts = request.terms, set(request.terms.starts)
    return [r for r in request.rides.all() if r.digest == terms.digest and r.start in starts]


def scheduled_legs(request: CharterRequest) -> list[ScheduledLeg]:
    """In order of time. Makes no query for a request from `requests_for`."""
    terms, company, found = request.terms, request.company, []
    for ride in valid_rides(request):
        for number in ride.legs:
            leg, day = terms.legs[number - 1], ride.start + timedelta(terms.offsets[number - 1])
            found.append(
                ScheduledLeg(
                    number,
                    day,
                    leg.from_place,
                    clock_time(company, day, leg.departure),
                    leg.to_place,
                    clock_time(company, day, leg.arrival),
                    ride.passengers,
                    ride.bus_id,
                    ride.bus_type,
                    ride.seats,
                    ride.block_id,
                    ride.day.version_id,
                )
            )
    return sorted(found, key=lambda scheduled: scheduled.departure)


def unserved(request: CharterRequest) -> set[tuple[date, date]]:
    """Each start and day on which some passenger has no seat, or a resting tour no bus."""
    terms, seated = request.terms, Counter[tuple[date, int | date]]()
    for ride in valid_rides(request):
        for part in (*ride.legs, ride.day.day):
            seated[ride.start, part] += ride.passengers
    missing = set()
    for offset in terms.busy_offsets:
        legs: list[int | date] = [
            leg for leg, each in enumerate(terms.offsets, 1) if each == offset
        ]
        for start in terms.starts:
            day = start + timedelta(offset)
            if any(seated[start, part] < terms.passengers for part in legs or [day]):
                missing.add((start, day))
    return missing


def unserved_days(request: CharterRequest) -> set[date]:
    return {day for _start, day in unserved(request)}


def statuses_by_day(request: CharterRequest) -> dict[date, Status]:
    """Of an open request: a contract may be scheduled on one day and wait on the next."""
    if request.status == Status.RECEIVED:
        return dict.fromkeys(request.terms.days, Status.RECEIVED)
    waiting = unserved_days(request)
    return {
        day: Status.ACCEPTED if day in waiting else Status.SCHEDULED for day in request.terms.days
    }


def settle_status(actor: Actor, requests: Iterable[CharterRequest]) -> None:
    """A request that repeats is scheduled once any one of its dates is."""
    for request in requests:
        if request.status in TO_PLAN:
            covered = set(request.terms.starts) - {start for start, _day in unserved(request)}
            status = Status.SCHEDULED if covered else Status.ACCEPTED
            set_status(actor, request, status)


def record_rides(actor: Actor, version: Version) -> None:
    """For a version that has just come into force. The rides of the one before went with it."""
    contents, day = contents_of(version), version.days_in_force.get()
    case = contents.case
    blocks = PLANNER.roster(case, contents.results).blocks
    block_of = {job: block for block in blocks for job in block.jobs}
    codes = list({job.order.request_id for job in case.jobs})
    stored = {r.code: r for r in among(CharterRequest.objects.all(), "code", codes)}
    Ride.objects.bulk_create(
        Ride(
            company=version.company,
            day=day,
            request=stored[job.order.request_id],
            start=day.day - timedelta(job.stint.offset),
            digest=job.order.terms.digest,
            legs=list(job.stint.legs),
            on_tour=job.stint.on_tour,
            passengers=job.passengers,
            block_id=block.block_id,
            bus_id=block.bus_id,
            bus_type=pool.bus_type,
            depot=pool.depot,
            seats=pool.seats,
            rental_cost=pool.rental_cost,
        )
        for index, job in enumerate(case.jobs)
        if job.order.request_id in stored and (block := block_of.get(index))
        for pool in [case.pools[block.fleet]]
    )
    settle_day(actor, day.day)


def settle_day(actor: Actor, day: date) -> None:
    settle_status(actor, with_rides(between(day, day, TO_PLAN)))
