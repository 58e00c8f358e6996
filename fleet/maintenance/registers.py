from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any, TypeVar

from django.db.models import Max

from companies.actors import Actor, Refusal
from fleet.maintenance import tables
from fleet.maintenance.counters import DAY, moment_of
from fleet.models import CounterReading, DistanceRun, MaintenanceRecord, MaintenanceRule
from registers.catalogue import add
from registers.register import Change, Register
from sheets.text import Text

LIST_TEMPLATE = "fleet/maintenance_list.html"
RuledT = TypeVar("RuledT", CounterReading, MaintenanceRecord)


class Rules(Register[MaintenanceRule]):
    table = tables.MAINTENANCE_RULES
    model = MaintenanceRule
    fields = {"rule_id": "code", "trainset_type": "type"}
    creates = ("trainset_type",)
    filters = ("trainset_type",)
    list_template = LIST_TEMPLATE

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[MaintenanceRule]]
    ) -> Iterator[tuple[Change[MaintenanceRule], str, Text]]:
        known = set(MaintenanceRule.objects.values_list("type__code", "code"))
        known |= {(change.after["trainset_type"], change.after["rule_id"]) for change in changes}
        for change in changes:
            for column in self.table.key:
                if change.before and change.before[column] != change.after[column]:
                    yield (
                        change,
                        column,
                        Text("Slots and records name a rule by this. Add a new rule instead."),
                    )
            for included in change.record.includes:
                if (change.after["trainset_type"], included) not in known:
                    yield change, "includes", Text("This type has no rule {rule}.", rule=included)

    def before_delete(self, actor: Actor, records: Sequence[MaintenanceRule]) -> None:
        going = {(rule.type_id, rule.code) for rule in records}
        for rule in MaintenanceRule.objects.exclude(pk__in=[rule.pk for rule in records]):
            if any((rule.type_id, included) in going for included in rule.includes):
                raise Refusal(str(Text("{rule} includes it. Change that first.", rule=rule.code)))


class Ruled(Register[RuledT]):
    """Its rows name a rule of their vehicle's type."""

    list_template = LIST_TEMPLATE

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[RuledT]]
    ) -> Iterator[tuple[Change[RuledT], str, Text]]:
        rules = {(rule.type_id, rule.code): rule for rule in MaintenanceRule.objects.all()}
        today = actor.company.today()
        for change in changes:
            record = change.record
            if rule := rules.get((record.vehicle.type_id, record.rule_code)):
                record.rule = rule
                for column, problem in self.check_record(record, today):
                    yield change, column, problem
            else:
                yield change, "rule_id", Text("This vehicle's type has no such rule.")

    def check_record(self, record: RuledT, today: date) -> Iterator[tuple[str, Text]]:
        raise NotImplementedError


class Readings(Ruled[CounterReading]):
    table = tables.MAINTENANCE_STATE
    model = CounterReading
    fields = {"trainset_id": "vehicle", "rule_id": "rule_code"}
    filters = ("trainset_id", "rule_id")

    def check_record(self, record: CounterReading, today: date) -> Iterator[tuple[str, Text]]:
        for column, limit in (
            ("km_since", record.rule.max_km),
            ("last_done", record.rule.max_days),
        ):
            if limit is not None and getattr(record, column) is None:
                yield column, Text("The rule has such a limit, so this may not be blank.")

    def before_save(self, actor: Actor, changes: Sequence[Change[CounterReading]]) -> None:
        """A reading holds all that is confirmed by now. Whatever comes later counts on top."""
        latest: dict[int, tuple[int, date]] = {}
        histories: tuple[Any, ...] = DistanceRun, MaintenanceRecord
        for history in histories:
            entries = history.objects.values_list("vehicle").annotate(Max("moment"), Max("date"))
            for vehicle_id, moment, day in entries:
                latest[vehicle_id] = max((moment, day), latest.get(vehicle_id, (moment, day)))
        for change in changes:
            reading, before = change.record, change.before
            # Km that were not read again cannot hold what has been run since they were.
            same = ("trainset_id", "rule_id", "km_since")
            if not (before and all(before[name] == change.after[name] for name in same)):
                reading.moment, reading.holds_day = latest.get(reading.vehicle.pk, (0, None))
            elif reading.moment == _eve_of(before["last_done"]):  # It came from the old date.
                reading.moment = _eve_of(reading.holds_day)
            reading.moment = max(_eve_of(reading.last_done), reading.moment)


def _eve_of(day: date | None) -> int:
    return moment_of(day) - 1 if day else 0


class Records(Ruled[MaintenanceRecord]):
    table = tables.MAINTENANCE_RECORDS
    model = MaintenanceRecord
    fields = {"vehicle_id": "vehicle", "rule_id": "rule_code", "place_id": "place"}
    match_on = ("vehicle_id", "rule_id", "date", "time")
    filters = ("vehicle_id", "rule_id")
    list_order = ("-moment",)

    def check_record(self, record: MaintenanceRecord, today: date) -> Iterator[tuple[str, Text]]:
        if record.date > today:
            yield "date", Text("Work is recorded once it is done, and this day is still to come.")

    def before_save(self, actor: Actor, changes: Sequence[Change[MaintenanceRecord]]) -> None:
        for change in changes:
            change.record.moment = moment_of(change.record.date, change.record.time or 0)


class Distances(Register[DistanceRun]):
    table = tables.DISTANCES_RUN
    model = DistanceRun
    fields = {"vehicle_id": "vehicle", "from_place": "place"}
    match_on = ("vehicle_id", "date", "time", "job_id")
    filters = ("vehicle_id",)
    list_order = ("-moment",)
    list_template = LIST_TEMPLATE

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[DistanceRun]]
    ) -> Iterator[tuple[Change[DistanceRun], str, Text]]:
        today = actor.company.today()
        for change in changes:
            if change.record.date > today:
                yield (
                    change,
                    "date",
                    Text("Running is recorded once it is done, and this day is still to come."),
                )

    def before_save(self, actor: Actor, changes: Sequence[Change[DistanceRun]]) -> None:
        for change in changes:
            run = change.record
            # A second later, so that it counts after work that is recorded for the same time.
            run.moment = moment_of(run.date, DAY - 2 if run.time is None else run.time + 1)


RULES = add(Rules())
READINGS = add(Readings())
RECORDS = add(Records())
DISTANCES = add(Distances())
