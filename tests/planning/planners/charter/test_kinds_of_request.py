import pytest

from planning.planners.charter.planner import PLANNER
from sheets.faults import BadInput
from tests.planning.planners.charter.samples import GROUND, buses_of, planned

OUTING = ["R,30,A,09:00,B,10:00,1,{keep}", "R,30,B,{back},A,16:00,2,", "S,30,B,10:30,B,12:00,,"]


def reasons(outcome):
    return {left.job_id: str(left.reason) for left in outcome.summary.verdict.uncovered}


@pytest.mark.parametrize(
    ("back", "keep", "settings", "jobs", "buses"),
    [
        ("13:00", "", {}, ["R/1", "R/2", "S"], 1),
        ("12:59", "", {}, ["R", "S"], 2),
        ("13:00", "yes", {}, ["R", "S"], 2),
        ("12:30", "", {"free_stop_minutes": "150"}, ["R/1", "R/2", "S"], 1),
    ],
)
def test_a_long_stop_frees_the_bus_unless_the_customer_keeps_it(back, keep, settings, jobs, buses):
    lines = [line.format(back=back, keep=keep) for line in OUTING]
    case, outcome = planned(lines, ",leg,keep_bus", settings)
    assert (case.job_ids, outcome.summary.verdict.figures["buses"]) == (jobs, buses)
    assert len(outcome.results["legs"]) == 3


def test_a_small_group_rides_a_large_bus_to_save_hiring():
    _, outcome = planned([f"{name},10,A,09:00,B,10:00" for name in "RST"])
    assert sorted(buses_of(outcome.results).values()) == ["1", "2", "3"]


@pytest.mark.parametrize(
    ("passengers", "buses", "shares"), [(100, "", [45, 45, 10]), (45, "", [45]), (50, 2, [25, 25])]
)
def test_a_large_group_is_shared_among_buses(passengers, buses, shares):
    case, outcome = planned([f"R,{passengers},A,09:00,B,10:00,{buses}"], ",buses")
    assert [job.passengers for job in case.jobs] == shares
    figures = outcome.summary.verdict.figures
    assert (figures["buses"], figures["rental_cost"], figures["uncovered"]) == (len(shares), 0, 0)


@pytest.mark.parametrize(
    ("buses", "groups", "status"),
    [
        ("G,own,45,2,\nG,hired,47,,500", [80], "feasible"),
        ("G,coach,45,1,\nG,midi,28,3,", [50, 50], "feasible"),
        ("G,coach,45,4,", [50, 50], "optimal"),
    ],
)
def test_shares_suit_the_own_buses_and_a_guess_is_no_proof(buses, groups, status):
    lines = [f"R{index},{size},A,09:00,B,10:00" for index, size in enumerate(groups)]
    summary = planned(lines, buses=f"depot,bus_type,seats,count,rental_cost\n{buses}")[1].summary
    assert (summary.verdict.figures["uncovered"], summary.verdict.figures["rental_cost"]) == (0, 0)
    assert (summary.status, bool(summary.bound)) == (status, status == "optimal")


def test_a_group_may_count_on_two_others_sharing_their_buses():
    lines = ["R,90,A,08:00,B,09:00", "S,90,B,10:00,A,11:00", "T,90,A,08:00,B,11:00"]
    _, outcome = planned(lines, buses="depot,bus_type,seats,count\nG,coach,45,4")
    figures = outcome.summary.verdict.figures
    assert (figures["uncovered"], figures["buses"]) == (0, 4)


def test_a_job_of_the_day_before_that_is_still_out_is_warned_of():
    lines = ["R,30,A,23:00,B,31:00,2099-03-02", "S,30,A,06:00,B,07:00,2099-03-03"]
    [warning] = planned(lines, ",date", {"date": "2099-03-03"})[1].summary.verdict.warnings
    assert str(warning).startswith("R of the day before")


def test_a_group_is_split_when_the_one_bus_that_seats_it_is_away():
    buses = "depot,bus_type,seats,bus_id\nG,long,53,9\nG,coach,45,1\nG,mini,15,3"
    away = "bus_id,start,end\n9,08:00,12:00"
    request = ["R,50,A,09:00,B,10:00"]
    assert buses_of(planned(request, buses=buses)[1].results) == {"R": "9"}
    _, outcome = planned(request, buses=buses, bus_absences=away)
    assert buses_of(outcome.results) == {"R#1": "1", "R#2": "3"}


def test_a_request_that_no_bus_can_serve_is_named_and_the_rest_is_planned():
    _, outcome = planned(
        [
            "big,60,A,09:00,B,10:00,,",
            "long,30,A,06:00,B,18:41,,",
            "just,30,A,06:00,B,18:40,,",
            "odd,30,A,09:00,B,10:00,sleeper,",
            "leap,30,A,09:00,B,10:00,,1",
            "leap,30,C,10:19,A,11:00,,2",
        ],
        ",bus_type,leg",
        {"split_groups": "no"},
    )
    assert list(buses_of(outcome.results)) == ["just"]
    said = {"big": "45 seats", "long": "longest duty", "odd": "sleeper", "leap": "leg 2 in time"}
    assert {job: words in reasons(outcome)[job] for job, words in said.items()} == dict.fromkeys(
        said, True
    )


CONTRACT = [
    "K,30,A,21:00,B,21:30,2099-03-02,1,Mon;Tue;Thu,2099-03-31,2099-03-10",
    "K,30,B,06:00,A,06:30,2099-03-03,2,,,",
]


@pytest.mark.parametrize(
    ("day", "jobs"),
    [("02", ["K/1"]), ("03", ["K/1", "K/2"]), ("04", ["K/2"]), ("10", ["K/2"]), ("12", ["K/1"])],
)
def test_a_contract_runs_on_its_weekdays_but_for_its_exceptions(day, jobs):
    columns = ",date,leg,weekdays,last_date,except_dates"
    assert planned(CONTRACT, columns, {"date": f"2099-03-{day}"})[0].job_ids == jobs


@pytest.mark.parametrize("settings", [{}, {"date": "2099-03-11"}])
def test_several_days_need_a_date_that_has_requests(settings):
    with pytest.raises(BadInput, match="2099-03-02 to 2099-04-01"):
        planned(CONTRACT, ",date,leg,weekdays,last_date,except_dates", settings)


def test_a_short_stop_over_midnight_stays_in_the_day_before():
    lines = ["R,30,A,22:00,B,23:30,2099-03-02,1", "R,30,B,00:30,A,01:00,2099-03-03,2"]
    _, outcome = planned(lines, ",date,leg")
    assert outcome.results["bus_days"].values("returns") == [25 * 3600 + 600]


TOUR = ["T,30,A,09:00,C,12:00,2099-03-02,1,yes", "T,30,C,14:00,A,17:00,2099-03-04,2,"]


@pytest.mark.parametrize(
    ("day", "hours", "empty"), [(2, (8 + 5 / 6, 24), 10), (3, (0, 24), 0), (4, (0, 17 + 1 / 6), 10)]
)
def test_a_tour_holds_its_bus_all_day_and_away_from_the_depot(day, hours, empty):
    lines = [*TOUR, "S,30,A,20:00,B,21:00,,,"]
    case, outcome = planned(lines, ",date,leg,keep_bus", {"date": f"2099-03-0{day}"})
    job, duties = f"T/day{day - 1}", PLANNER.duties(case, outcome.results)
    duty = next(duty for duty in duties if duty.job_ids == [job])
    assert (duty.activities[0].start / 3600, duty.activities[-1].end / 3600) == pytest.approx(hours)
    assert outcome.summary.verdict.figures["empty_minutes"] == 20 + empty
    squeezed = PLANNER.move(case, outcome.results, "S", duty.vehicle)
    assert "holds its bus" in str(PLANNER.check(case, squeezed).broken[0].message)
    assert len(squeezed["bus_days"]) == 1


@pytest.mark.parametrize(("leaves", "served"), [("05:59", False), ("06:00", True)])
def test_a_tour_must_be_able_to_reach_its_next_morning(leaves, served):
    lines = ["T,30,A,20:00,C,22:00,2099-03-02,1,yes", f"T,30,B,{leaves},A,09:00,2099-03-03,2,"]
    times = GROUND["travel_times"].replace("C,B,20", "C,B,480")
    _, outcome = planned(lines, ",date,leg,keep_bus", {"date": "2099-03-03"}, travel_times=times)
    assert ["leg 2 in time" in reason for reason in reasons(outcome).values()] == [True] * (
        not served
    )


def test_a_tour_that_holds_a_bus_without_a_number_is_not_given_a_numbered_one():
    _, outcome = planned(
        [*TOUR, "S,30,A,20:00,B,21:00,,,"],
        ",date,leg,keep_bus",
        {"date": "2099-03-03"},
        buses="depot,bus_type,seats,bus_id,count\nG,coach,45,1,\nG,coach,45,,1",
        held_buses="request_id,passengers,depot,bus_type\nT,30,G,coach",
    )
    assert buses_of(outcome.results) == {"T/day2": "coach", "S": "1"}


def test_the_published_method_gives_way_to_work_that_is_held_fixed():
    lines = ["R,30,A,09:00,B,10:00", "S,30,A,13:00,B,14:00"]
    _, outcome = planned(lines, settings={"method": "paper", "fixed_until": "12:00"})
    assert list(buses_of(outcome.results)) == ["S"]


def test_a_date_at_the_calendars_edge_is_refused():
    with pytest.raises(BadInput, match="Check the year"):
        planned(TOUR, ",date,leg,keep_bus", {"date": "0001-01-01"})


def test_free_buses_are_the_own_ones_with_no_work_and_no_absence():
    case, outcome = planned(
        ["R,30,A,09:00,B,10:00"], bus_absences="bus_id,start,end\n3,20:00,21:00"
    )
    assert [row["numbers"] for row in PLANNER.picture(case, outcome.results)["free"]] == [["2"]]
    assert outcome.summary.verdict.figures["free_buses"] == 1


def test_a_cancelled_request_in_a_file_is_not_planned():
    lines = ["R,30,A,09:00,B,10:00,cancelled", "S,30,A,09:00,B,10:00,accepted"]
    assert planned(lines, ",status")[0].job_ids == ["S"]


@pytest.mark.parametrize(
    ("lines", "columns", "row", "column"),
    [
        (["R,30,A,09:00,B,10:00", "R,30,B,15:00,A,16:00"], "", 3, "leg"),
        (["R,30,A,09:00,B,10:00,1", "R,31,B,15:00,A,16:00,2"], ",leg", 3, "passengers"),
        (["R,30,A,09:00,B,10:00,2", "R,30,B,09:30,A,16:00,1"], ",leg", 2, "departure"),
        (["R,30,A,09:00,B,10:00,2099-03-02,Mon"], ",date,weekdays", 2, "last_date"),
        (["R,3,A,09:00,B,10:00,4"], ",buses", 2, "buses"),
        (["R,60,A,09:00,B,10:00", "R#1,30,B,15:00,A,16:00"], "", 3, "request_id"),
    ],
)
def test_a_fault_is_placed_at_its_row_and_column(lines, columns, row, column):
    with pytest.raises(BadInput) as raised:
        planned(lines, columns)
    assert [(fault.row, fault.column) for fault in raised.value.faults] == [(row, column)]
