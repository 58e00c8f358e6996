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


def job_changes(before: Sequence[Duty], after: Sequence[Duty], named: bool) -> list[JobChange]:
    """Unless vehicles are `named`, a duty that only has another number has not changed."""
    old, new = _placements(before), _placements(after)
    shared = Counter((old[job][0], new[job][0]) for job in old.keys() & new.keys())
    same = {pair for pair in shared if pair[0] == pair[1]} if named else _counterparts(shared)
    changes = []
    for job, (vehicle, start) in new.items():
        if job not in old:
            changes.append(JobChange(job, "added", "", vehicle, None, start))
            continue
        was_on, started = old[job]
        if (was_on, vehicle) not in same:
            changes.append(JobChange(job, "moved", was_on, vehicle, started, start))
        elif started != start:
            changes.append(JobChange(job, "retimed", was_on, vehicle, started, start))
    changes += [
        JobChange(job, "dropped", vehicle, "", start)
        for job, (vehicle, start) in old.items()
        if job not in new
    ]
    return changes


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
