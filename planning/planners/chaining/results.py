"""The `assignments` table, written from a plan and read back into one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from depots.tables import ARRIVAL, DEPARTURE, FROM_PLACE, TO_PLACE
from planning.planners.chaining.case import Case
from planning.planners.pools import Pool
from sheets.tables import Column, Kind, Row, Sheet, Table
from sheets.text import Text
from solvers.chaining.homes import Bus
from solvers.chaining.problem import NOBODY, Block, Plan

BUS_COLUMNS = (
    Column("bus_id", Kind.ID, Text("Bus number")),
    Column("seats", Kind.INTEGER, Text("Seats")),
    Column("rental_cost", Kind.NUMBER, Text("Hire cost a day"), Text("Blank for an own bus.")),
)
KEY_COLUMNS = (
    Column("block_id", Kind.ID, Text("Block"), required=True, example="1"),
    Column("depot", Kind.ID, Text("Depot")),
    Column("bus_type", Kind.ID, Text("Bus type")),
    Column("job_id", Kind.ID, Text("Job"), required=True, example="101"),
)
ASSIGNMENTS = Table(
    "assignments",
    Text("Assignments"),
    (
        *KEY_COLUMNS,
        Column("sequence", Kind.INTEGER, Text("Order")),
        *(
            replace(column, required=False, refers_to="")
            for column in (FROM_PLACE, DEPARTURE, TO_PLACE, ARRIVAL)
        ),
        *BUS_COLUMNS,
    ),
    help=Text("One row for each job, block by block, in running order."),
)


@dataclass(frozen=True)
class NamedBlock:
    block_id: str
    fleet: int
    jobs: tuple[int, ...]
    bus_id: str = ""


@dataclass(frozen=True)
class Roster:
    """A table's blocks, and what in it the inputs do not know."""

    blocks: Sequence[NamedBlock]
    unknown_jobs: Sequence[Row] = ()
    unknown_buses: Sequence[Row] = ()  # The first row of each block that had to be left out.
    mixed_buses: Sequence[Row] = ()  # Rows that name another bus than their block's first.

    @property
    def plan(self) -> Plan:
        return tuple(Block(block.fleet, block.jobs) for block in self.blocks)


def name_blocks(
    case: Case, buses: Sequence[Bus], earlier: Sequence[NamedBlock] = ()
) -> list[NamedBlock]:
    """Numbers blocks and buses. One that is a bus of the earlier plan keeps both its numbers."""
    heirs = {bus.home: earlier[bus.home] for bus in buses if bus.home != NOBODY}
    block_ids = fresh_block_ids(block.block_id for block in earlier)
    taken = {block.bus_id for block in heirs.values()}
    spare = [(bus for bus in pool.bus_ids if bus not in taken) for pool in case.pools]
    return [
        NamedBlock(heirs[home].block_id, fleet, jobs, heirs[home].bus_id or next(spare[fleet], ""))
        if home in heirs
        else NamedBlock(next(block_ids), fleet, jobs, next(spare[fleet], ""))
        for fleet, jobs, home in buses
    ]


def fresh_block_ids(used: Iterable[str]) -> Iterator[str]:
    taken = set(used)
    return (block_id for block_id in map(str, count(1)) if block_id not in taken)


def write_assignments(case: Case, blocks: Iterable[NamedBlock]) -> Sheet:
    jobs, place_ids = case.problem.jobs, case.ground.ids
    origin, destination = jobs.origin.tolist(), jobs.destination.tolist()
    departure, arrival = jobs.departure.tolist(), jobs.arrival.tolist()
    rows = []
    for block in blocks:
        pool = case.pools[block.fleet]
        rows += [
            {
                "block_id": block.block_id,
                "depot": pool.depot or None,
                "bus_type": pool.bus_type or None,
                "job_id": case.job_ids[job],
                "sequence": sequence,
                "from_place": place_ids[origin[job]],
                "departure": departure[job],
                "to_place": place_ids[destination[job]],
                "arrival": arrival[job],
                "bus_id": block.bus_id or None,
                "seats": pool.seats,
                "rental_cost": pool.rental_cost,
            }
            for sequence, job in enumerate(block.jobs, 1)
        ]
    return Sheet(ASSIGNMENTS, rows)


def read_assignments(case: Case, rows: Iterable[Row]) -> Roster:
    """Takes from the rows only who runs what. Times and places come from the inputs."""
    by_block: dict[str, list[Row]] = {}
    for row in rows:
        by_block.setdefault(row["block_id"], []).append(row)
    blocks, unknown_jobs, unknown_buses, mixed_buses = [], [], [], []
    for block_id, members in by_block.items():
        first = members[0]
        unknown_jobs += [row for row in members if row["job_id"] not in case.job_index]
        mixed_buses += [row for row in members if _bus_of(row) != _bus_of(first)]
        jobs = [case.job_index[row["job_id"]] for row in members if row["job_id"] in case.job_index]
        fleet = next((i for i, pool in enumerate(case.pools) if _is_from(first, pool)), None)
        if fleet is None:
            unknown_buses.append(first)
        elif jobs:
            blocks.append(NamedBlock(block_id, fleet, tuple(jobs), first["bus_id"] or ""))
    return Roster(blocks, unknown_jobs, unknown_buses, mixed_buses)


def _bus_of(row: Row) -> tuple[object, ...]:
    return row["depot"], row["bus_type"], row["bus_id"], row["seats"], row["rental_cost"]


def _is_from(row: Row, pool: Pool) -> bool:
    if (row["depot"] or "", row["bus_type"] or "") != (pool.depot, pool.bus_type):
        return False
    if row["bus_id"]:
        return row["bus_id"] in pool.bus_ids
    # A table made elsewhere may have no more than the depot and the type.
    described = row["seats"] is None or (
        (row["seats"], row["rental_cost"]) == (pool.seats, pool.rental_cost)
    )
    return described and not pool.absences
