"""A plan is stale only by what can affect it."""

from datetime import UTC, datetime, time, timedelta
from unittest.mock import patch

import pytest
from django.core.cache import cache

from companies import background
from fleet.models import Vehicle
from fleet.registers import BUSES
from planning import demo
from planning.contents import contents_of
from planning.models import Version
from planning.staleness import changes_since
from registers.services import delete_row, load, save_row
from tests.planning.operator import MONDAY, Operator, day, tables
from tests.plans import SMALL, finish_runs

BUS = "depot,bus_type,seats,bus_id\n"
ABSENCE = "vehicle_id,starts,ends\n"


def is_flagged(operator, version):
    flagged = "Data has changed" in operator.page("version", version.pk)
    assert flagged == ("the data has changed" in operator.page("home"))
    return flagged


@pytest.mark.parametrize(
    ("change", "matters"),
    [
        ({"buses": BUS + "G,city,30,73"}, False),
        ({"buses": BUS + "G,city,45,74"}, False),
        ({"buses": BUS + "H,mini,20,74", "places": "place_id,name\nH,Yard"}, False),
        ({"absences": ABSENCE + "73,2099-03-02 05:00,"}, False),
        ({"absences": ABSENCE + "71,2099-03-02 09:00,2099-03-02 11:00"}, False),
        ({"absences": ABSENCE + "71,2099-03-04 07:00,2099-03-04 11:00"}, True),
        ({"buses": BUS + "A,city,45,71"}, True),
        ({"travel_times": "from_place,to_place,minutes\nG,A,9"}, True),
        ({"places": "place_id,name\nA,New Harbour"}, True),
    ],
)
def test_what_bears_on_a_week_of_blocks(operator, change, matters):
    week = operator.approve(operator.plan(MONDAY, day(6)))
    operator.enter(**change)
    assert is_flagged(operator, week) == matters


@pytest.mark.parametrize(("bus", "matters"), [("71", True), ("73", False)])
def test_deleting_a_bus(operator, planner, bus, matters):
    version = operator.approve(operator.plan())
    delete_row(planner, BUSES, Vehicle.objects.get(code=bus))
    assert is_flagged(operator, version) == matters


@pytest.mark.parametrize(("count", "matters"), [(9, False), (2, False), (1, True)])
def test_a_count_of_buses_matters_once_it_is_too_low(planner, approver, signed_in, count, matters):
    operator = Operator(planner, approver, signed_in, buses=SMALL["buses"])
    version = operator.approve(operator.plan())
    save_row(planner, BUSES, {"count": count}, Vehicle.objects.get())
    assert is_flagged(operator, version) == matters


def test_a_new_bus_matters_to_a_plan_that_is_short(planner, approver, signed_in):
    operator = Operator(planner, approver, signed_in, buses=BUS + "G,city,45,71")
    version = operator.approve(operator.plan(), accept_uncovered="on")
    operator.enter(buses=BUS + "G,city,45,72")
    assert is_flagged(operator, version)


def test_approving_sunday_leaves_saturday_alone(planner, approver, signed_in):
    late = SMALL["trips"] + "\nt5,1,A,23:00,B,23:30\nt6,1,A,02:30,B,03:00"
    operator = Operator(planner, approver, signed_in, trips=late)
    saturday = operator.approve(operator.plan(day(5)))
    operator.approve(operator.plan(day(6)))
    operator.approve(operator.plan(day(4)))
    assert not is_flagged(operator, saturday)


def test_an_absence_on_a_day_that_another_version_took_does_not_matter(operator):
    week = operator.approve(operator.plan(MONDAY, day(6)))
    operator.enter(absences=ABSENCE + "71,2099-03-04 00:00,2099-03-05 00:00")
    assert is_flagged(operator, week)
    operator.approve(operator.plan(day(2)))
    assert not is_flagged(operator, week)


def test_the_flag_goes_once_the_absence_is_past(operator, planner, signed_in):
    week = operator.approve(operator.plan(MONDAY, day(6)))
    operator.enter(absences=ABSENCE + "71,2099-03-03 00:00,2099-03-04 00:00")
    for today, flagged in (day(1), True), (day(2), False):
        cache.clear()  # As an hour does.
        with patch("django.utils.timezone.now", return_value=datetime.combine(today, time(3), UTC)):
            background.sweep()
            operator.planning = signed_in(planner)
            assert is_flagged(operator, week) == flagged


def test_a_draft_needs_no_acknowledging_of_a_bus_that_it_does_not_use(operator):
    version = operator.plan()
    operator.enter(absences=ABSENCE + "73,2099-03-02 05:00,")
    assert operator.approve(version).acknowledged == {}


@pytest.mark.parametrize("kind", ["charter", "shuttle", "rolling-stock"])
def test_the_other_kinds_mind_only_their_own_vehicles(kind, db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    loaded = demo.Demo()
    with patch("planning.demo.start_run", quickly(demo.start_run)):
        demo.get_desk(kind).load_demo(loaded)
    finish_runs()
    with loaded.company("demo-rail" if kind == "rolling-stock" else "demo-bus") as planner:
        version = Version.objects.get()
        duty = next(
            d for d in contents_of(version).duties if d.activities and (d.fleet_id or not d.pool)
        )
        used = Vehicle.objects.get(code=duty.fleet_id or duty.vehicle)
        afterwards = f"{used.code},{version.plan.last_day + timedelta(3)} 12:00,"
        far = {"places": "place_id,lat,lon\nFAR,37,127", "buses": BUS + "FAR,van,9,999"}
        load(planner, tables(absences=ABSENCE + afterwards, **far))
        assert not changes_since(version)
        load(planner, tables(absences=ABSENCE + f"{used.code},2002-01-01 00:00,"))
        assert [each.table.name.endswith("absences") for each in changes_since(version).tables] == [
            True
        ]


def quickly(start_run):
    return lambda actor, source, time_limit: start_run(actor, source, time_limit=2)
