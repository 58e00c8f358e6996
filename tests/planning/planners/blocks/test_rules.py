"""Each rule, from a file to the plan. In the small timetable t2 follows t1 after 10 minutes at B,
and t4 follows t3 after 5 minutes at A. Every trip takes 30 minutes.
"""

import pytest

from planning.planners.blocks.planner import PLANNER
from sheets.faults import BadInput
from tests.planning.planners.blocks.samples import chains, planned, trips, written
from tests.timetables.small_feed import FILES

NUMBERED = "bus_id,depot,bus_type,seats\n11,G,city,45\n12,G,city,45\n13,G,city,45"
WITH_KM = trips("a,1,A,06:00,B,06:30,20", "b,1,B,06:40,A,07:10,20", more=",km")
TWO_ROUTES = trips("a,1,A,06:00,B,06:30", "b,2,B,06:40,A,07:10")


@pytest.mark.parametrize(
    ("settings", "tables", "buses"),
    [
        ({"min_layover_minutes": 5}, {}, 2),
        ({"min_layover_minutes": 5.1}, {}, 3),
        ({"min_layover_percent": 16}, {}, 2),
        ({"min_layover_percent": 34}, {}, 4),
        ({}, {"layovers": "place_id,minutes\nB,10\nA,6"}, 3),
        ({}, {"layovers": "route_id,percent\n1,33\n2,17"}, 3),
        ({}, {"layovers": "place_id,route_id,minutes\nA,1,60\nB,2,60"}, 2),
        ({"min_layover_minutes": 6}, {"layovers": "place_id,minutes\nA,1"}, 3),
        ({"max_duty_minutes": 80}, {}, 2),
        ({"max_duty_minutes": 79}, {}, 3),
        ({"interlining": "forbidden"}, {"trips": TWO_ROUTES}, 2),
        ({"max_empty_minutes": 20}, {"trips": trips("a,1,A,6:00,B,6:30", "b,1,A,7:00,B,7:30")}, 1),
        ({"max_empty_minutes": 19}, {"trips": trips("a,1,A,6:00,B,6:30", "b,1,A,7:00,B,7:30")}, 2),
        ({"max_block_km": 45}, {"trips": WITH_KM}, 1),
        ({"max_block_km": 45}, {"trips": WITH_KM, "bus_ranges": "bus_type,max_km\ncity,44"}, 2),
        ({}, {"trips": TWO_ROUTES, "buses": "", "routes": "route_id,bus_type\n1,long\n2,short"}, 2),
        (
            {"min_layover_minutes": 30},
            {"trips": trips("a,1,A,6:00,B,6:30,b", "b,2,B,6:30,A,7:00,", more=",continues_as")},
            1,
        ),
    ],
)
def test_a_rule_takes_effect_just_where_it_says(tmp_path, settings, tables, buses):
    _, result, verdict = planned(written(tmp_path, settings, **tables))
    assert (verdict.figures["buses"], verdict.figures["uncovered"]) == (buses, 0)
    assert result.optimal


def test_a_change_of_route_costs_its_price_only_when_priced(tmp_path):
    costs = [
        planned(written(tmp_path, {"interlining": rule}, trips=TWO_ROUTES))[2].figures[
            "running_cost"
        ]
        for rule in ("allowed", "priced")
    ]
    assert costs == [30, 40]


def test_a_bus_spends_a_long_gap_at_its_depot(tmp_path):
    split = trips("a,1,A,06:00,B,06:30", "b,1,B,16:00,A,16:30")
    case, result, verdict = planned(written(tmp_path, {"depot_return_minutes": 60}, trips=split))
    (duty,) = PLANNER.duties(case, result.plan)
    assert [each.to_place for each in duty.activities] == [
        *("Harbour", "Hill", "Depot"),
        *("Hill", "Harbour", "Depot"),
    ]
    assert verdict.figures["running_cost"] == 2 * 4 * 5


def test_own_buses_go_before_hired_ones(tmp_path):
    buses = "depot,bus_type,seats,count,rental_cost\nA,dear,45,,500\nG,cheap,45,,300\nG,own,45,1,"
    _, result, verdict = planned(written(tmp_path, buses=buses))
    assert set(result.plan["assignments"].values("bus_type")) == {"own", "cheap"}
    assert verdict.figures["rental_cost"] == 300


def test_too_few_buses_give_the_best_part_and_each_reason(tmp_path):
    timetable = trips(
        "a,1,A,06:00,B,06:30,",
        "b,1,B,06:40,A,07:10,",
        "long,1,A,06:00,B,07:00,",
        "tram,1,A,09:00,B,09:30,tram",
        more=",bus_type",
    )
    inputs = written(tmp_path, trips=timetable, buses="depot,bus_type,seats,count\nG,city,45,1")
    _, result, verdict = planned(inputs)
    reasons = {each.job_id: str(each.reason) for each in verdict.uncovered}
    assert reasons.keys() == {"long", "tram"}
    assert "other work" in reasons["long"]
    assert "no bus of a type" in reasons["tram"]
    assert result.optimal


def test_a_bus_works_around_its_absence_or_not_at_all(tmp_path):
    away = "bus_id,start,end\n11,05:00,06:05\n12,07:00,09:00"
    rows = planned(written(tmp_path, buses=NUMBERED, bus_absences=away))[1].plan["assignments"]
    assert {row["job_id"]: row["bus_id"] for row in rows} == {
        **dict.fromkeys(["t1", "t2"], "13"),
        **dict.fromkeys(["t3", "t4"], "11"),
    }


def test_tables_beside_a_feed_count(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "places.csv").write_text("place_id,lat,lon\nyard,37.49,127")
    (tmp_path / "buses.csv").write_text("depot,bus_type,seats\nyard,city,45")
    (tmp_path / "settings.csv").write_text("setting,value\ndate,2027-03-01")
    results = planned(PLANNER.read(tmp_path, {}))[1].plan
    assert chains(results) == {"1": ["a", "b"]}
    assert results["assignments"].values("depot") == ["yard", "yard"]


@pytest.mark.parametrize(
    ("settings", "tables", "where"),
    [
        ({}, {"trips": trips()}, ("trips", None, "")),
        ({}, {"buses": f"{NUMBERED}\n11,G,city,45"}, ("buses", 5, "bus_id")),
        ({}, {"buses": "bus_id,depot,bus_type,seats,count\n1,G,c,45,3"}, ("buses", 2, "count")),
        ({}, {"bus_absences": "bus_id,start,end\n9,5:00,6:00"}, ("bus_absences", 2, "bus_id")),
        ({}, {"bus_ranges": "bus_type,max_km\ncoach,200"}, ("bus_ranges", 2, "bus_type")),
        ({}, {"layovers": "place_id,minutes\nA,"}, ("layovers", 2, "minutes")),
        ({"max_block_km": 99}, {"trips": trips("a,1,A,6:00,A,7:00")}, ("trips", 2, "km")),
        (
            {},
            {"trips": trips("a,1,A,6:00,B,6:30,b", "b,1,B,6:20,A,7:00,", more=",continues_as")},
            ("trips", 2, "continues_as"),
        ),
        (
            {},
            {"trips": trips("a,1,A,6:00,A,6:00,a", more=",continues_as")},
            ("trips", 2, "continues_as"),
        ),
        (
            {"wait_cost_per_minute": 0.0001, "empty_cost_per_minute": 1000},
            {},
            ("settings", None, "empty_cost_per_minute"),
        ),
    ],
)
def test_bad_input_is_refused_at_its_cell(tmp_path, settings, tables, where):
    with pytest.raises(BadInput) as refused:
        PLANNER.prepare(written(tmp_path, settings, **tables))
    assert [(fault.table, fault.row, fault.column) for fault in refused.value.faults] == [where]


@pytest.mark.parametrize("layovers", ["", "route_id,minutes\n1,2"])
def test_buses_keep_to_their_routes_where_that_costs_nothing(tmp_path, layovers):
    crossing = trips(
        "a,1,A,6:00,B,6:30", "b,2,A,6:05,B,6:35", "c,2,B,6:40,A,7:10", "d,1,B,6:45,A,7:15"
    )
    results = planned(written(tmp_path, trips=crossing, layovers=layovers))[1].plan
    assert chains(results) == {"1": ["a", "d"], "2": ["b", "c"]}
