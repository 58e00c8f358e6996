"""Limits for the form to propose, from what is operated."""

import math
from dataclasses import replace
from statistics import median

import numpy as np

from planning.planners.headways.case import headway_case, short_turn
from planning.planners.headways.solving import SETTING_NAMES
from planning.planners.headways.verdict import operated_buses
from planning.planners.inputs import Inputs
from smartcard.weeks import days_like
from solvers.headways.limits import limits_of
from solvers.headways.remedies import remedies

LONGEST_LAYOVER_MINUTES = 15


def proposed_settings(inputs: Inputs) -> dict[str, str]:
    """Raises BadInput. With nothing else stated, the proposals can always be met."""
    case = headway_case(inputs)
    proposed = {}
    like = max((days_like(case.learned, [day]) for day in case.learned), key=len)
    if like != case.learned and inputs.settings["dates"] is None:
        proposed["dates"] = ";".join(map(str, like))
        case = headway_case(inputs.with_settings(dates=like))

    problem, turn = case.problem, short_turn([case.observed[day] for day in case.learned])
    if turn is not None and not {"return_minutes", "min_layover_minutes"} & inputs.stated:
        back = case.return_seconds // 60
        layover = min(turn - back, LONGEST_LAYOVER_MINUTES)
        proposed |= {"return_minutes": str(back), "min_layover_minutes": str(layover)}
        problem = replace(problem, turnaround=(back + layover) * 60)
    headways = [np.diff(day.departures) / 60 for day in problem.days]
    limits = {
        "min_headway": max(math.floor(median(each.min() for each in headways)), 1),
        "max_headway": math.ceil(median(each.max() for each in headways)),
        "buses": operated_buses(replace(case, problem=problem)),
    }
    problem = replace(problem, **limits)
    if limits_of(problem).windows() is None:
        limits |= next((way for way in remedies(problem) if way.keys() <= limits.keys()), {})
    return proposed | {SETTING_NAMES.get(name, name): str(value) for name, value in limits.items()}
