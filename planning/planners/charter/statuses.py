"""Every change of a request's status, and its record."""

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from companies import audit
from companies.actors import Actor
from planning.planners.charter.models import CharterRequest, Status

UNSCHEDULED = "request.unscheduled"
STATUS_EVENTS = (*(f"request.{status}" for status in Status.values), UNSCHEDULED)
"""Each has the request as its target, and its status before (unless it is new) and after."""

EVENTS = {
    **{f"request.{status}": status.label for status in Status},
    UNSCHEDULED: _("No longer scheduled"),
    "request.changed": _("Changed"),
}


def revise(request: CharterRequest) -> None:
    request.revision += 1
    request.changed_at = timezone.now()
    request.save()


def set_status(actor: Actor, request: CharterRequest, status: Status, reason: str = "") -> None:
    """The caller holds the company's lock, and has seen that the change is allowed."""
    before = request.status
    if before == status:
        return
    request.status, request.reason = status, reason
    revise(request)
    lost_its_bus = (before, status) == (Status.SCHEDULED, Status.ACCEPTED)
    audit.record(
        actor,
        UNSCHEDULED if lost_its_bus else f"request.{status}",
        request,
        before={"status": before},
        after={"status": status} | ({"reason": reason} if reason else {}),
    )
