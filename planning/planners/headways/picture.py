"""What the picture of a timetable shows: before and after, by the hour, by day and by runs."""

from typing import Any

import numpy as np

from planning.planners.headways.case import Case
from planning.planners.headways.tables import DEPARTURES, WAITING_BY_RUNS
from planning.planners.headways.verdict import as_operated, trials
from sheets.exact import format_time
from sheets.tables import Book, Sheet
from sheets.text import Text
from sheets.times import HOUR
from smartcard.charts import NARROW, WIDE, Chart, hour_axis, round_ticks
from solvers.headways.check import HOURS, Service, serve
from solvers.headways.problem import Floats, Ints

KEY = {"old": Text("As operated"), "new": Text("This timetable")}


def picture_of(case: Case, results: Book) -> dict[str, Any]:
    leaving = np.sort(np.array(results[DEPARTURES.name].values("departure"), float))
    judged = trials(case, results)
    operated = {day: as_operated(case, day) for day in sorted({*case.learned, *judged})}
    planned = {day: serve(case.observed[day].day, leaving) for day in operated}
    old, new = (_by_hour([each[day] for day in case.learned]) for each in (operated, planned))
    used = np.flatnonzero(np.any([*old.values(), *new.values()], axis=0))
    hours = np.arange(used[0], used[-1] + 1)
    price = case.inputs.settings["waiting_cost_per_hour"] / 60
    for side in (old, new):
        side["cost"] = side["waiting"] * price
    return {
        "route": case.route,
        "departures": _departures(case, leaving),
        "waiting": _hourly(Text("Waiting by hour (passenger-minutes)"), hours, old, new, "waiting"),
        "load": _hourly(Text("Peak load by hour of departure"), hours, old, new, "load"),
        "curve": _curve(results[WAITING_BY_RUNS.name], old, new),
        "hours": [
            (format_time(hour * HOUR), _pairs(old, new, slice(hour, hour + 1)))
            for hour in hours.tolist()
        ],
        "totals": _pairs(old, new, slice(None)),
        "days": [
            {
                "date": day,
                "learned": day in case.learned,
                "riders": service.riders,
                "runs": len(service.times),
                "operated": service.waiting,
                "planned": planned[day].waiting,
                "left_out": judged[day].waiting if day in judged else None,
            }
            for day, service in operated.items()
        ],
    }


def _by_hour(services: list[Service]) -> dict[str, Floats]:
    runs, load = np.zeros(HOURS), np.zeros(HOURS)
    for service in services:
        hour = np.clip((service.times[:, 0] + 1e-3) // HOUR, 0, HOURS - 1).astype(int)
        np.add.at(runs, hour, 1 / len(services))
        np.maximum.at(load, hour, service.loads.max(axis=1))
    waiting = np.mean([service.waiting_by_hour for service in services], axis=0)
    return {"runs": runs, "waiting": waiting, "load": load}


def _pairs(old: dict[str, Floats], new: dict[str, Floats], hours: slice) -> list[float]:
    """The cells of one row of the table: each amount as operated, and then as planned."""
    return [
        float(side[name][hours].max() if name == "load" else side[name][hours].sum())
        for name in ("runs", "waiting", "cost", "load")
        for side in (old, new)
    ]


def _departures(case: Case, leaving: Floats) -> Chart:
    latest = case.learned[-1]
    operated = case.observed[latest].day.departures
    both = np.concatenate([operated, leaving])
    longest = max(np.diff(each).max(initial=0) for each in (operated, leaving)) / 60
    title = Text("Departures, and the minutes since the one before")
    chart = Chart.of_amounts(title, *hour_axis(both.min(), both.max(), WIDE), longest, WIDE)
    chart.key = KEY | {"old": Text("As operated on {date}", date=latest.isoformat())}
    for style, times in (("old", operated), ("new", leaving)):
        headways = np.diff(times, prepend=times[0]) / 60
        chart.line(style, times[1:], headways[1:])
        for time, headway in zip(times, headways, strict=True):
            chart.dot(style, time, headway, format_time(round(time / 60) * 60))
    return chart


def _hourly(
    title: Text, hours: Ints, old: dict[str, Floats], new: dict[str, Floats], name: str
) -> Chart:
    before, after = old[name][hours], new[name][hours]
    axis = hour_axis(hours[0] * HOUR, hours[-1] * HOUR, NARROW)
    chart = Chart.of_amounts(title, *axis, max(before.max(), after.max()), NARROW)
    chart.key = KEY
    chart.bars(hours * HOUR, HOUR, old=before.tolist(), new=after.tolist())
    return chart


def _curve(options: Sheet, old: dict[str, Floats], new: dict[str, Floats]) -> Chart | None:
    if len(options) < 2:
        return None
    marks = {
        style: (side["runs"].sum(), side["waiting"].sum())
        for style, side in (("old", old), ("new", new))
    }
    runs, waiting = options.values("runs"), options.values("waiting_minutes")
    x, y = (
        round_ticks(min(values), max(values))
        for values in zip(*zip(runs, waiting, strict=True), *marks.values(), strict=True)
    )
    title = Text("Waiting a day against the number of runs")
    chart = Chart(title, (x[0][0], x[-1][0]), x, (y[0][0], y[-1][0]), y, left=56)
    chart.key = {"plain": Text("The least possible, with any number of buses"), **KEY}
    chart.line("plain", runs, waiting)
    for style, (count, minutes) in marks.items():
        chart.dot(f"{style} large", count, minutes, f"{minutes:,.0f}")
    return chart
