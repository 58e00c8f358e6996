"""A month of requests."""

from calendar import Calendar
from collections import defaultdict
from datetime import timedelta

from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from companies.access import CompanyRequest, needs
from companies.models import Role
from planning.planners.charter.days import working_versions
from planning.planners.charter.finding import between, with_rides
from planning.planners.charter.models import OPEN
from planning.planners.charter.rides import statuses_by_day
from planning.planners.charter.views.requests import day_asked


@needs(Role.VIEWER)
@require_safe
def month(request: CompanyRequest) -> HttpResponse:
    today = request.company.today()
    first = (day_asked(request, "month") or today).replace(day=1)
    weeks = Calendar().monthdatescalendar(first.year, first.month)
    found = defaultdict(list)
    for charter in with_rides(between(weeks[0][0], weeks[-1][-1], OPEN)):
        for day, status in statuses_by_day(charter).items():
            found[day].append(status)
    versions = working_versions(day for week in weeks for day in week)
    context = {
        "first": first,
        "today": today,
        "earlier": (first - timedelta(1)).replace(day=1),
        "later": (first + timedelta(31)).replace(day=1),
        "weeks": [
            [
                {"day": day, "version": versions.get(day)}
                | {status.value: found[day].count(status) for status in OPEN}
                for day in week
            ]
            for week in weeks
        ],
    }
    return render(request, "charter/calendar.html", context)
