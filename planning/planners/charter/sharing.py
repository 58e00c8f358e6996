"""A partner sees its own legs. A grant adds when the other buses are busy, and nothing more."""

from collections.abc import Iterable

from django.db.models import Model

from companies.models import AuditEvent
from companies.partners.models import Partner
from planning.contents import contents_of
from planning.models import Version
from planning.planners.charter.finding import with_legs
from planning.planners.charter.models import CharterRequest
from planning.planners.charter.statuses import STATUS_EVENTS
from planning.planners.charter.tables import LEGS
from planning.sharing.events import announce
from planning.sharing.models import Event
from planning.sharing.rules import Sharing
from registers.changes import among
from sheets.tables import Book, Sheet

BUSY = ("block_id", "bus_type", "bus_id", "departure", "arrival")


class CharterSharing(Sharing):
    has_customers = True
    columns = {LEGS.name: ("request_id", "leg", "passengers", "from_place", "to_place", *BUSY)}

    def partners_served(self, version: Version) -> Iterable[int]:
        return set(_partners_by_code(version).values())

    def book(self, version: Version, partner: Partner | None, is_granted: bool) -> Book:
        legs = contents_of(version).results[LEGS.name]
        if partner is None:
            return {LEGS.name: legs}
        own = {code for code, pk in _partners_by_code(version).items() if pk == partner.pk}
        rows = [
            row if row["request_id"] in own else dict.fromkeys(row) | {n: row[n] for n in BUSY}
            for row in legs
            if is_granted or row["request_id"] in own
        ]
        # In the stored order, one customer's legs would stand together.
        rows.sort(key=lambda row: (row["departure"], row["block_id"]))
        return {LEGS.name: Sheet(LEGS, rows)}

    def follow_audit(self, event: AuditEvent, target: Model | None) -> None:
        is_status = event.action in STATUS_EVENTS
        if isinstance(target, CharterRequest) and (is_status or event.action == "request.changed"):
            data = {
                "id": target.pk,
                "code": target.code,
                "reference": target.reference,
                "status": target.status,
                "previous_status": (event.before or {}).get("status")
                if is_status
                else target.status,
                "reason": target.reason,
            }
            kind = Event.Type.REQUEST_STATUS if is_status else Event.Type.REQUEST_CHANGED
            announce(event.company, kind, data, filter(None, [target.partner_id]))


def _partners_by_code(version: Version) -> dict[str, int]:
    contents = contents_of(version)
    codes = set(contents.results[LEGS.name].values("request_id"))
    stored = among(with_legs().exclude(partner=None), "code", list(codes))
    requests = [request for request in stored if request.code in codes]
    if version.selection is None:  # A file may use a stored request's code for someone else's.
        orders = {job.order.request_id: job.order for job in contents.case.jobs}
        requests = [
            request
            for request in requests
            if orders[request.code].terms.digest == request.terms.digest
            and orders[request.code].customer in ("", str(request.customer))
        ]
    return {request.code: request.partner_id for request in requests if request.partner_id}


SHARING = CharterSharing()
