"""The company's stored data as a roster plan's input tables."""

from collections import Counter as Tally
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime, time, timedelta

from django.db.models import Min, Q, QuerySet
from django.utils import formats, timezone
from django.utils.translation import gettext as _

from companies.actors import Refusal
from companies.models import Company
from depots.ground import ground_for
from depots.workshops.slots import slots_between
from fleet.maintenance.counters import DAY, Event, counters_of, moment_of
from fleet.maintenance.registers import RULES
from fleet.maintenance.tables import MAINTENANCE_STATE
from fleet.models import CounterReading, DistanceRun, MaintenanceRequest, Vehicle
from fleet.registers import ABSENCES, TRAINSETS
from planning.bookings import clock_time
from planning.planners.rolling_stock import tables
from planning.planners.rolling_stock.planned import KIND, Planned, planned_on, unconfirmed_days
from planning.planners.rolling_stock.registers import routings_between
from planning.versions import version_in_force
from sheets.tables import Book, Row, Sheet

Expected = Sequence[tuple[date, Planned]]


def roster_tables(company: Company, first: date, last: date) -> Book:
    """Trainsets start as confirmed, carried on through the approved days not yet confirmed."""
    beyond = last + timedelta(tables.LONGEST_LOOK_AHEAD)
    fleet = Vehicle.objects.filter(kind=Vehicle.Kind.TRAINSET)
    expected, rules = (
        _expected_before(fleet, first),
        RULES.sheet(company, type__in=fleet.values("type")),
    )
    waiting = MaintenanceRequest.objects.filter(state__in=MaintenanceRequest.OPEN)
    requests = list(waiting.select_related("vehicle", "rule").order_by("pk"))
    slots = _slots(company, first, beyond, rules, requests)
    sheets = [
        _trainsets(company, fleet, first, expected),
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
    read = CounterReading.objects.filter(vehicle__in=fleet).aggregate(oldest=Min("moment"))[
        "oldest"
    ]
    if read and read > 2 * DAY:
        days = days.filter(day__gte=date.fromordinal(read // DAY - 1))
    return [(day.day, it) for day in days for it in planned_on(day.version, day.day)]


def _trainsets(
    company: Company, fleet: QuerySet[Vehicle], first: date, expected: Expected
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
    eve = first - timedelta(days=1)
    before = version_in_force(KIND, eve)
    busy = {
        it.vehicle: it.end for it in (planned_on(before, eve) if before else ()) if it.end > DAY
    }
    rows = []
    for row in TRAINSETS.sheet(company):
        name = row["trainset_id"]
        until = (
            datetime.combine(eve, time()) + timedelta(seconds=busy[name]) if name in busy else None
        )
        place = places.get(name) or ahead.get(name) or row["place_id"]
        rows.append(row | {"place_id": place, "busy_until": until})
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
    """Those for trainsets' work, less what is booked for vehicles that the plan does not send."""
    booked = Tally(request.slot_id for request in requests if not request.is_fitted_in)
    known, slots = set(rules.values("rule_id")), slots_between(company, first, last)
    rows: list[Row] = [
        row | {"rules": offered, "capacity": max(0, row["capacity"] - booked[row["slot_id"]])}
        for row in slots
        if (offered := tuple(rule for rule in row["rules"] if rule in known))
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
            row["rule_id"] for row in rules if code in (row["rule_id"], *(row["includes"] or ()))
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
