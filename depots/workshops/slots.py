"""The slots that the workshops offer between two dates."""

from collections.abc import Iterable, Sequence
from datetime import date

from django.utils import formats

from companies.models import Company
from depots.models import Place
from depots.workshops.registers import DATED_SLOTS, SLOT_EXCEPTIONS, WEEKLY_SLOTS
from depots.workshops.tables import WORKSHOP_SLOTS
from depots.workshops.weeks import dated_id, days_between, falls_on
from sheets.cells import format_cell
from sheets.tables import Row, Sheet


def slots_between(company: Company, first: date, last: date, closed_too: bool = False) -> Sheet:
    """As `workshop_slots`, by date. A dated slot with a weekly one's id for a day replaces it.

    `closed_too` adds weekly slots on the days when they are closed, with no capacity.
    """
    exceptions = {
        (row["slot_id"], row["date"]): row["capacity"]
        for row in SLOT_EXCEPTIONS.sheet(company, date__range=(first, last))
    }
    slots = {}
    for row in WEEKLY_SLOTS.sheet(company):
        offer = {name: row[name] for name in ("place_id", "start", "end", "rules")}
        for day in days_between(first, last):
            capacity = exceptions.get((row["slot_id"], day), row["capacity"] * falls_on(row, day))
            if capacity or closed_too:
                slot_id = dated_id(row["slot_id"], day)
                slots[slot_id] = WORKSHOP_SLOTS.row(
                    **offer, slot_id=slot_id, date=day, capacity=capacity
                )
    slots |= {row["slot_id"]: row for row in DATED_SLOTS.sheet(company, date__range=(first, last))}
    return Sheet(
        WORKSHOP_SLOTS, sorted(slots.values(), key=lambda row: (row["date"], row["start"]))
    )


def hours_of(slot: Row) -> str:
    return "–".join(format_cell(WORKSHOP_SLOTS.column(at), slot[at]) for at in ("start", "end"))


def workshop_names(slots: Iterable[Row]) -> dict[str, str]:
    places = Place.objects.filter(code__in={slot["place_id"] for slot in slots})
    return {code: name or code for code, name in places.values_list("code", "name")}


def slot_names(slots: Sequence[Row]) -> dict[str, str]:
    """By id, each as people know it: its day, its hours and its workshop."""
    workshops = workshop_names(slots)
    return {
        slot["slot_id"]: " · ".join(
            [formats.date_format(slot["date"]), hours_of(slot), workshops[slot["place_id"]]]
        )
        for slot in slots
    }
