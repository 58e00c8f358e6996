from dataclasses import replace

import numpy as np
import polars as pl
import pytest

from smartcard.locating import locate
from smartcard.ridership import bunched, run_loads
from smartcard.runs import rebuild
from smartcard.simulation import Simulation, as_sheet
from smartcard.snapshots import rides_of
from tests.smartcard.samples import HEADER, LINE, MONDAY, digested

LOOP = Simulation("L", stops=30, runs=40, riders=1500, seed=3)
NO_DEPARTURE = pl.lit(None, pl.Int32)


@pytest.fixture(scope="module")
def truth():
    return LOOP.day(MONDAY)


@pytest.fixture(scope="module")
def rides(truth):
    return rides_of(as_sheet(truth.taps), 0)


def error(runs, truth):
    return np.abs(runs.day.times - truth.times).mean()


def test_a_stop_that_a_loop_calls_at_twice_is_placed_by_where_the_bus_was(rides, truth):
    found = locate(rides.with_columns(run_departure=NO_DEPARTURE), LOOP.network.calls())
    run = np.searchsorted(truth.times[:, 0], rides["run_departure"])
    assert {7, 22} <= set(found["board_at"])
    assert np.abs(truth.times[run, found["board_at"]] - rides["board_time"].to_numpy()).max() < 400
    tapped = rides["alight_time"].is_not_null().to_numpy()
    reached = truth.times[run[tapped], found["alight_at"].drop_nulls()]
    assert np.abs(reached - rides["alight_time"].drop_nulls().to_numpy()).max() < 100


def test_all_taps_give_times_much_closer_to_the_truth_than_the_published_way(rides, truth):
    published = rebuild(rides, LOOP.network, "L", as_published=True)
    runs = rebuild(rides, LOOP.network, "L")
    assert runs.day.departures.tolist() == truth.times[:, 0].tolist()
    assert error(runs, truth) < 0.7 * error(published, truth)
    assert (np.diff(runs.day.times) >= 0).all()


@pytest.mark.parametrize(
    "departure",
    [
        NO_DEPARTURE,
        pl.col("run_departure").min().over("vehicle") - 900,
        pl.when(pl.col("board_time") % 3 > 0).then("run_departure"),
    ],
    ids=["absent", "the start of the vehicle's day", "on some rows only"],
)
def test_runs_are_told_apart_by_vehicle_where_departures_do_not(rides, truth, departure):
    runs = rebuild(rides.with_columns(run_departure=departure), LOOP.network, "L")
    assert runs.vehicles == [f"L-B{vehicle + 1}" for vehicle in truth.vehicles]
    assert error(runs, truth) < 20


def test_a_reader_stuck_on_one_stop_neither_makes_a_run_nor_bends_one(rides, truth):
    late = (pl.col("board_time") - pl.col("run_departure") > 1500) & (
        pl.col("board_time") % 40 == 0
    )
    stuck = pl.when(late).then(pl.lit("L-03", pl.Categorical)).otherwise("board_stop")
    assert rides.select(late.sum()).item() > 10
    for departure in (pl.col("run_departure"), NO_DEPARTURE):
        faulty = rides.with_columns(board_stop=stuck, run_departure=departure)
        assert error(rebuild(faulty, LOOP.network, "L"), truth) < 25


def three_runs(folder):
    taps = [(0, 2, "B"), (0, 2.5, "B"), (0, 5, "C"), (10, 14, "B"), (10, 19, "C"), (20, 29, "C")]
    rows = [
        f",1,,2027-03-04 06:{int(at):02}:{int(at % 1 * 60):02},{stop},,E,2027-03-04 06:{left:02}:00"
        for left, at, stop in taps
    ]
    return digested(folder, "\n".join([f"{HEADER},run_departure", *rows]))[1]


def test_the_published_way_is_the_first_tap_or_else_the_mean_link_time(tmp_path):
    runs = rebuild(three_runs(tmp_path), LINE, "1", as_published=True)
    assert (runs.day.times[:, :3] / 60 - 360).tolist() == [[0, 2, 5], [10, 14, 19], [20, 23, 29]]
    assert run_loads(runs).tolist() == [[0, 2, 3, 3, 0], [0, 1, 2, 2, 0], [0, 0, 1, 1, 0]]


def test_a_bus_on_the_heels_of_another_is_bunched(tmp_path):
    runs = rebuild(three_runs(tmp_path), LINE, "1")
    times = 60.0 * np.array([[0, 2, 5, 8, 9], [10, 14, 21, 26, 28], [20, 22, 24, 25, 27]])
    close = bunched(replace(runs, day=replace(runs.day, times=times)))
    assert np.argwhere(close).tolist() == [[1, 3], [1, 4]]


def test_taps_at_stops_that_the_route_has_lost_give_no_runs(tmp_path):
    assert rebuild(three_runs(tmp_path), replace(LINE, routes={"1": ["X", "Y"]}), "1") is None
