"""The optimality test: what a lexicographic lower bound allows us to say of a plan."""

from solvers.chaining.chains import Score, score
from solvers.chaining.problem import Plan, Problem
from solvers.control import Result, Stop, StopReason


def conclude(problem: Problem, plan: Plan, bound: Score | None, stop: Stop) -> Result[Plan]:
    """The result for a plan, given a score that no plan can beat."""
    departure = problem.jobs.departure
    plan = tuple(sorted(plan, key=lambda block: (departure[block.jobs[0]], block.jobs)))
    if bound is None:
        return Result(plan, stop.reason)
    reached, figures = score(problem, plan), {}
    for (name, value), ours, least in zip(
        bound.figures(problem).items(), reached, bound, strict=True
    ):
        if value or not ours or name != "running_cost":
            figures[name] = value
        # The bound's later aims say nothing of a plan that is behind it in an earlier one.
        if ours != least:
            return Result(plan, stop.reason, figures)
    return Result(plan, StopReason.PROVEN, figures)
