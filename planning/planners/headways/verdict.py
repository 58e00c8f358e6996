"""What the checker makes of a timetable, in figures and words."""

from collections.abc import Iterator
from datetime import date
from statistics import fmean

from planning.planners.headways.case import Case
from planning.planners.headways.tables import DEPARTURES, VALIDATION
from planning.planners.interface import BrokenRule, Verdict
from sheets.exact import format_time
from sheets.tables import Book, Sheet
from sheets.text import Text
from solvers.control import Violation
from solvers.headways.check import (
    Judgement,
    Service,
    broken_shape,
    buses_out,
    check,
    serve,
    waiting_under,
)
from solvers.headways.problem import Keep

NOTABLE_SHARE = 0.005  # Of the riders, to warn that the last bus leaves them behind.


def as_operated(case: Case, day: date) -> Service:
    observed = case.observed[day].day
    return case.operated.get(day) or serve(observed, observed.departures)


def operated_buses(case: Case) -> int:
    """The most that any of the days learned from needed."""
    return max(
        int(buses_out(day.departures, day.passings[:, -1], case.problem.turnaround).max())
        for day in case.problem.days
    )


def trials(case: Case, results: Book) -> dict[date, Service]:
    """How each day left out fares under the timetable made without it, if that is sound."""
    return {day: serve(case.observed[day].day, it) for day, it in _tried(case, results).items()}


def _tried(case: Case, results: Book) -> dict[date, list[int]]:
    timetables: dict[date, list[int]] = {}
    for row in results.get(VALIDATION.name, ()):
        timetables.setdefault(row["date"], []).append(row["departure"])
    return {
        day: timetables[day]
        for day, blind in case.left_out.items()
        if day in timetables and not any(broken_shape(blind, timetables[day]))
    }


def verdict_on(case: Case, results: Book) -> Verdict:
    sheet = results[DEPARTURES.name]
    if not sheet.rows:
        return Verdict({}, [_in_words(case, sheet, Violation("runs", amounts={"runs": 0}))])
    found = check(case.problem, sheet.values("departure"))
    operated = [as_operated(case, day) for day in case.learned]
    riders, before = fmean(day.riders for day in operated), fmean(day.waiting for day in operated)
    too_late = fmean(service.too_late for service in found.services)
    price = case.inputs.settings["waiting_cost_per_hour"] / 60
    figures = {
        "mean_wait_minutes": found.waiting / max(riders - too_late, 1),
        "runs": len(sheet),
        "buses": found.buses,
        "peak_load": found.loads.max(),
        "waiting_minutes": found.waiting,
        "waiting_cost": found.waiting * price,
        "fitted_saving_percent": _saving(found.waiting, before),
        "operated_waiting_minutes": before,
        "operated_waiting_cost": before * price,
        "operated_mean_wait_minutes": before / riders,
        "operated_runs": fmean(len(day.times) for day in operated),
        "operated_buses": operated_buses(case),
        "operated_peak_load": max(day.loads.max() for day in operated),
        "riders": riders,
        "riders_after_last_bus": too_late,
        "days_fitted": len(case.learned),
        "days_left_out": len(judged := _tried(case, results)),
    }
    if judged:
        was = fmean(as_operated(case, day).waiting for day in judged)
        now = fmean(waiting_under(case.observed[day].day, it) for day, it in judged.items())
        figures |= {"saving_percent": _saving(now, was), "saving_cost": (was - now) * price}
    else:
        figures["optimistic_saving_percent"] = figures["fitted_saving_percent"]
    if case.problem.keep.earlier:
        figures["shift_minutes"] = found.shift_minutes
    figures = {name: round(float(value), 2) for name, value in figures.items()}

    violations = found.violations or list(_misstated(case, sheet, found))
    broken = [_in_words(case, sheet, violation) for violation in violations]
    return Verdict(figures, broken, warnings=[*_warnings(case, figures), *case.warnings])


def _saving(now: float, before: float) -> float:
    return 100 * (1 - now / before) if before else 0


def _misstated(case: Case, sheet: Sheet, found: Judgement) -> Iterator[Violation]:
    back: dict[str, int] = {}
    for run, (row, arrival) in enumerate(zip(sheet, found.arrivals.tolist(), strict=True)):
        if (row["route_id"], row["run"]) != (case.route, run + 1):
            yield Violation("numbering", (run,))
        if row["arrival"] not in (None, arrival):
            yield Violation("arrival", (run,), amounts={"arrival": arrival})
        if row["bus"] and back.get(row["bus"], 0) > row["departure"]:
            yield Violation("bus_not_back", (run,))
        back[row["bus"]] = arrival + case.problem.turnaround


def _warnings(case: Case, figures: dict[str, float]) -> Iterator[Text]:
    if not figures["days_left_out"]:
        yield Text(
            "The saving is optimistic: no day was left out to judge it on. Most of a one-day "
            "fit's gain vanishes on other days."
        )
    elif figures["saving_percent"] <= 0:
        yield Text("On days left out, riders would wait no less than as operated.")
    if unjudged := len(case.left_out) - int(figures["days_left_out"]):
        yield Text(
            "Days not judged, as their runs do not fit the limits or time ran out: {count}.",
            count=unjudged,
        )
    if figures["days_left_out"] and case.problem.keep != Keep():
        yield Text("What was kept of the earlier timetable may have been fitted to days left out.")
    if case.problem.buses is None and figures["buses"] > figures["operated_buses"]:
        yield Text(
            "It needs {needed} buses, where {operated} were operated. Set buses to limit them.",
            needed=int(figures["buses"]),
            operated=int(figures["operated_buses"]),
        )
    if figures["riders_after_last_bus"] > NOTABLE_SHARE * figures["riders"]:
        yield Text(
            "About {count} riders a day come after the last bus. Their waiting is not counted.",
            count=round(figures["riders_after_last_bus"]),
        )


def _in_words(case: Case, sheet: Sheet, violation: Violation) -> BrokenRule:
    problem, amounts = case.problem, violation.amounts
    rows = [sheet.rows[run] for run in violation.jobs]
    at = format_time(rows[-1]["departure"]) if rows else ""
    found = f"{next(iter(amounts.values()), 0):.4g}"
    time = format_time(next(iter(amounts.values()), 0))
    messages = {
        "runs": Text("There are {found} runs, not {runs}.", found=found, runs=problem.runs),
        "first_departure": Text(
            "The first run must leave at {time}.", time=format_time(problem.first * 60)
        ),
        "last_departure": Text(
            "The last run must leave at {time}.", time=format_time(problem.last * 60)
        ),
        "whole_minute": Text("The run at {at} does not leave on a whole minute.", at=at),
        "order": Text("The run at {at} does not leave after the one before it.", at=at),
        "min_headway": Text(
            "The run at {at} follows after {found} minutes; the least is {limit}.",
            at=at,
            found=found,
            limit=problem.min_headway,
        ),
        "max_headway": Text(
            "The run at {at} follows after {found} minutes; the most is {limit}.",
            at=at,
            found=found,
            limit=problem.max_headway,
        ),
        "buses": Text("At {at}, {found} buses are needed: too many.", at=at, found=found),
        "capacity": Text("The run at {at} carries {found} riders: too many.", at=at, found=found),
        "pinned": Text("No run leaves at {time}, which is pinned.", time=time),
        "past": Text("The runs before {time} are not those that were fixed.", time=time),
        "numbering": Text("The run at {at} has the wrong route or number.", at=at),
        "arrival": Text("The run at {at} arrives at {time}, not as listed.", at=at, time=time),
        "bus_not_back": Text("The bus for the run at {at} is not back in time.", at=at),
    }
    return BrokenRule(violation.rule, messages[violation.rule], tuple(str(r["run"]) for r in rows))
