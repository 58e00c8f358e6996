"""Route evaluation: a forward pass for earliest times and loads, a backward one for latest times.

Those, and the slack left in each ride, let later tests take constant time. Buses and queues are
saved before an iteration first changes them, so that it can be undone.
"""

from solvers.shuttle.kernel.state import NOBODY, NOW, TRIAL, State, inner
from solvers.shuttle.problem import NEVER


@inner
def describe_call(s: State, call_id: int, first: int, end: int, opens: int) -> None:
    """Makes a call take the students `first` to `end` of its queue."""
    call = s.calls[call_id]
    queue = s.queues[call.queue]
    call.first, call.end, call.schools = first, end, 0
    call.dwell = s.dwell[0, end - first]
    call.next_comes = call.leaves_by = NEVER
    start = 0
    for index in range(queue.first_group, queue.end_group):
        group = s.groups[index]
        students = min(end, group.end) - max(first, start)
        start = group.end
        if students > 0:
            if call.schools == 0:
                call.first_comes = group.time
            call.opens = max(group.time, opens, queue.opens)
            part = 0
            while part < call.schools and s.parts[call_id, part].school != group.school:
                part += 1
            if part == call.schools:
                s.parts[call_id, part].school = group.school
                s.parts[call_id, part].students = 0
                call.schools += 1
            s.parts[call_id, part].students += students
        if group.end > end:
            call.next_comes = group.time
            break
    if first > 0:
        s.calls[call_id - 1].leaves_by = call.opens - 1


@inner
def schedule(s: State, row: int, length: int, bus: int) -> int:  # noqa: C901
    """Works out a row of nodes from its codes, leaving out schools where nobody would alight.

    Returns the new length. If the bus cannot run it, returns ~(a call that is to blame).
    """
    rules, fleet, nodes = s.rules[0], s.fleets[s.buses[bus].fleet], s.nodes[row]
    for index in range(len(s.schools)):
        s.aboard[0, index] = 0
    before = nodes[0]
    before.place, before.earliest = fleet.origin, fleet.free_from
    before.dwell = before.load = before.elapsed = 0
    kept, blamed, rides_too_long = 0, 0, False
    for position in range(1, length + 1):
        code, node = nodes[position].code, nodes[kept + 1]
        if code >= 0:
            call, blamed = s.calls[code], code
            if not rules.mixed and s.aboard[0, s.parts[code, 0].school] != before.load:
                return ~blamed
            for index in range(call.schools):
                part = s.parts[code, index]
                if s.aboard[0, part.school] == 0:
                    s.aboard[1, part.school] = kept + 1
                s.aboard[0, part.school] += part.students
            node.load = before.load + call.end - call.first
            node.place, node.dwell, node.boarded_at = s.queues[call.queue].place, call.dwell, 0
            node.earliest = max(call.opens - call.dwell, call.first_comes)
            node.latest = call.leaves_by - call.dwell
            if not (rules.partial and node.load == fleet.seats):
                node.latest = min(node.latest, call.next_comes - 1 - call.dwell)
        else:
            school, students = s.schools[~code], s.aboard[0, ~code]
            if students == 0:
                continue
            s.aboard[0, ~code] = 0
            node.load = before.load - students
            node.place, node.dwell = school.place, s.dwell[1, students]
            node.earliest, node.latest = school.earliest, school.latest
            node.boarded_at = s.aboard[1, ~code]
        node.code = code
        gap = before.dwell + s.travel[before.place, node.place]
        node.elapsed = before.elapsed + gap
        node.earliest = max(node.earliest, before.earliest + gap)
        if node.earliest > node.latest or node.load > fleet.seats:
            return ~blamed
        if node.boarded_at:
            stop = nodes[node.boarded_at]
            if node.elapsed - stop.elapsed > rules.max_ride:
                return ~blamed
            rides_too_long |= node.earliest - stop.earliest > rules.max_ride
        kept, before = kept + 1, node
    if kept and fleet.back_by < NEVER:
        home = fleet.back_by - before.dwell - s.travel[before.place, fleet.depot]
        before.latest = min(before.latest, home)
        if before.earliest > before.latest:
            return ~blamed
    if before.load:
        return ~blamed
    while rides_too_long:  # Those riders are fetched later, which may delay others in turn.
        rides_too_long = False
        for position in range(1, kept + 1):
            node, before = nodes[position], nodes[position - 1]
            node.earliest = max(node.earliest, before.earliest + node.elapsed - before.elapsed)
            if node.earliest > node.latest:
                return ~(node.code if node.code >= 0 else nodes[node.boarded_at].code)
            stop = nodes[node.boarded_at]
            if node.boarded_at and node.earliest - stop.earliest > rules.max_ride:
                stop.earliest, rides_too_long = node.earliest - rules.max_ride, True
    return kept


@inner
def adopt(s: State, bus_id: int, row: int, length: int) -> None:
    """Gives a bus the route that `schedule` has just worked out in `row`."""
    bus, tally, nodes, max_ride = (
        s.buses[bus_id],
        s.tally[NOW],
        s.nodes[bus_id],
        s.rules[0].max_ride,
    )
    fleet = s.fleets[bus.fleet]
    driving, moved, sets_out = 0, 0, NEVER
    for position in range(length + 1):
        nodes[position] = s.nodes[row, position]
        node = nodes[position]
        node.slack = NEVER
        if position == 0:
            continue
        driving += node.elapsed - nodes[position - 1].elapsed - nodes[position - 1].dwell
        sets_out = min(sets_out, node.latest - node.elapsed)
        if node.code >= 0:
            s.calls[node.code].bus = bus_id
            moved += s.homes[node.code] != NOBODY and s.homes[node.code] != bus.fleet
        else:
            slack = max_ride - node.elapsed + nodes[node.boarded_at].elapsed
            for leg in range(node.boarded_at, position):
                nodes[leg].slack = min(nodes[leg].slack, slack)
    for position in range(length - 1, 0, -1):
        node, after = nodes[position], nodes[position + 1]
        node.latest = min(node.latest, after.latest - after.elapsed + node.elapsed)
    last = nodes[length]
    running = max(last.elapsed, last.earliest - sets_out) if length else 0
    if not fleet.under_way:
        tally.buses += int(length > 0) - bus.counted
        bus.counted = int(length > 0)
    tally.driving += driving - bus.driving
    tally.running += running - bus.running
    tally.moved += moved - bus.moved
    bus.length, bus.driving, bus.running, bus.moved, bus.dirty = length, driving, running, moved, 0
    if length:
        fleet.top = max(fleet.top, bus_id + 1)


@inner
def position_of(s: State, call_id: int) -> int:
    nodes, position = s.nodes[s.calls[call_id].bus], 1
    while nodes[position].code != call_id:
        position += 1
    return position


@inner
def count_calls(s: State, queue_id: int, calls: int) -> None:
    """Makes the first so many of a queue's calls the ones that are made."""
    queue, tally = s.queues[queue_id], s.tally[NOW]
    taken = s.calls[queue.first_call + calls - 1].end if calls else 0
    short = max(0, queue.goal - taken) - max(0, queue.goal - queue.taken)
    tally.students += taken - queue.taken
    tally.short += short
    tally.loss += short * queue.price
    if queue.site != NOBODY:
        tally.missed -= s.sites[queue.site] == 0
        s.sites[queue.site] += int(calls > 0) - int(queue.calls > 0)
        tally.missed += s.sites[queue.site] == 0
    queue.calls, queue.taken = calls, taken


@inner
def save_bus(s: State, bus_id: int) -> None:
    bus, control = s.buses[bus_id], s.control[0]
    if not bus.saved:
        bus.saved, row = 1, control.saved_buses
        control.saved_buses += 1
        s.saved_codes[row, 0], s.saved_codes[row, 1] = bus_id, bus.length
        for position in range(1, bus.length + 1):
            s.saved_codes[row, position + 1] = s.nodes[bus_id, position].code


@inner
def copy_call(s: State, source: int, target: int) -> None:
    s.calls[target] = s.calls[source]
    for part in range(s.calls[source].schools):
        s.parts[target, part] = s.parts[source, part]


@inner
def save_queue(s: State, queue_id: int) -> None:
    queue, control = s.queues[queue_id], s.control[0]
    if not queue.saved:
        queue.saved, row = 1, control.saved_queues
        control.saved_queues += 1
        s.saved_queues[row, 0], s.saved_queues[row, 1] = queue_id, queue.calls
        for call in range(queue.first_call, queue.first_call + queue.calls):
            copy_call(s, call, call + len(s.homes))


@inner
def unsettle(s: State, bus_id: int) -> None:
    """Leaves the bus's route for `mend` to work out again."""
    save_bus(s, bus_id)
    s.buses[bus_id].dirty = 1


@inner
def cancel(s: State, call_id: int) -> None:
    """The later calls at its queue go too, since they would meet other students."""
    queue_id = s.calls[call_id].queue
    queue = s.queues[queue_id]
    if call_id >= queue.first_call + queue.calls:
        return
    save_queue(s, queue_id)
    for later in range(call_id, queue.first_call + queue.calls):
        unsettle(s, s.calls[later].bus)
    count_calls(s, queue_id, call_id - queue.first_call)
    if queue.calls:
        s.calls[call_id - 1].leaves_by = NEVER
        if s.rules[0].partial:
            unsettle(s, s.calls[call_id - 1].bus)


@inner
def mend(s: State) -> None:
    """Takes cancelled calls out of unsettled routes, and cancels those that no longer work."""
    row = 0
    while row < s.control[0].saved_buses:
        bus_id = s.saved_codes[row, 0]
        bus = s.buses[bus_id]
        row += 1
        if not bus.dirty:
            continue
        length, outcome = 0, 0
        for position in range(1, bus.length + 1):
            code = s.nodes[bus_id, position].code
            if code >= 0:
                queue = s.queues[s.calls[code].queue]
                if code >= queue.first_call + queue.calls:
                    continue
                shared = s.rules[0].same_bus and s.calls[queue.first_call].bus != bus_id
                if shared or (queue.only_fleet != NOBODY and queue.only_fleet != bus.fleet):
                    outcome = ~code
            length += 1
            s.nodes[TRIAL, length].code = code
        if outcome == 0:
            outcome = schedule(s, len(s.nodes) + TRIAL, length, bus_id)
        if outcome >= 0:
            adopt(s, bus_id, len(s.nodes) + TRIAL, outcome)
        else:
            cancel(s, ~outcome)
            row = 0
