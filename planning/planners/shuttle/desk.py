"""Shuttles from a company's stored schools, demand and buses."""

from collections.abc import Sequence
from itertools import product

from django.utils.translation import gettext as _

from companies.actors import Actor
from companies.models import Company
from companies.navigation import Link
from fleet.registers import BUSES
from planning.buses import BusDesk
from planning.contents import contents_of
from planning.desks import PUBLISHED_METHOD, Scenarios, Work
from planning.models import Version
from planning.planners.shuttle.downloads import DOWNLOADS
from planning.planners.shuttle.forms import SchoolRunForm
from planning.planners.shuttle.registers import DEMANDS, SCHOOLS
from planning.planners.shuttle.snapshot import school_book
from sheets.tables import Book
from sheets.text import Text

SIX_SCENARIOS = Scenarios(
    "six",
    Text("Compare the six scenarios"),
    [
        (name, {"revisits": revisits, "partial_boarding": partial})
        for name, (revisits, partial) in zip(
            (
                Text("1: one call a stop"),
                Text("2: one call a stop, partial boarding"),
                Text("3: the same bus returns"),
                Text("4: the same bus returns, partial boarding"),
                Text("5: any bus returns"),
                Text("6: any bus returns, partial boarding"),
            ),
            product(("none", "same_bus", "any_bus"), ("false", "true")),
            strict=True,
        )
    ],
)
SHARING = Scenarios(
    "sharing",
    Text("See what mixed loads save"),
    [
        (Text("Everyone, in mixed loads"), {"aim": "fewest_buses", "mixed_loads": "true"}),
        (Text("Everyone, one school at a time"), {"aim": "fewest_buses", "mixed_loads": "false"}),
    ],
)


class ShuttleDesk(BusDesk):
    work_form = SchoolRunForm
    downloads = DOWNLOADS
    scenarios = (SIX_SCENARIOS, SHARING, PUBLISHED_METHOD)

    def missing(self, company: Company) -> Sequence[Link]:
        needs = (
            ([SCHOOLS], _("Schools"), _("Where they are, and when a bus may arrive.")),
            (DEMANDS, _("Students"), _("How many go from each stop to each school.")),
            ([BUSES], _("Buses"), _("Their depots and seats.")),
        )
        return [
            Link(label, registers[0].url(company), detail)
            for registers, label, detail in needs
            if not any(register.records(company).exists() for register in registers)
        ]

    def snapshot(self, company: Company, work: Work) -> Book:
        return school_book(company, work)

    def subjects(self, version: Version) -> set[str]:
        inputs = contents_of(version).inputs
        return {school for each in DEMANDS for school in inputs[each.name].values("school")}

    def links(self, actor: Actor, version: Version) -> Sequence[Link]:
        return [Link(_("Stop timetables"), actor.company.url("stop_timetables", version.pk))]


DESK = ShuttleDesk("shuttle")
