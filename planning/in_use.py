"""Which plans in force still need some vehicles, and on which dates."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta

from django.utils import timezone

from companies.models import Company
from fleet.models import Vehicle
from planning.bookings import clock_time
from planning.contents import contents_of
from planning.dates import in_words
from planning.desks import get_desk
from planning.models import Booking, DayInForce, Version
from planning.versions import listed_versions
from sheets.ordering import natural_key
from sheets.text import Text

MOST_NAMED = 8
Need = tuple[int, date, str]  # A version, a day, and the vehicle as people know it.


def plans_using(company: Company, vehicles: Sequence[Vehicle]) -> Iterator[Text]:
    today = company.today()
    # Yesterday's work may run past midnight.
    days = list(DayInForce.objects.filter(day__gte=today - timedelta(days=1)))
    versions = listed_versions().in_bulk({day.version_id for day in days})
    held = [(versions[day.version_id], day.day) for day in days]
    numbers = {vehicle.code for vehicle in vehicles if vehicle.code}
    trainsets = {it.code for it in vehicles if it.kind == Vehicle.Kind.TRAINSET}
    dates, names = defaultdict(set), defaultdict(set)
    for version_id, day, name in (
        *_booked_buses(numbers - trainsets),
        *_rostered(company, held, trainsets),
        *_counted_buses(held, today, [vehicle for vehicle in vehicles if not vehicle.code]),
    ):
        if version_id in versions:
            dates[version_id].add(day)
            names[version_id].add(name)
    for version_id in sorted(dates, key=lambda pk: (min(dates[pk]), pk)):
        yield Text(
            "{plan} is in force, and counts on {vehicles} for {dates}. Plan those days again.",
            plan=str(versions[version_id]),
            vehicles=_first_few(sorted(names[version_id], key=natural_key)),
            dates=in_words(dates[version_id]),
        )


def _booked_buses(numbers: Collection[str]) -> Iterator[Need]:
    ahead = Booking.objects.filter(ends__gt=timezone.now())
    for need in ahead.values_list("day__version", "day__day", "bus_id") if numbers else ():
        if need[2] in numbers:
            yield need


def _rostered(
    company: Company, held: Sequence[tuple[Version, date]], trainsets: Collection[str]
) -> Iterator[Need]:
    for version, day in held:
        if trainsets and not get_desk(version.plan.kind).repeats_daily:
            first, now = version.plan.first_day, timezone.now()
            for duty in contents_of(version).duties:
                ends = [it.end for it in duty.activities if it.day == (day - first).days]
                if (
                    duty.vehicle in trainsets
                    and ends
                    and clock_time(company, first, max(ends)) > now
                ):
                    yield version.pk, day, duty.vehicle


def _counted_buses(
    held: Sequence[tuple[Version, date]], today: date, pools: Sequence[Vehicle]
) -> Iterator[Need]:
    """Buses without numbers are booked nowhere, so this goes by what a plan was made from."""
    names = {(it.place.code, it.type.code, it.rental_cost is None): str(it) for it in pools}
    for version, day in held:
        if names and day >= today and version.selection is not None:
            for row in contents_of(version).inputs.sheets.get("buses", ()):
                name = names.get((row["depot"], row["bus_type"], row["rental_cost"] is None))
                if name and not row["bus_id"]:
                    yield version.pk, day, name


def _first_few(items: Sequence[str]) -> str:
    """With the last, which says how far they go."""
    is_long = len(items) > MOST_NAMED
    return ", ".join([*items[: MOST_NAMED - 1], "…", items[-1]] if is_long else items)
