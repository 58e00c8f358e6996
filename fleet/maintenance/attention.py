"""What maintenance puts on the home page."""

from collections.abc import Iterator

from django.utils import formats
from django.utils.translation import gettext as _

from companies.actors import Actor
from companies.navigation import Attention, Link
from depots.workshops.offers import unknown_offers
from fleet.maintenance.bookings import booked_slots
from fleet.maintenance.due import Due, due_list
from fleet.models import MaintenanceRequest

SHOWN = 6


def cards(actor: Actor) -> Iterator[Attention]:
    company = actor.company
    waiting = MaintenanceRequest.objects.filter(state__in=MaintenanceRequest.OPEN)
    requests = list(waiting.select_related("vehicle", "company", "absence", "rule"))
    lost = {pk for pk, slot in booked_slots(company, requests).items() if slot.is_lost}
    requests.sort(key=lambda it: (not it.is_off_the_road, it.pk not in lost))
    yield Attention(
        _("Defects and maintenance requests"),
        [Link(it, it.get_absolute_url(), _standing(it, it.pk in lost)) for it in requests[:SHOWN]],
        Link(_("All requests"), company.url("maintenance-requests")),
        urgent=bool(lost)
        or any(it.state == MaintenanceRequest.State.REPORTED or it.is_late for it in requests),
    )
    if actor.may_plan:
        yield Attention(_("Workshop slots to correct"), unknown_offers(company)[:SHOWN])
    dues = [due for due in due_list(company.today()) if due.state in ("overdue", "soon")][:SHOWN]
    url = company.url("maintenance-due")
    yield Attention(
        _("Inspections falling due"),
        [Link(f"{due.counter.vehicle}: {due.counter.rule}", url, _urgency(due)) for due in dues],
        Link(_("The due list"), url),
        urgent=any(due.state == "overdue" for due in dues),
    )


def _standing(request: MaintenanceRequest, lost_its_slot: bool) -> str:
    facts = {"state": request.get_state_display(), "day": formats.date_format(request.deadline)}
    if lost_its_slot:
        facts["state"] = _("Needs another slot")
    if request.is_back:
        return _("Back in service. Close it if the work was done")
    if request.is_off_the_road:
        return _("%(state)s, off the road") % facts
    return _("%(state)s, due %(day)s") % facts


def _urgency(due: Due) -> str:
    if due.state == "overdue":
        return _("Overdue")
    return _("%(percent)s%% of its limit") % {"percent": due.percent}
