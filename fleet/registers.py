from collections.abc import Iterator, Sequence
from copy import copy
from typing import Any

from companies.actors import Actor
from companies.navigation import Section
from depots.models import Depot
from fleet import tables
from fleet.in_use import uses_of
from fleet.models import Absence, MaintenanceRequest, Vehicle, VehicleType
from registers.catalogue import add
from registers.register import Change, Register
from registers.showing import first_warnings
from sheets.tables import Row
from sheets.text import Text


class Vehicles(Register[Vehicle]):
    model = Vehicle
    section = Section.FLEET
    form_template = "fleet/vehicle_form.html"
    number_column: str
    type_column: str

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[Vehicle]]
    ) -> Iterator[tuple[Change[Vehicle], str, Text]]:
        changing = {change.record.pk for change in changes}
        numbered = Vehicle.objects.exclude(code="").values_list("pk", "code")
        taken = {code for pk, code in numbered if pk not in changing}
        waiting = MaintenanceRequest.objects.filter(state__in=MaintenanceRequest.OPEN)
        type_of_work = dict(waiting.exclude(rule=None).values_list("vehicle", "rule__type"))
        for change in changes:
            if type_of_work.get(change.record.pk, change.record.type_id) != change.record.type_id:
                problem = Text("An open request names work of its present type. Close that first.")
                yield change, self.type_column, problem
            number = change.record.code
            if number in taken:
                yield change, self.number_column, Text("Another vehicle has this number.")
            elif number:
                taken.add(number)
            elif change.before and change.before[self.number_column]:
                problem = Text("A bus keeps its number. Delete it, and add a row without one.")
                yield change, self.number_column, problem

    def warnings_on_save(self, actor: Actor, changes: Sequence[Change[Vehicle]]) -> Iterator[Text]:
        renumbered = []
        for change in changes:
            number = change.before and change.before[self.number_column]
            if number and number != change.record.code:
                renumbered.append(as_it_was := copy(change.record))
                as_it_was.code = number
        for use in uses_of(actor.company, renumbered):
            yield Text("Plans keep the old number. {use}", use=use)

    def warnings_on_delete(self, actor: Actor, records: Sequence[Vehicle]) -> list[Text]:
        return uses_of(actor.company, records)

    def form_context(self, actor: Actor, record: Vehicle | None) -> dict[str, Any]:
        return {
            "uses": first_warnings(
                uses_of(actor.company, [record] if record and record.code else [])
            )
        }


class Buses(Vehicles):
    table = tables.BUSES
    fields = {"depot": "place", "bus_type": "type", "bus_id": "code"}
    fixed = {"kind": Vehicle.Kind.BUS}
    creates = ("bus_type",)
    number_column = "bus_id"
    type_column = "bus_type"
    position = 10
    filters = ("depot", "bus_type")

    def identity(self, row: Row) -> tuple[Any, ...]:
        if row["bus_id"]:
            return (row["bus_id"],)
        return row["depot"], row["bus_type"], row["rental_cost"] is None

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        if row["bus_id"] and row["count"] not in (None, 1):
            yield "count", Text("A row with a bus number is one bus. Leave one of the two blank.")

    def after_save(self, actor: Actor, changes: Sequence[Change[Vehicle]]) -> None:
        known = set(Depot.objects.values_list("place", flat=True))
        places = dict.fromkeys(change.record.place for change in changes)
        Depot.objects.bulk_create(
            Depot(company=actor.company, place=place) for place in places if place.pk not in known
        )


class Trainsets(Vehicles):
    table = tables.TRAINSETS
    fields = {"trainset_id": "code", "trainset_type": "type", "place_id": "place"}
    fixed = {"kind": Vehicle.Kind.TRAINSET}
    creates = ("trainset_type",)
    number_column = "trainset_id"
    type_column = "trainset_type"
    position = 15
    filters = ("trainset_type", "place_id")


class VehicleTypes(Register[VehicleType]):
    table = tables.VEHICLE_TYPES
    model = VehicleType
    fields = {"vehicle_type": "code"}
    section = Section.FLEET
    position = 20

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[VehicleType]]
    ) -> Iterator[tuple[Change[VehicleType], str, Text]]:
        for change in changes:
            if change.before and change.before["vehicle_type"] != change.record.code:
                problem = Text("Routes and trips name a type by this id. Add a new type instead.")
                yield change, "vehicle_type", problem


class Absences(Register[Absence]):
    table = tables.ABSENCES
    model = Absence
    fields = {"vehicle_id": "vehicle"}
    match_on = ("vehicle_id", "starts")
    section = Section.FLEET
    position = 35
    filters = ("vehicle_id",)
    list_order = ("-starts",)

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        if row["ends"] is not None and row["ends"] <= row["starts"]:
            yield "ends", Text("An absence must end after it starts.")

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[Absence]]
    ) -> Iterator[tuple[Change[Absence], str, Text]]:
        held = set(
            MaintenanceRequest.objects.exclude(absence=None).values_list("absence", flat=True)
        )
        for change in changes:
            if change.before and change.record.pk in held:
                problem = Text("An open request sets this. Schedule or close the request instead.")
                for column in ("vehicle_id", "starts", "ends"):
                    if change.before[column] != change.after[column]:
                        yield change, column, problem


BUSES = add(Buses())
TRAINSETS = add(Trainsets())
VEHICLE_TYPES = add(VehicleTypes())
ABSENCES = add(Absences())
