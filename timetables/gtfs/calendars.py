"""The days on which a feed's services run."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from sheets.dates import parse_date
from sheets.text import Text, verbatim
from timetables.gtfs.files import FeedFiles

WEEKDAY_COLUMNS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
ADDED, REMOVED = "1", "2"
# Feeds say "for ever" with dates such as 99991231, which nobody wants listed.
FIRST_LISTED, LAST_LISTED = date(2000, 1, 1), date(2099, 12, 31)
_RANGES_NAMED = 8


@dataclass(frozen=True)
class Service:
    weekdays: tuple[int, ...] = ()  # Monday is 0. None at all if it has only added dates.
    start: date | None = None
    end: date | None = None
    added: frozenset[date] = frozenset()
    removed: frozenset[date] = frozenset()

    def runs_on(self, day: date) -> bool:
        if day in self.added:
            return True
        in_period = self.start is not None and self.end and self.start <= day <= self.end
        return bool(in_period) and day.weekday() in self.weekdays and day not in self.removed

    def dates(self) -> list[date]:
        days = set(self.added)
        if self.start and self.end:
            first, last = max(self.start, FIRST_LISTED), min(self.end, LAST_LISTED)
            period = map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))
            days |= {day for day in period if day.weekday() in self.weekdays} - self.removed
        return sorted(days)


def read_services(files: FeedFiles) -> dict[str, Service]:
    services = {}
    calendars = files.keyed("calendar.txt", "service_id", ("start_date", "end_date"))
    for service_id, record in calendars.items():
        for column in WEEKDAY_COLUMNS:
            if record[column] not in ("0", "1"):
                files.fault(record, column, Text("Expected 0 or 1."))
        start = files.parsed(record, "start_date", parse_date)
        end = files.parsed(record, "end_date", parse_date)
        weekdays = tuple(day for day, name in enumerate(WEEKDAY_COLUMNS) if record[name] == "1")
        services[service_id] = Service(weekdays, start, end)

    exceptions: dict[str, dict[date, str]] = defaultdict(dict)
    for record in files.records("calendar_dates.txt", ("service_id", "date", "exception_type")):
        kind, day = record["exception_type"], files.parsed(record, "date", parse_date)
        if kind not in (ADDED, REMOVED):
            files.fault(record, "exception_type", Text("Expected 1 (added) or 2 (removed)."))
        elif day and exceptions[record["service_id"]].setdefault(day, kind) != kind:
            files.fault(record, "date", Text("The service is both added and removed on this date."))
    for service_id, kinds in exceptions.items():
        services[service_id] = replace(
            services.get(service_id, Service()),
            added=frozenset(day for day, kind in kinds.items() if kind == ADDED),
            removed=frozenset(day for day, kind in kinds.items() if kind == REMOVED),
        )
    return services


def service_dates(services: Iterable[Service]) -> list[date]:
    return sorted({day for service in set(services) for day in service.dates()})


def no_service(day: date | None, dates: Sequence[date]) -> Text:
    """Says which of the sorted `dates` could be chosen in place of `day`."""
    if not dates:
        return Text("The feed has no service on any date.")
    ranges: list[list[date]] = []
    for served in dates:
        if ranges and (served - ranges[-1][1]).days == 1:
            ranges[-1][1] = served
        else:
            ranges.append([served, served])
    if len(ranges) > _RANGES_NAMED:
        served_dates = Text(
            "{count} dates from {first} to {last}",
            count=len(dates),
            first=dates[0].isoformat(),
            last=dates[-1].isoformat(),
        )
    else:
        spans = (str(first) if first == last else f"{first} – {last}" for first, last in ranges)
        served_dates = verbatim(", ".join(spans))
    if day is None:
        return Text(
            "Choose a date (on the command line, --set date={first}). Dates with service: {dates}.",
            first=dates[0].isoformat(),
            dates=served_dates,
        )
    return Text(
        "The feed has no service on {day}. The nearest date that has some is {nearest}. Dates "
        "with service: {dates}.",
        day=day.isoformat(),
        nearest=min(dates, key=lambda served: abs(served - day)).isoformat(),
        dates=served_dates,
    )


def clocks_change(day: date, time_zone: str, last_second: int) -> bool:
    """Whether some GTFS time of that day, up to `last_second`, differs from the wall clock.

    GTFS counts elapsed time from twelve hours before noon. So its times need no correction to be
    subtracted from one another, but they may not be what a driver's watch shows.
    """
    if not time_zone or not FIRST_LISTED <= day <= LAST_LISTED:
        return False
    noon = datetime.combine(day, time(12), ZoneInfo(time_zone))
    moments = (noon + timedelta(seconds=second, hours=-12) for second in (0, last_second))
    return any(moment.utcoffset() != noon.utcoffset() for moment in moments)
