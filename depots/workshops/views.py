from collections import defaultdict
from datetime import date, timedelta
from typing import Any

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from companies.access import CompanyRequest, needs
from companies.models import Role
from depots.models import Place
from depots.workshops.slots import slots_between
from depots.workshops.tables import WORKSHOP_SLOTS
from depots.workshops.weeks import days_between
from sheets.cells import format_cell

SHOWN = timedelta(days=14)


def _first_day(request: CompanyRequest) -> date:
    """A date in the address that cannot be read, or reckoned with, is passed over."""
    today = request.company.today()
    try:
        day = forms.DateField().clean(request.GET.get("from"))
    except forms.ValidationError:
        return today
    return day if 1900 < day.year < 9000 else today


@needs(Role.VIEWER)
@require_safe
def calendar(request: CompanyRequest) -> HttpResponse:
    first = _first_day(request)
    days = days_between(first, first + SHOWN - timedelta(days=1))
    slots = slots_between(request.company, days[0], days[-1])
    places = {
        place.code: place for place in Place.objects.filter(code__in=set(slots.values("place_id")))
    }
    capacity: dict[tuple[Any, ...], list[int]] = defaultdict(lambda: [0] * len(days))
    for slot in slots:
        hours = "–".join(
            format_cell(WORKSHOP_SLOTS.column(end), slot[end]) for end in ("start", "end")
        )
        line = slot["place_id"], hours, ", ".join(slot["rules"])
        capacity[line][(slot["date"] - first).days] += slot["capacity"]
    context = {
        "days": days,
        "lines": [
            (places[place], *rest, capacity[place, *rest]) for place, *rest in sorted(capacity)
        ],
        "earlier": (first - SHOWN).isoformat(),
        "later": (first + SHOWN).isoformat(),
    }
    return render(request, "depots/slot_calendar.html", context)
