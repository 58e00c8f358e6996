"""Can we take this job? And accepting, cancelling and breakdowns, each as a new version."""

from datetime import datetime, time, timedelta

import pytest

from planning.contents import contents_of
from planning.models import Run, Version
from planning.planners.charter import dispatch, services
from planning.planners.charter.days import working_versions
from planning.planners.charter.finding import requests_for
from planning.planners.charter.quotes import quote
from tests.planning.planners.charter.samples import (
    MONDAY,
    TUESDAY,
    accepted,
    buses_of,
    draft,
    in_force,
    terms,
)
from tests.plans import approved, finish_runs

pytestmark = pytest.mark.usefixtures("ground")


def on(version):
    return buses_of(contents_of(version).results)


def made(runs):
    finish_runs()
    [run] = runs
    return Version.objects.get(run=run)


@pytest.fixture
def monday(planner, approver):
    """Both coaches run at 07:00. One goes on at 09:00 from B, and the other at 11:00 from C."""
    for leg in ("A 07:00 B 08:50", "A 07:00 C 08:50", "B 09:00 B 10:00", "C 11:00 C 12:00"):
        accepted(planner, terms(leg))
    return in_force(planner, approver)


def test_a_job_that_fits_is_quoted_with_the_bus_and_cost_that_accepting_gives(planner, monday):
    request = services.create_request(planner, terms("C 12:30 A 13:00"))
    [option] = quote(planner, request, MONDAY).options
    assert (option.more_rental, option.more_running, option.moved) == (0, 30, [])
    assert (Version.objects.count(), Run.objects.count()) == (1, 1)
    version = made(dispatch.accept_and_replan(planner, request))
    assert on(version) == on(monday) | {request.code: option.placings[0].bus["bus_id"]}
    assert version.figures["running_cost"] - monday.figures["running_cost"] == 30


def test_a_job_at_the_peak_needs_a_hired_bus(planner, monday):
    request = services.create_request(planner, terms("A 07:00 B 08:00"))
    [option] = quote(planner, request, MONDAY).options
    assert (option.more_cost, option.placings[0].bus["bus_type"]) == (540, "hired")


def test_moving_a_job_is_offered_where_that_saves_hiring(planner, approver):
    accepted(planner, terms("A 07:00 B 08:00"))
    accepted(planner, terms("B 08:00 B 09:00", passengers=10))  # On that coach, with no wait.
    accepted(planner, terms("A 07:00 B 12:00"))
    in_force(planner, approver)
    request = services.create_request(planner, terms("B 08:00 B 09:00"))
    direct, thrifty = quote(planner, request, MONDAY).options
    assert (direct.more_rental, len(direct.moved)) == (500, 0)
    assert (thrifty.more_rental, [job.job_id for job in thrifty.moved]) == (0, ["C0002"])
    taken = made(dispatch.accept_and_replan(planner, request, spare_hiring=True))
    assert taken.figures["rental_cost"] == 0


def test_a_job_that_no_bus_can_run_is_answered_with_the_reason(planner, monday):
    request = services.create_request(planner, terms("A 05:00 B 20:00"))
    [left] = quote(planner, request, MONDAY).options[0].uncovered
    assert (left.job_id, "longest duty" in str(left.reason)) == (request.code, True)


def test_other_changes_since_the_plan_are_not_charged_to_the_request(planner, monday):
    accepted(planner, terms("A 07:00 B 08:00"))
    request = services.create_request(planner, terms("C 12:30 A 13:00"))
    assert quote(planner, request, MONDAY).options[0].more_cost == 30


def test_a_day_with_no_plan_is_answered_from_a_trial_one(planner):
    request = services.create_request(planner, terms())
    answer = quote(planner, request, MONDAY)
    assert (answer.version, answer.options[0].more_cost) == (None, 40)
    assert dispatch.accept_and_replan(planner, request) == []


def test_a_cancellation_moves_no_other_job(planner, monday):
    gone = requests_for(planner).get(code="C0001")
    version = made(dispatch.cancel_and_replan(planner, gone))
    assert on(version) == {job: bus for job, bus in on(monday).items() if job != "C0001"}


def test_cancelling_the_last_request_gives_an_empty_plan_that_frees_its_bus(planner, approver):
    request = accepted(planner, terms())
    in_force(planner, approver)
    version = approved(planner, approver, made(dispatch.cancel_and_replan(planner, request)))
    assert (version.figures["buses"], version.figures["free_buses"]) == (0, 3)


def test_a_breakdown_moves_only_the_jobs_that_the_bus_can_no_longer_run(planner, approver, monday):
    bus, since = on(monday)["C0003"], datetime.combine(MONDAY, time(9, 5))
    assert dispatch.break_down(planner, "3", since, None) == []
    version = approved(planner, approver, made(dispatch.break_down(planner, bus, since, None)))
    moved = {job for job, was in on(monday).items() if on(version)[job] != was}
    assert moved == {job for job in ("C0003", "C0004") if on(monday)[job] == bus}


def test_a_breakdown_reaches_the_days_on_either_side_of_midnight(planner, approver, monkeypatch):
    accepted(planner, terms("A 00:05 B 01:00"))
    accepted(planner, terms("A 25:00 B 26:00"))
    on_duty = on(in_force(planner, approver))
    eve = datetime.combine(MONDAY, time()) - timedelta(minutes=10)
    assert dispatch.break_down(planner, on_duty["C0001"], eve, eve + timedelta(minutes=9))

    night = datetime.combine(TUESDAY, time(0, 30))
    monkeypatch.setattr(
        "django.utils.timezone.now", lambda: night.replace(tzinfo=planner.company.zone)
    )
    version = made(dispatch.break_down(planner, on_duty["C0002"], night, None))
    assert on(version)["C0002"] != on_duty["C0002"]


def test_changes_build_on_each_other_and_not_on_a_stray_draft(planner, monday):
    draft(planner)
    assert working_versions([MONDAY]) == {MONDAY: monday}
    first, second = (
        made(dispatch.accept_and_replan(planner, services.create_request(planner, terms(leg))))
        for leg in ("C 12:30 A 13:00", "A 14:00 B 15:00")
    )
    assert (first.parent, second.parent) == (monday, first)


def test_on_the_day_what_has_begun_stays_as_it_is(planner, monday, monkeypatch):
    noon = datetime.combine(MONDAY, time(12), planner.company.zone)
    monkeypatch.setattr("django.utils.timezone.now", lambda: noon)
    late = services.create_request(planner, terms("A 10:30 B 10:40"))
    assert "held fixed" in str(quote(planner, late, MONDAY).options[0].uncovered[0].reason)
