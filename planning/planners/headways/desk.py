"""Headway plans from a company's stored taps. Whatever brings polars is imported where used."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from companies.actors import Actor
from companies.models import Company
from companies.navigation import Link
from planning.desks import PUBLISHED_METHOD, Desk, Scenarios, Work
from planning.models import Version
from planning.planners.headways.downloads import DOWNLOADS
from planning.planners.headways.forms import RouteForm
from planning.planners.headways.settings import IMPORT_SETTINGS
from planning.planners.headways.snapshot import route_book
from planning.planners.inputs import Inputs
from sheets.faults import BadInput
from sheets.tables import Book
from sheets.text import Text
from smartcard.models import RouteDay
from timetables.models import RouteStop
from timetables.registers import ROUTE_STOPS


class HeadwaysDesk(Desk):
    work_form = RouteForm
    work_settings = ("route", *(setting.name for setting in IMPORT_SETTINGS))
    downloads = DOWNLOADS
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
        return route_book(company, work)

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


DESK = HeadwaysDesk("headways")
