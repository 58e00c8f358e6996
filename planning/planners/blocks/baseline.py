"""Today's blocks as a plan: to start from, and to compare with."""

import numpy as np

from planning.planners.blocks.case import TripCase
from planning.planners.blocks.today import fleet_today, links_of
from sheets.text import Text, plural
from solvers.blocks.curve import any_bus_will_do
from solvers.chaining.chains import assign_fleets, cut_to_fit
from solvers.chaining.links import links
from solvers.chaining.merging import merge, merge_followers
from solvers.chaining.problem import Plan
from solvers.chaining.relaxation import relax
from solvers.control import Stop


def todays_plan(case: TripCase) -> Plan:
    """Today's blocks, as far as the rules and the buses allow."""
    if not case.today:
        return ()
    whole = merge_followers(case.problem)
    chains = cut_to_fit(whole.problem, [chain for chain in whole.parts(case.today) if chain])
    return whole.expand(assign_fleets(whole.problem, chains))


def todays_figures(case: TripCase) -> dict[str, float]:
    if not case.today:
        return {}
    return {
        "today_buses": fleet_today(case.problem.jobs, case.today),
        "today_blocks": len(case.today),
    }


def caveats(case: TripCase, buses: float) -> list[Text]:
    """Whatever makes setting a plan's buses beside today's unfair, to either."""
    if not case.today:
        return []
    problem, settings, said = case.problem, case.inputs.settings, []
    before, after = links_of(case.today)
    depots = {fleet.depot for fleet in problem.fleets}
    legal = np.any([links(problem, depot, before, after).legal for depot in depots], axis=0)
    if broken := int((~legal).sum()):
        said.append(
            plural(
                "{count} link of today's blocks breaks the rules that this plan keeps to.",
                "{count} links of today's blocks break the rules that this plan keeps to.",
                broken,
            )
        )
    today = fleet_today(problem.jobs, case.today)
    if buses < today and not settings["keep_layovers"]:
        said.append(
            Text(
                "This plan needs fewer buses than today's {buses}, but may cut layovers to do so. "
                "For a fair comparison, keep today's layovers.",
                buses=today,
            )
        )
    elif buses > today and settings["keep_layovers"] and (needed := _chained(case)) > today:
        said.append(
            Text(
                "At most {open} of today's blocks are open at once, but they need {needed} buses "
                "once the time to get from one block to the next is counted.",
                open=today,
                needed=needed,
            )
        )
    return said


def _chained(case: TripCase) -> int:
    """The fewest buses that can run today's blocks as they stand."""
    problem = any_bus_will_do(case.problem)
    return len(relax(merge(problem, case.today).problem, Stop()).plan)
