"""Which days a plan covers, and what it looks ahead to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta

from planning.planners.inputs import Inputs
from planning.planners.rolling_stock.validation import year_faults
from sheets.faults import BadInput
from sheets.tables import Row
from solvers.rolling_stock.problem import DAY

WEEK = timedelta(days=7)


@dataclass(frozen=True)
class Horizon:
    first: date
    last: date

    @classmethod
    def of(cls, inputs: Inputs) -> "Horizon | None":
        """Raises BadInput."""
        if faults := list(year_faults(inputs)):
            raise BadInput(faults)
        first, last = inputs.settings["first_day"], inputs.settings["last_day"]
        dates = inputs["routings"].values("date")
        if not dates and not (first and last):
            return None
        if not first:
            # Slots before the first routing count, from the night before the counters were read.
            earliest = min([*dates, *inputs["workshop_slots"].values("date")])
            read = max(
                filter(None, inputs["maintenance_state"].values("last_done")), default=earliest
            )
            first = max(earliest, min(read - timedelta(days=1), *dates))
        return cls(first, last or max(dates))

    @property
    def days(self) -> list[date]:
        return [self.date(day) for day in range(self.day(self.last) + 1)]

    def day(self, when: date) -> int:
        return (when - self.first).days

    def date(self, day: int) -> date:
        return self.first + timedelta(days=day)

    def second(self, moment: datetime) -> int:
        return int((moment - datetime.combine(self.first, time())).total_seconds())

    def moment(self, second: int) -> datetime:
        return datetime.combine(self.first, time()) + timedelta(seconds=second)

    def within(self, rows: Iterable[Row]) -> list[Row]:
        return [row for row in rows if self.first <= row["date"] <= self.last]

    def slots(self, slots: Iterable[Row], routings: Iterable[Row]) -> list[Row]:
        """Those of its days, and those of the next morning that end before a routing sets off."""
        latest = max(
            (self.day(row["date"]) * DAY + row["departure"] for row in routings), default=0
        )
        return [
            row
            for row in slots
            if self.first <= row["date"]
            and (row["date"] <= self.last or self.day(row["date"]) * DAY + row["end"] <= latest)
        ]

    def ahead(self, rows: Sequence[Row], days: int) -> list[Row]:
        """The rows of the days after. If there are none, a plan of a week or more repeats."""
        later = [row for row in rows if row["date"] > self.last]
        if not later and self.last - self.first >= WEEK - timedelta(days=1):
            later = [row | {"date": row["date"] + WEEK} for row in rows]
        return [row for row in later if 0 < (row["date"] - self.last).days <= days]
