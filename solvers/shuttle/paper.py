"""The published method: a sweep heuristic for the first plan, and then a genetic algorithm.

Lee, Jeong, Yun and Kim (2013), "School Bus Routing Problem with Mixed-Load and Dynamic Arrivals".
The sweep here is a nearest-neighbour construction.

A chromosome is a string of genes, each a stop and the period (the wave) in which it gets its call.
The dispatcher is its decoder: buses take the genes in turn, for one trip each, until seats or time
run out.
"""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import count, repeat
from typing import NamedTuple, TypeVar

import numpy as np

from solvers.control import Result, Stage, Stop
from solvers.shuttle.bounds import Bounds
from solvers.shuttle.budget import seconds_to_search
from solvers.shuttle.problem import Plan, Problem, Revisits, StopsMissed
from solvers.shuttle.queues import Pickup, Route, queues_of
from solvers.shuttle.reach import school_orders
from solvers.shuttle.timing import network_of, timetable

# The paper does not give these.
POPULATION, ELITE, PATIENCE = 40, 2, 150
CROSSOVER_RATE, MUTATION_RATE = 0.8, 0.1

GENES_A_LOOK = 100  # Between two looks at the clock.
T = TypeVar("T")


class Gene(NamedTuple):
    queue: int
    period: int


class Trip(NamedTuple):
    route: Route
    departures: tuple[int, ...]
    running: int


@dataclass(frozen=True)
class Individual:
    genes: tuple[Gene, ...]
    routes: tuple[Route, ...]
    missed: frozenset[int]
    students: int
    running: int

    @property
    def rank(self) -> tuple[int, int, int]:
        return len(self.missed), -self.students, self.running


class Trips:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.queues = queues_of(problem)
        self.of = lru_cache(maxsize=200_000)(self._of)

    def _of(self, fleet: int, pickups: tuple[Pickup, ...], opens: tuple[int, ...]) -> Trip | None:
        """These calls, none leaving before it `opens`, and then their schools."""
        problem, queues = self.problem, self.queues
        schools = {s for p in pickups for s, _ in queues[p.queue].by_school(p.first, p.end)}
        for order in school_orders(problem, queues[pickups[-1].queue].place, sorted(schools)):
            route = Route(fleet, (*pickups, *order))
            if (network := network_of(problem, queues, [route])) is None:
                return None
            slots = network.slots
            for index, time in enumerate(opens):
                if time - slots[index].dwell > slots[index].earliest:
                    slots[index] = replace(slots[index], earliest=time - slots[index].dwell)
            if starts := network.soonest():
                run_out = int(problem.travel[problem.fleets[fleet].depot, slots[0].place])
                departures = tuple(t + slot.dwell for t, slot in zip(starts, slots, strict=True))
                return Trip(route, departures, starts[-1] - starts[0] + run_out)
        return None


class Dispatcher:
    """Hands genes to the bus that is being filled, and takes the next bus when it cannot."""

    def __init__(self, trips: Trips) -> None:
        self.trips, self.problem, self.queues = trips, trips.problem, trips.queues
        self.buses = self._largest_first()
        self.next_bus = next(self.buses, None)
        self.done: list[Trip] = []
        self.current: Trip | None = None
        self.taken: dict[int, int] = {}
        self.last_left: dict[int, int] = {}  # By queue, among the buses that are done.

    def _largest_first(self) -> Iterator[int]:
        for index, fleet in sorted(enumerate(self.problem.fleets), key=lambda f: -f[1].seats):
            yield from repeat(index) if fleet.count is None else repeat(index, fleet.count)

    def extend(self, gene: Gene) -> bool:
        if self.current is None:
            return False
        trip = self._with(gene, self.current.route.fleet, self.current.route.pickups)
        self.current = trip or self.current
        return trip is not None

    def start_bus(self, gene: Gene) -> bool:
        if self.next_bus is None:
            return False
        before = self.last_left
        if self.current:
            calls = zip(self.current.route.pickups, self.current.departures, strict=False)
            self.last_left = before | {pickup.queue: time for pickup, time in calls}
        if (trip := self._with(gene, self.next_bus, [])) is None:
            self.last_left = before
            return False
        self.done += [self.current] if self.current else []
        self.current, self.next_bus = trip, next(self.buses, None)
        return True

    def _with(self, gene: Gene, fleet: int, pickups: list[Pickup]) -> Trip | None:
        """A bus that is too late for the gene's period calls in a later one."""
        problem, first = self.problem, self.taken.get(gene.queue, 0)
        ends = self.queues[gene.queue].wave_ends[gene.period :]
        if first >= ends[0] or (first and problem.revisits is Revisits.NONE):
            return None
        if gene.queue in self.last_left and problem.revisits is not Revisits.ANY_BUS:
            return None
        if pickups and pickups[-1].queue == gene.queue:
            first, pickups = pickups[-1].first, pickups[:-1]
        full_at = first + problem.fleets[fleet].seats - sum(p.end - p.first for p in pickups)
        for end in ends:
            if end > full_at and not (problem.partial_boarding and full_at > first):
                break
            calls = (*pickups, Pickup(gene.queue, first, min(end, full_at)))
            opens = tuple(self.last_left.get(call.queue, -1) + 1 for call in calls)
            if trip := self.trips.of(fleet, calls, opens if problem.partial_boarding else ()):
                self.taken[gene.queue] = calls[-1].end
                return trip
        return None

    def result(self, genes: Sequence[Gene]) -> Individual:
        trips = self.done + ([self.current] if self.current else [])
        return Individual(
            tuple(genes),
            tuple(trip.route for trip in trips),
            self.problem.required - {self.queues[queue].place for queue in self.taken},
            sum(self.taken.values()),
            sum(trip.running for trip in trips),
        )


def _until(stop: Stop | None, items: Iterable[T]) -> Iterator[T]:
    """Looks seldom enough that a small problem gets its whole first plan, however late."""
    for number, item in enumerate(items, 1):
        if stop and not number % GENES_A_LOOK and stop.due():
            return
        yield item


def decode(trips: Trips, genes: Sequence[Gene], stop: Stop | None = None) -> Individual:
    """Once stopped, it leaves the later genes without a call."""
    dispatcher = Dispatcher(trips)
    for gene in _until(stop, genes):
        _ = dispatcher.extend(gene) or dispatcher.start_bus(gene)
    return dispatcher.result(genes)


def sweep(trips: Trips, stop: Stop | None = None) -> Individual:
    """Each bus starts at the stop nearest its depot, and goes on to the nearest while it can."""
    problem, dispatcher = trips.problem, Dispatcher(trips)
    places = np.array([queue.place for queue in trips.queues], dtype=np.int64)
    left, genes = np.arange(len(places)), list[Gene]()

    def nearest(place: int) -> Gene:
        return Gene(int(left[problem.travel[place, places[left]].argmin()]), 0)

    for _ in _until(stop, places):
        gene = nearest(places[genes[-1].queue] if genes else places[0])
        if not dispatcher.extend(gene) and dispatcher.next_bus is not None:
            gene = nearest(problem.fleets[dispatcher.next_bus].depot)
            dispatcher.start_bus(gene)
        genes.append(gene)
        left = left[left != gene.queue]
    if problem.revisits is not Revisits.NONE:
        for gene in _until(stop, list(genes)):
            queue = trips.queues[gene.queue]
            loads = queue.students // max(1, problem.most_seats) if problem.partial_boarding else 0
            periods = [*range(1, len(queue.wave_ends)), *[len(queue.wave_ends) - 1] * loads]
            for again in (Gene(gene.queue, period) for period in periods):
                _ = dispatcher.extend(again) or dispatcher.start_bus(again)
                genes.append(again)
    return dispatcher.result(genes)


class Breeder:
    def __init__(self, trips: Trips, seed: int) -> None:
        self.periods = [len(queue.wave_ends) for queue in trips.queues]
        self.random = random.Random(seed)

    def spin(self, population: Sequence[Individual]) -> list[Individual]:
        """The roulette wheel. A required stop that is missed halves an individual's share."""
        fewest = min(len(each.missed) for each in population)
        shares = [(each.students + 1) * 0.5 ** (len(each.missed) - fewest) for each in population]
        return self.random.choices(population, shares, k=2)

    def cross_periods(self, mother: Sequence[Gene], father: Sequence[Gene]) -> list[Gene]:
        """Between two cuts, the mother's stops take the periods at the father's positions."""
        start, end = sorted(self.random.choices(range(len(mother) + 1), k=2))
        middle = [
            Gene(own.queue, min(other.period, self.periods[own.queue] - 1))
            for own, other in zip(mother[start:end], father[start:end], strict=True)
        ]
        return [*mother[:start], *middle, *mother[end:]]

    def cross_order(self, genes: list[Gene]) -> None:
        a, b = self.random.choices(range(len(genes)), k=2)
        genes[a], genes[b] = genes[b], genes[a]

    def mutate(self, genes: list[Gene]) -> None:
        index = self.random.randrange(len(genes))
        queue = genes[index].queue
        genes[index] = Gene(queue, self.random.randrange(self.periods[queue]))

    def variation(self, ancestor: Individual) -> list[Gene]:
        genes = list(ancestor.genes)
        for _ in range(self.random.randint(1, len(genes))):
            self.mutate(genes)
        self.cross_order(genes)
        return genes

    def child(self, population: Sequence[Individual]) -> list[Gene]:
        mother, father = self.spin(population)
        genes = list(mother.genes)
        if self.random.random() < CROSSOVER_RATE:
            genes = self.cross_periods(genes, father.genes)
        if self.random.random() < CROSSOVER_RATE:
            self.cross_order(genes)
        if self.random.random() < MUTATION_RATE:
            self.mutate(genes)
        return genes


def solve_as_published(
    problem: Problem, stop: Stop, seed: int = 0, patience: int = PATIENCE
) -> Result[Plan]:
    """Ends after `patience` generations that bring nothing better. Raises StopsMissed."""
    trips = Trips(problem)
    bounds, breeder = Bounds(problem, trips.queues, stop), Breeder(trips, seed)
    best, improved = sweep(trips, stop), 0
    bounds.buses(best.students)  # Its clique is found now, while there is time.
    stop = stop.within(seconds_to_search(trips.queues, stop))
    population = [best]
    for generation in count():
        if stop.due() or not best.genes or generation - improved >= patience:
            break
        offspring = population[:ELITE]
        while len(offspring) < POPULATION and not stop.due():
            genes = breeder.child(population) if generation else breeder.variation(best)
            offspring.append(decode(trips, genes, stop))
        population = sorted(offspring, key=lambda each: each.rank)
        if population[0].rank < best.rank:
            best, improved = population[0], generation
        stop.report(Stage.IMPROVING, students=best.students, buses=len(best.routes))
    if best.missed:
        raise StopsMissed(tuple(sorted(best.missed)))
    plan = timetable(problem, trips.queues, best.routes)
    assert plan is not None, "Each trip was timed after those before it."
    return Result(plan, stop.reason, bounds.figures(best.students))
