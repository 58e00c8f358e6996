"""Shuttles from a company's stored schools, demand and buses."""

from collections.abc import Sequence
from datetime import timedelta
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from companies.models import Company
from companies.navigation import Link
from depots.ground import ground_for
from fleet.registers import BUSES
from planning.bookings import bus_absences
from planning.contents import contents_of
from planning.desks import PUBLISHED_METHOD, Desk, Scenarios, Work
from planning.models import Version
from planning.planners.inputs import Inputs, format_settings
from planning.planners.shuttle.downloads import DOWNLOADS
from planning.planners.shuttle.forms import SchoolRunForm
from planning.planners.shuttle.registers import DEMAND, DEMANDS, SCHOOLS
from registers.services import load
from sheets.tables import Book, Row, Sheet
from sheets.text import Text

if TYPE_CHECKING:
    from planning.demo import Demo

DEMO = Path(__file__).parent / "demo"
# An absence this long before the first school opens, or after the last closes, may meet a run.
RUN_ALLOWANCE = 4 * 3600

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


class ShuttleDesk(Desk):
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
        def chosen(**lookups: str) -> dict[str, Any]:
            given = {lookup: work.selection.get(name) for name, lookup in lookups.items()}
            return {f"{lookup}__code__in": codes for lookup, codes in given.items() if codes}

        students = [register.sheet(company, **chosen(schools="school")) for register in DEMANDS]
        attended = {school for sheet in students for school in sheet.values("school")}
        schools = SCHOOLS.sheet(company, place__code__in=attended)
        if not schools:
            raise Refusal(_("No students go to these schools. Add their demand first."))
        buses = BUSES.sheet(company, **chosen(depots="place", bus_types="type"))
        if not buses:
            raise Refusal(_("The company has no bus of the chosen types at the chosen depots."))
        start = max(0, min(schools.values("earliest")) - RUN_ALLOWANCE)
        end = max(schools.values("latest")) + RUN_ALLOWANCE
        away, numbers = bus_absences(company, self.kind, work, start, end), buses.values("bus_id")
        away = Sheet(away.table, [row for row in away if row["bus_id"] in numbers])
        sheets = [*students, schools, buses, away]
        return {sheet.table.name: sheet for sheet in sheets} | ground_for(company, sheets)

    def subjects(self, version: Version) -> set[str]:
        inputs = contents_of(version).inputs
        return {school for each in DEMANDS for school in inputs[each.name].values("school")}

    def links(self, actor: Actor, version: Version) -> Sequence[Link]:
        return [Link(_("Stop timetables"), actor.company.url("stop_timetables", version.pk))]

    def load_demo(self, demo: "Demo") -> None:
        """The paper's Seoul case, on the weekdays of the coming two weeks."""
        given = self.planner.read(DEMO, {})
        with demo.company() as actor:
            load(actor, _demo_book(given))
            today = actor.company.today()
            days = (today + timedelta(days) for days in range(14))
            selection = {"schools": [], "depots": ["SEOUL-depot"], "bus_types": []}
            work = Work(tuple(day for day in days if day.weekday() < 5), "", selection)
            stated = {name: given.settings[name] for name in given.stated}
            demo.plan(actor, self.kind, work, format_settings(self.planner.settings, stated))


def _demo_book(given: Inputs) -> Book:
    def prefixed(row: Row) -> Row:
        return row | {c: f"SEOUL-{row[c]}" for c in row.keys() & {"place_id", "school", "depot"}}

    pool = given[BUSES.name].rows[0] | {"bus_type": "shuttle", "count": None}
    rows = {BUSES.name: [pool | {"bus_id": f"S{number}"} for number in range(1, 10)]}
    return {
        name: Sheet(given[name].table, list(map(prefixed, rows.get(name, given[name]))))
        for name in ("places", SCHOOLS.name, DEMAND.name, BUSES.name)
    }


DESK = ShuttleDesk("shuttle")
