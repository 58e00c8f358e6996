"""Headway plans from a company's stored taps. Whatever brings polars is imported where used."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from companies.models import Company
from companies.navigation import Link
from depots.registers import PLACES
from planning.desks import PUBLISHED_METHOD, Desk, Download, Scenarios, Work
from planning.models import Version
from planning.planners.headways.forms import RouteForm, like_days_with_taps
from planning.planners.headways.tables import IMPORT_SETTINGS
from planning.planners.headways.trips import gtfs_feed
from planning.planners.inputs import Inputs
from sheets.faults import BadInput
from sheets.tables import Book, Sheet
from sheets.text import Text
from smartcard.models import RouteDay
from smartcard.stored import stored_days
from smartcard.tables import MEASURED_TIMES
from timetables.models import RouteStop
from timetables.registers import ROUTE_STOPS

if TYPE_CHECKING:
    from planning.demo import Demo


class HeadwaysDesk(Desk):
    work_form = RouteForm
    work_settings = ("route", *(setting.name for setting in IMPORT_SETTINGS))
    downloads = (Download("gtfs.zip", Text("GTFS feed"), gtfs_feed, for_partners=True),)
    scenarios = (
        PUBLISHED_METHOD,
        Scenarios(
            "any-fleet",
            Text("See what the fleet limit costs"),
            [(Text("Any number of buses"), {"buses": ""})],
        ),
    )

    def missing(self, company: Company) -> Sequence[Link]:
        links = []
        if not RouteStop.objects.exists():
            links.append(Link(_("The route's stops"), ROUTE_STOPS.url(company, "import")))
        if not RouteDay.objects.exists():
            links.append(Link(_("Fare-card taps"), company.url("import_taps")))
        return links

    def snapshot(self, company: Company, work: Work) -> Book:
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

    def settings_for(self, work: Work) -> Mapping[str, str]:
        return {"route": work.scope}

    def suggested_settings(self, inputs: Inputs) -> Mapping[str, str]:
        from planning.planners.headways.proposals import proposed_settings

        try:
            return proposed_settings(inputs)
        except BadInput:  # Starting the run will say what is wrong, beside the settings.
            return {}

    def scope_of(self, inputs: Inputs) -> str:
        return str(inputs.settings["route"])

    def links(self, actor: Actor, version: Version) -> Sequence[Link]:
        if not (actor.may_plan and version.state == Version.State.APPROVED):
            return ()
        return [
            Link(_("Use as the route's trips"), actor.company.url("headways_trips", version.pk))
        ]

    def load_demo(self, demo: "Demo") -> None:
        from planning.planners.headways.demo import load_demo

        load_demo(demo)


DESK = HeadwaysDesk("headways")
