"""Simulated annealing: one ruin and recreate after another, each kept or undone.

The cost is driving time, with penalties for students left, required stops missed, calls moved,
buses and waiting. A queue is wanting while fewer are taken from it than its goal.
"""

import math

from solvers.shuttle.kernel.insertion import add_call
from solvers.shuttle.kernel.routes import copy_call, count_calls, mend
from solvers.shuttle.kernel.ruin import pick_seed, remove_strings, swap_tails
from solvers.shuttle.kernel.state import (
    BEFORE,
    BEST,
    NOBODY,
    NOW,
    State,
    below,
    inlined,
    inner,
    uniform,
)
from solvers.shuttle.kernel.steps import list_wanting, write_steps

ANY_COST = 1e30


@inner
def cost(s: State) -> float:
    tally, control = s.tally[NOW], s.control[0]
    return (
        tally.loss
        + tally.missed * control.miss_price
        + tally.moved * control.move_price
        + tally.buses * control.bus_price
        + tally.driving
        + (tally.running - tally.driving) * control.running_weight
    )


@inlined
def iterate(s: State, building: bool) -> None:
    """When `building`, it ruins nothing, and tries every queue that is short of its goal."""
    control, tally = s.control[0], s.tally[NOW]
    tally.loss = 0.0
    s.tally[BEFORE] = s.tally[NOW]
    limit, seed = ANY_COST, 0
    if not building:
        limit = cost(s) - control.temperature * math.log(uniform(control))
        seed = pick_seed(s)
        draw = uniform(control)
        if draw < control.swap_rate:
            swap_tails(s, seed)
            mend(s)
        if draw > control.swap_rate / 2:
            remove_strings(s, seed)
            mend(s)
    kept = recreate(s, fill_pool(s, seed, building), limit) and cost(s) <= limit
    if not kept:
        undo(s)
    for row in range(control.saved_buses):
        s.buses[s.saved_codes[row, 0]].saved = 0
    for row in range(control.saved_queues):
        s.queues[s.saved_queues[row, 0]].saved = 0
    control.saved_buses = control.saved_queues = 0
    if kept:
        if tally.short or control.wanting:
            list_wanting(s)
        keep_if_best(s)
    if control.squeezing:
        # Whoever stays behind grows dearer, until it pays to leave others behind instead.
        for row in range(control.wanting):
            queue = s.queues[s.wanting[row]]
            queue.price += control.price_step / (queue.goal - queue.taken)


@inner
def keep_if_best(s: State) -> None:
    now, best = s.tally[NOW], s.tally[BEST]
    ranked = (now.missed, -now.students, now.moved, now.buses, now.running)
    if s.control[0].steady:  # Saving a bus or a minute is no reason to change a plan.
        ranked = (now.missed, -now.students, now.moved, best.buses, best.running)
    if ranked < (best.missed, -best.students, best.moved, best.buses, best.running):
        s.tally[BEST] = s.tally[NOW]
        s.control[0].best_steps = write_steps(s, s.best)


@inner
def fill_pool(s: State, seed: int, building: bool) -> int:
    """The queues that lost calls, and some that were short already, in a random kind of order."""
    control, size = s.control[0], 0
    for row in range(control.saved_queues):
        s.pool[size] = s.saved_queues[row, 0]
        size += 1
    removed = size
    if building or control.wanting <= control.retries:
        for row in range(control.wanting):
            if not s.queues[s.wanting[row]].saved:
                s.pool[size] = s.wanting[row]
                size += 1
    else:
        for neighbour in s.near[seed]:
            queue = s.queues[neighbour]
            if queue.taken < queue.goal and not queue.saved and size < removed + control.retries:
                s.pool[size] = neighbour
                size += 1
    order, wanting_first = below(control, 11), uniform(control) < 0.7
    for index in range(size):
        queue_id = s.pool[index]
        queue = s.queues[queue_id]
        key = uniform(control)
        if order < 3:
            key = (queue.ceiling - queue.taken) * (1 + key / 2)
        elif order < 5:
            key += queue.distance
        elif order < 7:
            key += queue.price * (queue.goal - queue.taken)
        if wanting_first and index >= removed:
            key += 1e9
        while index and s.keys[index - 1] < key:
            s.keys[index], s.pool[index] = s.keys[index - 1], s.pool[index - 1]
            index -= 1
        s.keys[index], s.pool[index] = key, queue_id
    return size


@inlined
def recreate(s: State, size: int, limit: float) -> bool:
    """False as soon as it is plain that the cost cannot come down to `limit`."""
    control = s.control[0]
    in_turns = uniform(control) < 0.5  # Or else each queue gets all of its calls at once.
    for index in range(size):
        s.keys[index] = limit == ANY_COST or s.queues[s.pool[index]].saved or uniform(control) < 0.1
    index = 0
    while index < size:
        queue = s.queues[s.pool[index]]
        served = add_call(s, s.pool[index], s.keys[index] > 0)
        if not served or queue.taken >= queue.ceiling or size == len(s.pool):
            index += 1
        elif in_turns:
            s.pool[size], s.keys[size] = s.pool[index], 1.0
            index, size = index + 1, size + 1
        if limit < ANY_COST:
            hope = 0.0
            for later in range(index, size):
                queue = s.queues[s.pool[later]]
                hope += queue.price * max(0, queue.goal - queue.taken)
                if queue.site != NOBODY and s.sites[queue.site] == 0:
                    hope += control.miss_price
            if cost(s) - hope > limit:
                return False
    return True


@inlined
def undo(s: State) -> None:
    control = s.control[0]
    for row in range(control.saved_queues):
        queue_id, calls = s.saved_queues[row, 0], s.saved_queues[row, 1]
        first = s.queues[queue_id].first_call
        for call in range(first, first + calls):
            copy_call(s, call + len(s.homes), call)
        count_calls(s, queue_id, calls)
    for row in range(control.saved_buses):
        bus_id, length = s.saved_codes[row, 0], s.saved_codes[row, 1]
        s.buses[bus_id].length, s.buses[bus_id].dirty = length, 1
        for position in range(1, length + 1):
            code = s.nodes[bus_id, position].code = s.saved_codes[row, position + 1]
            if code >= 0:
                s.calls[code].bus = bus_id
    mend(s)
