"""Work that a slot offers under an id which no rule has, and which nobody could book."""

from collections.abc import Collection

from companies.models import Company
from companies.navigation import Link
from depots.models import DatedSlot, WeeklySlot
from depots.workshops.separators import separator_fault
from registers.catalogue import REGISTERS
from sheets.text import Text


def rule_ids(company: Company) -> set[str]:
    """By the table's name, because the app that keeps the rules lies above this one."""
    return set(REGISTERS["maintenance_rules"].sheet(company).values("rule_id"))


def unknown_offer(slot: str, written: str, known: Collection[str]) -> Text:
    advice = separator_fault(written, known) or Text("Correct it, or add the rule.")
    return Text(
        "Slot {slot} offers “{rule}”, which is no maintenance rule. {advice}",
        slot=slot,
        rule=written,
        advice=advice,
    )


def slots_in_use(company: Company) -> list[WeeklySlot | DatedSlot]:
    today = company.today()
    weekly = WeeklySlot.objects.exclude(last_date__lt=today).order_by("pk")
    return [*weekly, *DatedSlot.objects.filter(date__gte=today).order_by("date", "pk")]


def unknown_offers(company: Company) -> list[Link]:
    """Each such id once, leading to the first slot that offers it."""
    slots = slots_in_use(company)
    known = rule_ids(company) if slots else set()
    links: dict[str, Link] = {}
    for slot in slots:
        table = "weekly_slots" if isinstance(slot, WeeklySlot) else "workshop_slots"
        for written in slot.rules:
            if written not in known and written not in links:
                url = company.url("register-edit", table, slot.pk)
                links[written] = Link(unknown_offer(slot.code, written, known), url)
    return list(links.values())
