"""What approved plans expect vehicles to have done, day by day, until staff confirm it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta

from django.db.models import Exists, OuterRef, QuerySet

from companies.models import Company
from depots.workshops.load import Visit
from fleet.maintenance.counters import DAY
from planning.contents import contents_of
from planning.models import DayInForce, Version
from planning.planners.rolling_stock.models import ConfirmedDay
from planning.versions import listed_versions

KIND = "rolling-stock"


@dataclass(frozen=True)
class Planned:
    """Running or, with a rule, an inspection."""

    vehicle: str
    job_id: str  # A routing, a block or a slot. Blank for an empty move.
    start: int  # Seconds into its service day.
    end: int
    km: float | None = None
    rule: str = ""
    from_place: str | None = None
    to_place: str | None = None


def unconfirmed_days() -> QuerySet[DayInForce]:
    """Of plans that name their vehicles."""
    same = {name: OuterRef(name) for name in ("kind", "scope", "day")}
    days = DayInForce.objects.filter(~Exists(ConfirmedDay.objects.filter(**same)))
    named = days.filter(kind=KIND) | days.filter(
        pk__in=days.filter(bookings__isnull=False).values("pk")
    )
    return named.select_related("version__plan", "version__company").defer("version__findings")


def planned_on(version: Version, day: date) -> list[Planned]:
    if version.plan.kind == KIND:
        return list(_tasks(version, day))
    return [
        Planned(
            duty.fleet_id,
            duty.vehicle,
            max(0, duty.activities[0].start),
            duty.activities[-1].end,
            duty.km,
        )
        for duty in contents_of(version).duties
        if duty.fleet_id and duty.activities
    ]


def rostered_visits(company: Company, first: date, last: date) -> Iterator[Visit]:
    # A roster's last day may use a slot of the morning after.
    days = DayInForce.objects.filter(kind=KIND, day__range=(first - timedelta(days=1), last))
    held = set(days.values_list("version", "day"))
    for version in listed_versions().filter(pk__in={pk for pk, _day in held}):
        for row in contents_of(version).results["tasks"]:
            day = min(row["date"], version.plan.last_day)
            if row["rule_id"] and first <= row["date"] <= last and (version.pk, day) in held:
                yield Visit(row["task_id"], row["trainset_id"], rostered_on=day)


def _tasks(version: Version, day: date) -> Iterator[Planned]:
    for row in contents_of(version).results["tasks"]:
        if min(row["date"], version.plan.last_day) == day:
            shift = (row["date"] - day).days * DAY  # A slot of the morning after the plan.
            start, places = row["departure"] + shift, (row["from_place"], row["to_place"])
            task = Planned(
                row["trainset_id"],
                row["task_id"],
                start,
                row["arrival"] + shift,
                row["km"],
                row["rule_id"] or "",
                *places,
            )
            if row["empty_from"]:
                # Its km count just before the task that it leads to.
                yield replace(
                    task,
                    job_id="",
                    start=max(0, start - 60),
                    end=start,
                    km=row["empty_km"],
                    rule="",
                    from_place=row["empty_from"],
                    to_place=row["from_place"],
                )
            yield task
