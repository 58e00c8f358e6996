"""A request's way from report to close, and what it keeps off the road meanwhile."""

from collections.abc import Collection, Iterable
from datetime import date, datetime, time, timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Company, Role
from companies.notices import notify, people_with
from depots.workshops.load import vehicles_by_slot, visits_between
from depots.workshops.slots import slots_between
from fleet.maintenance.registers import RECORDS
from fleet.models import Absence, MaintenanceRecord, MaintenanceRequest, MaintenanceRule, Vehicle
from registers.services import save_row
from sheets.tables import Row
from sheets.text import Text

State = MaintenanceRequest.State
LONGEST_TEXT = 4000
FARTHEST_DEADLINE = timedelta(days=3660)
BOOKED_AHEAD = timedelta(days=60)
_LOGGED = ("state", "description", "may_run", "deadline", "rule", "slot_id", "closing_note")


@transaction.atomic
def report(
    actor: Actor,
    vehicle: Vehicle,
    description: str,
    may_run: bool,
    deadline: date,
    rule: MaintenanceRule | None = None,
) -> MaintenanceRequest:
    """A vehicle that may not run is off the road from now until further notice."""
    actor.require(Role.PLANNER)
    actor.company.lock()  # Or an approval under way would neither see the defect nor be flagged.
    if not vehicle.code:
        raise Refusal(_("A request is for one numbered vehicle."))
    today = actor.company.today()
    if not today <= deadline <= today + FARTHEST_DEADLINE:
        raise Refusal(_("The deadline must be today, or within the next ten years."))
    request = MaintenanceRequest(
        company=actor.company,
        vehicle=vehicle,
        description=_words(description, required=True),
        may_run=may_run,
        deadline=deadline,
        rule=_own_rule(vehicle, rule),
        reported_by=actor.name,
    )
    _save(actor, request, "reported", None)
    facts = {"person": actor.name, "vehicle": vehicle.code, "work": request.description[:200]}
    message = (
        Text("{person} asks for work on {vehicle}: {work}", **facts)
        if may_run
        else Text("{person} reports that {vehicle} may not run: {work}", **facts)
    )
    notify(actor, people_with(actor, Role.PLANNER), message, request.get_absolute_url())
    return request


@transaction.atomic
def accept(
    actor: Actor,
    request: MaintenanceRequest,
    rule: MaintenanceRule | None = None,
    may_run: bool | None = None,
) -> None:
    """The workshop may name the kind of work, and judge anew whether the vehicle may run."""
    before = _hold(actor, request, [State.REPORTED])
    if may_run and not request.may_run:
        _end_absence(request)
    request.state = State.ACCEPTED
    request.rule = _own_rule(request.vehicle, rule) or request.rule
    request.may_run = request.may_run if may_run is None else may_run
    _save(actor, request, "accepted", before)


@transaction.atomic
def schedule(
    actor: Actor, request: MaintenanceRequest, slot_id: str, back_after_slot: bool = False
) -> None:
    """Books one of `open_slots`. With `back_after_slot`, a stopped vehicle is planned again."""
    before = _hold(actor, request, [State.ACCEPTED, State.SCHEDULED])
    slot = next((slot for slot in open_slots(request) if slot["slot_id"] == slot_id), None)
    if slot is None:
        raise Refusal(
            _("That slot is full or past, does not offer this work, or is after the deadline.")
        )
    request.state, request.slot_id, request.slot_date = State.SCHEDULED, slot_id, slot["date"]
    _save(actor, request, "scheduled", before, slot if request.may_run or back_after_slot else None)


@transaction.atomic
def close(
    actor: Actor, request: MaintenanceRequest, note: str = "", done_on: date | None = None
) -> None:
    """The work is done. Where its kind is named, that is recorded and the counters start anew."""
    before = _hold(actor, request, MaintenanceRequest.OPEN)
    if request.rule:
        day, seconds = when_done(request)
        if done_on and done_on != day:
            day, seconds = done_on, None
        if day > actor.company.today():
            raise Refusal(_("Work is recorded once it is done, and this day is still to come."))
        work = {"vehicle_id": request.vehicle.code, "rule_id": request.rule.code}
        slots = slots_between(actor.company, day, day) if day == request.slot_date else ()
        if slot := next((it for it in slots if it["slot_id"] == request.slot_id), None):
            work["place_id"] = slot["place_id"]
        request.record = save_row(
            actor, RECORDS, work | {"date": day, "time": seconds, "note": request.description}
        )
    _finish(actor, request, State.CLOSED, _words(note), before)


@transaction.atomic
def decline(actor: Actor, request: MaintenanceRequest, reason: str) -> None:
    before = _hold(actor, request, MaintenanceRequest.OPEN)
    _finish(actor, request, State.DECLINED, _words(reason, required=True), before)


def close_by(actor: Actor, records: Iterable[MaintenanceRecord]) -> None:
    """Closes the requests that a plan had fitted in, once that work is confirmed."""
    waiting = MaintenanceRequest.objects.filter(state__in=MaintenanceRequest.OPEN)
    done = list(records)
    for request in waiting.select_related("company", "vehicle", "rule"):
        if record := next((record for record in done if _meets(record, request)), None):
            before = _hold(actor, request, MaintenanceRequest.OPEN)
            request.record = record
            _finish(actor, request, State.CLOSED, "", before)


def when_done(request: MaintenanceRequest) -> tuple[date, int | None]:
    """In the booked slot if the vehicle may have run since, so that those km count. Else now."""
    company, day = request.company, request.slot_date
    now = timezone.localtime(timezone=company.zone)
    still_off_the_road = request.absence and request.absence.ends is None
    if day and day <= now.date() and not still_off_the_road:
        starts = {slot["slot_id"]: slot["start"] for slot in slots_between(company, day, day)}
        start = starts.get(request.slot_id)
        if _on_the_clock(company, day, start or 0) <= now:
            return day, start
    return now.date(), now.hour * 3600 + now.minute * 60


def open_slots(request: MaintenanceRequest) -> list[Row]:
    """Those with room that are not over. While the vehicle runs, only up to the deadline."""
    company = request.company
    today = company.today()
    last = today + BOOKED_AHEAD
    if request.may_run and request.deadline >= today:
        last = min(last, request.deadline)
    first = today - timedelta(days=1)
    taken = vehicles_by_slot(visits_between(company, first, last))
    return [
        slot
        for slot in slots_between(company, first, last)
        if slot["capacity"] > len(taken[slot["slot_id"]] - {request.vehicle.code})
        and (request.rule is None or request.rule.code in slot["rules"])
        and _on_the_clock(company, slot["date"], slot["end"]) > timezone.now()
    ]


def _meets(record: MaintenanceRecord, request: MaintenanceRequest) -> bool:
    return (
        record.vehicle_id == request.vehicle_id
        and request.is_fitted_in
        and request.rule is not None
        and request.rule.code in (record.rule_code, *record.rule.includes)
        and _on_the_clock(request.company, record.date, record.time or 0) >= request.reported_at
    )


def _hold(actor: Actor, request: MaintenanceRequest, states: Collection[str]) -> dict[str, Any]:
    actor.require(Role.PLANNER)
    actor.company.lock()
    request.refresh_from_db()
    if request.state not in states:
        message = _("That cannot be done to a request whose state is “%(state)s”.")
        raise Refusal(message % {"state": request.get_state_display()}, "wrong_state")
    return _facts(request)


def _finish(
    actor: Actor, request: MaintenanceRequest, state: str, note: str, before: dict[str, Any]
) -> None:
    request.state, request.closing_note, request.closed_at = state, note, timezone.now()
    _save(actor, request, state, before)


def _save(
    actor: Actor,
    request: MaintenanceRequest,
    event: str,
    before: dict[str, Any] | None,
    slot: Row | None = None,
) -> None:
    """`slot` bounds the time off the road."""
    company, now = actor.company, timezone.now().replace(microsecond=0)
    if not request.is_open or request.is_fitted_in:
        _end_absence(request)
    else:
        if request.is_back:  # It has run since, so this is another time off the road.
            _end_absence(request)
        starts = _on_the_clock(company, request.deadline + timedelta(days=1), 0)
        if not request.may_run:
            starts = min(now, request.absence.starts) if request.absence else now
        elif slot:
            starts = min(starts, _on_the_clock(company, slot["date"], slot["start"]))
        absence = request.absence or Absence(company=company, vehicle=request.vehicle)
        absence.starts, absence.reason = starts, request.description[:200]
        absence.ends = _on_the_clock(company, slot["date"], slot["end"]) if slot else None
        absence.save()
        request.absence = absence
    request.save()
    audit.record(
        actor, f"maintenancerequest.{event}", request, before=before, after=_facts(request)
    )


def _end_absence(request: MaintenanceRequest) -> None:
    """Time that has passed stays on record."""
    absence, now = request.absence, timezone.now().replace(microsecond=0)
    if absence is None:
        return
    request.absence = None
    MaintenanceRequest.objects.filter(pk=request.pk).update(absence=None)
    if absence.starts >= now:
        absence.delete()
    else:
        absence.ends = min(absence.ends or now, now)
        absence.save()


def _facts(request: MaintenanceRequest) -> dict[str, Any]:
    values = {name: getattr(request, name) for name in _LOGGED}
    return {
        name: value if isinstance(value, bool) else str(value or "")
        for name, value in values.items()
    }


def _own_rule(vehicle: Vehicle, rule: MaintenanceRule | None) -> MaintenanceRule | None:
    if rule and rule.type_id != vehicle.type_id:
        raise Refusal(_("%(rule)s is not a rule of this vehicle's type.") % {"rule": rule.code})
    return rule


def _words(written: str, required: bool = False) -> str:
    written = written.strip()
    if required and not written:
        raise Refusal(_("Say what it is about, so that colleagues know."))
    if len(written) > LONGEST_TEXT or "\0" in written:
        raise Refusal(_("Write at most %(most)s plain characters.") % {"most": LONGEST_TEXT})
    return written


def _on_the_clock(company: Company, day: date, seconds: int) -> datetime:
    return datetime.combine(day, time(), company.zone) + timedelta(seconds=seconds)
