"""Blocks from a company's stored timetables and buses."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from companies.models import Company
from companies.navigation import Link
from planning.buses import BusDesk
from planning.contents import contents_of
from planning.desks import PUBLISHED_METHOD, Scenarios, Work
from planning.models import Version
from planning.planners.blocks.downloads import DOWNLOADS
from planning.planners.blocks.forms import TimetableForm
from planning.planners.blocks.snapshot import timetable_book
from planning.planners.blocks.today import todays_blocks
from planning.planners.inputs import Inputs
from sheets.tables import Book
from sheets.text import Text
from timetables.models import Timetable
from timetables.registers import TIMETABLES


class BlocksDesk(BusDesk):
    work_form = TimetableForm
    known_by = "timetable"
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
        return timetable_book(company, work)

    def subjects(self, version: Version) -> set[str]:
        """Its trips, however they are numbered, and whether they were stored or uploaded."""
        columns = ("route_id", "from_place", "departure", "to_place")
        return {repr([trip[c] for c in columns]) for trip in contents_of(version).inputs["trips"]}

    def suggested_settings(self, inputs: Inputs) -> Mapping[str, str]:
        has_blocks = bool(todays_blocks(inputs["trips"]))
        return {"layover_curve": "always", "keep_layovers": "true" if has_blocks else "false"}


DESK = BlocksDesk("blocks")
