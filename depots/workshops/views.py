from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta

from django import forms
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from companies.access import CompanyRequest, needs
from companies.models import Role
from depots.workshops.load import vehicles_by_slot, visits_between
from depots.workshops.offers import unknown_offers
from depots.workshops.slots import hours_of, slots_between, workshop_names
from depots.workshops.weeks import days_between

SHOWN = timedelta(days=14)


@dataclass
class Load:
    """One day of the slots that share a workshop, hours and work."""

    capacity: int = 0
    vehicles: list[str] = field(default_factory=list)
    is_overbooked: bool = False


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
    taken = vehicles_by_slot(visits_between(request.company, days[0], days[-1]))
    every = slots_between(request.company, days[0], days[-1], closed_too=True)
    slots = [slot for slot in every if slot["capacity"] or taken[slot["slot_id"]]]
    workshops = workshop_names(slots)
    lines: dict[tuple[str, ...], list[Load]] = defaultdict(lambda: [Load() for _ in days])
    for slot in slots:
        place, vehicles = slot["place_id"], taken[slot["slot_id"]]
        line = lines[workshops[place], hours_of(slot), ", ".join(slot["rules"]), place]
        load = line[(slot["date"] - first).days]
        load.capacity += slot["capacity"]
        load.vehicles += sorted(vehicles)
        load.is_overbooked |= len(vehicles) > slot["capacity"]
    context = {
        "days": days,
        "lines": [(*line[:3], lines[line]) for line in sorted(lines)],
        "unknown_offers": unknown_offers(request.company),
        "earlier": (first - SHOWN).isoformat(),
        "later": (first + SHOWN).isoformat(),
    }
    return render(request, "depots/slot_calendar.html", context)
