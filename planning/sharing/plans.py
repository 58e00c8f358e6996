"""Approved plans as partners see them: never a draft, a cost or another customer."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from django.db.models import Q, QuerySet

from companies.partners.models import Partner
from planning.contents import contents_of
from planning.desks import get_desk
from planning.models import Version
from planning.sharing.models import Publication
from planning.sharing.rules import get_sharing
from sheets.tables import Row, Sheet, Table
from sheets.writing import write_csv

PLACE_COLUMNS = ("place_id", "name", "lat", "lon")
NAMING_A_PLACE = ("place_id", "from_place", "to_place", "school")


def approved_for(partner: Partner | None) -> QuerySet[Version]:
    """Staff, as None, see every approved plan."""
    approved = Version.objects.filter(state=Version.State.APPROVED)
    if partner:
        serving = Publication.objects.filter(served=partner).values("version")
        approved = approved.filter(Q(plan__kind__in=partner.granted_kinds) | Q(pk__in=serving))
    return approved.select_related("plan", "company").defer("findings")


def outline(version: Version, iso_days: list[str]) -> dict[str, Any]:
    """What anyone who may see some of a version may know of it."""
    plan = version.plan
    scope = "" if get_sharing(plan.kind).has_customers else plan.scope
    return {"id": version.pk, "kind": plan.kind, "scope": scope, "days": iso_days}


@dataclass
class SharedPlan:
    """One of `approved_for(partner)`."""

    version: Version
    partner: Partner | None

    @property
    def is_granted(self) -> bool:
        return self.partner is None or self.version.plan.kind in self.partner.granted_kinds

    @property
    def figures(self) -> dict[str, float]:
        plan, figures = self.version.plan, self.version.figures
        if not self.is_granted or get_sharing(plan.kind).has_customers:
            return {}
        free = [f.name for f in plan.planner.figures if not f.cost and f.unit != "money"]
        return {name: figures[name] for name in free if name in figures}

    @cached_property
    def sheets(self) -> dict[str, Sheet]:
        sharing, contents = get_sharing(self.version.plan.kind), contents_of(self.version)
        book = sharing.book(self.version, self.partner, self.is_granted)
        sheets = {
            name: _narrowed(book[name].table, columns, book[name].rows)
            for name, columns in sharing.columns.items()
        }
        if places := contents.inputs.sheets.get("places"):
            named = {
                row.get(c) for sheet in sheets.values() for row in sheet for c in NAMING_A_PLACE
            }
            rows = [row for row in places if row["place_id"] in named]
            sheets["places"] = _narrowed(places.table, PLACE_COLUMNS, rows)
        return sheets

    @property
    def files(self) -> dict[str, Callable[[], bytes]]:
        files: dict[str, Callable[[], bytes]] = {
            f"{name}.csv": partial(write_csv, sheet) for name, sheet in self.sheets.items()
        }
        # These hold the whole plan, so being served by a part of it is not enough.
        for download in get_desk(self.version.plan.kind).downloads if self.is_granted else ():
            if download.for_partners:
                files[download.name] = partial(download.make, self.version)
        return files


def _narrowed(table: Table, names: tuple[str, ...], rows: list[Row]) -> Sheet:
    narrow = replace(table, columns=tuple(map(table.column, names)))
    return Sheet(narrow, [{name: row[name] for name in names} for row in rows])
