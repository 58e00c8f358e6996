"""The company's stored data as a roster plan's input tables."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime, time, timedelta

from django.db.models import Min, Q, QuerySet
from django.utils import formats, timezone
from django.utils.translation import gettext as _

from companies.actors import Refusal
from companies.models import Company
from depots.ground import ground_for
from depots.workshops.load import vehicles_by_slot, visits_between
from depots.workshops.offers import rule_ids
from depots.workshops.slots import slots_between
from fleet.maintenance.counters import DAY, Event, counters_of, moment_of
from fleet.maintenance.registers import RULES
from fleet.maintenance.tables import MAINTENANCE_STATE
from fleet.models import CounterReading, DistanceRun, MaintenanceRecord, MaintenanceRequest, Vehicle
from fleet.registers import ABSENCES, TRAINSETS
from planning.bookings import clock_time
from planning.planners.rolling_stock import tables
from planning.planners.rolling_stock.planned import KIND, Planned, planned_on, unconfirmed_days
from planning.planners.rolling_stock.registers import routings_between
from planning.planners.rolling_stock.settings import LONGEST_LOOK_AHEAD
from planning.versions import version_in_force
from sheets.tables import Book, Row, Sheet

Expected = Sequence[tuple[date, Planned]]


def roster_tables(company: Company, first: date, last: date) -> Book:
    """Trainsets start as confirmed, carried on through the approved days not yet confirmed."""
    beyond = last + timedelta(LONGEST_LOOK_AHEAD)
    fleet = Vehicle.objects.filter(kind=Vehicle.Kind.TRAINSET)
    expected, eve = _expected_before(fleet, first), _work_of_the_eve(first)
    rules = RULES.sheet(company, type__in=fleet.values("type"))
    waiting = MaintenanceRequest.objects.filter(state__in=MaintenanceRequest.OPEN)
    requests = list(waiting.select_related("vehicle__type", "rule").order_by("pk"))
    slots = _slots(company, first, last, rules, requests)
    sheets = [
        _trainsets(company, fleet, first, expected, eve),
        routings_between(company, first, beyond),
        rules,
        _state(fleet, first, expected),
        slots,
        ABSENCES.sheet(
            company,
            Q(ends=None) | Q(ends__gt=clock_time(company, first, 0)),
            starts__lt=clock_time(company, beyond, DAY),
            vehicle__in=fleet,
        ),
        Sheet(
            tables.MAINTENANCE_REQUESTS,
            list(_requests(company, requests, slots, last, rules, expected)),
        ),
    ]
    return {sheet.table.name: sheet for sheet in sheets} | ground_for(company, sheets)


def _expected_before(fleet: QuerySet[Vehicle], first: date) -> Expected:
    days = unconfirmed_days().filter(kind=KIND, day__lt=first).order_by("day")
    # Days before every counter's start move none of them.
    starts = [
        rows.filter(vehicle__in=fleet).aggregate(oldest=Min("moment"))["oldest"]
        for rows in (CounterReading.objects.all(), MaintenanceRecord.objects.all())
    ]
    oldest = min((moment for moment in starts if moment is not None), default=0)
    if oldest > 2 * DAY:
        days = days.filter(day__gte=date.fromordinal(oldest // DAY - 1))
    return [(day.day, it) for day in days for it in planned_on(day.version, day.day)]


def _work_of_the_eve(first: date) -> list[Planned]:
    """What the plan before has under way after midnight."""
    eve = first - timedelta(days=1)
    before = version_in_force(KIND, eve)
    return [it for it in planned_on(before, eve) if it.end > DAY] if before else []


def _trainsets(
    company: Company,
    fleet: QuerySet[Vehicle],
    first: date,
    expected: Expected,
    eve: Sequence[Planned],
) -> Sheet:
    runs = DistanceRun.objects.filter(vehicle__in=fleet).exclude(place=None)
    # A stored place is where the last confirmed day ended, which may be inside the plan.
    later = runs.filter(date__gte=first).order_by("-moment")
    places = dict(later.values_list("vehicle__code", "place__code"))
    since = min((day for day, _it in expected), default=first)
    confirmed = dict(
        runs.filter(date__range=(since, first))
        .order_by("date")
        .values_list("vehicle__code", "date")
    )
    ahead = {
        it.vehicle: it.to_place for day, it in expected if day >= confirmed.get(it.vehicle, day)
    }
    midnight = datetime.combine(first, time())
    busy = {it.vehicle: midnight + timedelta(seconds=it.end - DAY) for it in eve}
    rows = []
    for row in TRAINSETS.sheet(company):
        name = row["trainset_id"]
        place = places.get(name) or ahead.get(name) or row["place_id"]
        rows.append(row | {"place_id": place, "busy_until": busy.get(name)})
    return Sheet(tables.TRAINSETS, rows)


def _state(fleet: QuerySet[Vehicle], first: date, expected: Expected) -> Sheet:
    ids = dict(fleet.values_list("code", "pk"))
    events = [
        Event(ids[it.vehicle], moment_of(day, it.start + (not it.rule)), day, it.km or 0, it.rule)
        for day, it in expected
        if it.vehicle in ids
    ]
    rows = []
    for counter in counters_of(fleet, first, events):
        facts = {"trainset": counter.vehicle.code, "rule": counter.rule.code}
        if counter.rule.max_km is None and counter.rule.max_days is None:
            continue
        if not counter.is_known:
            raise Refusal(
                _("%(trainset)s has no counter for %(rule)s. Enter a reading under Maintenance.")
                % facts
            )
        if counter.read_later:
            message = _(
                "The counter of %(trainset)s for %(rule)s was read after %(day)s began. Plan from "
                "a later day."
            )
            raise Refusal(message % (facts | {"day": formats.date_format(first)}))
        rows.append(
            MAINTENANCE_STATE.row(
                trainset_id=counter.vehicle.code,
                rule_id=counter.rule.code,
                km_since=counter.km_since,
                last_done=counter.last_done,
            )
        )
    return Sheet(MAINTENANCE_STATE, rows)


def _slots(
    company: Company, first: date, last: date, rules: Sheet, requests: Sequence[MaintenanceRequest]
) -> Sheet:
    """Those for trainsets' work, less the places taken by vehicles that this plan does not send."""
    beyond = last + timedelta(LONGEST_LOOK_AHEAD)
    sent = {it.pk for it in requests if it.is_fitted_in and it.slot_date and it.slot_date <= last}
    taken = vehicles_by_slot(
        visit
        for visit in visits_between(company, first, beyond)
        if (visit.rostered_on < first if visit.rostered_on else visit.request_id not in sent)
    )
    # An id that is no rule at all stays, so that the plan warns of it.
    for_buses = rule_ids(company) - set(rules.values("rule_id"))
    slots = slots_between(company, first, beyond)
    rows: list[Row] = [
        row | {"rules": offered, "capacity": max(0, row["capacity"] - len(taken[row["slot_id"]]))}
        for row in slots
        if (offered := tuple(rule for rule in row["rules"] if rule not in for_buses))
    ]
    return Sheet(slots.table, rows)


def _requests(
    company: Company,
    requests: Sequence[MaintenanceRequest],
    slots: Sheet,
    last: date,
    rules: Sheet,
    expected: Expected,
) -> Iterator[Row]:
    offers: Mapping[str, Row] = {row["slot_id"]: row for row in slots if row["date"] <= last}
    for request in requests:
        if not (request.rule and request.is_fitted_in):
            continue
        code, trainset = request.rule.code, request.vehicle.code
        meeting = {
            row["rule_id"]
            for row in rules
            if row["trainset_type"] == request.vehicle.type.code
            and code in (row["rule_id"], *(row["includes"] or ()))
        }
        if any(
            it.vehicle == trainset
            and it.rule in meeting
            and clock_time(company, day, it.start) >= request.reported_at
            for day, it in expected
        ):
            continue
        slot = offers.get(request.slot_id)
        slot = slot if slot and code in slot["rules"] else None
        deadline = min(request.deadline, slot["date"]) if slot else request.deadline
        if deadline <= last:
            reported = timezone.localtime(request.reported_at, company.zone)
            yield tables.MAINTENANCE_REQUESTS.row(
                trainset_id=trainset,
                rule_id=code,
                deadline=deadline,
                slot_id=slot and slot["slot_id"],
                reported=reported.replace(tzinfo=None, microsecond=0),
            )
