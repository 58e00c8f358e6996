"""Moving one call by hand."""

from collections import Counter

from planning.planners.interface import NotOffered
from planning.planners.shuttle.case import Case
from planning.planners.shuttle.results import Roster, free_name
from sheets.text import Text
from solvers.shuttle.moving import move_call
from solvers.shuttle.problem import Bus


def moved(roster: Roster, call_id: str, vehicle: str | None) -> Roster:
    case, plan, names = roster.case, list(roster.plan), list(roster.names)
    queue, ordinal = _find_call(case, call_id)
    if vehicle is not None and vehicle not in names:
        fleet = _further_fleet(roster, vehicle)
        vehicle = vehicle or free_name(case, fleet, set(names))
        plan.append(Bus(fleet, ()))
        names.append(vehicle)
    target = None if vehicle is None else names.index(vehicle)
    after = move_call(case.problem, case.queues, tuple(plan), queue, ordinal, target)
    working = {name: bus for name, bus in zip(names, after, strict=True) if bus.calls}
    return Roster(case, tuple(working.values()), tuple(working))


def _find_call(case: Case, call_id: str) -> tuple[int, int]:
    queues = {case.call_id(q.place, q.groups[0].school, 0): n for n, q in enumerate(case.queues)}
    if call_id in queues:
        return queues[call_id], 0
    queue, _, number = call_id.rpartition("#")
    if queue in queues and number.isdecimal() and len(number) < 9 and int(number):
        return queues[queue], int(number) - 1
    raise NotOffered(Text("This plan has no call {call}.", call=call_id))


def _further_fleet(roster: Roster, vehicle: str) -> int:
    """The named bus's, or else the largest that has a bus to spare."""
    case, used = roster.case, Counter(bus.fleet for bus in roster.plan)
    for index, pool in enumerate(case.pools):
        if vehicle in pool.bus_ids:
            return index
    if vehicle:
        raise NotOffered(Text("This plan has no bus {bus}.", bus=vehicle))
    fleets = case.problem.fleets
    spare = [n for n, fleet in enumerate(fleets) if fleet.count is None or used[n] < fleet.count]
    if not spare:
        raise NotOffered(Text("Every bus is in use already."))
    return max(spare, key=lambda n: (n < case.pools_at_hand, fleets[n].seats))
