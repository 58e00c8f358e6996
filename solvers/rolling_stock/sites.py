"""One trainset type's network under one rule, contracted to where that rule's cycles can meet.

A site is a vertex of that graph, a moment at a place: where trainsets start, where a slot opens, or
where it closes. Legs join sites without any routing: an inspection, or a wait for a slot. Stretches
of routings join the others. Inspections that do not reset the rule are left out, and so are the
metres of empty moves.
"""

from typing import NamedTuple

import numpy as np

from solvers.rolling_stock.network import BARRED, NEVER, Array, Network, by_way_of

ARRIVE, DEPART = range(2)
NO_DAY = -NEVER  # As a last day: nothing runs.
SITE = np.dtype([(name, "i8") for name in ("place", "time", "last_day", "first", "last")])
FEED = np.dtype([("end", "i8"), ("cost", "f8")])
# `node` is an inspection's, and `end` and `cell` are a stretch's. Otherwise they are -1.
_WHOLE = ("head", "node", "end", "cell", "metres", "last_day")
ARC = np.dtype([("price", "f8"), *((name, "i8") for name in _WHOLE)])


class Sites(NamedTuple):
    nodes: Array  # [node] NODE
    seconds: Array  # [from, to]. Infinite where there is no way.
    costs: Array  # [from, to], money
    limit: int  # The rule's, in metres.
    sites: Array  # [site] SITE, by time. `first` and `last` span the events open to a stretch.
    starts: Array  # [trainset of the type]: its site
    events: Array  # [event, 3]: kind, routing and place, in order of time
    ends: Array  # [end, 2]: a stretch's site, or the one after the last, and its last day
    feeds: Array  # FEED, node by node: the ends that a routing can lead to
    feed_offsets: Array  # [node + 1]: where each one's feeds begin
    legs: Array  # ARC, site by site. An inspection's has no price of its own.
    leg_offsets: Array  # [site + 1]: where each one's legs begin
    pairs: int  # Of a site and an end that a stretch may join.


class Key(NamedTuple):
    """Sorts sites by time, and lets a trainset come free just as a slot opens."""

    time: int
    opens: bool
    place: int
    slot: int


class Openings:
    """The sites at which slots open, by place."""

    def __init__(self, keys: list[Key], seconds: Array, costs: Array) -> None:
        self.seconds, self.costs = seconds, costs
        self.sites: dict[int, list[int]] = {}
        for site, key in enumerate(keys):
            if key.opens:
                self.sites.setdefault(key.place, []).append(site)
        self.times = {
            place: np.array([keys[site].time for site in sites])
            for place, sites in self.sites.items()
        }

    def first_from(self, place: int, free: int) -> list[tuple[int, float]]:
        """At each workshop, the first that can be reached, with the cost of getting there."""
        return [
            (self.sites[workshop][at], float(self.costs[place, workshop]))
            for workshop, times in self.times.items()
            if (at := int(times.searchsorted(free + self.seconds[place, workshop]))) < len(times)
        ]

    def next_after(self, place: int, site: int) -> list[tuple[int, float]]:
        return [(later, 0.0) for later in self.sites[place] if later > site][:1]


def condense(network: Network, kind: int, column: int, moves_cost: bool) -> Sites:
    net, nodes = network.arrays, network.arrays.nodes
    is_ours, limit = net.units["type"] == kind, net.limits[kind, column]
    is_open = (net.status[is_ours] != BARRED).any(axis=0)
    resets = nodes["resets"] >> column & 1 > 0
    left_out = nodes["origin"][is_open & (nodes["slot"] >= 0) & ~resets]
    seconds = by_way_of(net.moves, "seconds", left_out)
    costs = np.where(np.isfinite(seconds) & moves_cost, by_way_of(net.moves, "cost", left_out), 0)
    starts = [
        Key(free, False, at, -1) for free, at in net.units[is_ours][["free", "place"]].tolist()
    ]
    last_days: dict[Key, int] = {}
    for key, due in zip(starts, net.counters["due"][is_ours, column].tolist(), strict=True):
        last_days[key] = max(due, last_days.get(key, NO_DAY))
    visits = {}
    for node in np.flatnonzero(is_open & resets).tolist():
        start, free, place, slot, day = nodes[node][
            ["start", "free", "origin", "slot", "day"]
        ].item()
        opens, closes = visits[node] = Key(start, True, place, slot), Key(free, False, place, slot)
        last_days[opens], last_days[closes] = NO_DAY, day + int(limit["days"])
    keys = sorted(last_days)
    site_of, openings = {key: at for at, key in enumerate(keys)}, Openings(keys, seconds, costs)
    legs = [
        [
            (cost, head, -1, -1, -1, 0, NO_DAY)
            for head, cost in (
                openings.next_after(key.place, site)
                if key.opens
                else openings.first_from(key.place, key.time)
            )
        ]
        for site, key in enumerate(keys)
    ]
    for node, (opens, closes) in visits.items():
        legs[site_of[opens]].append((0.0, site_of[closes], node, -1, -1, 0, NO_DAY))
    routings = np.flatnonzero(is_open & (nodes["slot"] < 0))
    ends, feeds = _feeds(nodes, routings, openings, len(keys))
    times, events = _events(nodes, routings, seconds)
    departures = np.flatnonzero(events[:, 0] == DEPART)
    days = nodes["day"][events[departures, 1]]
    sites, pairs = np.zeros(len(keys), SITE), 0
    for site, key in enumerate(keys):
        first = times.searchsorted(key.time)
        is_in_time = (days <= last_days[key]) & (departures >= first)
        last = departures[is_in_time].max(initial=-1) + 1
        sites[site] = key.place, key.time, last_days[key], first, last
        earliest = days[is_in_time].min(initial=NEVER)
        pairs += int(((earliest <= ends[:, 1]) & (ends[:, 1] <= last_days[key])).sum())
    return Sites(
        nodes,
        seconds,
        costs,
        int(limit["metres"]),
        sites,
        np.array([site_of[key] for key in starts], np.int64),
        events,
        ends,
        np.array([feed for its in feeds for feed in its], FEED),
        np.cumsum([0, *map(len, feeds)]),
        np.array([leg for its in legs for leg in its], ARC),
        np.cumsum([0, *map(len, legs)]),
        pairs,
    )


def _feeds(
    nodes: Array, routings: Array, openings: Openings, finish: int
) -> tuple[Array, list[list[tuple[int, float]]]]:
    ends: dict[tuple[int, int], int] = {}
    feeds: list[list[tuple[int, float]]] = [[] for _ in nodes]
    for node in routings.tolist():
        place, free, day = nodes[node][["destination", "free", "day"]].item()
        onward = openings.first_from(place, free)
        if all(cost > 0 for _, cost in onward):  # Else the roster may as well end at that slot.
            onward.append((finish, 0.0))
        feeds[node] = [(ends.setdefault((site, day), len(ends)), cost) for site, cost in onward]
    return np.array(list(ends), np.int64).reshape(-1, 2), feeds


def _events(nodes: Array, routings: Array, seconds: Array) -> tuple[Array, Array]:
    found = nodes[routings]
    origins = np.unique(found["origin"])
    item, at = np.nonzero(np.isfinite(seconds[found["destination"]][:, origins]))
    arrivals = found["free"][item] + seconds[found["destination"][item], origins[at]]
    times = np.concatenate([arrivals, found["start"]])
    events = np.column_stack(
        [
            np.repeat([ARRIVE, DEPART], [len(item), len(routings)]),
            np.concatenate([routings[item], routings]),
            np.concatenate([origins[at], found["origin"]]),
        ]
    )
    order = np.lexsort((events[:, 0], times))
    return times[order], events[order]
