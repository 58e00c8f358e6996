import json

import pytest

from companies.actors import Refusal
from companies.models import Role
from planning.comparing import compare
from planning.contents import contents_of
from planning.editing import Move, optimise_the_rest, save_moves, try_moves
from planning.models import Version
from planning.versions import version_in_force
from tests.people import hire
from tests.plans import DAY, approved, finish_runs, solved


@pytest.fixture
def version(planner):
    return solved(planner)


def vehicle_of(version, job):
    return next(duty.vehicle for duty in contents_of(version).duties if job in duty.job_ids)


def test_a_move_that_breaks_a_rule_can_be_saved_but_not_approved(version, planner, approver):
    edited = save_moves(planner, version, [Move("t1", vehicle_of(version, "t3"))])
    assert (edited.number, edited.parent, edited.quality) == (2, version, "broken")
    assert {"t1", "t3"} <= {job for rule in edited.summary.verdict.broken for job in rule.job_ids}
    with pytest.raises(Refusal, match="breaks a hard rule"):
        approved(planner, approver, edited)


def test_an_edit_is_priced_and_is_never_called_optimal(version, planner):
    edited = save_moves(planner, version, [Move("t2", "")])
    assert (edited.figures["buses"], edited.quality, edited.bound) == (3, "feasible", {})
    assert len(compare(version, edited).jobs) == 1


def test_an_unknown_job_or_vehicle_is_refused(version):
    for move in (Move("t9", ""), Move("t1", "nowhere")):
        with pytest.raises(Refusal):
            try_moves(version, [move])


def test_two_people_editing_at_once_lose_nothing(version, planner, company, signed_in):
    def save(actor, job):
        form = {"action": "save", "moves": json.dumps([[job, None]])}
        return signed_in(actor).post(company.url("edit_version", version.pk), form, follow=True)

    save(planner, "t1")
    assert "Both are kept" in save(hire(company, Role.PLANNER, "colleague"), "t4").text
    left_out = [
        [item.job_id for item in each.summary.verdict.uncovered]
        for each in Version.objects.order_by("number")
    ]
    assert left_out == [[], ["t1"], ["t4"]]


def test_pins_hold_while_the_rest_is_optimised(version, planner):
    moves = [Move("t2", ""), Move("t4", None)]
    pinned_vehicles = frozenset([vehicle_of(version, "t1")])
    run = optimise_the_rest(planner, version, moves, frozenset(), pinned_vehicles)
    finish_runs()
    duties = contents_of(Version.objects.get(run=run)).duties
    assert sorted(duty.job_ids for duty in duties) == [["t1"], ["t2"], ["t3", "t4"]]


def test_a_what_if_leaves_the_plan_untouched(version, planner, approver, company, signed_in):
    approved(planner, approver, version)
    client = signed_in(planner)
    client.post(company.url("run_scenarios", version.pk, "paper"))
    finish_runs()
    what_if = Version.objects.get(state="what_if")
    assert (what_if.settings["method"], what_if.parent) == ("paper", version)
    assert version_in_force("blocks", DAY) == version
    assert "is newer" not in client.get(version.get_absolute_url()).text
    assert client.get(company.url("what_ifs", version.pk)).context["columns"] == [version, what_if]
