"""Limits for the form to propose, from what is operated."""

import math
from dataclasses import replace
from statistics import median

import numpy as np

from planning.planners.headways.case import Case, headway_case
from planning.planners.headways.solving import SETTING_NAMES
from planning.planners.headways.verdict import operated_buses
from planning.planners.inputs import Inputs
from smartcard.weeks import days_like
from solvers.headways.limits import limits_of
from solvers.headways.remedies import remedies

LONGEST_LAYOVER_MINUTES = 15
SHORT_TURN = 10  # The percentile of buses' turns that is taken as the least they need.


def proposed_settings(inputs: Inputs) -> dict[str, str]:
    """Raises BadInput. With nothing else stated, the proposals can always be met."""
    case = headway_case(inputs)
    proposed = {}
    like = max((days_like(case.learned, [day]) for day in case.learned), key=len)
    if like != case.learned and inputs.settings["dates"] is None:
        proposed["dates"] = ";".join(map(str, like))
        case = headway_case(inputs.with_settings(dates=like))

    problem, turn = case.problem, _short_turn(case)
    if turn is not None and not {"return_minutes", "min_layover_minutes"} & inputs.stated:
        back = min(case.return_seconds // 60, turn)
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


def _short_turn(case: Case) -> int | None:
    """Minutes from a bus's arrival to its next departure, where the taps name the buses."""
    turns = []
    for runs in (case.observed[day] for day in case.learned):
        arrived: dict[str, float] = {}
        for vehicle, times in zip(runs.vehicles, runs.day.times, strict=True):
            if vehicle and vehicle in arrived:
                turns.append(times[0] - arrived[vehicle])
            arrived[vehicle] = times[-1]
    return max(int(np.percentile(turns, SHORT_TURN) // 60), 0) if turns else None
