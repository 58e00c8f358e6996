"""Keeping to an earlier plan. What to keep travels with the inputs, as a table and settings."""

from dataclasses import replace

from planning.planners.chaining.case import Case
from planning.planners.chaining.results import (
    BUS_COLUMNS,
    KEY_COLUMNS,
    NamedBlock,
    Roster,
    read_assignments,
)
from planning.planners.inputs import CHANGE_LITTLE, FIXED_UNTIL, Inputs
from planning.planners.interface import Steering
from sheets.faults import BadInput
from sheets.tables import Column, Kind, Row, Setting, Sheet, Table
from sheets.text import Text, plural
from solvers.chaining.keep import Keep

EARLIER = Table(
    "earlier_assignments",
    Text("Earlier plan"),
    (
        *KEY_COLUMNS,
        *BUS_COLUMNS,
        Column(
            "pin",
            Kind.ID,
            Text("Pin"),
            choices={
                "job": Text("The job stays on its bus"),
                "block": Text("The block gains and loses no job"),
            },
        ),
    ),
    key=("job_id",),
    help=Text("The assignments of a plan to keep to, in running order."),
)
STEERING_SETTINGS = (
    replace(FIXED_UNTIL, help=Text("Jobs that start before this stay as in the earlier plan.")),
    replace(
        CHANGE_LITTLE, help=Text("Moves as few jobs as will cover the work at the least hire cost.")
    ),
    Setting(
        "hire_before_moving",
        Kind.BOOLEAN,
        Text("Hire rather than move jobs"),
        Text("When changing little, hires a bus if that lets a job stay where it is."),
        default=False,
        advanced=True,
    ),
)
STEERING_INPUTS = (EARLIER.name, *(setting.name for setting in STEERING_SETTINGS))


def steered(inputs: Inputs, assignments: Sheet, steering: Steering) -> Inputs:
    def pin(row: Row) -> str | None:
        if row["block_id"] in steering.pinned_vehicles:
            return "block"
        return "job" if row["job_id"] in steering.pinned_jobs else None

    kept = [column.name for column in (*KEY_COLUMNS, *BUS_COLUMNS)]
    rows = [{name: row[name] for name in kept} | {"pin": pin(row)} for row in assignments]
    return inputs.with_sheets(Sheet(EARLIER, rows)).with_settings(
        fixed_until=steering.fixed_until, change_little=steering.change_little
    )


def to_keep(case: Case) -> tuple[Keep, list[NamedBlock]] | None:
    """What the solver must keep, and the blocks of that earlier plan. Raises BadInput."""
    sheet, settings = case.inputs.sheets.get(EARLIER.name), case.inputs.settings
    if not sheet and settings.get("fixed_until") is None:
        return None
    sheet = sheet or Sheet(EARLIER, [])
    block_of: dict[str, str] = {}
    if faults := [
        sheet.fault(index, "bus_id", Text("This bus has another block too."), row["bus_id"])
        for index, row in enumerate(sheet)
        if row["bus_id"] and block_of.setdefault(row["bus_id"], row["block_id"]) != row["block_id"]
    ]:
        raise BadInput(faults)
    jobs = case.problem.jobs
    blocks = [
        # Times may have changed since.
        NamedBlock(
            block.block_id,
            block.fleet,
            tuple(sorted(block.jobs, key=lambda job: (jobs.departure[job], jobs.arrival[job]))),
            block.bus_id,
        )
        for block in read_assignments(case, sheet).blocks
    ]
    closed = {row["block_id"] for row in sheet if row["pin"] == "block"}
    pinned = {row["job_id"] for row in sheet if row["pin"] == "job"} & case.job_index.keys()
    keep = Keep(
        Roster(blocks).plan,
        frozenset(case.job_index[job_id] for job_id in pinned),
        frozenset(index for index, block in enumerate(blocks) if block.block_id in closed),
        settings.get("fixed_until"),
        settings.get("change_little", False),
        settings.get("hire_before_moving", False),
    )
    return keep, blocks


def pins_let_go(case: Case, roster: Roster) -> list[Text]:
    now, departure = case.inputs.settings.get("fixed_until"), case.problem.jobs.departure
    held = [
        row
        for row in case.inputs.sheets.get(EARLIER.name, ())
        if (job := case.job_index.get(row["job_id"])) is not None
        and (row["pin"] or (now is not None and departure[job] < now))
    ]
    block_of = {case.job_ids[job]: b.block_id for b in roster.blocks for job in b.jobs}
    gone = [row["job_id"] for row in held if block_of.get(row["job_id"]) != row["block_id"]]
    if not gone:
        return []
    return [
        plural(
            "{job} was to stay on its bus, and is no longer on it.",
            "{count} jobs that were to stay on their buses are no longer on them, such as {job}.",
            len(gone),
            job=gone[0],
        )
    ]
