from collections.abc import Iterator, Sequence
from datetime import date
from typing import TypeVar

from companies.actors import Actor, Refusal
from companies.models import Company
from depots.workshops.offers import slots_in_use
from depots.workshops.separators import separator_fault
from fleet.maintenance import readings, tables
from fleet.maintenance.counters import DAY, moment_of
from fleet.models import CounterReading, DistanceRun, MaintenanceRecord, MaintenanceRule
from registers.catalogue import add
from registers.register import Change, Register
from sheets.tables import Row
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
                    unknown = Text("This type has no rule {rule}.", rule=included)
                    ids = {rule_id for _, rule_id in known}
                    yield change, "includes", separator_fault(included, ids) or unknown

    def before_delete(self, actor: Actor, records: Sequence[MaintenanceRule]) -> None:
        going = {(rule.type_id, rule.code) for rule in records}
        for rule in MaintenanceRule.objects.exclude(pk__in=[rule.pk for rule in records]):
            if any((rule.type_id, included) in going for included in rule.includes):
                raise Refusal(str(Text("{rule} includes it. Change that first.", rule=rule.code)))

    def warnings_on_delete(
        self, actor: Actor, records: Sequence[MaintenanceRule]
    ) -> Iterator[Text]:
        staying = MaintenanceRule.objects.exclude(pk__in=[rule.pk for rule in records])
        gone = {rule.code for rule in records} - set(staying.values_list("code", flat=True))
        for slot in slots_in_use(actor.company):
            for rule in sorted(gone.intersection(slot.rules)):
                yield Text(
                    "Slot {slot} offers {rule}. Take it out there too.", slot=slot.code, rule=rule
                )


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
    table = tables.COUNTER_READINGS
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

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[CounterReading]]
    ) -> Iterator[tuple[Change[CounterReading], str, Text]]:
        yield from super().check_changes(actor, changes)
        today = actor.company.today()
        for change in changes:
            yield from ((change, *fault) for fault in readings.date_faults(change, today))

    def before_save(self, actor: Actor, changes: Sequence[Change[CounterReading]]) -> None:
        readings.place_in_history(changes, actor.company.today())

    def warnings_on_save(
        self, actor: Actor, changes: Sequence[Change[CounterReading]]
    ) -> Iterator[Text]:
        return readings.doubts_about(changes, actor.company.today())

    def proposed(self, company: Company) -> Row:
        return {"read_on": company.today()}


class Records(Ruled[MaintenanceRecord]):
    table = tables.MAINTENANCE_RECORDS
    model = MaintenanceRecord
    fields = {"vehicle_id": "vehicle", "rule_id": "rule_code", "place_id": "place"}
    match_on = ("vehicle_id", "rule_id", "date", "time")
    filters = ("vehicle_id", "rule_id")
    list_order = ("-moment",)

    def proposed(self, company: Company) -> Row:
        return {"date": company.today()}

    def check_record(self, record: MaintenanceRecord, today: date) -> Iterator[tuple[str, Text]]:
        if record.date > today:
            yield "date", Text("Work is recorded once it is done, and this day is still to come.")

    def before_save(self, actor: Actor, changes: Sequence[Change[MaintenanceRecord]]) -> None:
        for change in changes:
            change.record.moment = moment_of(change.record.date, change.record.time or 0)

    def warnings_on_save(
        self, actor: Actor, changes: Sequence[Change[MaintenanceRecord]]
    ) -> Iterator[Text]:
        return readings.overruled([change.record for change in changes])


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
