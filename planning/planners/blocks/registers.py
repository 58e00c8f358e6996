from collections.abc import Iterator

from companies.navigation import Section
from planning.planners.blocks import tables
from planning.planners.blocks.models import BusRange, Layover
from registers.catalogue import add
from registers.register import Register
from sheets.tables import Row
from sheets.text import Text


class Layovers(Register[Layover]):
    table = tables.LAYOVERS
    model = Layover
    fields = {"place_id": "place", "route_id": "route"}
    match_on = ("place_id", "route_id")
    section = Section.NETWORK
    position = 60

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        if row["minutes"] is None and row["percent"] is None:
            yield "minutes", tables.NO_LAYOVER_GIVEN


class BusRanges(Register[BusRange]):
    table = tables.BUS_RANGES
    model = BusRange
    section = Section.FLEET
    position = 25


LAYOVERS = add(Layovers())
BUS_RANGES = add(BusRanges())
