from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import Any, TypeVar

from django.db.models import QuerySet

from companies.actors import Actor
from depots.models import DatedSlot, SlotException, WeeklySlot
from depots.workshops import tables
from depots.workshops.load import vehicles_by_slot, visits_between
from depots.workshops.offers import rule_ids, unknown_offer, unknown_offers
from depots.workshops.separators import separator_fault
from depots.workshops.weeks import dated_id, days_between, falls_on, timing_faults
from registers.catalogue import add
from registers.register import Change, Register
from sheets.tables import Row
from sheets.text import Text

SlotT = TypeVar("SlotT", DatedSlot, WeeklySlot)
BOOKED_WITHIN = timedelta(days=400)


class Slots(Register[SlotT]):
    fields = {"slot_id": "code", "place_id": "place"}
    loads_after = ("maintenance_rules",)
    filters = ("place_id",)
    list_template = "depots/slot_list.html"

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        return timing_faults(row, "start", "end")

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[SlotT]]
    ) -> Iterator[tuple[Change[SlotT], str, Text]]:
        known = rule_ids(actor.company)
        for change in changes:
            stored = change.before["rules"] if change.before else ()
            for written in change.after["rules"]:
                if written not in stored and (fault := separator_fault(written, known)):
                    yield change, "rules", fault

    def warnings_on_save(self, actor: Actor, changes: Sequence[Change[SlotT]]) -> Iterator[Text]:
        """An unknown rule is not refused, because it may be entered after its slots."""
        known, today = rule_ids(actor.company), actor.company.today()
        room: dict[str, int] = {}
        for change in changes:
            for written in change.after["rules"]:
                if written not in known:
                    yield unknown_offer(change.record.code, written, known)
            capacities = self.capacities(change.record, change.after, today)
            if change.before and _has_moved(change.before, change.after):
                was = self.capacities(change.record, change.before, today)
                capacities = dict.fromkeys(was, 0)
            room |= capacities
        yield from _booked_beyond(actor, room)

    def warnings_on_delete(self, actor: Actor, records: Sequence[SlotT]) -> Iterator[Text]:
        today = actor.company.today()
        ids = [
            name
            for slot in records
            for name in self.capacities(slot, vars(slot) | {"slot_id": slot.code}, today)
        ]
        return _booked_beyond(actor, dict.fromkeys(ids, 0))

    def capacities(self, record: SlotT, row: Row, today: date) -> dict[str, int]:
        """By the ids under which it can be booked."""
        return {row["slot_id"]: row["capacity"]}

    def list_context(self, actor: Actor, records: QuerySet[SlotT]) -> dict[str, Any]:
        return {"unknown_offers": unknown_offers(actor.company)}


class DatedSlots(Slots[DatedSlot]):
    table = tables.WORKSHOP_SLOTS
    model = DatedSlot


class WeeklySlots(Slots[WeeklySlot]):
    table = tables.WEEKLY_SLOTS
    model = WeeklySlot

    def capacities(self, record: WeeklySlot, row: Row, today: date) -> dict[str, int]:
        exceptions = dict(record.exceptions.values_list("date", "capacity"))
        return {
            dated_id(row["slot_id"], day): exceptions.get(day, row["capacity"] * falls_on(row, day))
            for day in days_between(today, today + BOOKED_WITHIN)
        }


class SlotExceptions(Register[SlotException]):
    table = tables.SLOT_EXCEPTIONS
    model = SlotException
    fields = {"slot_id": "slot"}
    filters = ("slot_id",)
    list_order = ("-date",)
    list_template = "depots/slot_list.html"

    def warnings_on_save(
        self, actor: Actor, changes: Sequence[Change[SlotException]]
    ) -> Iterator[Text]:
        records = [change.record for change in changes]
        return _booked_beyond(
            actor, {dated_id(it.slot.code, it.date): it.capacity for it in records}
        )

    def warnings_on_delete(self, actor: Actor, records: Sequence[SlotException]) -> Iterator[Text]:
        room = {
            dated_id(it.slot.code, it.date): it.slot.capacity * falls_on(vars(it.slot), it.date)
            for it in records
        }
        return _booked_beyond(actor, room)


def _has_moved(before: Row, after: Row) -> bool:
    """So that no vehicle which is booked finds what it was promised."""
    where = ("slot_id", "place_id", "date", "start", "end")
    offers_less = not set(before["rules"]) <= set(after["rules"])
    return offers_less or any(before.get(name) != after.get(name) for name in where)


def _booked_beyond(actor: Actor, room: Mapping[str, int]) -> Iterator[Text]:
    today = actor.company.today()
    visits = visits_between(actor.company, today, today + BOOKED_WITHIN) if room else ()
    for slot_id, vehicles in sorted(vehicles_by_slot(visits).items()):
        if len(vehicles) > room.get(slot_id, len(vehicles)):
            yield Text(
                "Slot {slot} is booked for {vehicles}. Schedule or plan that work again.",
                slot=slot_id,
                vehicles=", ".join(sorted(vehicles)),
            )


WEEKLY_SLOTS = add(WeeklySlots())
SLOT_EXCEPTIONS = add(SlotExceptions())
DATED_SLOTS = add(DatedSlots())
