"""Which of the company's buses a plan may use, and the desk of any kind that uses them."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from companies.actors import Refusal
from companies.models import Company
from fleet.registers import BUSES
from planning.desks import Desk
from planning.models import Version
from planning.relevance import for_its_buses, work_ahead
from sheets.tables import Book, Sheet

# An absence this long before the first job, or after the last, could still meet a depot run.
DEPOT_RUN_ALLOWANCE = 4 * 3600


class BusDesk(Desk):
    """Its snapshots have `buses` and `bus_absences`."""

    def snapshot_for(self, version: Version) -> Book:
        return self.snapshot(version.company, work_ahead(version))

    def relevant(self, version: Version, now: Book) -> Book:
        return for_its_buses(version, now)


def chosen_buses(company: Company, selection: Mapping[str, Any], needed: bool = True) -> Sheet:
    """Those of the `depots` and `bus_types` that a `BusesForm` was given. Raises Refusal.

    A kind that can plan without buses says that none are `needed`.
    """
    if selection.get("any_buses"):
        return Sheet(BUSES.table, [])
    lookups = {"place__code__in": "depots", "type__code__in": "bus_types"}
    chosen = {lookup: selection[name] for lookup, name in lookups.items() if selection.get(name)}
    buses = BUSES.sheet(company, **chosen)
    if not buses and (chosen or needed):
        raise Refusal(_("The company has no bus of the chosen types at the chosen depots."))
    return buses


def only_of(buses: Sheet, sheet: Sheet) -> Sheet:
    """Without the rows that name some other bus."""
    numbers = {None, *buses.values("bus_id")}
    return Sheet(sheet.table, [row for row in sheet if row["bus_id"] in numbers])
