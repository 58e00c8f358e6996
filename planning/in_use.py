"""Which plans in force still need some vehicles, and on which dates."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import date, timedelta
from itertools import groupby

from django.utils import timezone

from companies.models import Company
from fleet.models import Vehicle
from planning.bookings import clock_time
from planning.contents import contents_of
from planning.models import Booking, DayInForce, Version
from planning.planners.rolling_stock.planned import KIND, planned_on
from planning.versions import listed_versions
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
            vehicles=_first_few(sorted(names[version_id])),
            dates=_periods(dates[version_id]),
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
        if trainsets and version.plan.kind == KIND:
            for task in planned_on(version, day):
                if (
                    task.vehicle in trainsets
                    and clock_time(company, day, task.end) > timezone.now()
                ):
                    yield version.pk, day, task.vehicle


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


def _periods(days: Collection[date]) -> str:
    runs = groupby(enumerate(sorted(days)), key=lambda pair: pair[1].toordinal() - pair[0])
    spans = [[str(day) for _, day in run] for _, run in runs]
    return _first_few([" – ".join(dict.fromkeys([span[0], span[-1]])) for span in spans])


def _first_few(items: Sequence[str]) -> str:
    """With the last, which says how far they go."""
    is_long = len(items) > MOST_NAMED
    return ", ".join([*items[: MOST_NAMED - 1], "…", items[-1]] if is_long else items)
