"""The ruin operators: string removal, and 2-opt* between two buses at points where both are empty.

A string is some consecutive calls of one bus. The seed is the queue around which a ruin is made.
"""

from solvers.shuttle.kernel.routes import cancel, position_of, unsettle
from solvers.shuttle.kernel.state import NOBODY, TRIAL, State, below, inlined, inner, uniform

LONGEST_STRING = 10


@inner
def pick_seed(s: State) -> int:
    """Mostly a queue that is short of its goal, or one that needs a bus at the same time."""
    control = s.control[0]
    seed = below(control, len(s.queues))
    if control.wanting == 0:
        return seed
    wanting, draw = s.wanting[below(control, control.wanting)], uniform(control)
    if draw < control.focus:
        return wanting
    moment = s.queues[wanting].moment
    for _ in range(3):
        other = below(control, len(s.queues))
        if abs(s.queues[other].moment - moment) < abs(s.queues[seed].moment - moment):
            seed = other
    return seed


@inner
def remove_strings(s: State, seed: int) -> None:
    """After Christiaens and Vanden Berghe's slack induction by string removals."""
    control = s.control[0]
    wanted = 1 + below(control, 2 * control.mean_removed)
    longest, skip = 1 + below(control, LONGEST_STRING), uniform(control) * 0.7
    for neighbour in s.near[seed]:
        queue = s.queues[neighbour]
        if queue.calls == 0 or uniform(control) < skip:
            continue
        call_id = queue.first_call + below(control, queue.calls)
        bus_id = s.calls[call_id].bus
        bus = s.buses[bus_id]
        if bus.dirty and uniform(control) < 0.9:
            continue
        size = 1 + below(control, min(longest, bus.length))
        first = max(1, min(position_of(s, call_id) - below(control, size), bus.length - size + 1))
        for position in range(first, first + size):
            if s.nodes[bus_id, position].code >= 0:
                cancel(s, s.nodes[bus_id, position].code)
                wanted -= 1
        if wanted <= 0:
            return


@inner
def swap_tails(s: State, seed: int) -> None:  # noqa: C901
    """Has two buses, each empty at some point, go on with one another's trips."""
    control = s.control[0]
    queue = s.queues[s.near[seed, below(control, min(10, s.near.shape[1]))]]
    if queue.calls == 0:
        return
    call_id = queue.first_call + below(control, queue.calls)
    bus_id, cut = s.calls[call_id].bus, position_of(s, call_id)
    nodes, length = s.nodes[bus_id], s.buses[bus_id].length
    direction = 1 if uniform(control) < 0.5 else -1
    while nodes[cut].load:
        cut += direction
    head, least, partner, partner_cut = nodes[cut], 1e30, NOBODY, 0
    for fleet_id in range(len(s.fleets)):
        fleet = s.fleets[fleet_id]
        alike = fleet_id == s.buses[bus_id].fleet
        for other in range(fleet.first_bus, min(fleet.top + 1, fleet.end_bus)):
            others, other_length = s.nodes[other], s.buses[other].length
            if other == bus_id or (cut and not other_length):
                continue
            for at in range(other_length + 1):
                node = others[at]
                if node.load or (at == 0 and cut == 0 and alike):
                    continue
                if at == other_length and cut == length:
                    continue
                if max(cut + other_length - at, at + length - cut) >= len(nodes):
                    continue
                added = uniform(control) * 4 * control.temperature
                if cut < length:
                    tail = nodes[cut + 1]
                    drive = s.travel_to[tail.place, node.place]
                    if node.earliest + node.dwell + drive > tail.latest:
                        break
                    added += drive
                if at < other_length:
                    tail = others[at + 1]
                    drive = s.travel[head.place, tail.place]
                    if head.earliest + head.dwell + drive > tail.latest:
                        continue
                    added += drive - tail.elapsed + node.elapsed + node.dwell
                if added < least:
                    least, partner, partner_cut = added, other, at
    if partner != NOBODY:
        exchange(s, bus_id, cut, partner, partner_cut)


@inlined
def exchange(s: State, one: int, one_cut: int, other: int, other_cut: int) -> None:
    unsettle(s, one)
    unsettle(s, other)
    one_tail, other_tail = s.buses[one].length - one_cut, s.buses[other].length - other_cut
    for step in range(1, one_tail + 1):
        s.nodes[TRIAL, step].code = s.nodes[one, one_cut + step].code
    for step in range(1, other_tail + 1):
        code = s.nodes[one, one_cut + step].code = s.nodes[other, other_cut + step].code
        if code >= 0:
            s.calls[code].bus = one
    for step in range(1, one_tail + 1):
        code = s.nodes[other, other_cut + step].code = s.nodes[TRIAL, step].code
        if code >= 0:
            s.calls[code].bus = other
    s.buses[one].length, s.buses[other].length = one_cut + other_tail, other_cut + one_tail
