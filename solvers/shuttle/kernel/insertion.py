"""Greedy insertion with blinks: the best place for one more call at a queue.

Tests on time, seats and rides take constant time for each position. Only a position that passes
them, and would be the best so far, is worked out in full. A blink skips a position at random. On a
whim, the call takes the queue only up to a wave drawn at random.
"""

from solvers.shuttle.kernel.routes import (
    adopt,
    count_calls,
    describe_call,
    mend,
    position_of,
    save_bus,
    save_queue,
    schedule,
    unsettle,
)
from solvers.shuttle.kernel.state import (
    CHOSEN,
    NOBODY,
    NOW,
    TRIAL,
    State,
    below,
    inlined,
    inner,
    uniform,
)
from solvers.shuttle.problem import NEVER

PER_STUDENT = 1e10  # In choosing a position, one more student outweighs all else.


@inlined
def add_call(s: State, queue_id: int, anywhere: bool) -> bool:
    """Unless `anywhere`, it looks only at the buses that this iteration has changed."""
    queue, rules, control, choice = s.queues[queue_id], s.rules[0], s.control[0], s.choice[0]
    if queue.taken >= queue.ceiling or queue.calls == queue.most_calls:
        return False
    save_queue(s, queue_id)
    call_id, first, opens = queue.first_call + queue.calls, queue.taken, 0
    if queue.calls and rules.partial:
        ahead = s.nodes[s.calls[call_id - 1].bus, position_of(s, call_id - 1)]
        opens = ahead.earliest + ahead.dwell + 1
    last = queue.end_group - 1
    if uniform(control) < control.whim:
        last = queue.first_group + below(control, queue.end_group - queue.first_group)
        while s.groups[last].end <= first:
            last += 1
        while last + 1 < queue.end_group and s.groups[last + 1].time == s.groups[last].time:
            last += 1
    choice.bus, choice.end, choice.score, choice.opens = NOBODY, 0, 0.0, opens
    tried, most = NEVER, min(queue.ceiling, first + rules.most_seats)
    for index in range(last, queue.first_group - 1, -1):
        end = s.groups[index].end
        if end <= first or end < choice.end:
            break
        if index < last and s.groups[index + 1].time == s.groups[index].time:
            continue
        if rules.partial:
            end = min(end, most)
        if end <= most and end < tried:
            tried = end
            describe_call(s, call_id, first, end, opens)
            try_buses(s, call_id, anywhere)
    if choice.bus == NOBODY:
        if queue.calls:
            s.calls[call_id - 1].leaves_by = NEVER
        return False
    describe_call(s, call_id, first, choice.end, opens)
    save_bus(s, choice.bus)
    count_calls(s, queue_id, queue.calls + 1)
    adopt(s, choice.bus, len(s.nodes) + CHOSEN, choice.length)
    if first and rules.partial:
        unsettle(s, s.calls[call_id - 1].bus)
        mend(s)
    return queue.taken > first


@inner
def try_buses(s: State, call_id: int, anywhere: bool) -> None:  # noqa: C901
    call, rules, control, choice = s.calls[call_id], s.rules[0], s.control[0], s.choice[0]
    queue = s.queues[call.queue]
    first, end, place = call.first, call.end, queue.place
    drives_from, drives_to = s.travel[place], s.travel_to[place]
    # When boarding may start. Where the bus may fill up, it is not yet known who will board.
    dwell, earliest, latest = 0, call.first_comes, NEVER
    if not rules.partial:
        dwell = call.dwell
        earliest, latest = max(earliest, call.opens - dwell), call.next_comes - 1 - dwell
    for part in range(1 if rules.partial else call.schools):
        school = s.schools[s.parts[call_id, part].school]
        earliest = max(earliest, school.earliest - rules.max_ride)
        latest = min(latest, school.latest - dwell)
    fewest = 1 if rules.partial else end - first
    only_bus = s.calls[call_id - 1].bus if first and rules.same_bus else NOBODY
    for fleet_id in range(len(s.fleets)):
        fleet = s.fleets[fleet_id]
        if fleet.seats < fewest or (queue.only_fleet != NOBODY and queue.only_fleet != fleet_id):
            continue
        may_open = fleet.under_way or s.tally[NOW].buses < control.bus_limit
        moving = s.homes[call_id] != NOBODY and s.homes[call_id] != fleet_id
        for bus_id in range(fleet.first_bus, min(fleet.top + 1, fleet.end_bus)):
            bus, nodes = s.buses[bus_id], s.nodes[bus_id]
            length, price = bus.length, control.move_price * moving
            if only_bus != NOBODY and only_bus != bus_id:
                continue
            if length == 0:
                if not may_open:
                    continue
                may_open = False  # Its other idle buses are no different.
                price += uniform(control) + (0.0 if fleet.under_way else control.bus_price)
            elif not (anywhere or bus.saved) or length + s.parts.shape[1] + 2 > len(nodes):
                continue
            for position in range(length + 1):
                node = nodes[position]
                ready = node.earliest + node.dwell
                if ready > latest:
                    break
                if position < length and nodes[position + 1].latest < earliest + dwell:
                    continue
                room = fleet.seats - node.load
                if room < fewest:
                    continue
                detour = drives_to[node.place] + 0
                starts = max(earliest, ready + detour)
                if starts > latest:
                    continue
                if position < length:
                    after = nodes[position + 1]
                    if starts + dwell + drives_from[after.place] > after.latest:
                        continue
                    detour += drives_from[after.place] - after.elapsed + node.elapsed + node.dwell
                    if detour + dwell > node.slack:
                        continue
                students = min(room, end - first)
                score = price - PER_STUDENT * students
                if score + detour >= choice.score or uniform(control) < control.blink:
                    continue
                if first and position and node.code == call_id - 1:
                    continue  # That is one longer call, which a ruin can make.
                if call.end != first + students:
                    describe_call(s, call_id, first, first + students, choice.opens)
                if call.schools == 1:
                    size = with_one_school(s, call_id, bus_id, position, starts, score + detour)
                else:
                    size = with_schools(s, call_id, bus_id, position, starts, score + detour)
                if size:
                    consider(s, call_id, bus_id, size, score)


@inner
def consider(s: State, call_id: int, bus_id: int, length: int, score: float) -> None:
    """Works out the trial route, and keeps it if it is the best so far."""
    length, choice = schedule(s, len(s.nodes) + TRIAL, length, bus_id), s.choice[0]
    if length <= 0:
        return
    trial = s.nodes[TRIAL]
    score += trial[length].elapsed - s.buses[bus_id].driving
    for position in range(length):
        score -= trial[position].dwell
    if score < choice.score:
        choice.score, choice.bus, choice.length = score, bus_id, length
        choice.end = s.calls[call_id].end
        for position in range(length + 1):
            s.nodes[CHOSEN, position] = trial[position]


@inner
def with_one_school(
    s: State, call_id: int, bus_id: int, position: int, starts: int, score: float
) -> int:
    """Writes the trial route with the call after `position`. Returns its length, or 0 for none."""
    call, nodes, length = s.calls[call_id], s.nodes[bus_id], s.buses[bus_id].length
    rules, index = s.rules[0], s.parts[call_id, 0].school
    school, students = s.schools[index], call.end - call.first
    most_aboard = s.fleets[s.buses[bus_id].fleet].seats - students
    drives_from, drives_to = s.travel[school.place], s.travel_to[school.place]
    alighting = s.dwell[1, students]
    place, ride = s.queues[call.queue].place, call.dwell
    ready = max(starts + call.dwell, call.opens)
    least, school_after, joins = s.choice[0].score - score, NOBODY, False
    for at in range(position, length + 1):
        last = at == length
        after = nodes[at if last else at + 1]
        arrives = max(ready + drives_to[place], school.earliest)
        in_time = arrives <= school.latest and ride + drives_to[place] <= rules.max_ride
        if not last and after.code == ~index:
            if in_time and arrives <= after.latest and least > 0:
                school_after, joins = at, True
            break
        leg = 0 if last else s.travel[place, after.place] + 0
        if in_time:
            onward = 0 if last else drives_from[after.place] + 0
            detour = drives_to[place] + onward - leg
            fits = last or arrives + alighting + onward <= after.latest
            if fits and detour < least and detour + alighting <= nodes[at].slack:
                least, school_after = detour, at
        if last or after.load > most_aboard or (after.code < 0 and not rules.mixed):
            break
        arrives = max(ready + leg, after.earliest)
        ready, ride, place = arrives + after.dwell, ride + leg + after.dwell, after.place
        if arrives > after.latest or ready > school.latest or ride > rules.max_ride:
            break
    if school_after == NOBODY:
        return 0
    trial, size = s.nodes[TRIAL], 0
    for at in range(length + 1):
        trial[size].code = nodes[at].code
        size += 1
        if at == position:
            trial[size].code = call_id
            size += 1
        if at == school_after and not joins:
            trial[size].code = ~index
            size += 1
    return size - 1


@inner
def with_schools(
    s: State, call_id: int, bus_id: int, position: int, starts: int, score: float
) -> int:
    """The same for students of several schools, adding those that the bus lacks one by one."""
    call, nodes, length = s.calls[call_id], s.nodes[bus_id], s.buses[bus_id].length
    trial, control, max_ride = s.nodes[TRIAL], s.control[0], s.rules[0].max_ride
    seats, aboard = s.fleets[s.buses[bus_id].fleet].seats, call.end - call.first
    for at in range(length + 1):
        trial[at + (at > position)] = nodes[at]
    stop, length = trial[position + 1], length + 1
    stop.code, stop.place, stop.dwell = call_id, s.queues[call.queue].place, call.dwell
    stop.earliest = max(starts, call.opens - call.dwell)
    for part in range(call.schools):
        s.aboard[0, part] = 1  # Still to be set down.
    reach = position + 1  # The last node that they can all ride through.
    while reach < length and aboard:
        before, node = trial[reach], trial[reach + 1]
        leg = before.dwell + s.travel[before.place, node.place]
        arrives, too_late = max(node.earliest, before.earliest + leg), False
        for part in range(call.schools):
            index = s.parts[call_id, part].school
            if s.aboard[0, part] and arrives > s.schools[index].latest:
                too_late = True
        if too_late or node.elapsed - trial[position + 2].elapsed > max_ride:
            break
        if node.code >= 0 and node.load + aboard > seats:
            break
        for part in range(call.schools):
            if s.aboard[0, part] and node.code == ~s.parts[call_id, part].school:
                s.aboard[0, part] = 0
                aboard -= s.parts[call_id, part].students
        node.earliest, reach = arrives, reach + 1
    turn = below(control, call.schools)
    for step in range(call.schools):
        part = (turn + step) % call.schools
        if s.aboard[0, part]:
            index = s.parts[call_id, part].school
            score += place_school(s, index, position + 1, reach, length)
            if score >= s.choice[0].score:
                return 0
            length, reach = length + 1, reach + 1
    return length


@inner
def place_school(s: State, index: int, first: int, last: int, length: int) -> float:
    """Adds a school to the trial route after one of these nodes, and returns the detour."""
    trial, school, control = s.nodes[TRIAL], s.schools[index], s.control[0]
    least, chosen, earliest, latest = 1e30, NOBODY, 0, 0
    for at in range(first, last + 1):
        node, leaves_by = trial[at], school.latest
        detour = s.travel[node.place, school.place] + 0
        arrives = max(school.earliest, node.earliest + node.dwell + detour)
        if at < length:
            after = trial[at + 1]
            onward = s.travel[school.place, after.place]
            leaves_by = min(leaves_by, after.latest - onward)
            detour += onward - s.travel[node.place, after.place]
        if arrives <= leaves_by and detour < least and uniform(control) >= control.blink:
            least, chosen, earliest, latest = float(detour), at, arrives, leaves_by
    if chosen != NOBODY:
        for at in range(length, chosen, -1):
            trial[at + 1] = trial[at]
        node = trial[chosen + 1]
        node.code, node.place, node.dwell = ~index, school.place, 0
        node.earliest, node.latest = earliest, latest
    return least
