"""Keeps one bus with a tour over several days, though each day has its own plan."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta

from companies.models import Company
from planning.bookings import bus_absences, clock_time
from planning.desks import Taken, Work
from planning.planners.charter.finding import between, with_rides
from planning.planners.charter.models import TO_PLAN, CharterRequest, Ride
from planning.planners.charter.planner import PLANNER
from planning.planners.charter.rides import valid_rides
from planning.planners.charter.tables import BARRED_BUSES, HELD_BUSES
from planning.planners.charter.terms import DAY
from sheets.tables import Sheet

DEPOT_RUN_ALLOWANCE = 2 * 3600  # For a first or last day whose real depot run is not planned yet.


def tour_sheets(company: Company, day: date, requests: Iterable[CharterRequest]) -> list[Sheet]:
    """`held_buses` and `barred_buses` for one day's plan."""
    held, barred = [], []
    for tour in (request for request in requests if request.terms.is_long_tour):
        planned = _rides_by_day(tour)
        planned.pop(day, None)
        out = _barred(company, tour, day, planned)
        barred += [BARRED_BUSES.row(request_id=tour.code, bus_id=bus) for bus in sorted(out)]
        held += [
            HELD_BUSES.row(
                request_id=tour.code,
                passengers=ride.passengers,
                depot=ride.depot,
                bus_type=ride.bus_type,
                bus_id=ride.bus_id or None,
                seats=ride.seats,
                rental_cost=ride.rental_cost,
            )
            for ride in _to_follow(planned, day)
        ]
    return [Sheet(HELD_BUSES, held), Sheet(BARRED_BUSES, barred)]


def reservations(company: Company, since: datetime, until: datetime) -> Iterator[Taken]:
    """Each tour's buses, on those of its days that have no plan for it yet."""
    first, last = (moment.astimezone(company.zone).date() for moment in (since, until))
    for tour in with_rides(between(first - timedelta(1), last, TO_PLAN).filter(keep_bus=True)):
        if not tour.terms.is_long_tour or not (planned := _rides_by_day(tour)):
            continue
        for day, (start, end) in _spans(tour, DEPOT_RUN_ALLOWANCE).items():
            starts, ends = clock_time(company, day, start), clock_time(company, day, end)
            if day not in planned and starts < until and since < ends:
                for ride in _to_follow(planned, day):
                    if ride.bus_id:
                        yield Taken(ride.bus_id, starts, ends, PLANNER.kind, ride.day.version_id)


def _rides_by_day(tour: CharterRequest) -> dict[date, list[Ride]]:
    by_day = defaultdict(list)
    for ride in valid_rides(tour):
        if ride.on_tour:
            by_day[ride.day.day].append(ride)
    return dict(by_day)


def _to_follow(planned: dict[date, list[Ride]], day: date) -> list[Ride]:
    """Those of the day before where there is one, so that a change of bus carries forward."""
    nearest = min(planned, key=lambda other: (other > day, abs(other - day)), default=None)
    return planned[nearest] if nearest else []


def _spans(tour: CharterRequest, allowance: int) -> dict[date, tuple[int, int]]:
    """By day, the seconds for which it needs its bus."""
    legs, days = tour.terms.legs, tour.terms.days
    return {
        day: (
            legs[0].departure - allowance if day == days[0] else 0,
            legs[-1].arrival + allowance if day == days[-1] else DAY,
        )
        for day in days
    }


def _barred(
    company: Company, tour: CharterRequest, day: date, planned: dict[date, list[Ride]]
) -> set[str]:
    """The buses that are taken on one of the tour's other days, past ones apart."""
    own = {ride.bus_id for ride in valid_rides(tour)}
    with_runs, bare = _spans(tour, DEPOT_RUN_ALLOWANCE), _spans(tour, 0)
    spans = {
        other: [
            (other - day).days * DAY + t for t in (bare if other in planned else with_runs)[other]
        ]
        for other in tour.terms.days
        if other > day or (other < day and other not in planned and other >= company.today())
    }
    if not spans:
        return set()
    since, until = min(spans.values())[0], max(spans.values())[1]
    return {
        row["bus_id"]
        for row in bus_absences(company, PLANNER.kind, Work((day,)), since, until)
        for other, (start, end) in spans.items()
        if row["start"] < end and start < row["end"]
        # A charter plan that has the tour follows it to another bus, when it is planned again.
        if row["reason"] != PLANNER.kind or not (other in planned or row["bus_id"] in own)
    }
