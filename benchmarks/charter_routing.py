"""A charter day for OR-Tools' routing solver, with the same rules and the aims as weights."""

import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from solvers.chaining.links import links
from solvers.chaining.problem import Block, Plan, Problem

HORIZON = 4 * 24 * 3600  # Times are shifted by a day, since a bus may leave before midnight.
SHIFT = 24 * 3600


def solve_by_routing(problem: Problem, seconds: float) -> Plan | None:
    """It knows depots, counts, hiring, bus sizes and the duty limit: all that the data has."""
    jobs, count = problem.jobs, len(problem.jobs)
    # It needs a number of buses where there is no limit. This is more than any of the days hires.
    fleet_of = [
        index
        for index, fleet in enumerate(problem.fleets)
        for _ in range(max(10, count // 10) if fleet.count is None else fleet.count)
    ]
    depots = sorted({fleet.depot or 0 for fleet in problem.fleets})
    homes = [count + depots.index(problem.fleets[fleet].depot or 0) for fleet in fleet_of]
    manager = pywrapcp.RoutingIndexManager(count + len(depots), len(fleet_of), homes, homes)
    model = pywrapcp.RoutingModel(manager)

    everyone = np.arange(count)
    steps = links(problem, None, everyone[:, None], everyone)
    drive = problem.travel.seconds[np.ix_([*jobs.destination, *depots], [*jobs.origin, *depots])]
    cost = problem.tariff.empty * drive
    cost[:count, :count] = steps.cost * steps.legal
    takes = drive + np.append(jobs.arrival - jobs.departure, [0] * len(depots))[:, None]
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(cost.tolist()))
    model.AddDimension(model.RegisterTransitMatrix(takes.tolist()), HORIZON, HORIZON, False, "time")
    clock = model.GetDimensionOrDie("time")

    bus_weight = 10 * int(cost.max())
    for vehicle, fleet in enumerate(fleet_of):
        rental = problem.fleets[fleet].rental_cost
        model.SetFixedCostOfVehicle(round(bus_weight * (1 + rental)), vehicle)
        clock.SetSpanUpperBoundForVehicle(problem.rules.max_duty or HORIZON, vehicle)
    for job in range(count):
        index = manager.NodeToIndex(job)
        clock.CumulVar(index).SetValue(SHIFT + int(jobs.departure[job]))
        suitable = np.flatnonzero(problem.allowed[job, fleet_of]).tolist()
        model.VehicleVar(index).SetValues(suitable)
        barred = np.flatnonzero(~steps.legal[job]).tolist()
        model.NextVar(index).RemoveValues([manager.NodeToIndex(other) for other in barred])

    search = pywrapcp.DefaultRoutingSearchParameters()
    search.first_solution_strategy = (
        routing_enums_pb2.FirstSolutionStrategy.PARALLEL_CHEAPEST_INSERTION
    )
    search.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    search.time_limit.FromMilliseconds(round(seconds * 1000))
    if (solution := model.SolveWithParameters(search)) is None:
        return None
    plan = []
    for vehicle, fleet in enumerate(fleet_of):
        chain, index = [], solution.Value(model.NextVar(model.Start(vehicle)))
        while not model.IsEnd(index):
            chain.append(manager.IndexToNode(index))
            index = solution.Value(model.NextVar(index))
        if chain:
            plan.append(Block(fleet, tuple(chain)))
    return tuple(plan)
