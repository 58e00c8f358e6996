"""The slots that requests have booked."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from companies.models import Company
from depots.workshops.load import Visit, vehicles_by_slot, visits_between
from depots.workshops.slots import slot_names, slots_between
from fleet.models import MaintenanceRequest


@dataclass(frozen=True)
class BookedSlot:
    name: str
    is_lost: bool = False  # It is still to come, but closed, overbooked or without this work.


def booked_visits(company: Company, first: date, last: date) -> Iterator[Visit]:
    booked = MaintenanceRequest.objects.filter(
        state=MaintenanceRequest.State.SCHEDULED, slot_date__range=(first, last)
    )
    return (Visit(*row) for row in booked.values_list("slot_id", "vehicle__code", "pk"))


def booked_slots(company: Company, requests: Iterable[MaintenanceRequest]) -> dict[int, BookedSlot]:
    """By request, for those that have one."""
    days = {request: request.slot_date for request in requests if request.slot_date}
    if not days:
        return {}
    today, last = company.today(), max(days.values())
    ids = {request.slot_id for request in days}
    every = slots_between(company, min(days.values()), last, closed_too=True)
    slots = {slot["slot_id"]: slot for slot in every if slot["slot_id"] in ids}
    names = slot_names(list(slots.values()))
    taken = vehicles_by_slot(visits_between(company, today, last))

    def is_lost(request: MaintenanceRequest) -> bool:
        slot = slots.get(request.slot_id)
        return (
            slot is None
            or slot["date"] != request.slot_date
            or len(taken[request.slot_id]) > slot["capacity"]
            or (request.rule is not None and request.rule.code not in slot["rules"])
        )

    return {
        request.pk: BookedSlot(
            names.get(request.slot_id, request.slot_id),
            request.is_open and day >= today and is_lost(request),
        )
        for request, day in days.items()
    }
