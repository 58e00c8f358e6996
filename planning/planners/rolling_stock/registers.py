from collections.abc import Iterator
from datetime import date, timedelta
from typing import TypeVar

from django.db.models import Min

from companies.models import Company
from depots.workshops.weeks import dated_id, days_between, falls_on, timing_faults
from planning.planners.rolling_stock import tables
from planning.planners.rolling_stock.models import DatedRouting, WeeklyRouting
from registers.catalogue import add
from registers.register import Register
from sheets.tables import Row, Sheet
from sheets.text import Text

RoutingT = TypeVar("RoutingT", DatedRouting, WeeklyRouting)


class Routings(Register[RoutingT]):
    fields = {"routing_id": "code", "trainset_type": "type"}
    creates = ("trainset_type",)
    filters = ("trainset_type", "from_place")
    list_template = "rolling_stock/routing_list.html"

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        return timing_faults(row, "departure", "arrival")


class DatedRoutings(Routings[DatedRouting]):
    table = tables.ROUTINGS
    model = DatedRouting


class WeeklyRoutings(Routings[WeeklyRouting]):
    table = tables.WEEKLY_ROUTINGS
    model = WeeklyRouting


DATED_ROUTINGS = add(DatedRoutings())
WEEKLY_ROUTINGS = add(WeeklyRoutings())


def routings_between(company: Company, first: date, last: date) -> Sheet:
    """As `routings`, by date. A dated routing with a weekly one's id for a day replaces it."""
    routings = {}
    for row in WEEKLY_ROUTINGS.sheet(company):
        shared = {column.name: row.get(column.name) for column in tables.ROUTINGS.columns}
        for day in days_between(first, last):
            if falls_on(row, day) and day not in (row["except_dates"] or ()):
                routing_id = dated_id(row["routing_id"], day)
                routings[routing_id] = shared | {"routing_id": routing_id, "date": day}
    dated = DATED_ROUTINGS.sheet(company, date__range=(first, last))
    routings |= {row["routing_id"]: row for row in dated}
    return Sheet(tables.ROUTINGS, sorted(routings.values(), key=lambda row: row["date"]))


def next_day_with_routings(company: Company, since: date) -> date | None:
    dated = DATED_ROUTINGS.records(company).filter(date__gte=since)
    days = [dated.aggregate(first=Min("date"))["first"]]
    for row in WEEKLY_ROUTINGS.sheet(company):
        start, skipped = max(since, row["first_date"] or since), set(row["except_dates"] or ())
        # Each exception can put its first day off by a week at most.
        span = min(7 * (len(skipped) + 1), (date.max - start).days)
        ahead = (start + timedelta(offset) for offset in range(span))
        days.append(next((day for day in ahead if falls_on(row, day) and day not in skipped), None))
    return min(filter(None, days), default=None)
