"""The slots that the workshops offer between two dates."""

from datetime import date

from companies.models import Company
from depots.workshops.registers import DATED_SLOTS, SLOT_EXCEPTIONS, WEEKLY_SLOTS
from depots.workshops.tables import WORKSHOP_SLOTS
from depots.workshops.weeks import dated_id, days_between, falls_on
from sheets.tables import Sheet


def slots_between(company: Company, first: date, last: date) -> Sheet:
    """As `workshop_slots`, by date. A dated slot with a weekly one's id for a day replaces it."""
    exceptions = {
        (row["slot_id"], row["date"]): row["capacity"]
        for row in SLOT_EXCEPTIONS.sheet(company, date__range=(first, last))
    }
    slots = {}
    for row in WEEKLY_SLOTS.sheet(company):
        offer = {name: row[name] for name in ("place_id", "start", "end", "rules")}
        for day in days_between(first, last):
            if capacity := exceptions.get(
                (row["slot_id"], day), row["capacity"] * falls_on(row, day)
            ):
                slot_id = dated_id(row["slot_id"], day)
                slots[slot_id] = WORKSHOP_SLOTS.row(
                    **offer, slot_id=slot_id, date=day, capacity=capacity
                )
    slots |= {row["slot_id"]: row for row in DATED_SLOTS.sheet(company, date__range=(first, last))}
    return Sheet(
        WORKSHOP_SLOTS, sorted(slots.values(), key=lambda row: (row["date"], row["start"]))
    )
