from pathlib import Path

import pytest

import planning.planners.shuttle
from planning.planners.interface import NoPlan, NotOffered, Steering
from planning.planners.shuttle.planner import PLANNER
from planning.report import report_html
from sheets.faults import BadInput
from sheets.tables import Sheet
from solvers.control import Stop
from solvers.shuttle.solve import solve
from tests.planning.planners.shuttle.samples import RUN, inputs_of, plan_of, routes
from tests.solvers.shuttle.samples import aims

SEOUL = Path(planning.planners.shuttle.__file__).parent / "demo"
BUSES = "depot,bus_type,seats,count,bus_id,rental_cost\n"


@pytest.fixture
def planned(tmp_path):
    return lambda settings=None, **tables: plan_of(inputs_of(tmp_path, settings, **tables))


def figures(outcome, *names):
    return [round(outcome.summary.verdict.figures[name], 2) for name in names]


def reasons(outcome):
    return {item.job_id: str(item.reason) for item in outcome.summary.verdict.uncovered}


def test_an_ordinary_school_run_needs_no_times_and_no_settings(planned):
    _, outcome = planned()
    assert outcome.summary.status == "optimal"
    assert figures(outcome, "students", "buses", "running_minutes") == [35, 1, 40]
    assert figures(outcome, "load_factor", "mean_wait_minutes", "mixed_trips") == [87.5, 0, 1]
    assert [row["sequence"] for row in outcome.results["visits"] if row["place_id"] == "A"] in (
        [1, 1],
        [2, 2],
    )


def test_a_time_column_that_was_not_recognised_does_not_pass_in_silence(planned):
    _, outcome = planned(demand="place_id,when,school,students\nA,08:25,X,7")
    assert "Students with no time" in str(outcome.summary.verdict.warnings)


def test_switching_mixed_loads_off_shows_what_they_save(planned):
    _, outcome = planned({"mixed_loads": "false"})
    assert figures(outcome, "students", "buses", "mixed_trips") == [35, 2, 0]


def test_boarding_and_alighting_take_time(planned):
    settings = {"boarding_seconds": "19", "boarding_seconds_per_student": "2.6"}
    settings |= {"alighting_seconds": "29", "alighting_seconds_per_student": "1.9"}
    _, outcome = planned(settings, demand="place_id,school,students\nA,X,5")
    visits = outcome.results["visits"]
    assert [row["departure"] - row["arrival"] for row in visits] == [32, 39]
    assert figures(outcome, "longest_ride_minutes") == [round(632 / 60, 2)]


def test_the_two_aims(planned):
    one_small_bus = BUSES + "G,midi,20,1,,"
    _, at_hand = planned(buses=one_small_bus)
    assert figures(at_hand, "students", "buses") == [20, 1]
    assert "No bus in this plan has the seats" in reasons(at_hand)["B"]
    assert at_hand.results["left_behind"].values("students") == [15]
    _, everyone = planned({"aim": "fewest_buses"}, buses=one_small_bus)
    assert figures(everyone, "students", "buses", "buses_beyond_fleet") == [35, 2, 1]


@pytest.mark.parametrize("method", ["best", "paper"])
def test_a_stop_beyond_the_ride_limit_is_named_and_the_rest_is_planned(planned, method):
    far = RUN["travel_times"].replace("B,Y,10", "B,Y,50")
    settings = {"max_ride_minutes": "19", "serve_every_stop": "true", "method": method}
    _, outcome = planned(settings, travel_times=far, demand=RUN["demand"].replace("A,Y,8\n", ""))
    assert figures(outcome, "students") == [12]
    assert reasons(outcome) == {
        "B": "Left at Hill: 15. Even the direct ride to East School takes 50 minutes, over the "
        "ride limit."
    }


@pytest.mark.parametrize(
    ("settings", "tables", "why"),
    [
        ({}, {"demand": "place_id,school,students\nA,X,41"}, "41 are waiting at once"),
        ({}, {"demand": "place_id,time,school,students\nA,08:25,X,1"}, "at 08:35 at best"),
        ({"max_ride_minutes": "15"}, {}, "no order of their schools"),
        ({}, {"buses": BUSES + "G,coach,40,0,,"}, "No bus is available"),
        ({}, {"places": "place_id\nG\nA\nB\nX\nY", "travel_times": None}, "No travel time"),
    ],
)
def test_a_stop_that_cannot_be_served_says_why(planned, settings, tables, why):
    assert why in reasons(planned(settings, **tables)[1])["A"]


def test_too_few_buses_to_serve_every_stop_is_no_plan(planned):
    with pytest.raises(NoPlan, match="serve every stop"):
        planned({"serve_every_stop": "true"}, buses=BUSES + "G,midi,20,1,,")


def test_no_students_is_an_empty_plan(planned):
    _, outcome = planned(demand="place_id,school,students\nA,X,0")
    assert (figures(outcome, "students", "buses"), outcome.summary.status) == ([0, 0], "optimal")


def test_own_numbered_buses_go_before_hired_ones(planned):
    buses = BUSES + "G,hired,40,5,,300\nG,coach,40,,007,"
    case, outcome = planned(buses=buses)
    assert figures(outcome, "rental_cost") == [0]
    assert [duty.fleet_id for duty in PLANNER.duties(case, outcome.results)] == ["007"]


@pytest.mark.parametrize(
    ("away", "students", "back"), [("7:00,8:00", 20, 40), ("8:35,9:00", 15, 30)]
)
def test_a_bus_works_around_its_absence(planned, away, students, back):
    tables = {"buses": BUSES + "G,coach,40,,007,", "bus_absences": f"bus_id,start,end\n007,{away}"}
    case, outcome = planned(**tables)
    assert figures(outcome, "students") == [students]
    (duty,) = PLANNER.duties(case, outcome.results)
    assert (duty.activities[0].start, duty.activities[-1].end) == (8 * 3600, 8 * 3600 + back * 60)


def test_running_totals_are_read_as_newcomers(tmp_path):
    totals = "place_id,time,school,students\nA,08:05,X,7\nA,08:00,X,3\nA,08:10,X,7\nB,08:00,X,2"
    groups = PLANNER.prepare(inputs_of(tmp_path, demand=None, running_totals=totals)).problem.groups
    assert [(g.time, g.students) for g in groups] == [(29100, 4), (28800, 3), (28800, 2)]


def test_rates_are_planned_for_their_mean_and_tried_on_drawn_mornings(planned):
    rates = "place_id,school,start,end,students_per_hour\nA,X,07:50,08:00,240"
    tight, roomy = (
        planned({"mornings": "1000"}, demand=None, arrival_rates=rates, buses=BUSES + row)[1]
        for row in ("G,coach,40,1,,", "G,coach,90,1,,")
    )
    assert figures(tight, "students") == [40]
    assert figures(tight, "mornings_bus_full")[0] == pytest.approx(45.8, abs=5)  # Poisson(40) > 40
    assert figures(roomy, "mornings_all_carried", "mornings_bus_full") == [100, 0]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"demand": None}, "There are no students"),
        ({"demand": "place_id,school,students\nA,B,1"}, "demand, row 2, column school"),
        ({"demand": "place_id,school,students\nX,X,1"}, "the same place"),
        ({"demand": "place_id,school,students\nA,X,-1"}, "demand, row 2, column students"),
        ({"demand": "place_id,school,students\n" + "A,X,9999\n" * 21}, "at most 200000"),
        ({"buses": BUSES}, "buses"),
        (
            {"running_totals": "place_id,time,school,students\nA,8:00,X,5\nA,8:05,X,4"},
            "row 3, .* cannot fall",
        ),
        (
            {"arrival_rates": "place_id,school,start,end,students_per_hour\nA,X,8:00,8:00,4"},
            "after the start",
        ),
    ],
)
def test_bad_input_is_named(planned, tables, message):
    with pytest.raises(BadInput, match=message):
        planned(**tables)


@pytest.mark.parametrize(
    ("change", "rule", "words"),
    [
        ({"bus_type": "tram"}, "unknown_bus", "coach-1 is not in the buses table"),
        ({"place_id": "Z"}, "unknown_place", "a call at Z"),
        ({"arrival": 0}, "too_soon", "cannot be there until 00:10"),
    ],
)
def test_the_check_trusts_nothing_in_the_table(planned, change, rule, words):
    case, outcome = planned(demand="place_id,school,students\nA,X,5")
    visits = outcome.results["visits"]
    rows = [visits.rows[0] | change, *visits.rows[1:]]
    broken = PLANNER.check(case, {"visits": Sheet(visits.table, rows)}).broken
    assert words in next(str(each.message) for each in broken if each.rule == rule)


def test_a_stop_is_moved_by_hand_and_pinned_there(planned):
    case, outcome = planned()
    moved = PLANNER.move(case, outcome.results, "B", "")
    assert routes(moved)["coach-2"] == "BY"
    assert PLANNER.check(case, moved).broken == []
    for steering in (Steering(frozenset("AB")), Steering(pinned_vehicles=frozenset({"coach-2"}))):
        _, again = plan_of(PLANNER.steer(case.inputs, moved, steering))
        assert routes(again.results)["coach-2"] == "BY"
        assert figures(again, "students", "buses") == [35, 2]
        assert again.summary.status == "feasible"
    _, unpinned = plan_of(PLANNER.steer(case.inputs, moved, Steering()))
    assert figures(unpinned, "buses") == [1]


def test_a_move_that_breaks_a_rule_says_which(planned):
    case, outcome = planned({"max_ride_minutes": "20"}, buses=BUSES + "G,midi,20,2,,")
    other = next(bus for bus, route in routes(outcome.results).items() if "A" in route)
    assert PLANNER.check(case, PLANNER.move(case, outcome.results, "B", other)).broken
    dropped = PLANNER.move(case, outcome.results, "B", None)
    assert [item.job_id for item in PLANNER.check(case, dropped).uncovered] == ["B"]
    assert PLANNER.check(case, PLANNER.move(case, dropped, "B", "")).figures["students"] == 35
    for job, bus in [("Z", ""), ("A#0", ""), ("A", "tram-1"), ("A", "")]:
        with pytest.raises(NotOffered):
            PLANNER.move(case, outcome.results, job, bus)


def test_a_pin_that_todays_demand_breaks_is_no_plan(planned, tmp_path):
    _, outcome = planned()
    crowded = inputs_of(tmp_path, demand=RUN["demand"] + "\nB,Y,6")
    pin = Steering(pinned_vehicles=frozenset({"coach-1"}))
    with pytest.raises(NoPlan, match="41 on 40 seats"):
        plan_of(PLANNER.steer(crowded, outcome.results, pin))


def test_the_report_has_the_map_the_timetables_and_who_is_left(planned):
    places = RUN["places"].replace("Hill", "<b>Hill")
    case, outcome = planned(buses=BUSES + "G,midi,20,1,,", places=places)
    html = report_html(PLANNER, case.inputs, case, outcome, "Run", None)
    assert '"path": [[37.51, 127.0], ' in html
    assert 'data-bus="midi-1"' in html
    assert ">East School 15</td>" in html
    assert "<b>Hill" not in html


@pytest.mark.parametrize(
    ("revisits", "partial", "buses", "students"),
    [
        ("none", "false", "depot,coach,50,9,,", 447),
        ("none", "true", "depot,coach,50,8,,", 400),
        ("same_bus", "false", "depot,coach,50,9,,\ndepot,midibus,30,1,,", 476),
        ("same_bus", "true", "depot,coach,50,9,,", 450),
        ("any_bus", "false", "depot,coach,50,10,,\ndepot,midibus,30,4,,", 620),
        ("any_bus", "true", "depot,coach,50,12,,", 600),
    ],
)
def test_seoul_beats_the_best_known_single_trips(tmp_path, revisits, partial, buses, students):
    tables = {path.stem: path.read_text(encoding="utf-8") for path in SEOUL.glob("*.csv")}
    tables |= {"buses": BUSES + buses, "travel_times": None}
    inputs = inputs_of(tmp_path, {"revisits": revisits, "partial_boarding": partial}, **tables)
    problem = PLANNER.prepare(inputs).problem
    assert len(problem.required) == 20
    assert -aims(problem, solve(problem, Stop(), strands=1, iterations=1500).plan)[0] >= students
