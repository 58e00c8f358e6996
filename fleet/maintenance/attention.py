"""What maintenance puts on the home page."""

from collections.abc import Iterator

from django.utils import formats
from django.utils.translation import gettext as _

from companies.actors import Actor
from companies.navigation import Attention, Link
from fleet.maintenance.due import Due, due_list
from fleet.models import MaintenanceRequest

SHOWN = 6


def cards(actor: Actor) -> Iterator[Attention]:
    company = actor.company
    waiting = MaintenanceRequest.objects.filter(state__in=MaintenanceRequest.OPEN)
    requests = list(
        waiting.select_related("vehicle", "company").order_by("may_run", "deadline")[:SHOWN]
    )
    yield Attention(
        _("Defects and maintenance requests"),
        [Link(request, request.get_absolute_url(), _standing(request)) for request in requests],
        Link(_("All requests"), company.url("maintenance-requests")),
        urgent=any(it.state == MaintenanceRequest.State.REPORTED or it.is_late for it in requests),
    )
    dues = [due for due in due_list(company.today()) if due.state in ("overdue", "soon")][:SHOWN]
    url = company.url("maintenance-due")
    yield Attention(
        _("Inspections falling due"),
        [Link(f"{due.counter.vehicle}: {due.counter.rule}", url, _urgency(due)) for due in dues],
        Link(_("The due list"), url),
        urgent=any(due.state == "overdue" for due in dues),
    )


def _standing(request: MaintenanceRequest) -> str:
    facts = {"state": request.get_state_display(), "day": formats.date_format(request.deadline)}
    return (
        _("%(state)s, due %(day)s") if request.may_run else _("%(state)s, off the road")
    ) % facts


def _urgency(due: Due) -> str:
    if due.state == "overdue":
        return _("Overdue")
    return _("%(percent)s%% of its limit") % {"percent": due.percent}
