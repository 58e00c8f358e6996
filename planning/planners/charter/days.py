"""Which buses and which version a day's dispatchers work from."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from planning.models import Version
from planning.planners.charter.planner import PLANNER
from planning.versions import listed_versions

IN_HAND = (Version.State.DRAFT, Version.State.SUBMITTED, Version.State.APPROVED)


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
