"""What the pages tell someone about their next step."""

import re
from datetime import timedelta
from html import unescape

from django.utils import timezone

from planning import review
from planning.models import Run
from planning.runs import start_run
from tests.plans import solved, uploaded
from tests.timetables.small_feed import small_feed
from timetables.gtfs import read_feed
from timetables.storing import store_feed

NOBODY = "Nobody can approve your plans yet"
SOMEONE_ELSE = "someone else must approve it"


def test_a_lone_administrator_hears_early_that_nobody_can_approve(
    company, administrator, planner, signed_in
):
    client, version = signed_in(administrator), solved(administrator)
    assert NOBODY in client.get(company.get_absolute_url()).text
    assert company.url("invite") in client.get(version.get_absolute_url()).text
    submitted = client.post(company.url("submit_version", version.pk), follow=True).text
    assert SOMEONE_ELSE in submitted
    assert "have been told" not in submitted
    assert NOBODY not in signed_in(planner).get(company.get_absolute_url()).text


def test_whoever_may_work_alone_is_offered_approval(company, administrator, signed_in):
    company.needs_second_person = False
    company.save()
    client, version = signed_in(administrator), solved(administrator)
    review.submit(administrator, version)
    assert NOBODY not in client.get(company.get_absolute_url()).text
    assert company.url("approve_version", version.pk) in client.get(version.get_absolute_url()).text


def test_only_the_second_person_is_offered_approval(company, administrator, approver, signed_in):
    client, version = signed_in(administrator), solved(administrator)
    review.submit(administrator, version)
    approve = company.url("approve_version", version.pk)
    own = client.get(version.get_absolute_url()).text
    assert SOMEONE_ELSE in own
    assert approve not in own
    assert approve in signed_in(approver).get(version.get_absolute_url()).text
    assert NOBODY not in client.get(company.get_absolute_url()).text


def test_a_run_says_how_far_along_it_is(planner, signed_in):
    client = signed_in(planner)
    first, second = (start_run(planner, uploaded(planner), time_limit=3000) for _ in range(2))
    Run.objects.filter(pk=first.pk).update(
        status=Run.Status.RUNNING, started_at=timezone.now() - timedelta(seconds=1000)
    )
    running = client.get(first.get_absolute_url())
    spent = running.context["seconds_spent"]
    assert spent >= 1000
    assert f'max="3000.000000" value="{spent}"' in running.text
    assert "ahead of it: 1" in client.get(second.get_absolute_url()).text


def test_a_timetable_leads_on_to_a_day_that_it_runs(company, planner, viewer, signed_in):
    data = small_feed()
    timetable = store_feed(planner, "Spring", read_feed(data), data).timetable
    overview = company.url("timetable", timetable.pk)
    client = signed_in(planner)
    offered = re.findall(r'blocks/new/\?([^"]+)"', client.get(overview).text)
    assert len(offered) > 1
    for query in offered:
        page = client.get(f"{company.url('new_plan_settings', 'blocks')}?{unescape(query)}")
        assert "Make the plan" in page.text
    assert "blocks/new/" not in signed_in(viewer).get(overview).text
