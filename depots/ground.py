"""The places and travel times that go into a plan's snapshot."""

from collections.abc import Iterable

from companies.models import Company
from depots.registers import PLACES, TRAVEL_TIMES
from sheets.tables import Sheet


def ground_for(company: Company, sheets: Iterable[Sheet]) -> dict[str, Sheet]:
    """`places` and `travel_times`, for the places that these sheets name.

    Others are left out, so that a new school does not make an approved charter plan stale.
    """
    named = {
        code
        for sheet in sheets
        for column in sheet.table.columns
        if column.refers_to == PLACES.name
        for code in sheet.values(column.name)
    }
    places = [row for row in PLACES.sheet(company) if row["place_id"] in named]
    times = [
        row
        for row in TRAVEL_TIMES.sheet(company)
        if row["from_place"] in named and row["to_place"] in named
    ]
    return {
        PLACES.name: Sheet(PLACES.table, places),
        TRAVEL_TIMES.name: Sheet(TRAVEL_TIMES.table, times),
    }
