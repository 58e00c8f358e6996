"""One day's inputs from the company's data, and the version that dispatchers work from."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from django.utils.translation import gettext as _

from companies.actors import Refusal
from companies.models import Company
from depots.ground import ground_for
from fleet.registers import BUSES
from planning.bookings import bus_absences
from planning.desks import Work
from planning.models import Version
from planning.planners.charter.finding import between, with_rides
from planning.planners.charter.models import TO_PLAN, CharterRequest
from planning.planners.charter.planner import PLANNER
from planning.planners.charter.tables import REQUESTS
from planning.planners.charter.terms import DAY
from planning.planners.charter.tours import tour_sheets
from planning.versions import listed_versions
from sheets.tables import Book, Sheet

# Absences this long before the first leg or after the last could still meet a depot run.
ABSENCE_MARGIN = 4 * 3600
IN_HAND = (Version.State.DRAFT, Version.State.SUBMITTED, Version.State.APPROVED)


def day_book(company: Company, work: Work, trying: CharterRequest | None = None) -> Book:
    """The accepted requests, and `trying` as if it were."""
    day = work.days[0]
    requests = [*with_rides(between(day, day, TO_PLAN)), *filter(None, [trying])]
    cuts = {request: cut for request in requests if (cut := request.terms.cut_to(day))}
    rows = [
        row
        for request in sorted(cuts, key=lambda request: request.pk)
        for row in cuts[request].rows(request.code, str(request.customer or ""))
    ]
    buses = _chosen_buses(company, work.selection)
    # The whole day counts, since a bus with no absence in it is shown as free to lend.
    start = min([0, *(row["departure"] - ABSENCE_MARGIN for row in rows)])
    ends = [row["arrival"] + DAY * (row["date"] > day) for row in rows]
    end = max([DAY, *(min(each, 2 * DAY) + ABSENCE_MARGIN for each in ends)])
    numbers = {None, *buses.values("bus_id")}
    of_buses = [
        bus_absences(company, PLANNER.kind, work, start, end),
        *tour_sheets(company, day, cuts),
    ]
    sheets = [
        Sheet(REQUESTS, rows),
        buses,
        *(Sheet(s.table, [row for row in s if row["bus_id"] in numbers]) for s in of_buses),
    ]
    return {sheet.table.name: sheet for sheet in sheets} | ground_for(company, sheets)


def usual_buses() -> Mapping[str, Any]:
    """The choice of buses that the last charter plan was made with."""
    planned = Version.objects.filter(plan__kind=PLANNER.kind, selection__isnull=False)
    return planned.order_by("-pk").values_list("selection", flat=True).first() or {}


def working_versions(days: Iterable[date]) -> dict[date, Version]:
    """By day: the version in force, or a newer one that came from it and awaits approval.

    Where none is in force, the newest. Plans from uploaded files know no stored request.
    """
    days = set(days)
    if not days:
        return {}
    versions = listed_versions().filter(
        plan__kind=PLANNER.kind, plan__first_day__range=(min(days), max(days))
    )
    working: dict[date, Version] = {}
    lineage: dict[date, set[int | None]] = {}
    for version in versions.order_by("pk"):
        day = version.plan.first_day
        if version.state == Version.State.APPROVED:
            lineage[day] = {version.pk}
        elif day in lineage and version.parent_id not in lineage[day]:
            continue
        elif day in lineage:
            lineage[day].add(version.pk)
        if version.state in IN_HAND and version.quality != Version.Quality.BROKEN:
            working[day] = version
    return {
        day: version
        for day, version in sorted(working.items())
        if day in days and version.selection is not None
    }


def _chosen_buses(company: Company, selection: Mapping[str, Any]) -> Sheet:
    depots, types = selection.get("depots"), selection.get("bus_types")
    rows = [
        row
        for row in BUSES.sheet(company)
        if (not depots or row["depot"] in depots) and (not types or row["bus_type"] in types)
    ]
    if not rows:
        raise Refusal(_("The company has no bus of the chosen types at the chosen depots."))
    return Sheet(BUSES.table, rows)
