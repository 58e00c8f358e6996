"""When numbered buses are taken, by the workshop or by approved plans."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta
from itertools import pairwise

from django.utils import formats
from django.utils.translation import gettext as _

from companies.models import Company
from fleet.models import Absence, Vehicle
from fleet.tables import BUS_ABSENCES
from planning.desks import BusTime, Taken, Work, get_desk
from planning.models import Booking, DayInForce, Version
from planning.planners import KINDS
from planning.versions import days_held_for
from sheets.tables import Sheet


def clock_time(company: Company, day: date, seconds: int) -> datetime:
    """Timetables go by the clock on the wall, also on days when it changes."""
    return datetime.combine(day, time(), company.zone) + timedelta(seconds=seconds)


def seconds_into(company: Company, day: date, moment: datetime) -> int:
    on_the_wall = moment.astimezone(company.zone).replace(tzinfo=None)
    return int((on_the_wall - datetime.combine(day, time())).total_seconds())


def bus_absences(company: Company, kind: str, work: Work, start: int, end: int) -> Sheet:
    """The `bus_absences` table for work that runs from `start` to `end` on each of its days.

    One plan serves all of the days, so a bus that is taken on any of them counts as taken.
    """
    since = clock_time(company, min(work.days), start)
    until = clock_time(company, max(work.days), end)
    periods = set()
    for taken in _taken(company, kind, work, since, until):
        for day in work.days:
            begins = max(start, seconds_into(company, day, taken.starts))
            ends = min(end, seconds_into(company, day, taken.ends))
            if begins < ends:
                periods.add((taken.bus_id, begins, ends, taken.reason))
    rows = [
        BUS_ABSENCES.row(bus_id=bus_id, start=begins, end=ends, reason=reason or None)
        for bus_id, begins, ends, reason in sorted(periods)
    ]
    return Sheet(BUS_ABSENCES, rows)


def double_bookings(version: Version, times: Sequence[BusTime]) -> list[str]:
    """One sentence for each bus that the version needs while it is taken."""
    company = version.company
    needs: defaultdict[str, list[tuple[datetime, datetime]]] = defaultdict(list)
    for use in times:
        needs[use.bus_id].append(
            (clock_time(company, use.day, use.start), clock_time(company, use.day, use.end))
        )
    if not needs:
        return []
    moments = [moment for spans in needs.values() for span in spans for moment in span]
    clashes: dict[str, Taken] = {}
    for taken in _taken(company, version.plan.kind, Work.of(version), min(moments), max(moments)):
        if any(a < taken.ends and taken.starts < b for a, b in needs.get(taken.bus_id, ())):
            clashes.setdefault(taken.bus_id, taken)
    for bus_id, spans in needs.items():
        spans.sort()  # One day's work may run into the next day's.
        for (starts, ends), (next_starts, _next_ends) in pairwise(spans):
            if next_starts < ends:
                clashes.setdefault(bus_id, Taken(bus_id, starts, ends, "", version.pk))
    others = Version.objects.select_related("plan").defer("findings")
    names = others.in_bulk({taken.version_id for taken in clashes.values()} - {None})
    return [
        _describe(company, taken, names.get(taken.version_id))
        for _bus, taken in sorted(clashes.items())
    ]


def book(days: Iterable[DayInForce], times: Sequence[BusTime]) -> None:
    by_date = {day.day: day for day in days}
    Booking.objects.bulk_create(
        (
            Booking(
                company=(day := by_date[use.day]).company,
                day=day,
                bus_id=use.bus_id,
                starts=clock_time(day.company, use.day, use.start),
                ends=clock_time(day.company, use.day, use.end),
            )
            for use in times
        ),
        batch_size=2000,
    )


def _taken(
    company: Company, kind: str, work: Work, since: datetime, until: datetime
) -> list[Taken]:
    """Leaves out the plans that this work would replace."""
    bookings = Booking.objects.filter(starts__lt=until, ends__gt=since).exclude(
        day__in=days_held_for(kind, work)
    )
    absences = Absence.objects.filter(vehicle__kind=Vehicle.Kind.BUS, starts__lt=until).exclude(
        ends__lte=since
    )
    other_desks = [get_desk(other) for other in KINDS if other != kind]
    return [
        *(taken for desk in other_desks for taken in desk.reservations(company, since, until)),
        *(
            Taken(*row)
            for row in bookings.values_list("bus_id", "starts", "ends", "day__kind", "day__version")
        ),
        *(
            Taken(number, starts, ends or until, reason)
            for number, starts, ends, reason in absences.values_list(
                "vehicle__code", "starts", "ends", "reason"
            )
        ),
    ]


def _describe(company: Company, taken: Taken, other: Version | None) -> str:
    starts, ends = (
        formats.date_format(moment.astimezone(company.zone), "DATETIME_FORMAT")
        for moment in (taken.starts, taken.ends)
    )
    facts = {"bus": taken.bus_id, "starts": starts, "ends": ends, "other": other or taken.reason}
    if other:
        return _("Bus %(bus)s is taken from %(starts)s to %(ends)s by %(other)s.") % facts
    if not taken.reason:
        return _("Bus %(bus)s is off the road from %(starts)s to %(ends)s.") % facts
    return _("Bus %(bus)s is off the road from %(starts)s to %(ends)s: %(other)s") % facts
