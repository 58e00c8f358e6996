"""A stored timetable and the company's buses as a plan's input tables."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from django.utils import formats
from django.utils.translation import gettext as _

from companies.actors import Refusal
from companies.models import Company
from planning.bookings import bus_absences
from planning.buses import DEPOT_RUN_ALLOWANCE, chosen_buses, only_of
from planning.desks import Work
from planning.planners.blocks.planner import PLANNER
from planning.planners.blocks.registers import BUS_RANGES, LAYOVERS
from sheets.tables import Book, Sheet
from timetables.days import dates_like, day_book, is_dated
from timetables.models import Timetable


def timetable_book(company: Company, work: Work) -> Book:
    timetable = Timetable.objects.filter(pk=work.selection["timetable"]).first()
    if timetable is None:
        raise Refusal(_("The timetable has been deleted."))
    buses = chosen_buses(company, work.selection, needed=False)
    book = day_book(timetable, work.days[0], [buses, LAYOVERS.sheet(company)])
    _require_same_service(timetable, work)
    trips = book["trips"]
    start = max(0, min(trips.values("departure"), default=0) - DEPOT_RUN_ALLOWANCE)
    end = max(trips.values("arrival"), default=0) + DEPOT_RUN_ALLOWANCE
    # Only what bears on this plan, so that other changes do not make it stale.
    layovers = _only(book["layovers"], "route_id", [None, *trips.values("route_id")])
    sheets = (
        _only(layovers, "place_id", [None, *trips.values("to_place")]),
        _only(BUS_RANGES.sheet(company), "bus_type", buses.values("bus_type")),
        only_of(buses, bus_absences(company, PLANNER.kind, work, start, end)),
    )
    return book | {sheet.table.name: sheet for sheet in sheets}


def _only(sheet: Sheet, column: str, values: Sequence[Any]) -> Sheet:
    wanted = set(values)
    return replace(sheet, rows=[row for row in sheet if row[column] in wanted], lines=())


def _require_same_service(timetable: Timetable, work: Work) -> None:
    if len(work.days) == 1 or not is_dated(timetable):
        return
    if odd := set(work.days) - set(dates_like(timetable, work.days[0])):
        days = {"odd": formats.date_format(min(odd)), "first": formats.date_format(work.days[0])}
        raise Refusal(_("%(odd)s no longer has the same trips as %(first)s.") % days)
