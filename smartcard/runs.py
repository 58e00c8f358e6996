"""Rebuilds one route's runs on one day from its taps."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import polars as pl
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from smartcard import stop_times
from smartcard.locating import locate
from smartcard.network import Network
from solvers.headways.problem import UNKNOWN, Day, Floats, Ints, Rides

LAP_SHARE = 0.6  # Of the running time: a bus that seems to have left this much later has lapped.
STRAYS = 2  # This many taps in a row may name the wrong stop.
RUNS_FOR_A_DAY_MARK = 1.5  # With this many to each, run departures only mark a vehicle's day.
NEAR_THE_MARK = 180
BOARDING_SECONDS = 600  # How long before it leaves a bus may take on riders at the first stop.


@dataclass(frozen=True)
class Runs:
    day: Day
    vehicles: list[str]
    seen: NDArray[np.bool_]  # [run, stop]: somebody tapped there, or the time was measured.
    stated: NDArray[np.bool_]  # By run: its departure was given, not estimated.
    inferred: NDArray[np.bool_]  # By ride.
    measured: int  # How many stop times were.


def rebuild(
    rides: pl.DataFrame,
    network: Network,
    route: str,
    measured: pl.DataFrame | None = None,
    as_published: bool = False,
) -> Runs | None:
    """None if no ride is on the route as it now is."""
    stops = network.routes.get(route, [])
    rides = locate(rides, Network({route: stops}, {}).calls()).drop_nulls("board_at")
    if rides.is_empty() or len(stops) < 2:
        return None
    taps = _Taps(rides, len(stops))
    run, buses, marks = _split_into_runs(taps)

    timed = _measured_runs(measured, stops)
    for vehicle, departure in timed:
        if not ((marks == departure) & ((buses == vehicle) | (buses == "") | (not vehicle))).any():
            buses, marks = np.append(buses, vehicle), np.append(marks, departure)  # It ran empty.
    exact = np.full((len(marks), len(stops)), np.nan)
    for (vehicle, departure), row in timed.items():
        exact[(marks == departure) & ((buses == vehicle) | (buses == "") | (not vehicle))] = row

    trusted = not taps.marks_days(run)
    seen = stop_times.Sightings(
        marks if trusted else np.full(len(marks), np.nan),
        taps.first(run, len(marks), taps.board, taps.board_time),
        -taps.first(run, len(marks), taps.board, -taps.board_time),
        taps.first(run, len(marks), taps.alight, taps.alight_time),
        exact,
        int(min(max(np.gcd.reduce(np.diff(taps.board_time).astype(np.int64)), 1), 60)),
    )
    times = (stop_times.as_published if as_published else stop_times.smoothed)(seen)
    stated = np.abs(times[:, 0] - marks) <= NEAR_THE_MARK
    times[:, 0] = np.where(stated, marks, np.rint(times[:, 0]))
    if not as_published:
        times = np.maximum.accumulate(times, axis=1)

    order = np.argsort(times[:, 0], kind="stable")
    times = times[order]
    for later in np.flatnonzero(np.diff(times[:, 0]) <= 0) + 1:  # Two buses may leave together.
        times[later, 0] = times[later - 1, 0] + 0.001
    on_board = Rides(order.argsort()[run], taps.board, taps.alight, taps.passengers)
    sighted = np.isfinite(np.fmin(np.fmin(seen.first_boarding, seen.first_alighting), exact))
    return Runs(
        Day(times[:, 0].copy(), times, on_board),
        buses[order].tolist(),
        sighted[order],
        stated[order],
        taps.inferred,
        int(np.isfinite(exact).sum()),
    )


class _Taps:
    """As arrays, each bus's together and in order of time."""

    def __init__(self, rides: pl.DataFrame, stops: int) -> None:
        rides = _with_buses(rides).sort("vehicle", "run_departure", "board_time", "board_at")
        self.stops = stops
        bus = pl.struct("vehicle", "run_departure").rle_id().cast(pl.Int64)
        self.bus: Ints = rides.select(bus).to_series().to_numpy()
        self.vehicle = rides["vehicle"].to_numpy()
        self.mark, self.board_time, self.alight_time, self.passengers = (
            rides[name].cast(pl.Float64).to_numpy(writable=True)
            for name in ("run_departure", "board_time", "alight_time", "passengers")
        )
        self.board: Ints = rides["board_at"].cast(pl.Int64).to_numpy()
        self.alight: Ints = rides["alight_at"].cast(pl.Int64).fill_null(UNKNOWN).to_numpy()
        self.inferred = rides["inferred"].is_not_null().to_numpy() & (self.alight != UNKNOWN)
        self.alight_time[self.inferred | (self.alight == UNKNOWN)] = np.nan

    def first(self, run: Ints, runs: int, stop: Ints, time: Floats) -> Floats:
        least = np.full((runs, self.stops), np.nan)
        np.fmin.at(least, (run, stop), time)
        return least

    def marks_days(self, run: Ints) -> bool:
        marked = np.isfinite(self.mark)
        return len(set(run[marked])) >= RUNS_FOR_A_DAY_MARK * max(len(set(self.bus[marked])), 1)

    def profile(self) -> Floats:
        """Roughly how long after leaving a bus reaches each stop, before runs are known."""
        known = np.isfinite(self.alight_time)
        bus = np.concatenate([self.bus, self.bus[known]])
        stop = np.concatenate([self.board, self.alight[known]])
        time = np.concatenate([self.board_time, self.alight_time[known]])
        order = np.lexsort((stop, time, bus))
        steps, seconds, start = np.diff(stop[order]), np.diff(time[order]), stop[order][:-1]
        onward = (np.diff(bus[order]) == 0) & (steps > 0)
        pace = np.median(seconds[onward] / steps[onward]) if onward.any() else 0
        links = np.full(self.stops - 1, pace or stop_times.USUAL_LINK)
        for link in np.unique(start[onward & (steps == 1)]):
            if len(samples := seconds[onward & (steps == 1) & (start == link)]) >= 3:
                links[link] = np.median(samples)
        return np.concatenate([[0], links.cumsum()])


def _with_buses(rides: pl.DataFrame) -> pl.DataFrame:
    """Fills in a tap's vehicle from its run, and its run from what its vehicle last began."""
    vehicle, departure = pl.col("vehicle").cast(pl.String), pl.col("run_departure")
    only_one = departure.is_not_null() & (vehicle.drop_nulls().n_unique().over(departure) == 1)
    filled = pl.coalesce(vehicle, pl.when(only_one).then(vehicle.max().over(departure)))
    rides = rides.with_columns(
        vehicle=filled.fill_null(""),
        by=(pl.col("board_time") + (pl.col("board_at") == 0) * BOARDING_SECONDS).cast(pl.Int64),
    )
    begun = rides.select("vehicle", begun=departure.cast(pl.Int64)).drop_nulls().unique()
    rides = rides.sort("by", maintain_order=True).join_asof(
        begun.sort("begun"), left_on="by", right_on="begun", by="vehicle", check_sortedness=False
    )
    return rides.with_columns(run_departure=pl.coalesce(departure, "begun"))


def _split_into_runs(taps: _Taps) -> tuple[Ints, NDArray[np.object_], Floats]:
    """Each tap's run, and each run's vehicle and stated departure."""
    profile = taps.profile()
    along = profile[taps.board]
    new_bus = np.diff(taps.bus, prepend=-1) > 0
    lap = np.zeros(len(along), bool)
    for each in np.split(np.arange(len(along)), np.flatnonzero(new_bus)[1:]):
        lap[each[_laps(taps.board_time[each], along[each], profile[-1])]] = True
    run = (new_bus | lap).cumsum() - 1
    if not taps.marks_days(run):  # Then a stated run is believed against a stray tap or two.
        lap &= (np.bincount(run)[run] > STRAYS) | np.isnan(taps.mark)
        run = (new_bus | lap).cumsum() - 1
    starts = new_bus | lap
    return run, taps.vehicle[starts], np.where(new_bus, taps.mark, np.nan)[starts]


def _laps(times: Floats, along: Floats, running: float) -> list[int]:
    """Where one bus's taps start a new run, going by when each makes it seem to have left."""
    left = times - along
    # A running median leaves steps as they are, and removes a stray tap or two between them.
    steady = np.median(sliding_window_view(np.pad(left, STRAYS, "edge"), 2 * STRAYS + 1), axis=1)
    seems, starts = steady.tolist(), [0]
    for tap, now in enumerate(seems):
        if now - seems[max(tap - STRAYS - 1, starts[-1])] > max(LAP_SHARE * running, 300):
            starts.append(tap)
    # So few taps may be strays that end a run, unless it has had the time to come round.
    came_round = np.diff(times) > LAP_SHARE * (running + np.diff(along))
    return [
        start
        for start, end in pairwise([*starts[1:], len(left)])
        if end - start > STRAYS or came_round[start - 1]
    ]


def _measured_runs(
    measured: pl.DataFrame | None, stops: list[str]
) -> dict[tuple[str, int], Floats]:
    runs: dict[tuple[str, int], Floats] = {}
    reached: dict[tuple[str, int], int] = {}
    if measured is None:
        return runs
    visits = measured.select("vehicle", "run_departure", "stop", "arrival").unique()
    for vehicle, departure, stop, arrival in visits.sort("arrival", "stop").iter_rows():
        run = (vehicle or "", departure)
        calls = [at for at, each in enumerate(stops) if each == stop]
        if calls:
            times = runs.setdefault(run, np.full(len(stops), np.nan))
            at = reached[run] = next((at for at in calls if at > reached.get(run, -1)), calls[-1])
            times[at] = arrival
    return runs
