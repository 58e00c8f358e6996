"""Counters, worked out from readings and from what staff have confirmed since."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import accumulate

from django.db.models import Max, QuerySet

from fleet.models import CounterReading, DistanceRun, MaintenanceRecord, MaintenanceRule, Vehicle

DAY = 86_400
EVER = 2**62


def moment_of(day: date, seconds: int = 0) -> int:
    return day.toordinal() * DAY + seconds


@dataclass(frozen=True)
class Event:
    """Running or, with a rule, an inspection."""

    vehicle_id: int
    moment: int
    day: date
    km: float = 0
    rule_code: str = ""


@dataclass(frozen=True)
class Counter:
    vehicle: Vehicle
    rule: MaintenanceRule
    km_since: float | None  # None where it has never been read or done.
    last_done: date | None
    read_later: bool = False  # Its reading is newer than the time asked for.
    reading_id: int | None = None

    @property
    def is_known(self) -> bool:
        lacks_km = self.rule.max_km is not None and self.km_since is None
        return not lacks_km and not (self.rule.max_days is not None and self.last_done is None)

    @property
    def km_left(self) -> float | None:
        if self.rule.max_km is None or self.km_since is None:
            return None
        return round(self.rule.max_km - self.km_since, 3)

    def days_left(self, today: date) -> int | None:
        if self.rule.max_days is None or self.last_done is None:
            return None
        return self.rule.max_days - (today - self.last_done).days


def counters_of(
    vehicles: QuerySet[Vehicle], before: date = date.max, expected: Iterable[Event] = ()
) -> list[Counter]:
    """One for each rule of each vehicle's type. `expected` counts as if it had been confirmed.

    `before` is a service day, so the night that follows the day before it is included.
    """
    rules = defaultdict(list)
    for rule in MaintenanceRule.objects.filter(type__in=vehicles.values("type")).order_by("pk"):
        rules[rule.type_id].append(rule)
    if not rules:
        return []
    readings = {
        (it.vehicle_id, it.rule_code): it
        for it in CounterReading.objects.filter(vehicle__in=vehicles)
    }
    events = [event for event in expected if event.day < before]
    done = _latest_work(vehicles, before, events)
    read_later = {key for key, it in readings.items() if it.holds_day and it.holds_day >= before}
    starts = []
    for vehicle in vehicles.order_by("pk"):
        for rule in rules[vehicle.type_id]:
            resetting = (
                it.code for it in rules[vehicle.type_id] if it is rule or rule.code in it.includes
            )
            known = [done[vehicle.pk, code] for code in resetting if (vehicle.pk, code) in done]
            reading = readings.get((vehicle.pk, rule.code))
            starts.append((vehicle, rule, *_start(max(known, default=None), reading)))
    since = min((moment for _, _, moment, _, km in starts if km is not None), default=EVER)
    odometers = _odometers(vehicles, since, before, events)
    return [
        Counter(
            vehicle,
            rule,
            None if km is None else round(km + odometers[vehicle.pk].after(moment), 3),
            day,
            (vehicle.pk, rule.code) in read_later,
            getattr(readings.get((vehicle.pk, rule.code)), "pk", None),
        )
        for vehicle, rule, moment, day, km in starts
    ]


def _start(
    work: tuple[int, date] | None, reading: CounterReading | None
) -> tuple[int, date | None, float | None]:
    """The moment from which running counts, the day last done, and the km at that moment."""
    if work is None or (reading and reading.moment >= work[0]):
        if reading is None:
            return EVER, None, None
        return reading.moment, reading.last_done, reading.km_since
    moment, day = work
    # A record of the very work that the reading counts from does not undo the km run since.
    read = reading.km_since if reading and reading.last_done == day else None
    return moment, day, read or 0.0


def _latest_work(
    vehicles: QuerySet[Vehicle], before: date, events: Sequence[Event]
) -> dict[tuple[int, str], tuple[int, date]]:
    records = MaintenanceRecord.objects.filter(vehicle__in=vehicles, date__lt=before)
    latest = records.values_list("vehicle", "rule_code").annotate(Max("moment"), Max("date"))
    done = {(vehicle, code): (moment, day) for vehicle, code, moment, day in latest}
    for event in events:
        if event.rule_code:
            key, this = (event.vehicle_id, event.rule_code), (event.moment, event.day)
            done[key] = max(this, done.get(key, this))
    return done


class Odometer:
    def __init__(self, runs: Sequence[tuple[int, float]] = ()) -> None:
        ordered = sorted(runs)
        self.moments = [moment for moment, _ in ordered]
        self.metres = [0, *accumulate(round(km * 1000) for _, km in ordered)]

    def after(self, moment: int) -> float:
        return (self.metres[-1] - self.metres[bisect_right(self.moments, moment)]) / 1000


def _odometers(
    vehicles: QuerySet[Vehicle], since: int, before: date, events: Sequence[Event]
) -> dict[int, Odometer]:
    runs = defaultdict(list)
    stored = DistanceRun.objects.filter(vehicle__in=vehicles, moment__gt=since, date__lt=before)
    for vehicle_id, moment, km in stored.values_list("vehicle", "moment", "km"):
        runs[vehicle_id].append((moment, km))
    for event in events:
        runs[event.vehicle_id].append((event.moment, event.km))
    return defaultdict(Odometer, {vehicle_id: Odometer(its) for vehicle_id, its in runs.items()})
