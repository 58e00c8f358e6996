"""Reading a version."""

import gzip
from dataclasses import replace
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_vary_headers
from django.views.decorators.http import require_safe

from companies import storage
from companies.access import CompanyRequest, needs
from companies.models import AuditEvent, Role
from companies.paging import page_of
from planning import review
from planning.attention import lacks_an_approver, ways_to_an_approver
from planning.contents import contents_of
from planning.desks import get_desk
from planning.exports import downloads_of, file_name
from planning.figures import figure_rows
from planning.models import Version
from planning.pictures import gzipped_chart_of, input_sizes_of, picture_of
from planning.planners.duties import Duty
from planning.report import picture_assets, setting_rows, shown_table
from planning.staleness import last_known_changes
from planning.versions import days_lost, yardstick_for
from planning.views.finding import find_version, with_company
from sheets.cells import format_cell


def version_context(request: CompanyRequest, version: Version) -> dict[str, Any]:
    """What `planning/version_base.html` shows above each of a version's tabs."""
    desk, yardstick = get_desk(version.plan.kind), yardstick_for(version)
    before = yardstick.figures if yardstick else None
    newer = version.plan.versions.filter(number__gt=version.number)
    newest = newer.exclude(state=Version.State.WHAT_IF).only("company", "plan", "number")[:1]
    actor = request.actor
    needs_another = actor.company.needs_second_person and version.author == actor.user
    undecided = version.state in (Version.State.DRAFT, Version.State.SUBMITTED)
    stranded = needs_another and undecided and lacks_an_approver(actor)
    return {
        "version": version,
        "planner": desk.planner,
        "desk": desk,
        "summary": version.summary,
        "yardstick": yardstick,
        "days_held": version.days_held,
        "days_lost": days_lost(version),
        "newest": next(iter(with_company(request, newest)), None),
        "figures": figure_rows(desk.planner, version.figures, version.bound, before),
        "downloads": downloads_of(version),
        "links": desk.links(actor, version),
        "can_submit": actor.may_plan and version.state in review.CAN_BE_SUBMITTED,
        "can_withdraw": review.may_withdraw(actor, version),
        "can_decide": actor.may_approve and version.state == Version.State.SUBMITTED,
        "needs_another": needs_another,
        "ways_to_an_approver": ways_to_an_approver(actor) if stranded else (),
    }


@needs(Role.VIEWER)
@require_safe
def picture(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    context = version_context(request, version) | {
        "picture": picture_of(version),
        "assets": picture_assets(version.plan.planner),
        "comments": version.comments.select_related("author"),
    }
    return render(request, "planning/version.html", context)


@needs(Role.VIEWER)
@require_safe
def chart(request: CompanyRequest, pk: int) -> HttpResponse:
    packed = gzipped_chart_of(find_version(request, pk))
    if "gzip" in request.headers.get("Accept-Encoding", ""):
        response = HttpResponse(packed, "application/json", headers={"Content-Encoding": "gzip"})
    else:
        response = HttpResponse(gzip.decompress(packed), "application/json")
    patch_vary_headers(response, ["Accept-Encoding"])
    return response


@needs(Role.VIEWER)
@require_safe
def table(request: CompanyRequest, pk: int, name: str) -> HttpResponse:
    version = find_version(request, pk)
    sheet = contents_of(version).results.get(name)
    if sheet is None:
        raise Http404
    rows, sought = sheet.rows, request.GET.get("q", "").strip().casefold()
    if sought:
        matching = {
            column.name: {
                value
                for value in set(sheet.values(column.name))
                if sought in format_cell(column, value).casefold()
            }
            for column in sheet.table.columns
        }
        rows = [row for row in rows if any(row[n] in values for n, values in matching.items())]
    page = page_of(request, rows, 200)
    shown = {"page": page, "table": shown_table(sheet.table, page), "table_name": name}
    return render(request, "planning/version_table.html", version_context(request, version) | shown)


@needs(Role.VIEWER)
@require_safe
def details(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    events = AuditEvent.objects.filter(target_type="planning.version", target_id=str(pk))
    context = version_context(request, version) | {
        "settings": setting_rows(version.plan.planner, version.settings),
        "sheets": input_sizes_of(version),
        "changes": last_known_changes(version),
        "history": [(event, review.EVENTS.get(event.action)) for event in events.order_by("id")],
    }
    return render(request, "planning/version_details.html", context)


@needs(Role.VIEWER)
@require_safe
def duty_sheets(request: CompanyRequest, pk: int) -> HttpResponse:
    version = find_version(request, pk)
    duties = [duty for duty in contents_of(version).duties if duty.activities]
    if vehicle := request.GET.get("vehicle", "").strip():
        duties = [duty for duty in duties if vehicle in (duty.vehicle, duty.fleet_id)]
    # Duties that run on through several days need the date beside each time.
    first_day = None if get_desk(version.plan.kind).repeats_daily else version.plan.first_day
    if first_day and (lost := days_lost(version)):
        numbers = {(day - first_day).days for _other, days in lost for day in days}
        duties = [_without_days(duty, numbers) for duty in duties]
    context = {
        "version": version,
        "origin": version.title,
        "planner": version.plan.planner,
        "page": page_of(request, duties, 100),
        "first_day": first_day,
    }
    return render(request, "planning/duty_sheets.html", context)


def _without_days(duty: Duty, numbers: set[int]) -> Duty:
    return replace(duty, activities=tuple(a for a in duty.activities if a.day not in numbers))


@needs(Role.VIEWER)
@require_safe
def download(request: CompanyRequest, pk: int, name: str) -> HttpResponse:
    version = find_version(request, pk)
    for offered in downloads_of(version):
        if offered.name == name:
            return storage.download(offered.make(version), file_name(version, offered))
    raise Http404
