"""The pivots of a primal network simplex with block pricing, compiled.

The spanning tree is kept strongly feasible (Cunningham, 1976), so that degenerate pivots cannot
cycle. Each node knows its parent, the arc to it, the size of its subtree, and its place in a
depth-first ring, the textbook's thread. `tree` is [6, node], `potential` is [node], and the other
arrays are [arc].
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Nodes = NDArray[np.int32]

AT_UPPER, IN_TREE, AT_LOWER = -1, 0, 1
PARENT, ARC, SIZE, NEXT, PREVIOUS, LAST = range(6)
"""The rows of a tree. LAST is the last node of the subtree in the ring."""


@njit(cache=True, nogil=True)
def pivot(
    tail: Nodes,
    head: Nodes,
    capacity: Ints,
    cost: Ints,
    flow: Ints,
    state: NDArray[np.int8],
    tree: Nodes,
    potential: Ints,
    cursor: int,
    block: int,
    work: int,
) -> int:
    """Pivots until optimal, giving -1, or for so much `work`, giving the arc to go on from."""
    arcs = len(tail)
    while work > 0:
        entering, steepest, scanned = -1, 0, 0
        while entering < 0 and scanned < arcs:
            until = min(cursor + block, arcs)
            for index in range(cursor, until):
                # Unsigned indices spare a test for negative ones, in the hottest loop.
                arc = np.uint64(index)
                slope = state[arc] * (
                    cost[arc] + potential[np.uint32(tail[arc])] - potential[np.uint32(head[arc])]
                )
                if slope < steepest:
                    entering, steepest = index, slope
            scanned += until - cursor
            cursor = until % arcs
        if entering < 0:
            return -1
        # Typed outright, or numba compiles the rest a second time for the literals above.
        work -= scanned + _enter(
            np.int64(entering),
            np.int64(steepest),
            tail,
            head,
            capacity,
            flow,
            state,
            tree,
            potential,
        )
    return cursor


@njit(cache=True, nogil=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)
def _enter(
    entering: np.int64,
    slope: np.int64,
    tail: Nodes,
    head: Nodes,
    capacity: Ints,
    flow: Ints,
    state: NDArray[np.int8],
    tree: Nodes,
    potential: Ints,
) -> int:
    """Pushes flow round the arc's cycle and mends the tree. Gives the work done."""
    parent, link, size = tree[PARENT], tree[ARC], tree[SIZE]
    direction = np.int64(state[entering])
    source, sink = tail[entering], head[entering]
    if direction == AT_UPPER:
        source, sink = sink, source

    # The flow goes down from the apex to the source, across, and up from the sink. Of the arcs
    # that block it, the last one on that round leaves.
    down, up, steps = source, sink, 0
    down_room = up_room = capacity[entering] + 1
    down_cut = up_cut = source
    while down != up:
        steps += 1
        if size[down] < size[up]:
            arc = link[down]
            room = flow[arc] if tail[arc] == down else capacity[arc] - flow[arc]
            if room < down_room:
                down_room, down_cut = room, down
            down = parent[down]
        else:
            arc = link[up]
            room = capacity[arc] - flow[arc] if tail[arc] == up else flow[arc]
            if room <= up_room:
                up_room, up_cut = room, up
            up = parent[up]
    apex, push = down, min(capacity[entering], down_room, up_room)
    if push:
        flow[entering] += direction * push
        for node, amount in (source, -push), (sink, push):
            while node != apex:
                flow[link[node]] += amount if tail[link[node]] == node else -amount
                node = parent[node]
    if up_room == push:
        cut, inner, outer, shift = up_cut, sink, source, slope
    elif capacity[entering] == push:
        state[entering] = -direction
        return steps
    else:
        cut, inner, outer, shift = down_cut, source, sink, -slope
    state[link[cut]] = AT_UPPER if flow[link[cut]] else AT_LOWER
    state[entering] = IN_TREE
    _rehang(tree, cut, inner, outer, apex, entering)

    # Only differences of potential count, so shift whichever side of the tree is smaller.
    node, moved, following = inner, size[inner], tree[NEXT]
    if 2 * moved > len(potential):
        node, moved, shift = following[tree[LAST, inner]], len(potential) - moved, -shift
    for _ in range(moved):
        potential[np.uint32(node)] += shift
        node = following[np.uint32(node)]
    return 4 * (steps + moved)


@njit(cache=True, nogil=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)
def _rehang(tree: Nodes, cut: int, inner: int, outer: int, apex: int, entering: np.int64) -> None:
    """Takes off the subtree of `cut`, makes `inner` its top, and hangs it under `outer`."""
    parent, link, size = tree[PARENT], tree[ARC], tree[SIZE]
    following, previous, last = tree[NEXT], tree[PREVIOUS], tree[LAST]
    moved, old_end, before = size[cut], last[cut], previous[cut]
    following[before] = following[old_end]
    previous[following[old_end]] = before
    node = parent[cut]
    while node >= 0 and last[node] == old_end:
        last[node] = before
        node = parent[node]
    node = parent[cut]
    while node != apex:
        size[node] -= moved
        node = parent[node]
    node = outer
    while node != apex:
        size[node] += moved
        node = parent[node]

    # Up the stem, each node's stretch of the ring, less its old child's, goes on the end.
    node, end = inner, last[inner]
    new_parent, new_link, new_size = outer, entering, moved
    gap_before, gap_after, child_end = previous[inner], following[end], end
    while True:
        above, old_link, old_size = parent[node], link[node], size[node]
        parent[node], link[node], size[node] = new_parent, new_link, new_size
        if node == cut:
            break
        new_parent, new_link, new_size = node, old_link, moved - old_size
        node, next_before = above, previous[above]
        next_after = gap_after if last[node] == child_end else following[last[node]]
        following[end], previous[node], end = node, end, gap_before
        if last[node] != child_end:
            following[end], previous[gap_after], end = gap_after, end, last[node]
        gap_before, gap_after, child_end = next_before, next_after, last[node]
    while node != outer:
        last[node] = end
        node = parent[node]

    following[end], previous[following[outer]] = following[outer], end
    following[outer], previous[inner] = inner, outer
    while node >= 0 and last[node] == outer:
        last[node] = end
        node = parent[node]


@njit(cache=True, nogil=True)
def set_potentials(tail: Nodes, cost: Ints, tree: Nodes, potential: Ints) -> None:
    """Makes every tree arc's reduced cost zero. The root is the last node."""
    node = len(potential) - 1
    potential[node] = 0
    for _ in range(len(potential) - 1):
        node = tree[NEXT, node]
        arc = tree[ARC, node]
        step = -cost[arc] if tail[arc] == node else cost[arc]
        potential[node] = potential[tree[PARENT, node]] + step
