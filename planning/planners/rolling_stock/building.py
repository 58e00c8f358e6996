"""Routings from a rail timetable: the blocks solver chains each day's trains."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from django.db import transaction
from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from companies.models import Company, Role
from depots.registers import PLACES
from depots.tables import ESTIMATE_SETTINGS, TRAVEL_TIMES
from depots.travel import travel_between
from depots.workshops.weeks import dated_id, days_between, falls_on
from planning.planners import get_planner
from planning.planners.rolling_stock.registers import DATED_ROUTINGS, WEEKLY_ROUTINGS
from registers.services import Batch, Outcome, load_batches
from sheets.tables import Row, Sheet
from solvers.control import Stop
from timetables import tables
from timetables.days import day_book, is_dated, running_dates
from timetables.models import Timetable
from timetables.registers import TRIPS

MOST_TRAINS = 3000
MOST_DAYS = 92
SECONDS = 20
BUS_MODES = {"3", "11", *map(str, range(200, 210)), *map(str, range(700, 717))}


@dataclass(frozen=True)
class Order:
    timetable: Timetable
    trainset_type: str
    first_date: date
    last_date: date | None  # A weekly pattern may have none.
    weekly: bool = True  # Taken from the week that starts on the first date.
    min_turn_minutes: float = 15
    prefix: str = "R"

    def built(self, routing: Row) -> bool:
        """Whether its id is one that building under this prefix gives."""
        return bool(re.fullmatch(rf"{re.escape(self.prefix)}\d+-\d+(@.*)?", routing["routing_id"]))


def build_routings(actor: Actor, order: Order) -> Outcome:
    """Replaces the pattern, or these dates' routings, built under this prefix. Raises BadInput."""
    actor.require(Role.PLANNER)
    first, last = order.first_date, order.last_date
    if last and last < first:
        raise Refusal(_("The last date is before the first."))
    if not order.weekly and not (last and (last - first).days < MOST_DAYS):
        raise Refusal(
            _("Dated routings need a last date, within %(days)s days.") % {"days": MOST_DAYS}
        )
    end = min(last or date.max, first + timedelta(days=6)) if order.weekly else last or first
    days = days_between(first, end)
    rows = list(_routings(actor.company, order, days))
    with transaction.atomic():
        actor.company.lock()
        if order.weekly:
            batches = _weekly_batches(actor.company, order, rows)
        else:
            batches = _dated_batches(actor.company, order, rows, days)
        outcomes = load_batches(actor, batches)
    return next(outcome for outcome in outcomes if outcome.register is batches[0].register)


def _routings(company: Company, order: Order, days: Sequence[date]) -> Iterator[Row]:
    stop = Stop(SECONDS)
    for group, (trains, dates) in enumerate(_days_by_trains(company, order, days), 1):
        for number, routing in enumerate(_chain(trains, order.min_turn_minutes, stop), 1):
            name = f"{order.prefix}{group}-{number:02}"
            routing["trainset_type"] = order.trainset_type
            if order.weekly:
                yield WEEKLY_ROUTINGS.table.row(
                    routing_id=name,
                    **routing,
                    weekdays=tuple(sorted(day.weekday() for day in dates)),
                    first_date=order.first_date,
                    last_date=order.last_date,
                )
            else:
                for day in dates:
                    yield DATED_ROUTINGS.table.row(
                        routing_id=dated_id(name, day), date=day, **routing
                    )


def _weekly_batches(company: Company, order: Order, rows: Sequence[Row]) -> list[Batch]:
    built_by_date = {row["date"] for row in DATED_ROUTINGS.sheet(company) if order.built(row)}
    pattern = Sheet(WEEKLY_ROUTINGS.table, [_except_on(built_by_date, row) for row in rows])
    return [Batch(WEEKLY_ROUTINGS, pattern, replace=order.built)]


def _dated_batches(
    company: Company, order: Order, rows: list[Row], days: Sequence[date]
) -> list[Batch]:
    pattern = [_except_on(days, row) for row in WEEKLY_ROUTINGS.sheet(company) if order.built(row)]
    return [
        Batch(
            DATED_ROUTINGS,
            Sheet(DATED_ROUTINGS.table, rows),
            replace=lambda row: order.built(row) and row["date"] in days,
        ),
        Batch(WEEKLY_ROUTINGS, Sheet(WEEKLY_ROUTINGS.table, pattern)),
    ]


def _except_on(days: Iterable[date], weekly: Row) -> Row:
    """The pattern gives way to routings built by date, or their trains would be run twice."""
    skipped = {*(weekly["except_dates"] or ()), *(day for day in days if falls_on(weekly, day))}
    return weekly | {"except_dates": tuple(sorted(skipped)) or None}


def _days_by_trains(
    company: Company, order: Order, days: Sequence[date]
) -> list[tuple[list[Row], list[date]]]:
    timetable = order.timetable
    stored = TRIPS.of(timetable).sheet(company, table=tables.TRIPS).rows
    trains = [trip for trip in stored if trip["mode"] not in BUS_MODES]
    if not trains:
        raise Refusal(_("This timetable has no trains."))
    station = _stations(company, trains)
    by_id = {
        it["trip_id"]: it | {end: station[it[end]] for end in ("from_place", "to_place")}
        for it in trains
    }
    running = set(running_dates(timetable)) if is_dated(timetable) else set(days)
    alike = defaultdict(list)
    # Asking for a day without service gives the error that names the days with some.
    for day in [day for day in days if day in running] or days[:1]:
        trips = day_book(timetable, day)["trips"].values("trip_id")
        alike[tuple(trip for trip in trips if trip in by_id)].append(day)
    return [([by_id[trip] for trip in trips], dates) for trips, dates in alike.items() if trips]


def _stations(company: Company, trains: Sequence[Row]) -> dict[str, str]:
    """A feed may give each platform its own stop. One of them stands for all that are close."""
    ends = sorted({train[end] for train in trains for end in ("from_place", "to_place")})
    settings = {setting.name: setting.default for setting in ESTIMATE_SETTINGS}
    seconds = travel_between(ends, PLACES.sheet(company), Sheet(TRAVEL_TIMES, []), settings).seconds
    station: dict[str, str] = {}
    for place, row in zip(ends, seconds, strict=True):
        station[place] = station.get(ends[int((row == 0).argmax())], place)
    return station


def _chain(trains: list[Row], turn: float, stop: Stop) -> list[Row]:
    if len(trains) > MOST_TRAINS:
        raise Refusal(
            _("Routings are built for at most %(most)s trains a day.") % {"most": MOST_TRAINS}
        )
    if unmeasured := next((train for train in trains if train["km"] is None), None):
        message = _(
            "Train %(train)s has no km, which the counters need. Add them to the timetable."
        )
        raise Refusal(message % {"train": unmeasured["trip_id"]})
    by_id = {train["trip_id"]: train for train in trains}
    # Places without coordinates leave the solver no empty run to make.
    ends = {train[end] for train in trains for end in ("from_place", "to_place")}
    places = Sheet(PLACES.table, [PLACES.table.row(place_id=place) for place in sorted(ends)])
    trips = [
        train
        | {
            "bus_type": None,
            "continues_as": train["continues_as"] if train["continues_as"] in by_id else None,
        }
        for train in trains
    ]
    planner = get_planner("blocks")
    inputs = planner.inputs(
        {"trips": Sheet(tables.TRIPS, trips), "places": places}, {"min_layover_minutes": str(turn)}
    )
    blocks = defaultdict(list)
    for row in planner.solve(planner.prepare(inputs), stop).plan["assignments"]:
        blocks[row["block_id"]].append(by_id.pop(row["job_id"]))
    chains = sorted(
        [*blocks.values(), *([train] for train in by_id.values())],
        key=lambda chain: chain[0]["departure"],
    )
    return [
        {
            "kind": "service",
            **{name: chain[0][name] for name in ("from_place", "departure")},
            **{name: chain[-1][name] for name in ("to_place", "arrival")},
            "km": round(sum(train["km"] for train in chain), 3),
            "trains": tuple(train["trip_id"] for train in chain),
        }
        for chain in chains
    ]
