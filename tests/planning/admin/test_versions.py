import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from companies.admin_site.base import admin_url
from companies.middleware import working_for
from companies.models import AuditEvent
from fleet.models import Vehicle
from fleet.registers import BUSES
from planning import review
from planning.contents import contents_of
from planning.desks import get_desk
from planning.editing import Move, save_moves
from planning.models import Comment, DayInForce, Plan, Run, Version
from planning.sources import from_company
from registers.services import save_row
from tests.planning.admin.using import as_shown, stored_timetable
from tests.plans import DAY, approved, finish_runs, solved, uploaded


@pytest.fixture
def version(planner):
    return solved(planner)


def state_of(version):
    return Version.objects.get(pk=version.pk).state


def vehicle_of(version, job):
    return next(duty.vehicle for duty in contents_of(version).duties if job in duty.job_ids)


def test_a_version_goes_through_its_review(signed_in, planner, approver, version):
    author, decider = signed_in(planner), signed_in(approver)
    for client, step, answers, state in [
        (author, "submit", {}, "submitted"),
        (decider, "withdraw", {}, "submitted"),
        (author, "withdraw", {}, "draft"),
        (decider, "approve", {}, "draft"),
        (author, "submit", {}, "submitted"),
        (decider, "reject", {"reason": " "}, "submitted"),
        (decider, "reject", {"reason": "Too tight"}, "rejected"),
        (author, "submit", {}, "submitted"),
        (author, "approve", {}, "submitted"),
        (decider, "approve", {}, "approved"),
    ]:
        client.post(admin_url(version, step), answers)
        assert state_of(version) == state, step
    assert DayInForce.objects.get().version == version
    assert AuditEvent.objects.get(action="version.approved").channel == "admin"
    decider.post(admin_url(version, "retire"), {"reason": "The road is shut"})
    assert (state_of(version), DayInForce.objects.count()) == ("superseded", 0)


def test_nobody_approves_their_own_version(signed_in, approver):
    review.submit(approver, own := solved(approver))
    page = signed_in(approver).post(admin_url(own, "approve"), follow=True)
    assert "someone else must approve it" in page.text
    assert state_of(own) == "submitted"


def test_a_move_is_tried_and_then_saved_as_a_new_version(signed_in, planner, approver, version):
    client, url = signed_in(planner), admin_url(version, "move")
    clash = {"job": "t1", "vehicle": f"={vehicle_of(version, 't3')}"}
    assert 'id="broken"' in client.post(url, clash).text
    assert Version.objects.count() == 1
    assert 'id="broken"' in client.post(url, clash | {"save": ""}, follow=True).text
    edited = Version.objects.get(parent=version)
    assert vehicle_of(edited, "t1") == vehicle_of(edited, "t3")
    assert Version.objects.get(pk=version.pk).results_file == version.results_file

    review.submit(planner, edited)
    page = signed_in(approver).post(admin_url(edited, "approve"), follow=True)
    assert "It breaks a hard rule" in page.text
    assert state_of(edited) == "submitted"


def test_uncovered_work_must_be_acknowledged(signed_in, planner, approver, version):
    review.submit(planner, short := save_moves(planner, version, [Move("t4", None)]))
    client, url = signed_in(approver), admin_url(short, "approve")
    assert "accept_uncovered" in client.post(url).context["form"].errors
    client.post(url, {"accept_uncovered": "on"})
    assert Version.objects.get(state="approved").acknowledged == {"uncovered": 1}


def test_changed_inputs_must_be_seen_and_acknowledged(signed_in, planner, approver, company):
    chosen = {"timetable": stored_timetable(planner, "Winter").pk, "date": DAY}
    form = get_desk("blocks").work_form(chosen, company=company)
    assert form.is_valid()
    review.submit(planner, version := solved(planner, from_company(company, "blocks", form.work())))
    client, url = signed_in(approver), admin_url(version, "approve")
    seen_before = as_shown(client.get(url), accept_changes="on")
    save_row(planner, BUSES, {"count": 1}, Vehicle.objects.get())

    page = client.post(url, seen_before, follow=True)
    assert "changed while you were looking" in page.text
    assert "Changed since this version was made" in page.text
    assert "accept_changes" in client.post(url, as_shown(page)).context["form"].errors
    client.post(url, as_shown(page, accept_changes="on"))
    assert "inputs_changed" in Version.objects.get(state="approved").acknowledged


def test_two_ticked_versions_are_compared(signed_in, planner, viewer, outsider, version):
    edited, client = save_moves(planner, version, [Move("t4", "")]), signed_in(viewer)
    ticked = {"action": "compare_two", "_selected_action": [edited.pk, version.pk]}
    comparison = client.post(admin_url(Version), ticked, follow=True).context["comparison"]
    assert [job.job_id for job in comparison.jobs] in (["t4"], ["t3"])
    assert {row.figure.name: row.difference for row in comparison.figures}["buses"] == 1
    with working_for(outsider.company):
        theirs = solved(outsider)
    assert client.get(admin_url(version, "compare"), {"other": theirs.pk}).status_code == 404


def test_pinned_work_stays_when_the_rest_is_optimised(signed_in, planner, version):
    edited = save_moves(planner, version, [Move("t4", "")])
    signed_in(planner).post(admin_url(edited, "optimise"), {"vehicles": vehicle_of(edited, "t4")})
    finish_runs()
    assert ["t4"] in [duty.job_ids for duty in contents_of(edited.children.get()).duties]


def test_a_what_if_sits_beside_the_plan(signed_in, planner, version):
    client, url = signed_in(planner), admin_url(version, "replan")
    client.post(url, as_shown(client.get(url), what_if="on", method="paper"))
    finish_runs()
    tried = version.children.get()
    assert (tried.state, tried.settings["method"]) == ("what_if", "paper")


def test_no_page_edits_or_deletes_a_version(signed_in, administrator, version):
    client = signed_in(administrator)
    for page in ("change", "delete"):
        assert client.post(admin_url(version, page), {"state": "approved"}).status_code == 403
    ticked = {"action": "delete_selected", "_selected_action": version.pk, "post": "yes"}
    client.post(admin_url(Version), ticked)
    assert state_of(version) == "draft"


def test_no_pages_queries_grow_with_its_rows(signed_in, planner, approver, viewer):
    first, client = approved(planner, approver), signed_in(viewer)
    review.comment(planner, first, "Fine")
    pages = [Plan, Run, Version, Comment, DayInForce, first.plan, first]

    def counts():
        for page in pages:
            with CaptureQueriesContext(connection) as queries:
                client.get(admin_url(page))
            yield len(queries)

    list(counts())  # Django looks each content type up once.
    few = list(counts())
    approved(planner, approver, solved(planner, uploaded(planner, day=DAY.replace(day=3))))
    save_moves(approver, first, [Move("t4", "")])
    review.comment(approver, first, "Agreed")
    assert list(counts()) == few
