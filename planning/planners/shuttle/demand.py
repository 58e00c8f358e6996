"""The three ways of giving demand, as groups of students who reach a stop together."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from planning.planners.inputs import Inputs
from planning.planners.shuttle.tables import ARRIVAL_RATES, DEMAND, RUNNING_TOTALS, SCHOOLS
from sheets.cells import format_time
from sheets.faults import BadInput, Fault
from sheets.tables import Row, Sheet
from sheets.text import Text
from solvers.shuttle.mornings import Inflow, expected_groups, inflows
from solvers.shuttle.problem import Group

DEMAND_TABLES = (DEMAND, RUNNING_TOTALS, ARRIVAL_RATES)
MOST_STUDENTS = 200_000
MOST_INFLOWS = 50_000
USUAL_HEADWAY_MINUTES = 5


@dataclass(frozen=True)
class Demand:
    certain: tuple[Group, ...]
    flows: tuple[Inflow, ...]

    @property
    def groups(self) -> tuple[Group, ...]:
        """The morning that is planned for."""
        return (*self.certain, *expected_groups(self.flows))


def row_problems(row: Row) -> Iterator[tuple[str, Text]]:
    """What is wrong with a row of any of the demand tables, by column."""
    if row["place_id"] == row["school"]:
        yield "school", Text("The stop and the school are the same place.")
    if "end" in row and row["end"] <= row["start"]:
        yield "end", Text("This must be after the start.")


def read_demand(inputs: Inputs, places: Mapping[str, int]) -> Demand:
    """Raises BadInput."""
    sheets = [inputs[table.name] for table in DEMAND_TABLES]
    if not any(sheets):
        problem = Text(
            "There are no students. Give the table demand, running_totals or arrival_rates."
        )
        raise BadInput(Fault(problem, DEMAND.name))
    schools = {code: n for n, code in enumerate(inputs[SCHOOLS.name].values("place_id"))}
    faults = [fault for sheet in sheets for fault in _row_faults(sheet, schools)]
    counted, falling = newcomers(inputs[RUNNING_TOTALS.name])
    if faults or falling:
        raise BadInput(faults + falling)
    certain = tuple(
        Group(places[row["place_id"]], row["time"], schools[row["school"]], row["students"])
        for row in [*inputs[DEMAND.name], *counted]
        if row["students"]
    )
    flows: list[Inflow] = []
    for row in inputs[ARRIVAL_RATES.name]:
        every = round(60 * (row["every_minutes"] or USUAL_HEADWAY_MINUTES))
        place, school = places[row["place_id"]], schools[row["school"]]
        flows += inflows(place, school, row["start"], row["end"], row["students_per_hour"], every)
        if len(flows) > MOST_INFLOWS:
            problem = Text("These rates make over {most} trains. Plan fewer.", most=MOST_INFLOWS)
            raise BadInput(Fault(problem, ARRIVAL_RATES.name))
    if sum(g.students for g in certain) + sum(flow.mean for flow in flows) > MOST_STUDENTS:
        problem = Text("One plan takes at most {most} students.", most=MOST_STUDENTS)
        raise BadInput(Fault(problem, DEMAND.name))
    return Demand(certain, tuple(flows))


def _row_faults(sheet: Sheet, schools: Mapping[str, int]) -> Iterator[Fault]:
    for index, row in enumerate(sheet):
        if row["school"] not in schools:
            problem = Text("The schools table has no such school.")
            yield sheet.fault(index, "school", problem, row["school"])
        for column, problem in row_problems(row):
            yield sheet.fault(index, column, problem)


def newcomers(totals: Sheet) -> tuple[list[Row], list[Fault]]:
    """Running totals as those who newly come, in the order of the table."""
    rows, faults = [dict(row) for row in totals], []
    before: dict[tuple[str, str], Row] = {}
    for index, row in sorted(enumerate(totals), key=lambda numbered: numbered[1]["time"]):
        if earlier := before.get((row["place_id"], row["school"])):
            rows[index]["students"] -= earlier["students"]
            if rows[index]["students"] < 0:
                problem = Text(
                    "A running total cannot fall, and {stop} had {students} for {school} at "
                    "{time}. If these are newcomers, give them as demand.",
                    stop=row["place_id"],
                    students=earlier["students"],
                    school=row["school"],
                    time=format_time(earlier["time"]),
                )
                faults.append(totals.fault(index, "students", problem, str(row["students"])))
        before[row["place_id"], row["school"]] = row
    return rows, faults
