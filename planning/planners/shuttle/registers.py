from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from django.db.models import QuerySet

from companies.actors import Actor
from companies.models import Company
from companies.navigation import Link, Section
from depots.maps import map_data, points_of
from depots.models import Place
from planning.planners.shuttle import tables
from planning.planners.shuttle.demand import row_problems
from planning.planners.shuttle.models import (
    ArrivalRate,
    Demand,
    RunningTotal,
    School,
    StudentsAtStop,
)
from registers.catalogue import add
from registers.finding import filtered_url
from registers.register import Change, Register
from registers.removal import in_use
from sheets.tables import Row
from sheets.text import Text

StudentsT = TypeVar("StudentsT", bound=StudentsAtStop)


class Schools(Register[School]):
    table = tables.SCHOOLS
    model = School
    fields = {"place_id": "place"}
    section = Section.DEMAND
    position = 30
    list_template = "shuttle/school_list.html"

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[School]]
    ) -> Iterator[tuple[Change[School], str, Text]]:
        for change in changes:
            was = change.before and change.before["place_id"]
            if was and was != change.after["place_id"] and _students_of([was]):
                yield change, "place_id", Text("Students go to this school. Move them first.")

    def before_delete(self, actor: Actor, records: Sequence[School]) -> None:
        if students := _students_of([school.place.code for school in records]):
            raise in_use(records, students)

    def list_context(self, actor: Actor, records: QuerySet[School]) -> dict[str, Any]:
        return {
            "map": map_data(points_of(Place.objects.filter(school__in=records))),
            "schools": records.select_related("place", "partner"),
        }

    def row_links(self, company: Company, pk: int, row: Row) -> list[Link]:
        return [Link(Text("Students"), filtered_url(company, "demand", school=row["place_id"]))]


def _students_of(schools: Sequence[str]) -> list[StudentsAtStop]:
    return [row for each in DEMANDS for row in each.model.objects.filter(school__code__in=schools)]


class Students(Register[StudentsT]):
    fields = {"place_id": "place"}
    filters = ("place_id", "school")
    list_template = "shuttle/demand_list.html"

    def check_row(self, row: Row) -> Iterator[tuple[str, Text]]:
        return row_problems(row)

    def check_changes(
        self, actor: Actor, changes: Sequence[Change[StudentsT]]
    ) -> Iterator[tuple[Change[StudentsT], str, Text]]:
        schools = set(School.objects.values_list("place__code", flat=True))
        problem = Text("This is not under “Schools”. Correct it, or add it there first.")
        return ((c, "school", problem) for c in changes if c.after["school"] not in schools)

    def choices_for(self, company: Company, column: str) -> QuerySet[Any]:
        choices = super().choices_for(company, column)
        return choices.filter(school__isnull=False) if column == "school" else choices

    def list_context(self, actor: Actor, records: QuerySet[StudentsT]) -> dict[str, Any]:
        ways = [(each.table.title, each.url(actor.company), each is self) for each in DEMANDS]
        return {"ways": ways}


class Demands(Students[Demand]):
    table = tables.DEMAND
    model = Demand
    match_on = ("place_id", "time", "school")
    section = Section.DEMAND
    position = 31


class RunningTotals(Students[RunningTotal]):
    table = tables.RUNNING_TOTALS
    model = RunningTotal


class ArrivalRates(Students[ArrivalRate]):
    table = tables.ARRIVAL_RATES
    model = ArrivalRate
    match_on = ("place_id", "school", "start")


SCHOOLS = add(Schools())
DEMAND = add(Demands())
RUNNING_TOTALS = add(RunningTotals())
ARRIVAL_RATES = add(ArrivalRates())
DEMANDS: tuple[Students[Any], ...] = (DEMAND, RUNNING_TOTALS, ARRIVAL_RATES)
