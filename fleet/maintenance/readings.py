"""When a reading was taken, which decides what it holds and what counts on top of it."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Any

from django.db.models import Max

from fleet.maintenance.counters import moment_of
from fleet.models import CounterReading, DistanceRun, MaintenanceRecord
from registers.register import Change
from sheets.text import Text

Changes = Sequence[Change[CounterReading]]


def date_faults(change: Change[CounterReading], today: date) -> Iterator[tuple[str, Text]]:
    reading = change.record
    if reading.read_on is None:
        if reading.read_at is not None:
            yield "read_on", Text("A time needs its date.")
    elif reading.read_on > today:
        yield "read_on", Text("A counter cannot be read on a day that is still to come.")
    # A planner's file, which has no such date, holds counters as at a start that may lie ahead.
    elif (reading.last_done or today) > today and _differs(change, "last_done", "read_on"):
        yield "last_done", Text("Work is recorded once it is done, and this day is still to come.")


def place_in_history(changes: Changes, today: date) -> None:
    """A correction never moves a reading's date, so the km confirmed since then stay."""
    latest = _latest_entries()
    for change in changes:
        reading = change.record
        done = reading.last_done if reading.last_done and reading.last_done <= today else None
        eve_of_work = moment_of(done) - 1 if done else 0
        moment, day = latest.get(reading.vehicle.pk, (0, None))
        is_undated = not (change.before or reading.read_on or "read_on" in change.given)
        if is_undated and day and moment > eve_of_work:
            # It holds what is on record. Saying so lets an export give the same counter elsewhere.
            reading.read_on, reading.read_at = day, (moment - moment_of(day)) // 60 * 60 + 60
            change.after.update(read_on=reading.read_on, read_at=reading.read_at)
        reading.moment, reading.holds_day = eve_of_work, None
        if reading.read_on:
            seconds = reading.read_at or 0
            reading.moment = max(eve_of_work, moment_of(reading.read_on, seconds) - 1)
            eve = max(reading.read_on, date.min + timedelta(days=1)) - timedelta(days=1)
            reading.holds_day = reading.read_on if seconds else eve


def doubts_about(changes: Changes, today: date) -> Iterator[Text]:
    last_run = dict(DistanceRun.objects.values_list("vehicle").annotate(Max("moment")))
    for change in changes:
        reading = change.record
        name, done = str(reading), reading.last_done
        if done and done > today:
            yield Text(
                "{reading}: “Last done” is {day}, which is still to come. The due list cannot "
                "count its days until then.",
                reading=name,
                day=str(done),
            )
        elif done and reading.read_on and done > reading.read_on:
            yield Text(
                "{reading}: it was read before the work was last done, so all running from {day} "
                "counts on top. Check “Read on”.",
                reading=name,
                day=str(done),
            )
        elif last_run.get(reading.vehicle.pk, 0) <= reading.moment:
            continue
        elif reading.read_on is None and _differs(change, "read_on"):
            yield Text(
                "{reading}: it has no date, so all km confirmed since the work count on top.",
                reading=name,
            )
        elif _differs(change, "km_since") and not _differs(change, "read_on", "read_at"):
            yield Text(
                "{reading}: taken as a correction, so the km confirmed since still count on top. "
                "If it is a new reading, give its date under “Read on”.",
                reading=name,
            )


def overruled(records: Sequence[MaintenanceRecord]) -> Iterator[Text]:
    """Work that moves no counter, because a later reading still counts from earlier work.

    The reading stands, since it has the more km, and those run after the work may not be on record.
    """
    vehicles = {record.vehicle_id for record in records}
    readings = CounterReading.objects.filter(vehicle__in=vehicles).exclude(last_done=None)
    by_rule = {(it.vehicle_id, it.rule_code): it for it in readings.select_related("vehicle")}
    for work in records:
        for code in (work.rule_code, *work.rule.includes):
            reading = by_rule.get((work.vehicle_id, code))
            if (
                reading
                and reading.moment >= work.moment
                and (reading.last_done or work.date) < work.date
            ):
                yield Text(
                    "{reading}: the counter was read after this work, and still counts from "
                    "{day}. It has not started anew. Correct it under “Counter readings”.",
                    reading=str(reading),
                    day=str(reading.last_done),
                )


def _differs(change: Change[CounterReading], *columns: str) -> bool:
    before = change.before
    return before is None or any(before[name] != change.after[name] for name in columns)


def _latest_entries() -> dict[int, tuple[int, date]]:
    """The moment and service day of each vehicle's last running or work on record."""
    latest: dict[int, tuple[int, date]] = {}
    histories: tuple[Any, ...] = DistanceRun, MaintenanceRecord
    for history in histories:
        entries = history.objects.values_list("vehicle").annotate(Max("moment"), Max("date"))
        for vehicle_id, moment, day in entries:
            latest[vehicle_id] = max((moment, day), latest.get(vehicle_id, (moment, day)))
    return latest
