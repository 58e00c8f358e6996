"""Absences as planners need them: in seconds of a service day."""

import math
from datetime import date, datetime, time, timedelta

from django.db.models import Q

from companies.models import Company
from fleet.models import Vehicle
from fleet.registers import ABSENCES


def absent_spans(
    company: Company, kind: Vehicle.Kind, day: date, seconds: int
) -> list[tuple[str, int, int, str | None]]:
    """Number, start, end and reason, by the clock from midnight of `day`, cut off at `seconds`."""
    midnight = datetime.combine(day, time())
    opens = midnight.replace(tzinfo=company.zone)
    absences = ABSENCES.sheet(
        company,
        Q(ends=None) | Q(ends__gt=opens),
        starts__lt=opens + timedelta(seconds=seconds),
        vehicle__kind=kind,
    )
    spans = []
    for row in absences:
        start = math.floor((row["starts"] - midnight).total_seconds())
        end = math.ceil((row["ends"] - midnight).total_seconds()) if row["ends"] else seconds
        spans.append((row["vehicle_id"], max(start, 0), min(end, seconds), row["reason"]))
    return spans
