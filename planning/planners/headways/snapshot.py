"""A route's stops and stored taps as a plan's input tables. polars is imported where used."""

from datetime import date

from django.utils.translation import gettext as _

from companies.actors import Refusal
from companies.models import Company
from depots.registers import PLACES
from planning.desks import Work
from planning.planners.headways.forms import like_days_with_taps
from sheets.tables import Book, Sheet
from smartcard.stored import stored_days
from smartcard.tables import MEASURED_TIMES
from timetables.registers import ROUTE_STOPS


def route_book(company: Company, work: Work) -> Book:
    import polars as pl

    from smartcard.snapshots import measured_sheet, taps_sheet

    route = work.scope
    chosen = [date.fromisoformat(day) for day in work.selection.get("learn_from", ())]
    days = stored_days(route, chosen or like_days_with_taps(route, work.days)).values()
    stops = ROUTE_STOPS.sheet(company, route__code=route)
    if not (days and stops.rows):
        raise Refusal(_("Route %(route)s no longer has its taps or stops.") % {"route": route})
    measured = [day.measured for day in days if day.measured is not None]
    sheets = [
        stops,
        PLACES.sheet(company, code__in=stops.values("place_id")),
        taps_sheet(pl.concat(day.rides for day in days)),
        measured_sheet(pl.concat(measured)) if measured else Sheet(MEASURED_TIMES, []),
    ]
    return {sheet.table.name: sheet for sheet in sheets}
