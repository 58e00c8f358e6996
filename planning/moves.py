"""Which work moved between two plans."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from planning.planners.duties import Duty

Change = Literal["moved", "retimed", "added", "dropped"]


@dataclass(frozen=True)
class JobChange:
    job_id: str
    change: Change
    vehicle_before: str = ""
    vehicle_after: str = ""
    start_before: int | None = None
    start_after: int | None = None
    bus_before: str = ""  # The bus's number, or else its depot and type where those changed.
    bus_after: str = ""


def job_changes(before: Sequence[Duty], after: Sequence[Duty], named: bool) -> list[JobChange]:
    """Unless vehicles are `named`, a duty that only has another number has not changed.

    One that has another bus has: a different numbered one, or one of another depot or type.
    """
    old, new = _placements(before), _placements(after)
    shared = Counter((old[job][0], new[job][0]) for job in old.keys() & new.keys())
    was, now = ({duty.vehicle: duty for duty in duties} for duties in (before, after))
    numbered = all(any(duty.fleet_id for duty in duties) for duties in (before, after))

    def may_be_one_bus(earlier: Duty, later: Duty) -> bool:
        if numbered and (earlier.fleet_id or later.fleet_id):
            return earlier.fleet_id == later.fleet_id
        return earlier.pool == later.pool or not (earlier.pool and later.pool)

    if named:
        same = {pair for pair in shared if pair[0] == pair[1]}
    else:
        alike = {(a, b): jobs for (a, b), jobs in shared.items() if may_be_one_bus(was[a], now[b])}
        same = _counterparts(Counter(alike))

    def changed(job: str, change: Change) -> JobChange:
        (was_on, started), (now_on, starts) = (each.get(job, ("", None)) for each in (old, new))
        duties = was.get(was_on), now.get(now_on)
        buses = _bus(*duties), _bus(*reversed(duties))
        return JobChange(job, change, was_on, now_on, started, starts, *buses)

    changes = []
    for job, (vehicle, start) in new.items():
        if job not in old:
            changes.append(changed(job, "added"))
        elif (old[job][0], vehicle) not in same:
            changes.append(changed(job, "moved"))
        elif old[job][1] != start:
            changes.append(changed(job, "retimed"))
    return changes + [changed(job, "dropped") for job in old if job not in new]


def _bus(duty: Duty | None, beside: Duty | None) -> str:
    if duty is None or duty.fleet_id:
        return duty.fleet_id if duty else ""
    return ", ".join(map(str, duty.pool)) if beside and beside.pool != duty.pool else ""


def _placements(duties: Sequence[Duty]) -> dict[str, tuple[str, int]]:
    return {
        activity.job_id: (duty.vehicle, activity.start)
        for duty in duties
        for activity in duty.activities
        if activity.job_id
    }


def _counterparts(shared: Counter[tuple[str, str]]) -> set[tuple[str, str]]:
    """Pairs old duties with new ones so that the most jobs stay where they were."""
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    flow = SimpleMinCostFlow()
    sink = 0
    nodes: dict[tuple[str, str], int] = {}
    for side, vehicle in sorted(
        {end for old, new in shared for end in [("old", old), ("new", new)]}
    ):
        node = nodes[side, vehicle] = len(nodes) + 1
        flow.add_arc_with_capacity_and_unit_cost(node, sink, 1, 0)
        flow.set_node_supply(node, int(side == "old"))
    flow.set_node_supply(sink, -sum(side == "old" for side, _ in nodes))
    # Keeping its number only breaks ties, so it weighs less than one job in all.
    weight = len(nodes) + 1
    arcs = {
        (old, new): flow.add_arc_with_capacity_and_unit_cost(
            nodes["old", old], nodes["new", new], 1, -jobs * weight - (old == new)
        )
        for (old, new), jobs in sorted(shared.items())
    }
    if flow.solve() != flow.OPTIMAL:
        raise RuntimeError("Duties can always be left unpaired, so the flow must have an answer.")
    return {pair for pair, arc in arcs.items() if flow.flow(arc)}
