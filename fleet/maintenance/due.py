"""What falls due next, and what is overdue."""

import math
from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Min, Sum

from fleet.maintenance.counters import Counter, counters_of
from fleet.models import DistanceRun, Vehicle

SOON_SHARE = 0.9
RECENT = timedelta(days=28)


@dataclass(frozen=True)
class Due:
    counter: Counter
    days_left: int | None
    share: float  # Of the nearer limit.
    expected: date | None  # By its limit in days, or at the pace of its recent running.
    is_postdated: bool = False  # Its "last done" is still to come, so its days are not known.

    @property
    def state(self) -> str:
        if (self.counter.km_left or 0) < 0 or (self.days_left or 0) < 0:
            return "overdue"
        if not self.counter.is_known or self.is_postdated:
            return "unknown"
        return "soon" if self.share >= SOON_SHARE else "later"

    @property
    def percent(self) -> int:
        return math.floor(100 * self.share)


def due_list(today: date) -> list[Due]:
    """Overdue first, then counters that are not known, then the rest by how much is used."""
    counters = [
        counter
        for counter in counters_of(Vehicle.objects.exclude(code=""))
        if counter.rule.max_km is not None or counter.rule.max_days is not None
    ]
    if not counters:
        return []
    recent = DistanceRun.objects.filter(date__gte=today - RECENT).values_list("vehicle")
    pace = {
        vehicle_id: km / max(1, (today - first).days)
        for vehicle_id, km, first in recent.annotate(Sum("km"), Min("date"))
    }
    dues = [_due(counter, today, pace.get(counter.vehicle.pk, 0)) for counter in counters]
    return sorted(
        dues, key=lambda due: (due.state != "overdue", due.state != "unknown", -due.share)
    )


def _due(counter: Counter, today: date, km_a_day: float) -> Due:
    is_postdated = (counter.last_done or today) > today
    rule, days_left = counter.rule, None if is_postdated else counter.days_left(today)
    shares, days = [0.0], []
    if counter.km_left is not None and rule.max_km:
        shares.append(1 - counter.km_left / rule.max_km)
        days += [max(0, int(counter.km_left / km_a_day))] if km_a_day else []
    if days_left is not None:
        shares.append(1 - days_left / (rule.max_days or 1))
        days.append(days_left)
    expected = today + timedelta(min(days)) if days and min(days) < 36_500 else None
    return Due(counter, days_left, max(shares), expected, is_postdated)
