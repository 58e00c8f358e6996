"""The best plan for a problem, by whichever method its rules allow."""

from solvers.blocks.chains import Score, assign_fleets, cut_to_fit, score
from solvers.blocks.merging import merge_followers
from solvers.blocks.problem import Plan, Problem
from solvers.blocks.relaxation import relax
from solvers.control import Result, Stage, Stop, StopReason


def solve(problem: Problem, stop: Stop, seed: int = 0, start: Plan = ()) -> Result[Plan]:
    """`start` is a legal plan, and the result is never worse than it."""
    if not len(problem.jobs) or not problem.fleets:
        return conclude(problem, (), score(problem, ()), stop)
    stop.report(Stage.SEARCHING)
    merged = merge_followers(problem)
    relaxed = relax(merged.problem, stop)
    chains = cut_to_fit(merged.problem, [block.jobs for block in relaxed.plan])
    plan = merged.expand(assign_fleets(merged.problem, chains))
    best = min(plan, start, key=lambda candidate: score(problem, candidate))
    return conclude(problem, best, relaxed.bound, stop)


def conclude(problem: Problem, plan: Plan, bound: Score | None, stop: Stop) -> Result[Plan]:
    """The result for a plan, given a score that no plan can beat."""
    plan = tuple(
        sorted(plan, key=lambda block: (problem.jobs.departure[block.jobs[0]], block.jobs))
    )
    if bound is None:
        return Result(plan, stop.reason)
    reached, figures = score(problem, plan), {}
    for (name, value), ours, least in zip(
        bound.figures(problem).items(), reached, bound, strict=True
    ):
        figures[name] = value
        # The bound's later aims say nothing of a plan that is behind it in an earlier one.
        if ours != least:
            return Result(plan, stop.reason, figures)
    return Result(plan, StopReason.PROVEN, figures)
