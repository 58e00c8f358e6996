import pytest

from planning.outcomes import make_plan
from planning.planners.interface import NoPlan, NotOffered, Steering
from planning.planners.rolling_stock.planner import PLANNER
from planning.report import report_html
from planning.snapshots import pack_inputs, unpack_inputs
from sheets.faults import BadInput
from solvers.control import Stop

ROUTINGS = "routing_id,date,kind,trainset_type,from_place,departure,to_place,arrival,km\n"
SLOTS = "slot_id,place_id,date,start,end,rules,capacity\n"
STATE = "trainset_id,rule_id,km_since,last_done\n"
TRAINSETS = "trainset_id,trainset_type,place_id\n"
RULES = "rule_id,trainset_type,max_km,max_days,cost,includes\n"
PAPER = {
    "places": "place_id,name\nseoul,Seoul\nbusan,Busan",
    "trainsets": TRAINSETS + "100200,KTX,seoul",
    "maintenance_rules": RULES + "CE,KTX,15000,,2,",
    "maintenance_state": STATE + "100200,CE,12700,2027-01-01",
    "routings": ROUTINGS
    + "A0102,2027-01-04,service,KTX,seoul,06:30,busan,23:16,2049\n"
    + "A0103,2027-01-05,service,KTX,busan,06:30,seoul,23:16,2049",
    "workshop_slots": SLOTS + "B4,busan,2027-01-04,24:30,28:00,CE,1",
}


def week(trainsets=3, routings=2, days=7):
    """Round trips from Seoul, with an inspection due after every third."""
    dates = [f"2027-01-{4 + day:02}" for day in range(days)]
    return PAPER | {
        "trainsets": TRAINSETS + "\n".join(f"T{n},KTX,seoul" for n in range(trainsets)),
        "maintenance_rules": RULES + "CE,KTX,6000,,2,",
        "maintenance_state": STATE + "\n".join(f"T{n},CE,0," for n in range(trainsets)),
        "routings": ROUTINGS
        + "\n".join(
            f"R{n}-{day[-2:]},{day},service,KTX,seoul,06:00,seoul,22:00,2000"
            for day in dates
            for n in range(routings)
        ),
        "workshop_slots": SLOTS
        + "\n".join(f"N{day[-2:]},seoul,{day},24:30,28:00,CE,1" for day in dates),
    }


@pytest.fixture
def read(tmp_path_factory):
    def inputs_of(tables, **settings):
        folder = tmp_path_factory.mktemp("tables")
        for name, text in tables.items():
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        return PLANNER.read(folder, settings)

    return inputs_of


def planned(inputs):
    return make_plan(PLANNER, inputs, PLANNER.prepare(inputs), Stop())


def rosters(outcome):
    found = {}
    for row in outcome.results["tasks"]:
        found.setdefault(row["trainset_id"], []).append(row["task_id"])
    return found


@pytest.mark.parametrize("method", ["best", "paper"])
def test_the_papers_trainset_is_inspected_in_busan_before_its_next_routing(read, method):
    outcome = planned(read(PAPER, method=method))
    tasks = [(row["kind"], row["task_id"], row["rule_id"]) for row in outcome.results["tasks"]]
    assert tasks == [
        ("routing", "A0102", None),
        ("inspection", "B4", "CE"),
        ("routing", "A0103", None),
    ]
    assert (outcome.summary.status, outcome.summary.bound["cost"]) == ("optimal", 2)
    assert outcome.results["final_state"].values("km_since") == [2049]


def test_an_overdue_trainset_is_inspected_first(read):
    tables = PAPER | {
        "maintenance_state": STATE + "100200,CE,15001,",
        "workshop_slots": SLOTS + "S3,seoul,2027-01-03,24:30,28:00,CE,1",
    }
    outcome = planned(read(tables))
    assert rosters(outcome) == {"100200": ["S3", "A0102", "A0103"]}
    assert "100200 is overdue for CE" in str(outcome.summary.verdict.warnings[0])


@pytest.mark.parametrize(
    ("leaves", "slot"), [("28:00", "2027-01-05,01:00,03:00"), ("06:00", "2027-01-03,25:00,27:00")]
)
def test_a_slot_counts_whichever_date_its_night_is_written_under(read, leaves, slot):
    tables = PAPER | {
        "maintenance_state": STATE + "100200,CE,14000,2027-01-04",
        "routings": ROUTINGS + f"N,2027-01-04,service,KTX,seoul,{leaves},busan,29:00,2049",
        "workshop_slots": SLOTS + f"S,seoul,{slot},CE,1",
    }
    outcome = planned(inputs := read(tables))
    assert rosters(outcome) == {"100200": ["S", "N"]}
    (workshop,) = PLANNER.picture(PLANNER.prepare(inputs), outcome.results)["workshops"]
    assert [load["used"] for load in workshop["days"] if load] == [1]


def test_an_empty_move_needs_a_travel_time_and_its_km_count(read):
    tables = PAPER | {"trainsets": TRAINSETS + "100200,KTX,busan"}
    assert rosters(planned(read(tables))) == {"100200": ["A0103"]}
    times = "from_place,to_place,minutes,km\nbusan,seoul,150,"
    outcome = planned(read(tables | {"travel_times": times + "251"}))
    assert (outcome.summary.verdict.figures["cost"], len(rosters(outcome)["100200"])) == (302, 3)
    assert "A0102" not in rosters(planned(read(tables | {"travel_times": times + "252"})))["100200"]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (
            {"workshop_slots": SLOTS + "B4,busan,2027-01-04,24:30,28:00,CE,0"},
            "Slot B4 is short of capacity",
        ),
        ({"workshop_slots": SLOTS + "S9,seoul,2027-01-09,24:30,28:00,CE,1"}, "A slot is lacking"),
        ({"routings": PAPER["routings"].replace("KTX,busan", "KTX,seoul")}, "are short at Seoul"),
        (
            {"routings": PAPER["routings"].replace("KTX,busan", "ITX,busan")},
            "no trainset of type ITX",
        ),
        ({"routings": PAPER["routings"] + "0"}, "longer than the whole limit of CE"),
    ],
)
def test_an_uncovered_routing_says_what_is_short(read, change, said):
    (uncovered,) = planned(read(PAPER | change)).summary.verdict.uncovered
    assert said in str(uncovered.reason)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"maintenance_state": STATE + "100200,CE,,2027-01-01"}, "may not be blank"),
        ({"maintenance_state": STATE + "100200,CE,1,2027-01-05"}, "as at the plan's start"),
        ({"maintenance_state": STATE + "100201,CE,1,"}, "100200 has no counter for CE"),
        ({"maintenance_state": PAPER["maintenance_state"] + "\n100200,XX,1,"}, "no such rule"),
        ({"maintenance_rules": RULES + "CE,KTX,15000,,2,ES"}, "no such rule"),
        ({"workshop_slots": SLOTS + "B4,busan,2027-01-04,24:30,24:30,CE,1"}, "must end after"),
        ({"routings": PAPER["routings"].replace("2027-01-05", "2072-01-05")}, "Check the dates"),
        ({"maintenance_state": STATE + "100200,CE,1,0001-01-01"}, "Check the year"),
        ({"routings": PAPER["routings"].replace("2027-01", "9999-12")}, "Check the year"),
        ({"absences": "vehicle_id,starts\nT9,2027-01-04 00:00"}, "no such trainset"),
    ],
)
def test_bad_input_is_refused_with_its_cause(read, change, said):
    with pytest.raises(BadInput, match=said):
        PLANNER.prepare(read(PAPER | change))


def test_counters_must_be_as_at_a_first_day_that_is_set(read):
    with pytest.raises(BadInput, match="start, which is 2026-12-31"):
        PLANNER.prepare(read(PAPER, first_day="2026-12-31"))


def test_the_final_state_invents_no_date_of_inspection(read):
    outcome = planned(read(week(trainsets=1, routings=1, days=2)))
    assert outcome.results["final_state"].values("last_done") == [None]


def test_a_week_leaves_the_fleet_fit_for_the_days_after_it(read):
    tables = week(trainsets=1, routings=1, days=9)
    careless, careful = planned(read(tables, look_ahead_days="0")), planned(read(tables))
    assert (careless.summary.status, careless.summary.verdict.figures["cost"]) == ("optimal", 4)
    assert [careful.summary.verdict.figures[name] for name in ("cost", "stranded")] == [6, 0]
    assert (careful.summary.status, careful.summary.bound["cost"]) == ("feasible", 4)
    verdict = PLANNER.check(PLANNER.prepare(read(tables)), careless.results)
    assert "On the day after this plan, 1 routing" in str(verdict.warnings[0])


def test_a_booked_request_is_done_in_its_own_slot(read):
    asked = "trainset_id,rule_id,deadline,slot_id\nT1,CE,2027-01-06,N05"
    outcome = planned(read(week(days=3) | {"maintenance_requests": asked}))
    assert [
        (row["trainset_id"], row["task_id"], row["rule_id"])
        for row in outcome.results["tasks"]
        if row["rule_id"]
    ] == [("T1", "N05", "CE")]
    assert outcome.summary.verdict.figures["missed_requests"] == 0


def test_one_visit_after_the_report_meets_a_trainsets_requests(read):
    asked = "trainset_id,rule_id,deadline,reported\n" + "T1,CE,2027-01-06,2027-01-06 12:00\n" * 2
    outcome = planned(read(week(days=3) | {"maintenance_requests": asked}))
    inspections = [row for row in outcome.results["tasks"] if row["rule_id"]]
    assert [(row["trainset_id"], row["task_id"]) for row in inspections] == [("T1", "N06")]
    assert outcome.summary.verdict.figures["missed_requests"] == 0


@pytest.mark.parametrize(
    "requests",
    [
        "2027-01-04,,\nT1,CE,2027-01-06,,2027-01-06 12:00",
        "2027-01-06,N04,\nT1,CE,2027-01-06,N06,",
        "2027-01-04,,2027-01-04 12:00\nT1,CE,2027-01-06,N06,",
    ],
)
def test_requests_that_no_one_visit_can_meet_get_one_each(read, requests):
    asked = "trainset_id,rule_id,deadline,slot_id,reported\nT1,CE," + requests
    outcome = planned(read(week(days=3) | {"maintenance_requests": asked}))
    assert [it for it in rosters(outcome)["T1"] if it[0] == "N"] == ["N04", "N06"]
    assert outcome.summary.verdict.figures["missed_requests"] == 0


def test_requests_from_before_the_plan_do_not_count_against_the_most_rules(read):
    def asking(reported):
        rows = "".join(f"\nT{n},CE,2027-01-06,{reported} 12:00" for n in range(70))
        asked = "trainset_id,rule_id,deadline,reported" + rows
        return read(week(trainsets=70, days=3) | {"maintenance_requests": asked})

    assert len(PLANNER.prepare(asking("2027-01-01")).problem.requests) == 70
    with pytest.raises(BadInput, match="60 rules and open requests"):
        PLANNER.prepare(asking("2027-01-05"))


def test_after_a_failure_the_past_stays_and_few_rosters_change(read):
    tables = week(trainsets=5, routings=3, days=4)
    first = planned(read(tables))
    before = rosters(first)
    failed = next(
        name for name, tasks in before.items() if tasks[-1].endswith("07") and len(tasks) > 1
    )
    absent = read(tables | {"absences": f"vehicle_id,starts\n{failed},2027-01-07 05:00"})
    steered = PLANNER.steer(
        absent, first.results, Steering(fixed_until=3 * 86400 + 5 * 3600, change_little=True)
    )
    second = planned(unpack_inputs(PLANNER, pack_inputs(PLANNER, steered)))

    def past(outcome):
        return [row for row in outcome.results["tasks"] if row["date"].day < 7]

    assert past(second) == past(first)
    figures = second.summary.verdict.figures
    assert (figures["uncovered"], figures["changed_rosters"]) == (0, 2)


def test_a_moved_routing_is_checked_and_can_be_pinned(read):
    inputs = read(week(days=2))
    case, first = PLANNER.prepare(inputs), planned(inputs)
    rival = next(name for name, tasks in rosters(first).items() if "R1-04" in tasks)
    moved = PLANNER.move(case, first.results, "R0-04", rival)
    assert {rule.rule for rule in PLANNER.check(case, moved).broken} == {"late"}

    second = planned(PLANNER.steer(inputs, moved, Steering(frozenset({"R0-04"}))))
    assert "R0-04" in rosters(second)[rival]
    assert not second.summary.verdict.uncovered
    with pytest.raises(NoPlan, match="-04"):
        planned(PLANNER.steer(inputs, moved, Steering(pinned_vehicles=frozenset({rival}))))

    (dropped,) = PLANNER.check(case, PLANNER.move(case, first.results, "R0-05", None)).uncovered
    assert "could run it" in str(dropped.reason)
    with pytest.raises(NotOffered):
        PLANNER.move(case, first.results, "R0-04", "")


def test_the_report_shows_rosters_counters_and_workshop_load(read):
    inputs = read(PAPER)
    html = report_html(PLANNER, inputs, PLANNER.prepare(inputs), planned(inputs), "Rosters", None)
    for shown in (">A0102</span>", 'class="chip inspection"', "98%", "1/1<svg"):
        assert shown in html


def test_four_weeks_of_ktx_are_read_as_they_are(shared_data):
    problem = PLANNER.prepare(PLANNER.read(shared_data / "rolling-stock/ktx-4-weeks", {})).problem
    sizes = len(problem.trainsets), len(problem.routings), len(problem.slots), problem.turn
    assert sizes == (46, 1008, 168, 900)
