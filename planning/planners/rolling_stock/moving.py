"""Moving one routing by hand."""

from planning.planners.interface import NotOffered
from planning.planners.rolling_stock.case import Case
from planning.planners.rolling_stock.results import start_of
from sheets.text import Text
from solvers.rolling_stock.problem import Plan, Task


def move_routing(case: Case, plan: Plan, routing_id: str, trainset_id: str | None) -> Plan:
    if routing_id not in case.routing_index:
        raise NotOffered(Text("{job} is not among the routings to plan.", job=routing_id))
    if trainset_id is not None and trainset_id not in case.trainset_index:
        raise NotOffered(Text("Choose one of the fleet's trainsets. A plan cannot add another."))
    moved = Task(case.routing_index[routing_id])
    rosters = [[task for task in roster if task != moved] for roster in plan]
    if trainset_id is not None:
        roster = rosters[case.trainset_index[trainset_id]]
        roster.insert(sum(start_of(case, task) <= start_of(case, moved) for task in roster), moved)
    return tuple(map(tuple, rosters))
