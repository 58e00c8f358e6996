import json
from dataclasses import replace
from datetime import date

import numpy as np
import polars as pl
import pytest
from django.core.management import CommandError, call_command

from planning.planners.headways.planner import PLANNER
from planning.planners.headways.proposals import proposed_settings
from planning.planners.interface import NoPlan, Steering
from planning.snapshots import pack_inputs
from sheets.faults import BadInput
from smartcard.simulation import as_sheet, with_faults
from tests.planning.planners.headways.samples import LIMITS, inputs_of, korean_zip, planned
from tests.smartcard.samples import CARD_PREFIX, MONDAY, simulated


@pytest.fixture(scope="module")
def plan():
    return planned(inputs_of())


def times(results):
    return results["departures"].values("departure")


def test_the_runs_and_both_ends_are_kept_and_the_optimum_is_proven(plan):
    _, results, summary = plan
    figures = summary.verdict.figures
    assert (len(times(results)), times(results)[0], times(results)[-1]) == (24, 21600, 72000)
    assert (summary.status, summary.bound) == (
        "optimal",
        {"waiting_minutes": figures["waiting_minutes"]},
    )
    assert figures["waiting_cost"] == pytest.approx(figures["waiting_minutes"] * 2722 / 60, abs=1)
    assert figures["days_left_out"] == 3
    assert 0 < figures["saving_percent"] < figures["fitted_saving_percent"]
    published = planned(inputs_of(method="paper"))[2]
    assert published.status == "feasible"
    assert published.verdict.figures["waiting_minutes"] > figures["waiting_minutes"]


def test_a_day_left_out_has_no_say_in_its_own_timetable(plan):
    doubled = pl.when(pl.col("board_time").dt.hour() < 12, pl.col("board_time").dt.day() == 1)
    taps = simulated(3).with_columns(passengers=doubled.then(9).otherwise("passengers"))
    _, results, _ = planned(inputs_of().with_sheets(as_sheet(taps)))
    ours, theirs = (
        [row for row in each["validation_departures"] if row["date"] == MONDAY]
        for each in (results, plan[1])
    )
    assert ours == theirs != []
    assert times(results) != times(plan[1])


def test_one_day_alone_is_labelled_optimistic_and_other_days_are_used_if_there_are_any():
    alone = planned(inputs_of(1))[2].verdict
    assert "saving_percent" not in alone.figures
    assert alone.figures["optimistic_saving_percent"] == alone.figures["fitted_saving_percent"]
    assert "optimistic" in str(alone.warnings[0])
    case = PLANNER.prepare(inputs_of(7, dates="2027-03-01"))
    assert [day.day for day in case.left_out] == [2, 3, 4, 5]


def test_limits_on_buses_and_load_are_kept(plan):
    free = plan[2].verdict.figures
    for name, figure in (("buses", "buses"), ("capacity", "peak_load")):
        limit = int(free[figure]) - 1
        _, results, summary = planned(inputs_of(**{name: str(limit)}))
        assert summary.status == "optimal"
        assert summary.verdict.figures[figure] <= limit
        assert summary.verdict.figures["waiting_minutes"] > free["waiting_minutes"]
        assert len(set(results["departures"].values("bus"))) == summary.verdict.figures["buses"]


def test_limits_that_cannot_be_met_name_values_that_work():
    with pytest.raises(NoPlan) as refused:
        planned(inputs_of(1, max_headway_minutes="10"))
    assert str(refused.value.reason) == (
        "24 runs cannot fill 06:00 to 20:00 at most 10 minutes apart. "
        "Any one of these would work: max_headway_minutes=37; runs=85."
    )


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"dates": "2027-04-01"}, "no runs on this day, only on: 2027-03-01"),
        ({"route": "M"}, "no taps of this route, only of: L"),
        ({"last_departure": "00:30"}, "as 24:30"),
        ({"min_headway_minutes": "71"}, "at least 71"),
    ],
)
def test_settings_that_make_no_sense_are_named(settings, said):
    with pytest.raises(BadInput, match=said):
        PLANNER.prepare(inputs_of(1, **settings))


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        ({"departure": 21660}, "min_headway"),
        ({"arrival": 22000}, "arrival"),
        ({"route_id": "M"}, "numbering"),
    ],
)
def test_the_checker_trusts_nothing_in_the_results(plan, change, rule):
    case, results, _ = plan
    first, second, *rest = results["departures"].rows
    forged = replace(results["departures"], rows=[first, second | change, *rest])
    assert rule in [b.rule for b in PLANNER.check(case, {**results, "departures": forged}).broken]


def test_the_checker_sees_one_bus_on_two_runs(plan):
    case, results, _ = plan
    rows = [row | {"bus": "1"} for row in results["departures"]]
    verdict = PLANNER.check(case, {"departures": replace(results["departures"], rows=rows)})
    assert {broken.rule for broken in verdict.broken} == {"bus_not_back"}


def test_pinned_runs_and_the_past_stay_when_the_limits_change(plan):
    earlier, steering = times(plan[1]), Steering(frozenset({"15"}), fixed_until=10 * 3600)
    inputs = inputs_of(runs="22", min_headway_minutes="30")
    now = times(planned(PLANNER.steer(inputs, plan[1], steering))[1])
    past = [time for time in earlier if time < 10 * 3600]
    assert min(np.diff(past)) < 1800 <= min(np.diff(now[len(past) - 1 :]))
    assert (now[: len(past)], len(now)) == (past, 22)
    assert earlier[14] in now


def test_changing_little_shifts_only_what_must_be_or_what_pays(plan):
    def shifted(**settings):
        inputs = PLANNER.steer(inputs_of(1, **settings), plan[1], Steering(change_little=True))
        return planned(inputs)[2].verdict.figures["shift_minutes"]

    assert shifted() == shifted(runs="23", max_headway_minutes="99") == 0
    assert 0 < shifted(shift_cost="2") < shifted(shift_cost="0")


def test_changing_little_keeps_the_earlier_number_of_runs():
    earlier = planned(inputs_of(1, runs="20", last_departure="19:00"))[1]
    inputs = PLANNER.steer(inputs_of(1), earlier, Steering(change_little=True))
    assert times(planned(inputs)[1]) == times(earlier)


def test_a_lone_file_of_taps_is_refused_without_quoting_a_card(tmp_path):
    (tmp_path / "taps.csv").write_text(f'card_id,route_id\n"{CARD_PREFIX}1,L\n2,L\n')
    with pytest.raises(BadInput, match="quotation mark") as refused:
        PLANNER.read(tmp_path / "taps.csv", {})
    assert CARD_PREFIX not in str(refused.value)


def test_absent_taps_are_named_and_the_stops_are_not_blamed(tmp_path):
    (tmp_path / "route_stops.csv").write_text("route_id,sequence,place_id\nL,1,A\nL,2,B\n")
    with pytest.raises(BadInput, match="No file here holds taps") as refused:
        PLANNER.read(tmp_path, {})
    assert [fault.table for fault in refused.value.faults] == ["taps"]


def test_the_proposed_limits_pool_like_days_and_can_be_met():
    inputs = inputs_of(7)
    proposed = proposed_settings(inputs)
    assert proposed["dates"] == ";".join(str(date(2027, 3, day)) for day in range(1, 6))
    figures = planned(inputs_of(7, **proposed))[2].verdict.figures
    assert figures["buses"] <= figures["operated_buses"] == int(proposed["buses"])


def test_a_loop_with_two_terminals_and_no_coordinates_turns_as_fast_as_its_buses_did():
    inputs = inputs_of(1)
    stops = inputs["route_stops"]
    depot = stops.rows[-1] | {"sequence": 99, "place_id": "virtual"}
    inputs = inputs.with_sheets(replace(stops, rows=[*stops, depot]))
    unnamed = as_sheet(simulated().with_columns(vehicle_id=None))
    known, unknown = (PLANNER.prepare(each) for each in (inputs, inputs.with_sheets(unnamed)))
    assert 0 < known.return_seconds < unknown.return_seconds


def solve(source, out, **settings):
    options = [f"--set={name}={value}" for name, value in settings.items()]
    call_command("solve", "headways", source, f"--out={out}", *options)
    return json.loads((out / "summary.json").read_text())


def test_the_command_solves_korean_taps_and_its_stored_inputs_solve_alike(tmp_path):
    source = tmp_path / "in.zip"
    source.write_bytes(korean_zip(with_faults(simulated(2), 2)))
    summary = solve(source, tmp_path / "one", **LIMITS)
    assert summary["figures"]["riders"] == simulated(2)["passengers"].sum() / 2
    assert "Rows set aside (Unknown mode): 2." in summary["warnings"]
    assert "Waiting a day against the number of runs" in (tmp_path / "one/report.html").read_text()
    assert not any(CARD_PREFIX in path.read_text() for path in (tmp_path / "one").iterdir())

    (tmp_path / "kept.zip").write_bytes(pack_inputs(PLANNER, PLANNER.read(source, LIMITS)))
    assert solve(tmp_path / "kept.zip", tmp_path / "two")["figures"] == summary["figures"]
    with pytest.raises(CommandError) as refused:
        solve(source, tmp_path / "three")
    assert refused.value.returncode == 3


def test_times_of_day_alone_are_one_days_taps_and_several_routes_need_a_choice(tmp_path):
    stops = "route_id,sequence,place_id\n1,1,A\n1,2,B\n2,1,B\n2,2,A\n"
    rides = [f"1,{at},{at},A" for at in ("23:40", "23:45", "24:00")] + ["2,6:00,6:00,B"]
    (tmp_path / "route_stops.csv").write_text(stops)
    (tmp_path / "taps.csv").write_text(
        "\n".join(["route_id,run_departure,board_time,board_stop", *rides])
    )
    with pytest.raises(BadInput, match="one of: 1, 2"):
        PLANNER.read(tmp_path, {})
    results = planned(PLANNER.read(tmp_path, {"route": "1"}))[1]
    assert times(results) == [85200, 85800, 86400]
