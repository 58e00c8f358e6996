"""The cheapest stretches at given prices: a shortest path by dynamic programming over metres.

A stretch is a path of routings between two inspections. All that matters of it is its price, its
metres and its last day, so each end keeps only its cheapest stretch for each cell, an interval of
metres. Those, and the legs, become the arcs between sites.
"""

from typing import NamedTuple

import numpy as np

from solvers.rolling_stock.network import Array
from solvers.rolling_stock.pricing import kernel
from solvers.rolling_stock.sites import ARC, ARRIVE, Sites


class Stretches(NamedTuple):
    """The arcs, and the space to find them in."""

    arcs: Array  # ARC, site by site
    offsets: Array  # [site + 1]: where each one's arcs begin
    after: Array  # [node, cell], money: the cheapest stretch that ends with that routing
    waiting: Array  # [place, cell], money
    ending: Array  # [end, cell], money
    is_reached: Array  # [node]
    is_ended: Array  # [end]
    grain: int  # Each routing's metres are rounded down to whole cells of this size.
    merged: int  # So many cells share an arc, at the lowest of their prices.
    relaxed: bool  # That arc has the fewest of their metres, and not those of its own stretch.


def make_stretches(graph: Sites, cells: int, arcs_an_end: int, relaxed: bool) -> Stretches:
    grain = max(1, graph.limit // cells)
    cells = graph.limit // grain + 1
    merged = max(1, cells // arcs_an_end)
    return Stretches(
        np.empty(len(graph.legs) + graph.pairs * (cells // merged + 2), ARC),
        np.zeros(len(graph.sites) + 1, np.int64),
        np.empty((len(graph.nodes), cells)),
        np.empty((len(graph.seconds), cells)),
        np.empty((len(graph.ends), cells)),
        np.zeros(len(graph.nodes), np.bool_),
        np.zeros(len(graph.ends), np.bool_),
        grain,
        merged,
        relaxed,
    )


@kernel
def lower(target: Array, source: Array, price: float) -> None:
    """In a form that compiles to vector instructions."""
    for at in range(min(len(target), len(source))):
        offered = source[at] + price
        target[at] = offered if offered < target[at] else target[at]


@kernel
def _first_price(graph: Sites, site: int, node: int) -> float:
    """Of getting straight from a site to a routing."""
    here, task = graph.sites[site], graph.nodes[node]
    in_time = here["time"] + graph.seconds[here["place"], task["origin"]] <= task["start"]
    return graph.costs[here["place"], task["origin"]] if in_time else np.inf


@kernel
def _explore(graph: Sites, space: Stretches, prices: Array, site: int) -> None:
    """Fills `after` with the stretches from a site."""
    here = graph.sites[site]
    space.is_reached.fill(False)
    space.waiting.fill(np.inf)
    for event in range(here["first"], here["last"]):
        node, place = graph.events[event, 1], graph.events[event, 2]
        task, after = graph.nodes[node], space.after[node]
        if graph.events[event, 0] == ARRIVE:
            if space.is_reached[node]:
                lower(space.waiting[place], after, graph.costs[task["destination"], place])
        elif task["day"] <= here["last_day"] and task["metres"] <= graph.limit:
            space.is_reached[node], cell = True, task["metres"] // space.grain
            after.fill(np.inf)
            lower(after[cell:], space.waiting[place], prices[node])
            after[cell] = min(after[cell], _first_price(graph, site, node) + prices[node])


@kernel
def _gather(graph: Sites, space: Stretches) -> None:
    """Fills `ending` from `after`."""
    for node in range(len(graph.nodes)):
        if not space.is_reached[node]:
            continue
        for at in range(graph.feed_offsets[node], graph.feed_offsets[node + 1]):
            end = graph.feeds[at]["end"]
            if not space.is_ended[end]:
                space.is_ended[end] = True
                space.ending[end].fill(np.inf)
            lower(space.ending[end], space.after[node], graph.feeds[at]["cost"])


@kernel
def lay_arcs(graph: Sites, space: Stretches, prices: Array, low: int, high: int) -> None:
    """Writes the arcs of some sites, after those of all sites before."""
    arcs = space.arcs
    for site in range(low, high):
        count = space.offsets[site]
        for leg in range(graph.leg_offsets[site], graph.leg_offsets[site + 1]):
            arcs[count] = graph.legs[leg]
            count += 1
        space.is_ended.fill(False)
        if graph.sites[site]["first"] < graph.sites[site]["last"]:
            _explore(graph, space, prices, site)
            _gather(graph, space)
        for end in range(len(graph.ends)):
            cheapest, bucket = np.inf, -1
            for cell in range(space.ending.shape[1] * space.is_ended[end]):
                if space.ending[end, cell] >= cheapest:
                    continue
                cheapest, is_new = space.ending[end, cell], -(-cell // space.merged) != bucket
                count, bucket = count + is_new, -(-cell // space.merged)
                arc = arcs[count - 1]
                arc["price"], arc["node"], arc["end"], arc["cell"] = cheapest, -1, end, cell
                arc["head"], arc["last_day"] = graph.ends[end, 0], graph.ends[end, 1]
                if is_new or not space.relaxed:
                    arc["metres"] = cell * space.grain
        space.offsets[site + 1] = count


@kernel
def count_uses(
    graph: Sites, space: Stretches, prices: Array, taken: Array, uses: Array, low: int, high: int
) -> None:
    """From how often each arc of some sites is taken, to how often each node is."""
    for site in range(low, high):
        is_explored = False
        for at in range(space.offsets[site], space.offsets[site + 1]):
            if taken[at] and space.arcs[at]["node"] >= 0:
                uses[space.arcs[at]["node"]] += taken[at]
            elif taken[at] and space.arcs[at]["end"] >= 0:
                if not is_explored:
                    _explore(graph, space, prices, site)
                is_explored = True
                _count_routings(graph, space, site, at, taken[at], uses)


@kernel
def _count_routings(
    graph: Sites, space: Stretches, site: int, arc: int, times: int, uses: Array
) -> None:
    here, end, cell = graph.sites[site], space.arcs[arc]["end"], space.arcs[arc]["cell"]
    node, cheapest = -1, np.inf
    for last in range(len(graph.nodes)):
        if space.is_reached[last]:
            for at in range(graph.feed_offsets[last], graph.feed_offsets[last + 1]):
                price = space.after[last, cell] + graph.feeds[at]["cost"]
                if graph.feeds[at]["end"] == end and price < cheapest:
                    node, cheapest = last, price
    while node >= 0:
        uses[node] += times
        place = graph.nodes[node]["origin"]
        cell -= graph.nodes[node]["metres"] // space.grain
        before, cheapest = -1, np.inf if cell else _first_price(graph, site, node)
        for event in range(here["first"], here["last"]):
            other = graph.events[event, 1]
            if other == node:
                break
            arrives = graph.events[event, 0] == ARRIVE and graph.events[event, 2] == place
            if arrives and space.is_reached[other]:
                move = graph.costs[graph.nodes[other]["destination"], place]
                if space.after[other, cell] + move < cheapest:
                    before, cheapest = other, space.after[other, cell] + move
        node = before
