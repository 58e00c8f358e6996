"""What an edit keeps, and what the pages then say of it."""

import re

from companies.models import AuditEvent
from planning.comparing import compare
from planning.contents import contents_of
from planning.models import Version
from registers.services import delete_row, save_row
from tests.api.calling import staff
from tests.forms import form_on, send
from tests.planning.operator import Operator, tables
from tests.plans import SMALL
from timetables.registers import TIMETABLES, TRIPS

EXTRA_TRIP = "trip_id,route_id,from_place,departure,to_place,arrival\nt5,1,A,09:00,B,09:30"


def duty_of(version, job):
    return next(duty for duty in contents_of(version).duties if job in duty.job_ids)


def edit(operator, version, *presses):
    """Each press is the values to set, and sends the form that the last one answered with."""
    url = operator.company.url("edit_version", version.pk)
    page = operator.planning.get(url)
    for values in presses:
        page = operator.planning.post(url, form_on(page) | values, follow=True)
    return page


def move(job, duty):
    return {"action": "move", "job": job, "vehicle": f"={duty.vehicle}" if duty else "+"}


def swapped(operator, version):
    one, other = duty_of(version, "t1"), duty_of(version, "t3")
    moves = move("t1", other), move("t3", one), move("t2", other), move("t4", one)
    return edit(operator, version, *moves, {"action": "save"}).context["version"]


def add_a_trip(operator):
    (trip,) = tables(trips=EXTRA_TRIP)["trips"]
    save_row(operator.planner, TRIPS.of(operator.timetable), trip)


def test_swapping_two_numbered_buses_days_is_a_change(operator, planner):
    version = operator.plan()
    edited = swapped(operator, version)
    page = operator.page("compare_versions", edited.pk, other=version.pk)
    assert "Work that changed: 4" in page
    was, now = duty_of(version, "t1"), duty_of(edited, "t1")
    assert re.search(rf"t1</td>\s*<td>Block . · Bus {was.fleet_id}.*\s*.*Bus {now.fleet_id}", page)
    jobs = staff(planner).read(f"versions/{edited.pk}/compare/{version.pk}/")["jobs"]
    assert {(job["bus_before"], job["bus_after"]) for job in jobs} == {("71", "72"), ("72", "71")}


def test_swapping_like_buses_that_have_no_numbers_is_none(planner, approver, signed_in):
    operator = Operator(planner, approver, signed_in, buses=SMALL["buses"])
    version = operator.plan()
    assert compare(version, swapped(operator, version)).jobs == []


def test_swapping_an_own_bus_and_a_hired_one_is(planner, approver, signed_in):
    buses = "depot,bus_type,seats,count,rental_cost\nG,city,45,1,\nG,city,45,1,90"
    operator = Operator(planner, approver, signed_in, buses=buses)
    version = operator.plan()
    jobs = compare(version, swapped(operator, version)).jobs
    assert (len(jobs), {job.bus_after for job in jobs}) == (4, {"G, city", "G, city, Hired"})


def test_the_audit_entry_of_an_edit_says_what_moved(operator, administrator, signed_in):
    version = operator.plan()
    was = duty_of(version, "t2")
    dropping = {"action": "move", "job": "t4", "vehicle": "-"}
    edit(operator, version, move("t2", None), dropping, {"action": "save"})
    event = AuditEvent.objects.filter(action="version.created").first()
    assert event.after["moved"][0] == {
        "job": "t2",
        "from": f"{was.vehicle} ({was.fleet_id})",
        "to": "3 (73)",
    }
    assert (event.after["moved"][1]["job"], event.after["moved"][1]["to"]) == ("t4", "—")
    page = signed_in(administrator).get(operator.company.url("audit_event", event.pk))
    assert "3 (73)" in page.text


def test_pins_outlast_saving_optimising_and_planning_again(operator):
    version = operator.plan()
    pin = {"action": "pin_vehicle", "job": "t3"}
    saved = edit(operator, version, move("t2", None), pin, {"action": "save"}).context["version"]
    pinned = duty_of(version, "t3").vehicle
    reopened = edit(operator, saved).text
    assert "Job t2 is pinned" in reopened
    assert f"Vehicle {pinned} is pinned" in reopened

    optimised = operator.made_by(edit(operator, saved, {"action": "optimise"}))
    assert duty_of(optimised, "t2").fleet_id == "73"
    assert optimised.pins == {"jobs": ["t2"], "vehicles": [pinned]}
    replan = operator.company.url("replan", optimised.pk)
    assert duty_of(operator.made_by(send(operator.planning, replan)), "t2").fleet_id == "73"
    afresh = operator.made_by(send(operator.planning, replan, keep_pins=[]))
    assert (afresh.pins, duty_of(afresh, "t2").fleet_id != "73") == ({}, True)

    unpinned = edit(operator, optimised, {"action": "pin_job", "job": "t2"}, {"action": "save"})
    assert unpinned.context["version"].pins == {"jobs": [], "vehicles": [pinned]}


def test_pins_are_the_same_in_the_admin_and_the_api(operator, planner):
    version, api = operator.plan(), staff(planner)
    saved = api.post(f"versions/{version.pk}/moves/", {"moves": [], "pinned_jobs": ["t1"]}).json()
    assert (saved["pinned_jobs"], saved["pinned_vehicles"]) == (["t1"], [])
    page = operator.planning.get(f"/admin/planning/version/{saved['id']}/optimise/")
    assert form_on(page)["jobs"] == ["t1"]
    run = api.post(f"versions/{saved['id']}/optimise/", {"moves": []}).json()
    assert Version.objects.get(pk=saved["id"]).later_runs.get(pk=run["id"]).pins["jobs"] == ["t1"]


def test_saving_with_no_move_and_no_new_pin_is_refused(operator):
    assert "Nothing has been moved" in edit(operator, operator.plan(), {"action": "save"}).text


def test_optimising_the_rest_takes_todays_data_unless_told_otherwise(operator):
    version = operator.plan()
    assert "has changed since" not in edit(operator, version).text
    add_a_trip(operator)
    assert "Optimising the rest takes today" in edit(operator, version).text
    fresh = operator.made_by(edit(operator, version, move("t2", None), {"action": "optimise"}))
    assert (fresh.figures["trips"], duty_of(fresh, "t2").fleet_id) == (5, "73")
    old = operator.made_by(edit(operator, version, {"action": "optimise", "own_inputs": "on"}))
    assert old.figures["trips"] == 4
    assert "This was made from the inputs of version 1" in operator.page("version", old.pk)


def test_optimising_says_so_where_todays_data_is_gone(operator, planner):
    version = operator.plan()
    delete_row(planner, TIMETABLES, operator.timetable)
    again = operator.made_by(edit(operator, version, {"action": "optimise"}))
    assert "This was made from the inputs of version 1" in operator.page("version", again.pk)


def test_times_on_paper_have_no_seconds(planner, approver, signed_in):
    odd = SMALL["travel_times"].replace("G,A,5", "G,A,5.5").replace("A,G,5", "A,G,5.25")
    operator = Operator(planner, approver, signed_in, travel_times=odd)
    sheets = operator.page("duty_sheets", operator.plan().pk)
    assert re.search(r">05:54<", sheets)  # It must leave at 05:54:30.
    assert not re.search(r"\d\d:\d\d:\d\d", sheets)


def test_a_pinned_plan_is_called_optimal_only_among_its_like(operator):
    version = operator.plan()
    pinned = operator.made_by(edit(operator, version, move("t2", None), {"action": "optimise"}))
    assert (version.quality, pinned.quality) == ("optimal", "optimal")
    said = "is measured only against plans that do"
    assert [said in operator.page("version", each.pk) for each in (version, pinned)] == [
        False,
        True,
    ]


def test_a_pin_that_had_to_be_let_go_does_not_follow_the_job(operator):
    version = operator.plan()
    operator.enter(absences="vehicle_id,starts\n73,2099-03-02 00:00")
    pin = {"action": "pin_job", "job": "t3"}
    again = operator.made_by(edit(operator, version, move("t2", None), pin, {"action": "optimise"}))
    assert "t2 was to stay on its bus" in operator.page("version", again.pk)
    assert again.pins == {"jobs": ["t3"], "vehicles": []}
