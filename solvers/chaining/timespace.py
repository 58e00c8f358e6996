"""The time-space network of Kliewer, Mellouli and Suhl (2006), with its aggregated empty runs.

Each place has a timeline of arrivals and one of departures, along which buses wait. An empty run
leads from the last arrival that can make a departure to the first departure that it can make, so
there are far fewer arcs than pairs of jobs. No path has two empty runs in a row, so travel times
need not obey the triangle inequality.

A gate is a depot's pair of nodes, for returning and setting off. Fleets share one if they can
start and end with the same jobs. A tick orders the events of one second (see ties.py).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.chaining.links import depot_runs
from solvers.chaining.network import Network, NetworkBuilder
from solvers.chaining.problem import Ints, Mask, Problem
from solvers.chaining.ties import tie_order
from solvers.chaining.weights import Weights
from solvers.control import Stop
from solvers.travel import NO_WAY

MOST_REMOTE = 30_000
PAIRS_PER_LOOK = 1_000_000  # Of an arrival and a place: tried between two looks at the clock.

Layer = Sequence[int]
"""Fleets that share timelines. Unless they are alike, the network is a relaxation."""


class Timelines(NamedTuple):
    """Events in order of line, then time. A line is a group of jobs at a place."""

    node: Ints  # [event]
    time: Ints  # [event], seconds.
    tick: Ints  # [event]
    line: Ints  # [event]
    group: Ints  # [line]: a bus stays among the jobs of one group.
    place: Ints  # [line]


def gates(problem: Problem, layer: Layer) -> list[list[int]]:
    """The layer's fleets, by what decides which jobs they can start and end with."""
    alike: dict[object, list[int]] = {}
    for index in layer:
        fleet = problem.fleets[index]
        key = fleet.depot, fleet.absences, problem.allowed[:, index].tobytes()
        alike.setdefault(key, []).append(index)
    return list(alike.values())


def time_space_network(
    problem: Problem,
    layers: Sequence[Layer],
    weights: Weights,
    compact: bool = False,
    stop: Stop | None = None,
) -> Network:
    """The problem must have no followers. Limits on a duty's length and distance are left out.

    A `compact` network has half the nodes, and is for layers that have no job in common. Its
    timelines run through the jobs' own nodes, so flow on an arc no longer shows who runs a job.

    Raises TimeoutError if `stop` falls due while a large one is being built.
    """
    return _Builder(problem, weights, stop or Stop()).build(layers, compact)


class _Builder:
    def __init__(self, problem: Problem, weights: Weights, stop: Stop) -> None:
        jobs = problem.jobs
        self.problem, self.weights, self.stop = problem, weights, stop
        self.pairs = 0  # Since the last look.
        self.free_at = jobs.arrival + jobs.layover
        self.network = NetworkBuilder(self.free_at, jobs.route, weights.skip)
        rank = tie_order(problem).rank
        self.ticks = int(rank.max()) + 1
        # A job that takes no time frees its bus one tick after it needs it.
        self.free_tick = rank
        self.start_tick = np.where(rank > 0, rank, self.ticks) - 1

    def build(self, layers: Sequence[Layer], compact: bool) -> Network:
        problem, jobs = self.problem, self.problem.jobs
        priced = problem.rules.interlining and problem.tariff.route_change > 0
        alone = compact and not priced
        for self.network.layer, layer in enumerate(layers):
            all_gates = gates(problem, layer)
            served = np.flatnonzero(problem.allowed[:, layer].any(axis=1))
            window = np.zeros(len(jobs), np.int64)
            if len(all_gates) == 1:
                window = self._windows(layer[0])
                served = served[window[served] >= 0]
            group = jobs.mode * (window.max() + 1) + window
            depots = {problem.fleets[fleet].depot for fleet in layer} - {None}
            if priced or not problem.rules.interlining:
                routes = max(jobs.route.max(), jobs.last_route.max()) + 1
                ending, starting = group * routes + jobs.last_route, group * routes + jobs.route
                self._connect(served, ending, starting, 0, depots, alone)
            if problem.rules.interlining:
                fee = problem.tariff.route_change
                self._connect(served, group, group, fee, depots, alone)
            for fleets in all_gates:
                self._add_gate(fleets)
        return self.network.build()

    def _windows(self, fleet: int) -> Ints:
        """By job, how many of the fleet's absences come before it, or -1 if it meets one."""
        jobs = self.problem.jobs
        window = np.zeros(len(jobs), np.int64)
        for _, end in self.problem.fleets[fleet].absences:
            window += jobs.departure >= end
        return np.where(self._present(fleet, jobs.departure, jobs.arrival), window, -1)

    def _present(self, fleet: int, since: Ints, until: Ints) -> Mask:
        present = until - since < NO_WAY
        for start, end in self.problem.fleets[fleet].absences:
            present &= (until <= start) | (since >= end)
        return present

    def _add_gate(self, fleets: list[int]) -> None:
        problem, network, jobs = self.problem, self.network, self.problem.jobs
        home, out = network.add_nodes(2).tolist()
        for fleet in fleets:
            network.add_fleet(fleet, home, out, problem.buses_in(fleet), self.weights.bus[fleet])
        fleet = fleets[0]
        runs, allowed = depot_runs(problem, problem.fleets[fleet].depot), problem.allowed[:, fleet]
        leaves, returns = jobs.departure - runs.out_seconds, jobs.arrival + runs.in_seconds
        first = np.flatnonzero(allowed & self._present(fleet, leaves, jobs.arrival))
        last = np.flatnonzero(allowed & self._present(fleet, jobs.departure, returns))
        network.add_moves(out, len(jobs) + first, problem.tariff.empty * runs.out_seconds[first])
        network.add_moves(last, home, problem.tariff.empty * runs.in_seconds[last])

    def _connect(
        self,
        served: Ints,
        ending: Ints,
        starting: Ints,
        fee: int,
        depots: set[int | None],
        alone: bool,
    ) -> None:
        """Lets a bus go from a job to a later one whose `starting` group is its `ending` group.

        Timelines that are `alone` in the network can run through the jobs' own nodes.
        """
        if not len(served):
            return
        jobs, network, wait = self.problem.jobs, self.network, self.problem.tariff.wait
        ends, starts, standing = served, len(jobs) + served, wait * jobs.layover[served]
        if alone and standing.min() == standing.max():
            toll = fee + int(standing[0])
        else:
            ends, starts, toll = network.add_nodes(len(served)), network.add_nodes(len(served)), fee
            network.add_moves(served, ends, standing)
            network.add_moves(starts, len(jobs) + served, 0)
        arrivals = self._timelines(
            ends, served, ending, jobs.destination, self.free_at, self.free_tick
        )
        departures = self._timelines(
            starts, served, starting, jobs.origin, jobs.departure, self.start_tick
        )
        for lines in arrivals, departures:
            step = np.flatnonzero(lines.line[1:] == lines.line[:-1])
            waited = lines.time[step + 1] - lines.time[step]
            network.add_moves(lines.node[step], lines.node[step + 1], wait * waited)
        self._add_empty_runs(arrivals, departures, toll)
        if self.problem.rules.min_depot_stay is not None:
            for depot in sorted(depot for depot in depots if depot is not None):
                self._add_depot_stays(served, ending, starting, fee, depot)

    def _timelines(
        self, nodes: Ints, served: Ints, group: Ints, place: Ints, time: Ints, tick: Ints
    ) -> Timelines:
        places = len(self.problem.travel.seconds)
        names, line = np.unique(group[served] * places + place[served], return_inverse=True)
        order = np.lexsort((tick[served], time[served], line))
        job = served[order]
        return Timelines(nodes[order], time[job], tick[job], line[order], *divmod(names, places))

    def _add_empty_runs(self, arrivals: Timelines, departures: Timelines, toll: int) -> None:
        travel, tariff = self.problem.travel, self.problem.tariff
        longest = self.problem.rules.max_empty_run
        # One sorted array of every departure, so that one search serves all lines.
        zero = int(min(arrivals.time.min(), departures.time.min()))
        width = (int(departures.time.max()) - zero + 2) * self.ticks
        keys = departures.line * width + (departures.time - zero) * self.ticks + departures.tick
        line_of = np.append(departures.line, -1)
        bounds = np.searchsorted(arrivals.line, np.arange(len(arrivals.place) + 1))
        for line, (group, place) in enumerate(zip(arrivals.group, arrivals.place, strict=True)):
            events = slice(bounds[line], bounds[line + 1])
            targets = np.arange(*np.searchsorted(departures.group, [group, group + 1]))
            run = travel.seconds[place, departures.place[targets]]
            near = np.flatnonzero(run <= (NO_WAY - 1 if longest is None else longest))
            near = near[np.argsort(run[near], kind="stable")]
            targets, run = targets[near, None], run[near, None]
            there = (arrivals.time[events] + run - zero) * self.ticks
            there += arrivals.tick[events] * (run == 0)
            self._pace(there.size)
            reached = np.searchsorted(keys, targets * width + there)
            useful = line_of[reached] == targets
            useful[:, :-1] &= reached[:, :-1] != reached[:, 1:]
            target, event = np.nonzero(useful)
            start, empty = reached[target, event], run[target, 0]
            waited = departures.time[start] - arrivals.time[events][event] - empty
            self.network.add_moves(
                arrivals.node[events][event],
                departures.node[start],
                toll + tariff.wait * waited + tariff.empty * empty,
                np.where(empty == 0, 0, target.clip(1, MOST_REMOTE)),
            )

    def _pace(self, pairs: int) -> None:
        # Each line has some work of its own, however few its pairs.
        self.pairs += pairs + 1000
        if self.pairs >= PAIRS_PER_LOOK:
            self.pairs = 0
            if self.stop.due():
                raise TimeoutError

    def _add_depot_stays(
        self, served: Ints, ending: Ints, starting: Ints, fee: int, depot: int
    ) -> None:
        """A timeline at the depot, with a node for each job that a bus could set off for."""
        problem, network, jobs = self.problem, self.network, self.problem.jobs
        runs, price = depot_runs(problem, depot), problem.tariff.empty
        resting = served[runs.in_seconds[served] < NO_WAY]
        resuming = served[runs.out_seconds[served] < NO_WAY]
        if not len(resuming):
            return
        away = runs.in_seconds[resting] + (problem.rules.min_depot_stay or 0)
        rested = (self.free_at[resting] + away) * self.ticks + self.free_tick[resting] * (away == 0)
        out = runs.out_seconds[resuming]
        leaves = (jobs.departure[resuming] - out) * self.ticks
        leaves += np.where(out == 0, self.start_tick[resuming], self.ticks - 1)
        zero = min(rested.min(initial=0), leaves.min())
        width = max(rested.max(initial=0), leaves.max()) - zero + 1
        keys, event = np.unique(starting[resuming] * width + leaves - zero, return_inverse=True)
        nodes, group = network.add_nodes(len(keys)), np.append(keys // width, -1)
        step = np.flatnonzero(group[1:] == group[:-1])
        network.add_moves(nodes[step], nodes[step + 1], 0)
        network.add_moves(nodes[event], len(jobs) + resuming, price * out)
        reached = np.searchsorted(keys, ending[resting] * width + rested - zero)
        useful = group[reached] == ending[resting]
        cost = fee + price * runs.in_seconds[resting[useful]]
        network.add_moves(resting[useful], nodes[reached[useful]], cost)
