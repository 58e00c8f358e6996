"""Solves a case: the timetable, those for the days left out, and waiting against runs."""

import heapq
import time
from contextlib import suppress
from itertools import pairwise

import numpy as np

from planning.planners.headways.case import Case
from planning.planners.headways.tables import DEPARTURES, VALIDATION, WAITING_BY_RUNS
from planning.planners.interface import NoPlan
from sheets.exact import format_time
from sheets.tables import Book, Sheet
from sheets.text import Text
from solvers.control import Result, Stage, Stop
from solvers.headways.demand import arrivals
from solvers.headways.limits import Infeasible
from solvers.headways.paper import solve_as_published
from solvers.headways.problem import Keep, Problem, Timetable
from solvers.headways.remedies import Remedy, remedies
from solvers.headways.solve import solve, waiting_by_runs

SETTING_NAMES = {"min_headway": "min_headway_minutes", "max_headway": "max_headway_minutes"}
CURVE_SHARE = 0.25  # The curve goes this far either side of the plan's runs.


def solve_case(case: Case, stop: Stop) -> Result[Book]:
    settings, problem = case.inputs.settings, case.problem
    method = solve_as_published if settings["method"] == "paper" else solve
    stop, began = _before_checking(case, stop), time.monotonic()
    try:
        result = method(problem, stop, settings["seed"])
    except Infeasible:
        raise NoPlan(why_not(problem)) from None

    stop.report(Stage.CHECKING)
    # A solve cannot stop before it has its costs, so none is begun with less time than one took.
    quickest = time.monotonic() - began
    unwatched, trials = Stop(stop.remaining, stop.cancelled), []
    for day, blind in case.left_out.items():
        if stop.remaining <= quickest:
            break
        with suppress(Infeasible):
            began = time.monotonic()
            timetable = method(blind, unwatched, settings["seed"]).plan
            if stop.due():  # One that was cut short would not show what the method does.
                break
            quickest = min(quickest, time.monotonic() - began)
            trials += [
                VALIDATION.row(date=day, run=run, departure=minute * 60)
                for run, minute in enumerate(timetable, 1)
            ]
    reach = max(round(problem.runs * CURVE_SHARE), 3)
    span = problem.runs - reach, problem.runs + reach
    curve = [
        WAITING_BY_RUNS.row(**vars(option) | {"waiting_minutes": round(option.waiting_minutes, 2)})
        for option in ([] if stop.due() else waiting_by_runs(problem, *span))
    ]
    sheets = departures(case, result.plan), Sheet(VALIDATION, trials), Sheet(WAITING_BY_RUNS, curve)
    bound = {name: round(value, 2) for name, value in result.bound.items()}
    return Result({sheet.table.name: sheet for sheet in sheets}, result.stop_reason, bound)


def _before_checking(case: Case, stop: Stop) -> Stop:
    """Does now the half of the check that needs no timetable, and leaves as long for the rest."""
    began = time.monotonic()
    _ = case.operated
    reserve = time.monotonic() - began
    return stop.within(max(stop.remaining - reserve, stop.remaining / 2))


def departures(case: Case, timetable: Timetable) -> Sheet:
    """Each run goes to the bus that has stood longest."""
    ends = arrivals(case.problem.days, np.array(timetable)).tolist()
    headways = [None, *(later - sooner for sooner, later in pairwise(timetable))]
    free: list[tuple[int, int]] = []
    rows = []
    for run, (minute, arrival, headway) in enumerate(zip(timetable, ends, headways, strict=True)):
        bus = heapq.heappop(free)[1] if free and free[0][0] <= minute * 60 else len(free) + 1
        heapq.heappush(free, (arrival + case.problem.turnaround, bus))
        rows.append(
            DEPARTURES.row(
                route_id=case.route,
                run=run + 1,
                departure=minute * 60,
                arrival=arrival,
                headway_minutes=headway,
                bus=str(bus),
            )
        )
    return Sheet(DEPARTURES, rows)


def why_not(problem: Problem) -> Text:
    span, gaps = problem.last - problem.first, problem.runs - 1
    facts: dict[str, str | int] = {
        "runs": problem.runs,
        "first": format_time(problem.first * 60),
        "last": format_time(problem.last * 60),
    }
    if gaps * problem.max_headway < span and not problem.keep.past:
        cause = Text(
            "{runs} runs cannot fill {first} to {last} at most {minutes} minutes apart.",
            minutes=problem.max_headway,
            **facts,
        )
    elif gaps * problem.min_headway > span and not problem.keep.past:
        cause = Text(
            "{runs} runs do not fit into {first} to {last} at least {minutes} minutes apart.",
            minutes=problem.min_headway,
            **facts,
        )
    elif problem.keep.pinned or problem.keep.fixed_until:
        cause = Text(
            "No {runs} runs from {first} to {last} keep the limits and the fixed departures too.",
            **facts,
        )
    else:
        cause = Text(
            "No {runs} runs from {first} to {last} keep the limits on headways, buses and load.",
            **facts,
        )
    if ways := remedies(problem):
        written = "; ".join(map(_written, ways))
        return Text("{cause} Any one of these would work: {ways}.", cause=cause, ways=written)
    if problem.keep == Keep():
        return Text("{cause} Set fewer runs, or a longer day.", cause=cause)
    return Text("{cause} Fix fewer departures, or change the first or the last.", cause=cause)


def _written(remedy: Remedy) -> str:
    return " + ".join(f"{SETTING_NAMES.get(name, name)}={value}" for name, value in remedy.items())
