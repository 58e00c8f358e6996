from collections.abc import Iterator
from typing import TypeVar

from depots.models import DatedSlot, SlotException, WeeklySlot
from depots.workshops import tables
from depots.workshops.weeks import timing_faults
from registers.catalogue import add
from registers.register import Register
from sheets.tables import Row
from sheets.text import Text

SlotT = TypeVar("SlotT", DatedSlot, WeeklySlot)


class Slots(Register[SlotT]):
    fields = {"slot_id": "code", "place_id": "place"}
    filters = ("place_id",)
    list_template = "depots/slot_list.html"

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        return timing_faults(row, "start", "end")


class DatedSlots(Slots[DatedSlot]):
    table = tables.WORKSHOP_SLOTS
    model = DatedSlot


class WeeklySlots(Slots[WeeklySlot]):
    table = tables.WEEKLY_SLOTS
    model = WeeklySlot


class SlotExceptions(Register[SlotException]):
    table = tables.SLOT_EXCEPTIONS
    model = SlotException
    fields = {"slot_id": "slot"}
    filters = ("slot_id",)
    list_order = ("-date",)
    list_template = "depots/slot_list.html"


WEEKLY_SLOTS = add(WeeklySlots())
SLOT_EXCEPTIONS = add(SlotExceptions())
DATED_SLOTS = add(DatedSlots())
