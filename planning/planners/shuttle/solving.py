"""Solves a case: afresh, by the published method, or around an earlier plan."""

from planning.planners.interface import NoPlan
from planning.planners.shuttle.case import Case
from planning.planners.shuttle.results import Roster, name_buses, result_tables
from planning.planners.shuttle.steering import solve_around_earlier
from planning.planners.shuttle.tables import EARLIER_VISITS
from sheets.tables import Book
from sheets.text import Text
from solvers.control import Result, Stop
from solvers.shuttle.problem import StopsMissed

STOPS_NAMED = 10


def solve_case(case: Case, stop: Stop) -> Result[Book]:
    try:
        result = _solve(case, stop)
    except StopsMissed as missed:
        raise NoPlan(_stops_missed(case, missed)) from None
    return Result(result_tables(result.plan), result.stop_reason, result.bound)


def _solve(case: Case, stop: Stop) -> Result[Roster]:
    settings = case.inputs.settings
    if settings["method"] == "paper":
        if case.inputs[EARLIER_VISITS.name] or settings["fixed_until"] is not None:
            raise NoPlan(Text("The published method cannot start from an earlier plan."))
        from solvers.shuttle.paper import solve_as_published

        result = solve_as_published(case.problem, stop, settings["seed"])
    elif case.inputs[EARLIER_VISITS.name] or settings["fixed_until"] is not None:
        return solve_around_earlier(case, stop)
    else:
        from solvers.shuttle.solve import solve

        result = solve(case.problem, stop, settings["seed"])
    return Result(name_buses(case, result.plan), result.stop_reason, result.bound)


def _stops_missed(case: Case, missed: StopsMissed) -> Text:
    if not missed.places:
        return Text(
            "No way was found for these buses to serve every stop, and every route was tried. "
            "Add buses, allow partial boarding, or switch off serve_every_stop."
        )
    names = [case.place_name(place) for place in missed.places]
    return Text(
        "No plan was found that serves every stop that it must. The best left out {count}: "
        "{stops}. Add buses, allow more time, unpin stops, or switch off serve_every_stop.",
        count=len(names),
        stops=", ".join(names[:STOPS_NAMED]) + (", …" if len(names) > STOPS_NAMED else ""),
    )
