"""What rebuilt runs show: riders by hour and stop, loads, flows, and bunching. No Django."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from sheets.exact import format_time
from sheets.faults import shortened
from sheets.tables import Column, Kind, Sheet, Table
from sheets.text import Text
from sheets.times import HOUR
from smartcard.charts import NARROW, WIDE, Chart, Ticks, hour_axis
from smartcard.runs import Runs
from solvers.headways.problem import UNKNOWN, Floats

BUNCHED_SHARE = 0.25  # Of the headway at which buses were leaving about then.
SHADES = 5
Hours = tuple[int, int]
"""The first hour and the one after the last."""

ORDER = Column("order", Kind.INTEGER, Text("Order"))
STOP = Column("stop", Kind.TEXT, Text("Stop"))
BY_STOP = Table(
    "ridership",
    Text("Riders a day, by stop"),
    (
        ORDER,
        STOP,
        Column("boardings", Kind.NUMBER, Text("Boardings")),
        Column("alightings", Kind.NUMBER, Text("Alightings")),
        Column("inferred_alightings", Kind.NUMBER, Text("Of those, inferred")),
    ),
)
LOADS = Table(
    "loads",
    Text("Riders aboard on leaving each stop"),
    (
        ORDER,
        STOP,
        Column("mean_load", Kind.NUMBER, Text("Mean load")),
        Column("peak_load", Kind.NUMBER, Text("Peak load")),
    ),
)
FLOWS = Table(
    "flows",
    Text("Riders a day between stops, most first"),
    (
        Column("from_stop", Kind.TEXT, Text("From")),
        Column("to_stop", Kind.TEXT, Text("To")),
        Column("riders", Kind.NUMBER, Text("Riders")),
        Column("inferred", Kind.NUMBER, Text("Of those, inferred")),
    ),
)
RUNS = Table(
    "runs",
    Text("Rebuilt runs"),
    (
        Column("departure", Kind.TIME, Text("Departure")),
        Column("estimated", Kind.BOOLEAN, Text("Departure is estimated")),
        Column("arrival", Kind.TIME, Text("Arrival")),
        Column("vehicle_id", Kind.ID, Text("Vehicle")),
        Column("riders", Kind.INTEGER, Text("Riders")),
        Column("stops_seen", Kind.INTEGER, Text("Stops tapped at or measured")),
        Column("stops_bunched", Kind.INTEGER, Text("Stops reached bunched")),
    ),
)


@dataclass(frozen=True)
class Grid:
    """A shaded table of amounts."""

    title: Text
    columns: list[str]
    rows: list[tuple[str, list[tuple[str, int]]]]  # A name, then each cell's text and shade.

    @classmethod
    def of(cls, title: Text, rows: Sequence[str], columns: list[str], amounts: Floats) -> "Grid":
        shades = np.ceil(SHADES * np.sqrt(amounts / (amounts.max() or 1))).astype(int).tolist()
        shown = [[f"{amount:.0f}" if amount >= 0.5 else "" for amount in row] for row in amounts]
        cells = (list(zip(*each, strict=True)) for each in zip(shown, shades, strict=True))
        return cls(title, columns, list(zip(rows, cells, strict=True)))


@dataclass(frozen=True)
class View:
    sheet: Sheet
    charts: list[Chart] = field(default_factory=list)
    grid: Grid | None = None


def by_hour_and_stop(days: Sequence[Runs], names: Sequence[str], hours: Hours) -> View:
    boardings = np.zeros((len(names), hours[1] - hours[0]))
    for runs in days:
        rides, hour = runs.day.rides, _boarding_hours(runs)
        within = (hours[0] <= hour) & (hour < hours[1])
        cells = rides.board[within], hour[within] - hours[0]
        np.add.at(boardings, cells, rides.passengers[within] / len(days))
    flows, inferred = _flows(days, len(names), hours)
    on, off = boardings.sum(axis=1), flows.sum(axis=0)

    hourly, starts = boardings.sum(axis=0), np.arange(*hours) * HOUR
    axis = hour_axis(starts[0], starts[-1], NARROW)
    by_hour = Chart.of_amounts(Text("Boardings by hour"), *axis, hourly.max(), NARROW)
    by_hour.bars(starts, HOUR, new=hourly.tolist())
    by_stop = _along_the_route(Text("Riders by stop"), len(names), max(on.max(), off.max()), NARROW)
    by_stop.key = {"new": Text("Boarding"), "old": Text("Alighting")}
    by_stop.bars(np.arange(len(names)) + 0.5, 1, new=on.tolist(), old=off.tolist())
    title, columns = Text("Boardings by stop and hour"), [f"{hour:02}" for hour in range(*hours)]
    grid = Grid.of(title, _numbered(names), columns, boardings)
    return View(_by_stop(BY_STOP, names, on, off, inferred.sum(axis=0)), [by_hour, by_stop], grid)


def load_profile(days: Sequence[Runs], names: Sequence[str], hours: Hours) -> View:
    """Of the runs that left within the hours."""
    loads = np.vstack([run_loads(runs) for runs in days])
    hour = np.concatenate([runs.day.departures for runs in days]) // HOUR
    means = np.zeros((len(names), hours[1] - hours[0]))
    for column, each in enumerate(range(*hours)):
        means[:, column] = loads[hour == each].mean(axis=0) if (hour == each).any() else 0
    loads = loads[(hours[0] <= hour) & (hour < hours[1])]
    mean, peak = loads.sum(axis=0) / max(len(loads), 1), loads.max(axis=0, initial=0)

    chart = _along_the_route(Text("Load along the route"), len(names), peak.max(), WIDE)
    chart.key = {"new": Text("Mean of the runs"), "old": Text("The fullest run")}
    chart.bars(np.arange(len(names)) + 0.5, 1, new=mean.tolist(), old=peak.tolist())
    title, columns = Text("Mean load, by hour of departure"), [f"{h:02}" for h in range(*hours)]
    grid = Grid.of(title, _numbered(names), columns, means)
    return View(_by_stop(LOADS, names, mean, peak), [chart], grid)


def origins_and_destinations(days: Sequence[Runs], names: Sequence[str], hours: Hours) -> View:
    flows, inferred = _flows(days, len(names), hours)
    numbered = _numbered(names)
    rows = [
        FLOWS.row(
            from_stop=numbered[start],
            to_stop=numbered[end],
            riders=round(float(flows[start, end]), 1),
            inferred=round(float(inferred[start, end]), 1),
        )
        for start, end in np.argwhere(flows)
    ]
    rows.sort(key=lambda row: -row["riders"])
    title = Text("Riders a day from the stop of each row to that of each column")
    columns = [str(order) for order in range(1, len(names) + 1)]
    return View(Sheet(FLOWS, rows), grid=Grid.of(title, numbered, columns, flows))


def time_and_distance(days: Sequence[Runs], names: Sequence[str], hours: Hours) -> View:
    """The last of the days."""
    runs, start, end = days[-1], hours[0] * HOUR, hours[1] * HOUR
    times, close, stops = runs.day.times, bunched(runs), np.arange(len(names))
    step = len(names) // 30 + 1
    ticks: Ticks = [(at, shortened(name, 22)) for at, name in enumerate(_numbered(names))][::step]
    chart = Chart(
        Text("Each run along the route"),
        *hour_axis(start, end - 1, WIDE),
        (len(names) - 1, 0),
        ticks,
        WIDE,
        max(220, 17 * len(ticks) + 40),
        left=160,
    )
    chart.key = {"run": Text("A run"), "bunched": Text("Bunched with the bus before it")}
    riders = np.bincount(runs.day.rides.run, runs.day.rides.passengers, len(times))
    rows = []
    for run in np.flatnonzero((times[:, 0] < end) & (times[:, -1] > start)):
        shown = (start <= times[run]) & (times[run] <= end)
        tip = f"{format_time(times[run, 0])} {runs.vehicles[run]}"
        chart.line("run", times[run, shown], stops[shown], tip)
        for at in np.flatnonzero(close[run, 1:] & shown[1:] & shown[:-1]):
            chart.line("bunched", times[run, at : at + 2], stops[at : at + 2], tip)
        rows.append(
            RUNS.row(
                departure=round(times[run, 0]),
                estimated=not runs.stated[run],
                arrival=round(times[run, -1]),
                vehicle_id=runs.vehicles[run],
                riders=int(riders[run]),
                stops_seen=int(runs.seen[run].sum()),
                stops_bunched=int(close[run].sum()),
            )
        )
    return View(Sheet(RUNS, rows), [chart])


def run_loads(runs: Runs) -> Floats:
    """[run, stop]. With all at the times of their departures, each ride stays with its own bus."""
    day = runs.day
    in_order = replace(day, times=np.broadcast_to(day.departures[:, None], day.times.shape))
    return np.sum([in_order.aboard(stop) for stop in np.unique(day.rides.board)], axis=0)


def bunched(runs: Runs) -> np.ndarray:
    """[run, stop]: whether the bus came hard on the heels of another."""
    day, close = runs.day, np.zeros(runs.day.times.shape, bool)
    if len(headways := np.diff(day.departures)):
        usual = [np.median(headways[max(run - 4, 0) : run + 4]) for run in range(len(headways) + 1)]
        gaps = np.diff(day.passings, axis=0, prepend=-np.inf)
        turns = day.times.argsort(axis=0, kind="stable").argsort(axis=0)
        close = np.take_along_axis(gaps, turns, 0) < BUNCHED_SHARE * np.array(usual)[:, None]
    return close


def totals(days: Sequence[Runs]) -> dict[str, float]:
    """Riders and runs on a mean day, and what share of riders have which kind of alighting."""
    riders = sum(runs.day.rides.passengers.sum() for runs in days)
    inferred = sum(runs.day.rides.passengers @ runs.inferred for runs in days)
    unknown = sum(runs.day.rides.passengers @ (runs.day.rides.alight == UNKNOWN) for runs in days)
    return {
        "riders": riders / len(days),
        "runs": sum(len(runs.vehicles) for runs in days) / len(days),
        "inferred": 100 * inferred / riders,
        "unknown": 100 * unknown / riders,
        "bunched": 100 * np.concatenate([bunched(runs) for runs in days]).mean(),
        "measured": sum(runs.measured for runs in days),
    }


def hours_of(days: Sequence[Runs]) -> Hours:
    times = [runs.day.times for runs in days]
    return int(min(t.min() for t in times) // HOUR), int(max(t.max() for t in times) // HOUR) + 1


def busiest_hours(runs: Runs, count: int = 5) -> Hours:
    first, last = hours_of([runs])
    riders = np.bincount(_boarding_hours(runs) - first, runs.day.rides.passengers, count)
    start = first + int(np.convolve(riders, np.ones(count), "valid").argmax())
    return start, min(start + count, last)


def _boarding_hours(runs: Runs) -> np.ndarray:
    rides = runs.day.rides
    hours: np.ndarray = (runs.day.times[rides.run, rides.board] // HOUR).astype(int)
    return hours


def _flows(days: Sequence[Runs], stops: int, hours: Hours) -> tuple[Floats, Floats]:
    """[from, to] on a mean day, of rides whose end is known: all, and those inferred."""
    flows, inferred = np.zeros((2, stops, stops))
    for runs in days:
        rides, hour = runs.day.rides, _boarding_hours(runs)
        known = (rides.alight != UNKNOWN) & (hours[0] <= hour) & (hour < hours[1])
        for total, some in ((flows, known), (inferred, known & runs.inferred)):
            np.add.at(total, (rides.board[some], rides.alight[some]), rides.passengers[some])
    return flows / len(days), inferred / len(days)


def _along_the_route(title: Text, stops: int, most: float, width: int) -> Chart:
    ticks = [(order, str(order)) for order in range(1, stops + 1, stops * 30 // width + 1)]
    return Chart.of_amounts(title, (0.5, stops + 0.5), ticks, most, width)


def _numbered(names: Sequence[str]) -> list[str]:
    return [f"{order} {name}" for order, name in enumerate(names, 1)]


def _by_stop(table: Table, names: Sequence[str], *amounts: Floats) -> Sheet:
    columns = [column.name for column in table.columns]
    rounded = (each.round(1).tolist() for each in amounts)
    records = zip(range(1, len(names) + 1), names, *rounded, strict=True)
    return Sheet(table, [dict(zip(columns, record, strict=True)) for record in records])
