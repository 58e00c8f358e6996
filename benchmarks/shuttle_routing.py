"""Shuttle problems in OR-Tools' routing solver, as a peer. The project's checker judges its plans.

Where each stop has one group, it gets the whole problem, as pickups and deliveries. Its pairs
cannot say "one call, several schools, and whoever has come by then". So elsewhere it chooses one
call for each stop, and every bus makes one trip that ends with a round of the schools.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise, permutations
from typing import Any

import numpy as np
from numpy.typing import NDArray
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from solvers.control import Stop
from solvers.shuttle.moving import tidied
from solvers.shuttle.problem import Plan, Problem
from solvers.shuttle.queues import Pickup, Queues, Route, Step, queues_of
from solvers.shuttle.timing import timetable

PER_BUS, PER_STUDENT, PER_STOP = 10**5, 10**7, 10**11


class Model:
    """Node 0 is the depot, which all buses share."""

    def __init__(
        self,
        problem: Problem,
        seconds: NDArray[np.int64],
        cost: NDArray[np.int64],
        loads: Sequence[int],
    ) -> None:
        self.fleets = [
            index
            for index, fleet in enumerate(problem.fleets)
            for _ in range(len(loads) // 10 + 10 if fleet.count is None else fleet.count)
        ]
        self.manager = pywrapcp.RoutingIndexManager(len(loads), len(self.fleets), 0)
        self.routing: Any = pywrapcp.RoutingModel(self.manager)
        routing, horizon = self.routing, max(school.latest for school in problem.schools)
        clock = routing.RegisterTransitMatrix(seconds.tolist())
        price = clock if cost is seconds else routing.RegisterTransitMatrix(cost.tolist())
        routing.SetArcCostEvaluatorOfAllVehicles(price)
        routing.SetFixedCostOfAllVehicles(PER_BUS)
        routing.AddDimension(clock, horizon, 2 * horizon, False, "time")
        seats = [problem.fleets[fleet].seats for fleet in self.fleets]
        boarding = routing.RegisterUnaryTransitVector(list(loads))
        routing.AddDimensionWithVehicleCapacity(boarding, 0, seats, True, "load")
        self.time = routing.GetDimensionOrDie("time").CumulVar
        for bus, fleet in enumerate(self.fleets):
            self.time(routing.Start(bus)).SetMin(problem.fleets[fleet].free_from)

    def index(self, node: int) -> int:
        return int(self.manager.NodeToIndex(node))

    def solve(self, stop: Stop, steps_of: Callable[[list[int]], Sequence[Step]]) -> list[Route]:
        options = pywrapcp.DefaultRoutingSearchParameters()
        first = routing_enums_pb2.FirstSolutionStrategy.LOCAL_CHEAPEST_INSERTION
        options.first_solution_strategy = first
        later = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
        options.local_search_metaheuristic = later
        options.time_limit.FromMilliseconds(max(1, int(1000 * stop.remaining)))
        solution, routes = self.routing.SolveWithParameters(options), []
        for bus, fleet in enumerate(self.fleets if solution else ()):
            at, nodes = self.routing.Start(bus), []
            while not self.routing.IsEnd(at := solution.Value(self.routing.NextVar(at))):
                nodes.append(self.manager.IndexToNode(at))
            routes += [Route(fleet, tuple(steps_of(nodes)))] if nodes else []
        return routes


def solve_by_routing(problem: Problem, seconds: float) -> Plan | None:
    """The time counts from when the model is built."""
    queues = queues_of(problem)
    model = _pickups_and_deliveries if all(len(q.groups) == 1 for q in queues) else _single_trips
    routes = [tidied(queues, route) for route in model(problem, queues, seconds)]
    return timetable(problem, queues, routes) or None


def _pickups_and_deliveries(problem: Problem, queues: Queues, limit: float) -> list[Route]:
    groups = [queue.groups[0] for queue in queues]
    schools = [problem.schools[group.school] for group in groups]
    students = [group.students for group in groups]
    places = np.array(
        [problem.fleets[0].depot, *(g.place for g in groups), *(s.place for s in schools)]
    )
    seconds = problem.travel[np.ix_(places, places)]
    stops, ends = slice(1, len(groups) + 1), slice(len(groups) + 1, None)
    seconds[:, 0] = 0
    seconds[stops] += np.array([problem.boarding.seconds(n) for n in students])[:, None]
    seconds[ends] += np.ceil(problem.alighting.each * np.array(students)).astype(int)[:, None]
    seconds[ends] += round(problem.alighting.fixed) * (places[ends, None] != places)
    model = Model(problem, seconds, seconds, [0, *students, *(-n for n in students)])
    routing = model.routing
    for node, (group, school) in enumerate(zip(groups, schools, strict=True), 1):
        up, down = model.index(node), model.index(node + len(groups))
        routing.AddPickupAndDelivery(up, down)
        routing.solver().Add(routing.VehicleVar(up) == routing.VehicleVar(down))
        routing.solver().Add(model.time(down) - model.time(up) <= problem.max_ride)
        opens = max(group.time or 0, school.earliest - problem.max_ride)
        model.time(up).SetRange(opens, school.latest)
        model.time(down).SetRange(school.earliest, school.latest)
        for index in (up, down):
            routing.AddDisjunction([index], PER_STUDENT * group.students)
    steps: list[Step] = [Pickup(index, 0, n) for index, n in enumerate(students)]
    steps += [group.school for group in groups]
    return model.solve(Stop(limit), lambda nodes: [steps[node - 1] for node in nodes])


def _single_trips(problem: Problem, queues: Queues, limit: float) -> list[Route]:
    calls = [Pickup(n, 0, end) for n, queue in enumerate(queues) for end in queue.wave_ends]
    places = [problem.fleets[0].depot, *(queues[call.queue].place for call in calls)]

    def round_of_schools(place: int) -> tuple[int, tuple[int, ...]]:
        def length(order: tuple[int, ...]) -> int:
            way = [place, *(problem.schools[school].place for school in order)]
            return sum(int(problem.travel[leg]) for leg in pairwise(way))

        return min((length(order), order) for order in permutations(range(len(problem.schools))))

    rounds = [round_of_schools(place) for place in places]
    seconds = problem.travel[np.ix_(places, places)]
    seconds[1:, 0] = [length for length, _ in rounds[1:]]
    left = np.array([0, *(queues[call.queue].students - call.end for call in calls)])
    model = Model(problem, seconds, seconds + PER_STUDENT * left, [0, *(c.end for c in calls)])
    for number, queue in enumerate(queues):
        options = {model.index(n): call for n, call in enumerate(calls, 1) if call.queue == number}
        for index, call in options.items():
            model.time(index).SetRange(queue.comes(call.end - 1), queue.comes(call.end) - 1)
        penalty = PER_STOP if queue.required else PER_STUDENT * queue.students
        model.routing.AddDisjunction(list(options), penalty)
    for bus in range(len(model.fleets)):
        model.time(model.routing.End(bus)).SetMax(min(s.latest for s in problem.schools))
    return model.solve(
        Stop(limit), lambda nodes: [*(calls[node - 1] for node in nodes), *rounds[nodes[-1]][1]]
    )
