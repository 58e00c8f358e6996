"""From a plan's inputs to the solver's problem, and the days on which to judge it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from statistics import median, median_high
from typing import Any

import numpy as np

from depots.tables import PLACES
from planning.planners.headways.reading import chosen_route, setting_fault
from planning.planners.headways.tables import EARLIER_DEPARTURES
from planning.planners.inputs import Inputs
from sheets.exact import format_time
from sheets.faults import BadInput, Fault, shortened
from sheets.text import Text
from smartcard.cleaning import SOUND, judge_rows
from smartcard.network import Network
from smartcard.runs import Runs, rebuild
from smartcard.snapshots import measured_of, rides_of
from smartcard.tables import MEASURED_TIMES, TAPS
from smartcard.weeks import days_like, kind_of
from solvers.headways.check import Service, serve
from solvers.headways.problem import Day, Keep, Problem
from solvers.travel import great_circle_km
from timetables.tables import ROUTE_STOPS

MOST_DAYS_JUDGED = 10
LOOP_WITHIN_KM = 0.5
SHORT_TURN = 10  # The percentile of buses' turns that is taken as the least they need.
FRAGMENT = 1 / 3  # A day with less than this share of the usual runs was cut off by its file.


@dataclass(frozen=True)
class Case:
    inputs: Inputs
    route: str
    stops: list[str]
    names: list[str]
    observed: Mapping[date, Runs]
    learned: list[date]
    problem: Problem
    left_out: Mapping[date, Problem]  # For each day to judge on, a problem that has not seen it.
    return_seconds: int
    warnings: tuple[Text, ...]

    @cached_property
    def operated(self) -> dict[date, Service]:
        """How each day that is learned from or judged on ran."""
        days = {day: self.observed[day].day for day in (*self.learned, *self.left_out)}
        return {when: serve(day, day.departures) for when, day in days.items()}


def headway_case(inputs: Inputs) -> Case:
    settings, network = inputs.settings, Network.of(inputs[ROUTE_STOPS.name], inputs[PLACES.name])
    warnings: list[Text] = []
    route, observed = _observed(inputs, network, warnings)
    learned = _days(settings, "dates", observed) or _whole_days(observed, warnings)
    days = tuple(observed[day].day for day in learned)
    if len(set(map(kind_of, learned))) > 1:
        warnings.append(Text("Unlike days are pooled. To learn from like ones only, set dates."))

    stops = network.routes[route]
    back = _return_seconds(
        settings["return_minutes"], network, stops, [observed[d] for d in learned]
    )
    keep = _keep(inputs)
    problem = Problem(
        days,
        *_shape(_as_before(settings, keep), days, warnings),
        *_headway_limits(settings),
        buses=settings["buses"],
        turnaround=back + round(settings["min_layover_minutes"] * 60),
        capacity=settings["capacity"],
        keep=keep,
    )
    left_out = {}
    for day in _days_to_judge(settings, observed, learned):
        others = tuple(observed[other].day for other in learned if other != day)
        runs, first, last = _shape(settings, [observed[day].day], [], strict=False)
        own = replace(problem, runs=runs, first=first, last=last)
        if others and first < last:
            left_out[day] = replace(own if problem.keep == Keep() else problem, days=others)

    named = {row["place_id"]: row["name"] for row in inputs[PLACES.name]}
    names = [named.get(stop) or stop for stop in stops]
    return Case(
        inputs, route, stops, names, observed, learned, problem, left_out, back, tuple(warnings)
    )


def _observed(
    inputs: Inputs, network: Network, warnings: list[Text]
) -> tuple[str, dict[date, Runs]]:
    settings = inputs.settings
    rides = judge_rows(rides_of(inputs[TAPS.name], settings["day_starts"]), network.calls())
    sound = rides.filter(SOUND)
    route = chosen_route(settings["route"], set(sound["route"].unique()))
    if unfit := rides.filter(~SOUND, route=route).height:
        warnings.append(Text("Rides left out as they do not fit the route: {count}.", count=unfit))
    measured = measured_of(inputs[MEASURED_TIMES.name], settings["day_starts"]).filter(route=route)
    observed = {}
    for (day,), taps in sorted(sound.filter(route=route).partition_by("day", as_dict=True).items()):
        times = measured.filter(day=day)
        runs = rebuild(taps, network, route, times, settings["rebuild"] == "paper")
        if runs and np.ptp(runs.day.departures) >= 60:
            observed[day] = runs
    if not observed:
        problem = Text("No day has taps from two runs or more, so there are no headways to see.")
        raise BadInput(Fault(problem, TAPS.name))
    return route, observed


def _days(settings: Mapping[str, Any], name: str, observed: Mapping[date, Runs]) -> list[date]:
    chosen = sorted(set(settings[name] or ()))
    if unknown := [day for day in chosen if day not in observed]:
        problem = Text("There are no runs on this day, only on: {days}.", days=_listed([*observed]))
        raise setting_fault(name, problem, _listed(unknown))
    return chosen


def _whole_days(observed: Mapping[date, Runs], warnings: list[Text]) -> list[date]:
    counts = {day: len(runs.vehicles) for day, runs in observed.items()}
    least = FRAGMENT * median_high(counts.values())
    if short := [day for day, count in counts.items() if count < least]:
        warnings.append(Text("Days with too few runs to learn from: {days}.", days=_listed(short)))
    return [day for day in counts if day not in short]


def _days_to_judge(
    settings: Mapping[str, Any], observed: Mapping[date, Runs], learned: list[date]
) -> list[date]:
    if chosen := _days(settings, "validation_dates", observed):
        return chosen
    days = days_like(set(_whole_days(observed, [])) - set(learned), learned) or learned
    spread = np.linspace(0, len(days) - 1, min(len(days), MOST_DAYS_JUDGED))
    return [days[round(index)] for index in spread]


def _as_before(settings: Mapping[str, Any], keep: Keep) -> Mapping[str, Any]:
    """Newer taps may have moved what is usual, but an earlier timetable that is kept has not."""
    before = {}
    if near := keep.earlier:
        before = {
            "runs": len(near),
            "first_departure": near[0] * 60,
            "last_departure": near[-1] * 60,
        }
    if keep.past:
        before["first_departure"] = keep.past[0] * 60
    return {**settings, **{name: value for name, value in before.items() if settings[name] is None}}


def _shape(
    settings: Mapping[str, Any], days: Sequence[Day], warnings: list[Text], strict: bool = True
) -> tuple[int, int, int]:
    """The runs, and the minutes of the first and the last: as set, or else as usually operated."""
    ends = []
    for name, index in (("first_departure", 0), ("last_departure", -1)):
        stated = settings[name]
        seconds = median(day.departures[index] for day in days) if stated is None else stated
        ends.append(max(math.floor(seconds / 60 + 0.5), 0))
        if stated is not None and stated % 60:
            warnings.append(
                Text(
                    "Departures fall on whole minutes, so {setting} was taken as {time}.",
                    setting=name,
                    time=format_time(ends[-1] * 60),
                )
            )
    first, last = ends
    if strict and last <= first:
        problem = Text(
            "The last departure, {last}, must come after the first, {first}. Write half past "
            "midnight as 24:30.",
            last=format_time(last * 60),
            first=format_time(first * 60),
        )
        raise setting_fault("last_departure", problem)
    usual_runs = math.floor(median(len(day.departures) for day in days) + 0.5)
    return settings["runs"] or usual_runs, first, last


def _headway_limits(settings: Mapping[str, Any]) -> tuple[int, int]:
    shortest = max(math.ceil(settings["min_headway_minutes"]), 1)
    longest = math.floor(settings["max_headway_minutes"])
    if longest < shortest:
        problem = Text("The longest headway must be at least {least} minutes.", least=shortest)
        raise setting_fault("max_headway_minutes", problem, f"{settings['max_headway_minutes']:g}")
    return shortest, longest


def _return_seconds(
    stated: float | None, network: Network, stops: list[str], days: Sequence[Runs]
) -> int:
    if stated is not None:
        return round(stated * 60)
    ends = np.array([network.coordinates.get(stops[at], (np.nan, np.nan)) for at in (0, -1)])
    if stops[0] == stops[-1] or great_circle_km(ends[:, 0], ends[:, 1])[0, 1] <= LOOP_WITHIN_KM:
        return 0
    running = np.concatenate([runs.day.times[:, -1] - runs.day.departures for runs in days])
    minutes, turn = max(round(running.mean() / 60), 0), short_turn(days)
    return 60 * (minutes if turn is None else min(minutes, turn))


def short_turn(days: Sequence[Runs]) -> int | None:
    """Minutes from a bus's arrival to its next departure, where the taps name the buses."""
    turns = []
    for runs in days:
        arrived: dict[str, float] = {}
        for vehicle, times in zip(runs.vehicles, runs.day.times, strict=True):
            if vehicle and vehicle in arrived:
                turns.append(times[0] - arrived[vehicle])
            arrived[vehicle] = times[-1]
    return max(int(np.percentile(turns, SHORT_TURN) // 60), 0) if turns else None


def _keep(inputs: Inputs) -> Keep:
    sheet, until = inputs[EARLIER_DEPARTURES.name], inputs.settings["fixed_until"] or 0
    off_the_minute = Text("Departures fall on whole minutes.")
    if faults := [
        sheet.fault(index, "departure", off_the_minute, format_time(row["departure"]))
        for index, row in enumerate(sheet)
        if row["departure"] % 60
    ]:
        raise BadInput(faults)
    rows = sorted(sheet, key=lambda row: row["departure"])
    near = tuple(row["departure"] // 60 for row in rows if row["stay_near"])
    return Keep(
        tuple(row["departure"] // 60 for row in rows if row["pinned"]),
        tuple(row["departure"] // 60 for row in rows if row["departure"] < until),
        math.ceil(until / 60),
        near,
        inputs.settings["shift_cost"] if near else None,
    )


def _listed(days: Sequence[date]) -> str:
    return shortened(", ".join(map(str, days)), 400)
