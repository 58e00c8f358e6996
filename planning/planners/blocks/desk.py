"""Blocks from a company's stored timetables and buses."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.utils import formats
from django.utils.translation import gettext as _

from companies.actors import Refusal
from companies.models import Company
from companies.navigation import Link
from fleet.registers import BUSES
from planning.bookings import bus_absences
from planning.desks import PUBLISHED_METHOD, Desk, Scenarios, Work
from planning.models import Version
from planning.planners.blocks.downloads import DOWNLOADS
from planning.planners.blocks.forms import TimetableForm
from planning.planners.blocks.registers import BUS_RANGES, LAYOVERS
from planning.planners.blocks.today import todays_blocks
from planning.planners.inputs import Inputs
from sheets.tables import Book, Row, Sheet
from sheets.text import Text
from timetables.days import dates_like, day_book, is_dated
from timetables.models import Timetable
from timetables.registers import TIMETABLES
from timetables.storing import store_timetable

if TYPE_CHECKING:
    from planning.demo import Demo

# Absences this long before the first trip or after the last could still meet a depot run.
DEPOT_RUN_ALLOWANCE = 4 * 3600

# The paper gives its places no coordinates. These lie as far apart as its travel times suggest.
DEMO_PLACES = {
    "G": (37.470, 126.900),
    "A": (37.526, 126.880),
    "B": (37.520, 127.010),
    "C": (37.530, 127.055),
    "D": (37.580, 127.130),
}


class BlocksDesk(Desk):
    work_form = TimetableForm
    keeps_uploads = True
    downloads = DOWNLOADS
    scenarios = (
        PUBLISHED_METHOD,
        Scenarios(
            "interlining",
            Text("Compare rules on changing route"),
            [
                (Text("Buses change route freely"), {"interlining": "allowed"}),
                (Text("A change of route has a price"), {"interlining": "priced"}),
                (Text("Buses keep to one route"), {"interlining": "forbidden"}),
            ],
        ),
    )

    def missing(self, company: Company) -> Sequence[Link]:
        if Timetable.objects.exists():
            return ()
        detail = _("Import a GTFS feed or a table of trips, or enter one.")
        return [Link(_("A timetable"), TIMETABLES.url(company), detail)]

    def snapshot(self, company: Company, work: Work) -> Book:
        timetable = Timetable.objects.filter(pk=work.selection["timetable"]).first()
        if timetable is None:
            raise Refusal(_("The timetable has been deleted."))
        buses = _chosen_buses(company, work.selection)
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
            _only(
                bus_absences(company, self.kind, work, start, end), "bus_id", buses.values("bus_id")
            ),
        )
        return book | {sheet.table.name: sheet for sheet in sheets}

    def subjects(self, version: Version) -> set[str]:
        """The scope is the timetable's name, which can change."""
        return {str(version.selection["timetable"])} if version.selection else set()

    def suggested_settings(self, inputs: Inputs) -> Mapping[str, str]:
        has_blocks = bool(todays_blocks(inputs["trips"]))
        return {"layover_curve": "always", "keep_layovers": "true" if has_blocks else "false"}

    def load_demo(self, demo: "Demo") -> None:
        with demo.company() as actor:
            timetable = store_timetable(actor, "Two routes", self._demo_book()).timetable
            today = actor.company.today()
            selection = {"timetable": timetable.pk, "depots": [_demo_id("G")]}
            work = Work(
                tuple(today + timedelta(days) for days in range(7)), timetable.name, selection
            )
            demo.plan(actor, self.kind, work, {"empty_cost_per_minute": "1"}, then="approve")

    def _demo_book(self) -> Book:
        """The paper's timetable, with its buses numbered."""
        given = self.planner.read(Path(__file__).parent / "demo", {})
        pool = given["buses"].rows[0]
        numbered = [pool | {"count": None, "bus_id": str(101 + n)} for n in range(pool["count"])]
        placed = [
            row | dict(zip(("lat", "lon"), DEMO_PLACES[row["place_id"]], strict=True))
            for row in given["places"]
        ]
        rows = {"places": placed, "buses": numbered}
        return {
            name: Sheet(given[name].table, list(map(_with_demo_ids, rows.get(name, given[name]))))
            for name in ("places", "travel_times", "buses", "trips")
        }


def _demo_id(place_id: str) -> str:
    return f"CITY-{place_id}"


def _with_demo_ids(row: Row) -> Row:
    places = row.keys() & {"place_id", "from_place", "to_place", "depot"}
    return row | {column: _demo_id(row[column]) for column in places}


def _only(sheet: Sheet, column: str, values: Sequence[Any]) -> Sheet:
    wanted = set(values)
    return replace(sheet, rows=[row for row in sheet if row[column] in wanted], lines=())


def _chosen_buses(company: Company, selection: Mapping[str, Any]) -> Sheet:
    if selection.get("any_buses"):
        return Sheet(BUSES.table, [])
    buses = BUSES.sheet(company)
    for column, chosen in (
        ("depot", selection.get("depots")),
        ("bus_type", selection.get("bus_types")),
    ):
        if chosen and not (buses := _only(buses, column, chosen)):
            raise Refusal(_("The company has no bus of the chosen types at the chosen depots."))
    return buses


def _require_same_service(timetable: Timetable, work: Work) -> None:
    if len(work.days) == 1 or not is_dated(timetable):
        return
    if odd := set(work.days) - set(dates_like(timetable, work.days[0])):
        days = {"odd": formats.date_format(min(odd)), "first": formats.date_format(work.days[0])}
        raise Refusal(_("%(odd)s no longer has the same trips as %(first)s.") % days)


DESK = BlocksDesk("blocks")
