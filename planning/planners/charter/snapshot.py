"""One day's requests and buses as a plan's input tables."""

from companies.models import Company
from depots.ground import ground_for
from planning.bookings import bus_absences
from planning.buses import DEPOT_RUN_ALLOWANCE, chosen_buses, only_of
from planning.desks import Work
from planning.planners.charter.finding import between, with_rides
from planning.planners.charter.models import TO_PLAN, CharterRequest
from planning.planners.charter.planner import PLANNER
from planning.planners.charter.tables import REQUESTS
from planning.planners.charter.terms import DAY
from planning.planners.charter.tours import tour_sheets
from sheets.tables import Book, Sheet


def day_book(company: Company, work: Work, trying: CharterRequest | None = None) -> Book:
    """The accepted requests, and `trying` as if it were."""
    day = work.days[0]
    requests = [*with_rides(between(day, day, TO_PLAN)), *filter(None, [trying])]
    cuts = {request: cut for request in requests if (cut := request.terms.cut_to(day))}
    rows = [
        row
        for request in sorted(cuts, key=lambda request: request.pk)
        for row in cuts[request].rows(request.code, str(request.customer or ""))
    ]
    buses = chosen_buses(company, work.selection)
    # The whole day counts, since a bus with no absence in it is shown as free to lend.
    start = min([0, *(row["departure"] - DEPOT_RUN_ALLOWANCE for row in rows)])
    ends = [row["arrival"] + DAY * (row["date"] > day) for row in rows]
    end = max([DAY, *(min(each, 2 * DAY) + DEPOT_RUN_ALLOWANCE for each in ends)])
    of_buses = [
        bus_absences(company, PLANNER.kind, work, start, end),
        *tour_sheets(company, day, cuts),
    ]
    sheets = [Sheet(REQUESTS, rows), buses, *(only_of(buses, sheet) for sheet in of_buses)]
    return {sheet.table.name: sheet for sheet in sheets} | ground_for(company, sheets)
