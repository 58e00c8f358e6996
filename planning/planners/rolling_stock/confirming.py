"""Staff confirm what ran and what was inspected. Only that moves the counters."""

from collections.abc import Sequence
from datetime import date

from django.db import transaction
from django.db.models import Max
from django.utils import formats, timezone
from django.utils.translation import gettext as _

from companies import audit
from companies.actors import Actor, Refusal
from companies.models import Role
from depots.models import Place
from fleet.maintenance import requests
from fleet.maintenance.counters import moment_of
from fleet.maintenance.registers import DISTANCES, RECORDS
from fleet.models import DistanceRun, MaintenanceRecord, Vehicle
from fleet.registers import TRAINSETS
from planning.bookings import clock_time
from planning.models import DayInForce
from planning.planners.rolling_stock.models import ConfirmedDay
from planning.planners.rolling_stock.planned import Planned, planned_on, unconfirmed_days
from registers.services import Batch, load_batches
from sheets.tables import Sheet


@transaction.atomic
def confirm(actor: Actor, day: DayInForce, done: Sequence[Planned] | None = None) -> ConfirmedDay:
    """`done` is what really happened, if that was not all just as planned. Raises BadInput too."""
    actor.require(Role.PLANNER)
    actor.company.lock()
    facts = {"day": formats.date_format(day.day)}
    if not unconfirmed_days().filter(pk=day.pk, version=day.version_id).exists():
        raise Refusal(_("%(day)s has been confirmed, or planned anew, in the meantime.") % facts)
    planned = planned_on(day.version, day.day)
    if (
        clock_time(actor.company, day.day, max((it.end for it in planned), default=0))
        > timezone.now()
    ):
        raise Refusal(_("The work of %(day)s is not over yet.") % facts)
    done = planned if done is None else done
    if unmeasured := next((it for it in done if not it.rule and it.km is None), None):
        message = _(
            "The plan gives no km for %(vehicle)s on %(day)s. Open that day and enter them."
        )
        raise Refusal(message % (facts | {"vehicle": unmeasured.vehicle}))
    requests.close_by(actor, _record(actor, day.day, done))
    confirmed = ConfirmedDay.objects.create(
        company=actor.company,
        kind=day.kind,
        scope=day.scope,
        day=day.day,
        version=day.version,
        confirmed_by=actor.name,
    )
    corrections = {
        "before": [vars(it) for it in planned if it not in done],
        "after": [vars(it) for it in done if it not in planned],
    }
    audit.record(actor, "day.confirmed", confirmed, **corrections)
    return confirmed


@transaction.atomic
def confirm_as_planned(actor: Actor, days: Sequence[DayInForce]) -> None:
    for day in sorted(days, key=lambda day: day.day):
        confirm(actor, day)


def _record(actor: Actor, day: date, done: Sequence[Planned]) -> list[MaintenanceRecord]:
    # A plan from a file may name places that the company does not keep.
    places = set(Place.objects.values_list("code", flat=True))
    runs, inspections = [], []
    for it in done:
        common = {"vehicle_id": it.vehicle, "date": day, "time": it.start}
        place = it.from_place if it.from_place in places else None
        if it.rule:
            inspections.append(RECORDS.table.row(**common, rule_id=it.rule, place_id=place))
        else:
            runs.append(
                DISTANCES.table.row(**common, km=it.km, from_place=place, job_id=it.job_id or None)
            )
    batches = [
        Batch(DISTANCES, Sheet(DISTANCES.table, runs)),
        Batch(RECORDS, Sheet(RECORDS.table, inspections)),
    ]
    if moved := _latest_places(day, [it for it in done if it.to_place in places]):
        batches.append(Batch(TRAINSETS, Sheet(TRAINSETS.table, moved), ("trainset_id", "place_id")))
    outcomes = load_batches(actor, batches)
    return [
        change.record
        for outcome in outcomes
        if outcome.register is RECORDS
        for change in outcome.added
    ]


def _latest_places(day: date, done: Sequence[Planned]) -> list[dict[str, object]]:
    """Where the day leaves the trainsets that have no later day on record."""
    trainsets = set(
        Vehicle.objects.filter(kind=Vehicle.Kind.TRAINSET).values_list("code", flat=True)
    )
    latest = dict(
        DistanceRun.objects.exclude(place=None).values_list("vehicle__code").annotate(Max("moment"))
    )
    last = {it.vehicle: it for it in sorted(done, key=lambda it: it.start)}
    return [
        TRAINSETS.table.row(trainset_id=vehicle, place_id=it.to_place)
        for vehicle, it in last.items()
        if vehicle in trainsets and latest.get(vehicle, 0) <= moment_of(day, it.end)
    ]
