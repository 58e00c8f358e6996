"""A change during planning: each day that it touches gets a new version that moves few jobs."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime, timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from companies.actors import Actor, Refusal
from companies.models import Role
from fleet.registers import ABSENCES
from planning.contents import contents_of
from planning.models import Run, Version
from planning.planners.charter import services
from planning.planners.charter.days import working_versions
from planning.planners.charter.finding import requests_for
from planning.planners.charter.fitting import keeping_to
from planning.planners.charter.models import CharterRequest, Status
from planning.planners.charter.quotes import past_of, quote
from planning.runs import start_run
from planning.sources import from_version
from registers.services import save_row
from sheets.tables import Sheet

SECONDS = 10
FURTHEST_DAYS = 366


def accept_and_replan(
    actor: Actor, request: CharterRequest, revision: int | None = None, spare_hiring: bool = False
) -> list[Run]:
    """`spare_hiring` moves jobs where that saves hiring."""
    actor.require(Role.PLANNER)
    request = requests_for(actor).get(pk=request.pk)
    versions, held = _versions_ahead(actor, request.terms.days), None
    if request.terms.is_long_tour and len(versions) > 1 and request.status == Status.RECEIVED:
        # Solved apart, its days could each pick another bus.
        ways = quote(actor, request, versions[0].plan.first_day).options
        held = ways[-1 if spare_hiring else 0].held_buses(request.code)
    with transaction.atomic():
        services.accept(actor, request, request.revision if revision is None else revision)
        note = _("Takes request %(request)s") % {"request": request}
        return [_replan(actor, version, note, spare_hiring, held) for version in versions]


@transaction.atomic
def cancel_and_replan(
    actor: Actor, request: CharterRequest, reason: str = "", revision: int | None = None
) -> list[Run]:
    actor.require(Role.PLANNER)
    request = services.cancel(actor, request, reason, revision)
    note = _("Drops request %(request)s") % {"request": request}
    return [
        _replan(actor, version, note)
        for version in _versions_ahead(actor, request.terms.days)
        if request.code in contents_of(version).inputs["requests"].values("request_id")
    ]


@transaction.atomic
def break_down(
    actor: Actor,
    bus_id: str,
    starts: datetime,
    ends: datetime | None,
    reason: str = "",
    spare_hiring: bool = False,
) -> list[Run]:
    """Takes a bus off the road, by the company's clock. Raises BadInput."""
    absence = {"vehicle_id": bus_id, "starts": starts, "ends": ends, "reason": reason or None}
    save_row(actor, ABSENCES, absence)
    now = timezone.localtime(timezone=actor.company.zone).replace(tzinfo=None)
    since = max(starts, now)
    # A day's duties may run past its midnight, and leave the depot on its eve.
    first = since.date() - timedelta(1)
    count = min(((ends or datetime.max).date() - first).days + 1, (date.max - first).days)
    days = (first + timedelta(n) for n in range(min(count, FURTHEST_DAYS) + 1))
    note = _("Without bus %(bus)s") % {"bus": bus_id}
    return [
        _replan(actor, version, note, spare_hiring)
        for version in working_versions(days).values()
        if (ends is None or since < ends) and _needs_bus(version, bus_id, since, ends)
    ]


def update_day(actor: Actor, day: date, spare_hiring: bool = False) -> Run:
    """After any other change, such as one that a partner made."""
    actor.require(Role.PLANNER)
    version = working_versions([day]).get(day)
    if version is None:
        raise Refusal(_("This day has no plan to bring up to date. Make one."), "no_plan")
    return _replan(actor, version, _("Brought up to date"), spare_hiring)


def _versions_ahead(actor: Actor, days: Iterable[date]) -> list[Version]:
    today = actor.company.today()
    return list(working_versions(day for day in days if day >= today).values())


def _needs_bus(version: Version, bus_id: str, starts: datetime, ends: datetime | None) -> bool:
    midnight = datetime.combine(version.plan.first_day, datetime.min.time())
    return any(
        starts < midnight + timedelta(seconds=duty.activities[-1].end)
        and (ends is None or midnight + timedelta(seconds=duty.activities[0].start) < ends)
        for duty in contents_of(version).duties
        if duty.fleet_id == bus_id
    )


def _replan(
    actor: Actor, version: Version, note: str, spare_hiring: bool = False, held: Sheet | None = None
) -> Run:
    source = from_version(version, todays_data=True)
    inputs, now = source.inputs, past_of(actor.company, version.plan.first_day)
    if held:
        chosen, barred = {(r["request_id"], r["bus_id"]) for r in held}, inputs["barred_buses"]
        inputs = inputs.with_sheets(
            Sheet(held.table, [*inputs["held_buses"], *held]),
            # They were tried against the first day's real depot runs, not an allowance for them.
            Sheet(
                barred.table, [r for r in barred if (r["request_id"], r["bus_id"]) not in chosen]
            ),
        )
    inputs = keeping_to(inputs, contents_of(version).results, now, spare_hiring)
    return start_run(actor, replace(source, inputs=inputs), time_limit=SECONDS, note=note)
