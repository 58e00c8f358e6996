"""A school sees its own calls. A grant adds the others' stops, but not whom they are for."""

from collections.abc import Iterable

from django.db.models import Model

from companies.models import AuditEvent
from companies.partners.models import Partner
from planning.contents import contents_of
from planning.models import Version
from planning.planners.shuttle.downloads import stop_timetables
from planning.planners.shuttle.models import School
from planning.planners.shuttle.tables import LEFT_BEHIND, VISITS
from planning.sharing.events import review_who_is_served
from planning.sharing.rules import Sharing
from sheets.tables import Book, Row, Sheet

CALL = ("bus_id", "bus_type", "sequence", "place_id", "arrival", "departure")


class ShuttleSharing(Sharing):
    has_customers = True
    columns = {
        "visits": (*CALL, "school", "boarded", "alighted"),
        "stop_timetables": (
            *("place_id", "name", "arrival", "departure"),
            *("bus_id", "school", "at_school", "students"),
        ),
        "left_behind": ("place_id", "time", "school", "students"),
    }

    def partners_served(self, version: Version) -> Iterable[int]:
        results = contents_of(version).results
        named = {
            *results[VISITS.name].values("school"),
            *results[LEFT_BEHIND.name].values("school"),
        }
        tied = School.objects.exclude(partner=None).values_list("place__code", "partner")
        return {partner for school, partner in tied if school in named}

    def book(self, version: Version, partner: Partner | None, is_granted: bool) -> Book:
        results = contents_of(version).results
        whole = [results[VISITS.name], stop_timetables(version), results[LEFT_BEHIND.name]]
        if partner is None:
            return {sheet.table.name: sheet for sheet in whole}
        own = set(School.objects.filter(partner=partner).values_list("place__code", flat=True))
        book = {
            sheet.table.name: Sheet(sheet.table, [row for row in sheet if row["school"] in own])
            for sheet in whole
        }
        if is_granted:
            book[VISITS.name] = Sheet(VISITS, _with_other_stops(results[VISITS.name], own))
        return book

    def follow_audit(self, event: AuditEvent, target: Model | None) -> None:
        if event.action == "school.partner_changed":
            review_who_is_served(event.company, "shuttle")


def _with_other_stops(visits: Sheet, own: set[str]) -> list[Row]:
    """A call at another school would name that customer, so it is left out."""
    others = set(visits.values("school")) - own
    shown = {(row["bus_id"], row["sequence"]) for row in visits if row["school"] in own}
    rows = []
    for row in visits:
        call = row["bus_id"], row["sequence"]
        if row["school"] in own:
            rows.append(row)
        elif call not in shown and row["place_id"] not in others:
            shown.add(call)
            rows.append(dict.fromkeys(row) | {name: row[name] for name in CALL})
    return rows


SHARING = ShuttleSharing()
