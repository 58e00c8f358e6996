from dataclasses import replace
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction

from companies.actors import Refusal
from companies.models import AuditEvent, Notice, Role
from planning import review
from planning.desks import Work
from planning.models import DayInForce, Version
from planning.models.versions import VersionIsImmutable
from planning.versions import version_in_force
from tests.people import hire
from tests.plans import DAY, SMALL, approved, solved, uploaded

ONE_BUS = SMALL | {"buses": "depot,bus_type,seats,count\nG,city,45,1"}


def state_of(version):
    return Version.objects.get(pk=version.pk).state


def submitted(actor, *args, **kwargs):
    version = solved(actor, *args, **kwargs)
    review.submit(actor, version)
    return version


def test_approving_supersedes_the_version_in_force(planner, approver):
    first, second = approved(planner, approver), approved(planner, approver)
    assert (state_of(first), state_of(second)) == ("superseded", "approved")
    assert (first.number, second.number) == (1, 2)
    assert version_in_force("blocks", DAY) == second


def test_an_earlier_version_can_be_put_forward_again(planner, approver):
    first, second = approved(planner, approver), approved(planner, approver)
    approved(planner, approver, first)
    assert (state_of(first), state_of(second)) == ("approved", "superseded")


def test_a_plan_for_one_day_takes_only_that_day_from_a_longer_one(planner, approver):
    days = (DAY, DAY + timedelta(days=1))
    both = replace(uploaded(planner), work=Work(days))
    long = approved(planner, approver, solved(planner, both))
    short = approved(planner, approver)
    assert [version_in_force("blocks", day) for day in days] == [short, long]
    assert state_of(long) == "approved"

    again = approved(planner, approver, solved(planner, both))
    assert [version_in_force("blocks", day) for day in days] == [again, again]
    assert state_of(long) == state_of(short) == "superseded"


def test_the_database_itself_refuses_two_versions_in_force(planner, approver, company):
    approved(planner, approver)
    rival = solved(planner)
    with pytest.raises(IntegrityError), transaction.atomic():
        DayInForce.objects.create(company=company, kind="blocks", day=DAY, version=rival)
    with pytest.raises(IntegrityError), transaction.atomic():
        Version.objects.filter(pk=rival.pk).update(state="approved")


def test_nobody_approves_their_own_version_unless_the_company_allows_it(approver, company):
    version = submitted(approver)
    with pytest.raises(Refusal, match="someone else must approve"):
        review.approve(approver, version)
    company.needs_second_person = False
    review.approve(approver, version)
    assert state_of(version) == "approved"


def test_a_planner_cannot_decide_and_a_viewer_cannot_submit(planner, viewer):
    version = solved(planner)
    with pytest.raises(PermissionDenied):
        review.submit(viewer, version)
    review.submit(planner, version)
    with pytest.raises(PermissionDenied):
        review.approve(planner, version)
    with pytest.raises(PermissionDenied):
        review.reject(planner, version, "No")


def test_a_draft_cannot_be_approved(planner, approver):
    with pytest.raises(Refusal, match="is now “Draft”"):
        review.approve(approver, solved(planner))


def test_rejecting_needs_a_reason_and_tells_the_author(planner, approver):
    version = submitted(planner)
    with pytest.raises(Refusal, match="Give a reason"):
        review.reject(approver, version, "  ")
    review.reject(approver, version, "Too tight at {Hill}")
    assert Version.objects.get().rejection == "Too tight at {Hill}"
    assert str(Notice.objects.get(recipient=planner.user)).endswith("Too tight at {Hill}")


def test_approvers_hear_of_a_submission_and_viewers_do_not(planner, approver, viewer):
    version = submitted(planner)
    notice = Notice.objects.get()
    assert (notice.recipient, notice.path) == (approver.user, version.get_absolute_url())


def test_only_the_author_withdraws(planner, company):
    version = submitted(planner)
    with pytest.raises(Refusal, match="Only its author"):
        review.withdraw(hire(company, Role.APPROVER, "other"), version)
    review.withdraw(planner, version)
    assert state_of(version) == "draft"


def test_uncovered_work_needs_a_recorded_acknowledgement(planner, approver):
    version = submitted(planner, uploaded(planner, ONE_BUS))
    with pytest.raises(Refusal, match="left uncovered"):
        review.approve(approver, version)
    review.approve(approver, version, accept_uncovered=True)
    event = AuditEvent.objects.get(action="version.approved")
    assert (event.user, event.after["acknowledged"]) == (approver.user, {"uncovered": 2})


def test_an_approver_is_stopped_when_another_version_came_into_force_meanwhile(planner, approver):
    version = submitted(planner)
    seen = review.consider(approver, version).fingerprint
    approved(planner, approver)
    with pytest.raises(Refusal, match="while you were looking"):
        review.approve(approver, version, fingerprint=seen)


def test_a_version_cannot_be_changed(planner):
    version = solved(planner)
    version.figures = {"buses": 1}
    with pytest.raises(VersionIsImmutable):
        version.save()
    with pytest.raises(VersionIsImmutable):
        version.save(update_fields=["figures", "state"])


def test_a_comment_shows_as_text_and_reaches_the_author(planner, approver, signed_in, company):
    version = solved(planner)
    page = signed_in(approver).post(
        company.url("comment_on_version", version.pk), {"body": "<b>Why?</b>"}, follow=True
    )
    assert "&lt;b&gt;Why?&lt;/b&gt;" in page.text
    assert Notice.objects.get().recipient == planner.user
