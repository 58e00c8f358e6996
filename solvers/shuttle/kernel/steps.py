"""A solution into and out of the search, as steps: a flat array of each bus's calls in order."""

from solvers.shuttle.kernel.routes import count_calls, describe_call, mend, unsettle
from solvers.shuttle.kernel.state import NOW, Records, State, inlined, inner


@inner
def write_steps(s: State, steps: Records) -> int:
    size = 0
    for fleet_id in range(len(s.fleets)):
        for bus_id in range(s.fleets[fleet_id].first_bus, s.fleets[fleet_id].top):
            for position in range(1, s.buses[bus_id].length + 1):
                code, step = s.nodes[bus_id, position].code, steps[size]
                step.bus, step.queue = bus_id, code
                step.ordinal = step.first = step.end = step.opens = 0
                if code >= 0:
                    call = s.calls[code]
                    step.queue, step.ordinal = call.queue, code - s.queues[call.queue].first_call
                    step.first, step.end, step.opens = call.first, call.end, call.opens
                size += 1
    return size


@inlined
def read_steps(s: State, steps: Records) -> None:
    """Calls that do not work, or that follow on from one that is missing, are left out."""
    control, tally = s.control[0], s.tally[NOW]
    for queue_id in range(len(s.queues)):
        count_calls(s, queue_id, 0)
    for bus_id in range(len(s.buses)):
        s.buses[bus_id].length = 0
        unsettle(s, bus_id)
    ordinal, any_left = 0, True
    while any_left:
        any_left = False
        for index in range(len(steps)):
            step = steps[index]
            if step.queue < 0 or step.ordinal != ordinal:
                continue
            queue, any_left = s.queues[step.queue], True
            follows = queue.calls == ordinal < queue.most_calls and queue.taken == step.first
            if follows and step.end - step.first <= s.rules[0].most_seats:
                describe_call(s, queue.first_call + ordinal, step.first, step.end, step.opens)
                count_calls(s, step.queue, ordinal + 1)
        ordinal += 1
    for index in range(len(steps)):
        step = steps[index]
        bus, code = s.buses[step.bus], step.queue
        if code >= 0:
            if step.ordinal >= s.queues[code].calls:
                continue
            code = s.queues[code].first_call + step.ordinal
            s.calls[code].bus = step.bus
        bus.length += 1
        s.nodes[step.bus, bus.length].code = code
    mend(s)
    for bus_id in range(len(s.buses)):
        s.buses[bus_id].saved = 0
    tally.short = 0
    for queue_id in range(len(s.queues)):
        queue = s.queues[queue_id]
        queue.saved = 0
        tally.short += max(0, queue.goal - queue.taken)
    control.saved_buses = control.saved_queues = 0
    list_wanting(s)


@inner
def list_wanting(s: State) -> None:
    size = 0
    for queue_id in range(len(s.queues)):
        if s.queues[queue_id].taken < s.queues[queue_id].goal:
            s.wanting[size] = queue_id
            size += 1
    s.control[0].wanting = size
