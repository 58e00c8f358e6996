"""The best plan for a problem, by the cheapest method that its rules allow."""

from solvers.blocks.chains import Score, assign_fleets, score
from solvers.blocks.exhaustive import exhaust
from solvers.blocks.homes import as_buses, as_plan
from solvers.blocks.merging import merge_followers
from solvers.blocks.problem import Plan, Problem
from solvers.blocks.relaxation import relax
from solvers.blocks.search import Search, has_limits, without_limits
from solvers.control import Result, Stage, Stop, StopReason


def solve(problem: Problem, stop: Stop, seed: int = 0, start: Plan = ()) -> Result[Plan]:
    """`start` is a legal plan, and the result is never worse than it."""
    if not len(problem.jobs) or not problem.fleets:
        return conclude(problem, (), score(problem, ()), stop)
    stop.report(Stage.SEARCHING)
    merged = merge_followers(problem)
    search = Search(merged.problem, seed)
    search.offer(as_buses(merged.contract(start)), stop)
    bound = _search(search, stop)
    return conclude(problem, merged.expand(as_plan(search.best)), bound, stop)


def _search(search: Search, stop: Stop) -> Score | None:
    problem = search.problem
    relaxed = relax(problem, stop)
    bound, chains = relaxed.bound, [block.jobs for block in relaxed.plan]
    search.offer_chains(chains, stop)
    if search.score == bound or stop.due():
        return bound
    if (best := exhaust(problem, search.homes, stop.within(stop.remaining / 2))) is not None:
        search.offer(best, stop)
        return search.score
    if has_limits(problem):
        loose = as_buses(assign_fleets(without_limits(problem), chains))
        search.squeeze_in(loose, stop.within(stop.remaining / 2))
    search.improve(stop, bound)
    return bound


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
        figures[name] = value
        # The bound's later aims say nothing of a plan that is behind it in an earlier one.
        if ours != least:
            return Result(plan, stop.reason, figures)
    return Result(plan, StopReason.PROVEN, figures)
